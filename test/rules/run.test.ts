import { describe, expect, test } from "vitest";
import { DEFAULT_SETTINGS, type Settings } from "../../server/src/rules/defining/finding";
import { xorAsPower } from "../../server/src/rules/powers/xor-as-power";
import { RULES } from "../../server/src/rules/registry";
import type { Rule } from "../../server/src/rules/defining/rule";
import { runRules } from "../../server/src/rules/running/run";
import type { LanguageId } from "../../server/src/syntax/language";
import { analyse } from "../support/analyse";
import { findingsIn, withFirstFixes } from "./support";

function rule(id: string, parts: Partial<Rule>): Rule {
  return { id, languages: ["typescript"], docs: xorAsPower.docs, ...parts };
}

async function run(rules: Rule[], settings: Partial<Settings> = {}) {
  const log: string[] = [];
  const facts = await analyse("typescript", "a = 2 ^ 10; b = 2 ^ 20;");
  const findings = runRules(facts, { ...DEFAULT_SETTINGS, ...settings }, (line) => log.push(line), rules);
  return { log, found: findings.map((finding) => `${finding.severity} ${finding.rule}`) };
}

test("a rule that throws is logged once, and the others go on", async () => {
  const broken = rule("broken", {
    binary() {
      throw new Error("no such thing");
    },
  });
  const { log, found } = await run([broken, xorAsPower]);
  expect(found).toEqual(["warning xor-as-power", "warning xor-as-power"]);
  expect(log).toEqual([expect.stringMatching(/^broken failed.*no such thing/s)]);
});

test("settings turn a rule off, or change its level", async () => {
  expect((await run([xorAsPower], { rules: { "xor-as-power": "off" } })).found).toEqual([]);
  expect((await run([xorAsPower], { rules: { "xor-as-power": "error" } })).found[0]).toBe("error xor-as-power");
});

test("a strict rule needs the preset or a level of its own", async () => {
  const picky = rule("picky", { strictOnly: true, file: (file, { report }) => report(file, "possible", "") });
  expect((await run([picky])).found).toEqual([]);
  expect((await run([picky], { preset: "strict" })).found).toEqual(["info picky"]);
  expect((await run([picky], { rules: { picky: "warning" } })).found).toEqual(["warning picky"]);
});

test("a rule for strict alone reports a mere pattern wherever it is turned on", async () => {
  const picky = rule("picky", { strictOnly: true, file: (node, { report }) => report(node, "pattern", "") });
  expect((await run([picky], { rules: { picky: "warning" } })).found).toEqual(["warning picky"]);
});

test("the more specific rule stands, unless only the other warns", async () => {
  const specific = (evidence) =>
    rule("specific", { supersedes: ["xor-as-power"], assignment: (node, { report }) => report(node, evidence, "") });
  expect(new Set((await run([xorAsPower, specific("always")])).found)).toEqual(new Set(["warning specific"]));
  expect(new Set((await run([xorAsPower, specific("possible")])).found)).toEqual(new Set(["warning xor-as-power"]));
});

describe("in a test file", () => {
  const body = "class A { boolean f(double a, double b) { return a * 3 == b; } int g() { return 2 ^ 10; } }";
  const script = "const f = (a, b) => a * 0.1 === b; const g = 2 ^ 10;";
  const levels = async (language: LanguageId, text: string) =>
    (await findingsIn(language, text)).map(({ severity }) => severity);

  test.each([
    ["java", `import static org.junit.jupiter.api.Assertions.*; ${body}`],
    ["csharp", `namespace N { using NUnit.Framework; ${body.replace("boolean", "bool")} }`],
    ["typescript", `import { test } from "vitest"; ${script}`],
    ["typescript", `${script} describe("a", () => {});`],
  ] as const)("a warning is info: %s", async (language, text) => {
    expect(await levels(language, text)).toEqual(["info", "info"]);
  });

  test("in C#, the file's name and its assertions show it where no import does", async () => {
    const text = body.replace("boolean", "bool");
    const asserting = `${text} class B { void h() { Assert.True(true); } }`;
    const first = async (code: string, name: string) =>
      (await findingsIn("csharp", code, "recommended", name))[0].severity;
    expect(await first(asserting, "MeterTests.cs")).toBe("info");
    expect(await first(asserting, "Meter.cs")).toBe("warning");
    expect(await first(text, "MeterTests.cs")).toBe("warning");
  });

  test("a look-alike import does not make one", async () => {
    expect(await levels("java", `import org.junitless.Thing; ${body}`)).toEqual(["warning", "warning"]);
  });
});

