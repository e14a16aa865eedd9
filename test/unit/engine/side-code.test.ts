import path from "node:path";
import { expect, it } from "vitest";
import { DEFAULT_SETTINGS, languageOfPath, type Settings } from "../../../server/src/engine/api";
import { Engine } from "../../../server/src/engine/engine";
import { folderWith } from "../../scripts/support";

/** The project itself lies in folders with telling names. */
async function levelIn(name: string, heading = "", settings: Partial<Settings> = {}) {
  const language = languageOfPath(name)!;
  const text = `${heading} class Sample { ${language === "typescript" ? "" : "int"} size = 2 ^ 10; }`;
  const top = folderWith({ "test/examples/.git/HEAD": "", [`test/examples/${name}`]: text });
  const document = { path: path.join(top, "test/examples", name), language, text };
  const result = await new Engine(expect.fail).diagnose(document, { ...DEFAULT_SETTINGS, ...settings });
  return "findings" in result ? result.findings.map(({ severity }) => severity).join() : result.refused;
}

it.each(
  `test/a.ts Tests/A.cs src/__tests__/a.js spec/a.js e2e/a.ts src/a.test.ts src/a.spec.tsx src/a.stories.jsx
  core/src/test/java/A.java app/src/androidTest/A.java Shop.Tests/A.cs Shop.UnitTests/A.cs Tests.Shop/A.cs
  Shop.Benchmarks/A.cs examples/a.ts samples/A.cs demo/a.js shop-examples/A.java benchmarks/a.ts vendor/a.js
  lib/third_party/a.js ThirdParty/A.cs integration-tests/a.ts`.split(/\s+/),
)("a warning is info in %s", async (name) => expect(await levelIn(name)).toBe("info"));

it.each(
  `a.ts src/Sample.java src/TTest.java src/latest/a.ts src/contests/a.ts src/speed-test/a.ts src/hit-test.ts
  src/HitTest/A.cs AudioSamples/A.cs Shop.Vendor/A.cs com.example.shop/A.java src/inspect.ts`.split(/\s+/),
)("a warning stays in %s", async (name) => expect(await levelIn(name)).toBe("warning"));

it("the folders of a Java package say nothing", async () => {
  expect(await levelIn("src/main/java/com/example/demo/A.java", "package com.example.demo;")).toBe("warning");
  expect(await levelIn("src/test/java/com/example/demo/A.java", "package com.example.demo;")).toBe("info");
});

it("a test framework's import makes a test of any file", async () => {
  expect(await levelIn("src/A.java", "import org.junit.Test;")).toBe("info");
});

it("what the user has set wins", async () => {
  expect(await levelIn("test/a.ts", "", { rules: { "xor-as-power": "warning" } })).toBe("warning");
  expect(await levelIn("test/a.ts", "", { sideCode: false })).toBe("warning");
  expect(await levelIn("src/a.ts", "", { sideCode: true })).toBe("info");
});
