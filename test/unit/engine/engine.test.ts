import { describe, expect, it, onTestFinished, vi } from "vitest";
import { DEFAULT_SETTINGS, type Document, type Settings } from "../../../server/src/engine/api";
import { Engine } from "../../../server/src/engine/engine";
import { loadLanguage } from "../../../server/src/languages/registry";
import { xorAsPower } from "../../../server/src/rules/powers/xor-as-power";

const SAMPLES: Document[] = [
  {
    path: "A.java",
    language: "java",
    text: "class A { int a = 2 ^ 10; boolean f(double x) { return (long) Math.pow(x, 1 / 3) * -0.1 == 0x1p3; } }",
  },
  {
    path: "A.cs",
    language: "csharp",
    text: "using System; class A { int a = 2 ^ 10; bool F(float x) => (long)Math.Pow(x, 1 / 3) * -0.1f == 1e3; }",
  },
  {
    path: "a.ts",
    language: "typescript",
    text: "const a = 2 ^ 10; function f(x: number) { return Number(BigInt(10 ** x)) * -0.1 === 0x10; }",
  },
];

async function rulesOf(engine: Engine, document: Document, settings: Settings = DEFAULT_SETTINGS) {
  const result = await engine.check(document, settings);
  return "refused" in result ? result : result.findings.map(({ rule, severity }) => `${severity} ${rule}`);
}

describe.each(SAMPLES)("half-typed $language", (sample) => {
  it("never makes the engine fail, and the hover keeps within the text", async () => {
    const log = vi.fn();
    const engine = new Engine(log);
    for (let length = 1; length <= sample.text.length; length++) {
      const document = { ...sample, text: sample.text.slice(0, length) };
      expect(await engine.check(document, DEFAULT_SETTINGS)).toHaveProperty("findings");
      const explanation = await engine.explain(document, length - 1, DEFAULT_SETTINGS);
      expect(explanation?.end ?? 0).toBeLessThanOrEqual(length);
    }
    expect(log.mock.calls).toEqual([]);
  });

  it("leaves the rest of the file checked", async () => {
    const text = sample.text.replace("-0.1", "-");
    expect(await rulesOf(new Engine(expect.fail), { ...sample, text })).toContain("warning xor-as-power");
  });
});

it.each<Document>([
  { path: "A.cs", language: "csharp", text: "class A { bool F() => double.TryParse(out var x); }" },
  { path: "a.ts", language: "typescript", text: "for let x = 0; x < 1; x += 0.1) { use(x); }" },
])("offers no fix that needs what is still to be typed: $text", async (document) => {
  const result = await new Engine(expect.fail).check(document, DEFAULT_SETTINGS);
  const fixes = "refused" in result ? expect.fail(result.refused) : result.findings.flatMap((each) => each.fixes);
  expect(fixes.filter(({ title }) => /^Count|Invariant/.test(title))).toEqual([]);
});

it("answers for the text and settings that it is given, not those that it has kept", async () => {
  const engine = new Engine(expect.fail);
  const document: Document = { path: "a.ts", language: "typescript", text: "f(2 ^ 10);" };
  const settings: Settings = { ...DEFAULT_SETTINGS, rules: { "xor-as-power": "error" } };
  expect(await rulesOf(engine, document)).toEqual(["warning xor-as-power"]);
  expect(await rulesOf(engine, document, settings)).toEqual(["error xor-as-power"]);
  expect(await rulesOf(engine, { ...document, text: "f(1024);" }, settings)).toEqual([]);
});

it("logs a fault of its own, refuses that document, and goes on", async () => {
  const log = vi.fn();
  const engine = new Engine(log);
  const document: Document = { path: "A.java", language: "java", text: "class A { int a = 2 ^ 10; }" };
  vi.spyOn(await loadLanguage("java"), "parse").mockImplementationOnce(() => {
    throw new Error("broken parser");
  });
  expect(await rulesOf(engine, document)).toEqual({ refused: "internal error: broken parser" });
  expect(log.mock.calls).toEqual([[expect.stringMatching(/^A\.java: Error: broken parser\n +at /)]]);
  expect(await rulesOf(engine, document)).toEqual(["warning xor-as-power"]);
});

it("logs a rule that throws, with the file's name, and runs the others", async () => {
  const log = vi.fn();
  const text = "f(2 ^ 10, 0.1 + 0.2 === 0.3);";
  const broken = vi.spyOn(xorAsPower, "binary").mockImplementation(() => {
    throw new Error("broken rule");
  });
  onTestFinished(() => broken.mockRestore());
  const rules = await rulesOf(new Engine(log), { path: "a.ts", language: "typescript", text });
  expect(rules).toEqual(["warning float-equality"]);
  expect(log.mock.calls).toEqual([[expect.stringMatching(/^a\.ts: xor-as-power .*broken rule/)]]);
});