describe("a fix", () => {
  const fixed = async (language: LanguageId, text: string) => withFirstFixes(text, await findingsIn(language, text));

  test.each([
    ["drops parentheses that it does not need", "a = 3 * (2 ^ n);", "a = 3 * 2 ** n;"],
    ["keeps those that it needs", "a = (2 ^ n).toFixed();", "a = (2 ** n).toFixed();"],
    ["keeps those that part it from a word", "function f() { return(2 ^ n); }", "function f() { return(2 ** n); }"],
    ["keeps a line comment", "a = 2 ^ // ten\r\n  10;", "a = 2 ** 10 // ten\r\n  ;"],
    [
      "goes round a shadowed name",
      "let Math; a = 0.1 + 0.2 === 0.3;",
      "let Math; a = globalThis.Math.abs(0.1 + 0.2 - 0.3) <= 1e-9;",
    ],
  ])("%s", async (_, before, after) => {
    expect(await fixed("typescript", before)).toBe(after);
  });

  test("never evaluates a side effect twice", async () => {
    const [finding] = await findingsIn("java", "class A { double f(int n) { return Math.sqrt(n++ ^ 2); } }");
    expect(finding.fixes.map(({ title }) => title)).toEqual(["Replace with Math.pow(n++, 2)"]);
  });

  test("qualifies a name that the user has taken", async () => {
    const text = "class BigInteger { long f(int n) { return 10 ^ n; } }";
    expect(await fixed("java", text)).toContain("return java.math.BigInteger.valueOf(10).pow(n).longValueExact();");
  });

  test("adds an import with the file's own line end, after a comment", async () => {
    const text = "/* a; b */\r\npackage p; // why\r\nclass A { long f(int n) { return 10 ^ n; } }";
    expect(await fixed("java", text)).toContain("package p; // why\r\nimport java.math.BigInteger;\r\nclass A");
  });
});

test("rules supersede only rules that exist, and never each other", () => {
  const beneath = (id: string) => RULES.find((rule) => rule.id === id)?.supersedes ?? [];
  for (const { id } of RULES) {
    const reached = new Set(beneath(id));
    for (const each of reached) for (const next of beneath(each)) reached.add(next);
    expect(
      [...reached].filter((each) => each === id || !RULES.some((rule) => rule.id === each)),
      id,
    ).toEqual([]);
  }
});

describe("an operand whose type cannot be seen", () => {
  const levelsIn = async (language, text) =>
    (await findingsIn(language, text, "recommended")).map((each) => each.severity);
  const summing = (step) => `class A { long f(Image a) { long sum = 0; for (;;) { double d = ${step}; sum += d; } } }`;

  test("is whole once it is masked", async () => {
    expect(await levelsIn("java", summing("a.data[0] & 0xFF"))).toEqual([]);
    expect(await levelsIn("java", summing("a.data[0]"))).toEqual(["warning"]);
  });

  test("is taken for an integer beside the integer -0", async () => {
    expect(await levelsIn("csharp", "class A { bool F(Box box) => box.Index >= -0; }")).toEqual(["info"]);
    expect(await levelsIn("csharp", "class A { bool F(double x) => x >= -0; }")).toEqual(["warning"]);
  });
});
