// Which fixes are offered, and which are safe. test/oracles/fixes compiles and runs many more.
import { describe, expect, test } from "vitest";
import { applyEdits } from "../../../server/src/engine/edits";
import { firstFixes } from "../../../server/src/engine/fixing";
import { fixAllAtOnce } from "../../support/steps";
import { languageOfPath } from "../../../server/src/languages/registry";
import { OLD_TARGETS } from "../../../server/src/syntax/target";
import { findingsIn, findingsOf, withText } from "../../rules/support";
import { analyse, NEW_TARGETS } from "../../support/analyse";

const FILES = {
  java: (members) => ["A.java", `import java.math.BigDecimal;\nclass A { ${members} }`],
  csharp: (members) => ["A.cs", `using System; using System.Linq;\nclass A { ${members} }`],
  typescript: (code) => ["a.ts", code],
};

/** Each fix of the rule, as its safety and its new code. */
async function offered(language, code, rule, target = NEW_TARGETS[language]) {
  const [name, text] = FILES[language](code);
  const findings = (await findingsIn(language, text, "strict", name, target)).filter((each) => each.rule === rule);
  expect(findings.length).toBeGreaterThan(0);
  return findings.flatMap(({ fixes }) =>
    fixes.map(({ safety, title }) => `${safety} ${title.replace("Replace with ", "")}`),
  );
}

async function fixed(name, text, safeOnly = false) {
  const language = languageOfPath(name);
  const facts = await analyse(language, text, name, NEW_TARGETS[language]);
  const check = (now) => ({ text: now, findings: findingsOf(withText(facts, now), "strict"), syntaxErrors: 0 });
  return applyEdits(text, fixAllAtOnce(check(text), check, (findings) => firstFixes(findings, safeOnly)).edits);
}

describe("a constant power", () => {
  test.each([
    ["csharp", "long F(int s) => s * (int)Math.Pow(10, 6);", ["safe 1000000"]],
    ["csharp", "long F(uint s) => s * (int)Math.Pow(10, 6);", ["unsafe 1000000L"]],
    ["csharp", "object F(Unseen u) => u.Seconds * (int)Math.Pow(10, 6);", ["unsafe 1000000"]],
    ["csharp", "int F() => (int)Math.Pow(2, 30) * 2 - 1;", []],
    ["csharp", "void G(byte b) {} void G(long n) {} void F() => G((int)Math.Pow(10, 2));", ["unsafe 100L"]],
    ["csharp", "void F(Unseen u) => u.Take((int)Math.Pow(10, 2));", ["unsafe 100"]],
    ["csharp", "object F(Unseen u) => u.Where(x => x.Size > (int)Math.Pow(10, 2));", ["unsafe 100"]],
    ["java", "Object f(boolean on, char c) { return on ? (int) Math.pow(10, 2) : c; }", []],
    ["java", "Object f(boolean on, char c) { final int k = (int) Math.pow(10, 2); return on ? k : c; }", []],
    ["java", "private static final int K = (int) Math.pow(10, 2);", ["safe 100"]],
    ["java", "public static final int K = (int) Math.pow(10, 2);", ["unsafe 100"]],
    ["java", 'String f() { return "" + (int) Math.pow(10, 2); }', ["unsafe 100"]],
  ])("%s: %s", async (language, code, fixes) => {
    expect(await offered(language, code, "pow-to-integer")).toEqual(fixes);
  });

  test("is not folded where two of them together would change a type", async () => {
    const [name, text] = FILES.csharp("long F(uint s) => s * ((int)Math.Pow(10, 6) + (int)Math.Pow(10, 3));");
    expect(await fixed(name, text, true)).toContain("s * (1000000 + (int)Math.Pow(10, 3))");
  });
});

test.each([
  ["int f(int i) { return (int) Math.floor(i); }", "safe i"],
  ["int f(int i) { return (int) Math.floor((float) i); }", "unsafe i"],
  ["int f(short i) { return (int) Math.floor((float) i); }", "safe (int) i"],
  ["long f(long n) { return (long) Math.floor(n); }", "unsafe n"],
  ["double f(long n) { return Math.floor(n); }", "safe (double) n"],
])("a needless rounding is safe to drop only if nothing is lost: %s", async (code, fix) => {
  expect(await offered("java", code, "round-of-integer")).toEqual([fix]);
});

describe("C# expression trees", () => {
  const where = (source) => `object F(${source} items) => items.Where(x => Math.Round(x, 2) > 10);`;
  const safeties = async (code) => (await offered("csharp", code, "midpoint-rounding")).map((fix) => fix.split(" ")[0]);

  test.each([
    [where("double[]"), ["unsafe", "safe"]],
    [where("IQueryable<double>"), []],
    ["object F(DbSet<Item> items) => items.Where(x => Math.Round((double)x.Price, 2) > 10);", []],
    ["object F(Unseen items) => items.Where(x => Math.Round((double)x.Price, 2) > 10);", ["unsafe", "unsafe"]],
    ["object F(IQueryable<double> items) => from double x in items select Math.Round(x);", []],
    ["System.Linq.Expressions.Expression<Func<double, double>> f = (double x) => Math.Round(x);", []],
  ])("%s", async (code, expected) => {
    expect(await safeties(code)).toEqual(expected);
  });
});

test.each([
  ['log("a")\nBigInt(2 ** 10).toString()', 'log("a")\n;(2n ** 10n).toString()'],
  ['log("a");\nBigInt(2 ** 10).toString()', 'log("a");\n(2n ** 10n).toString()'],
  ["if (a) BigInt(2 ** 10).toString()", "if (a) (2n ** 10n).toString()"],
  ["const f = () => {}\nBigInt(2 ** 10).toString()", "const f = () => {}\n;(2n ** 10n).toString()"],
])("statements with no semicolons stay apart: %j", async (text, expected) => {
  expect(await fixed("a.js", text, true)).toBe(expected);
});

test.each([
  [
    "csharp",
    "const double P = 19.99; const int C = (int)(P * 100);",
    "truncated-scaling",
    ["unsafe (int)(P * 100 + 0.5)"],
  ],
  ["java", "@Max((long) (19.99 * 100)) int f;", "truncated-scaling", ["unsafe (long) (19.99 * 100 + 0.5)"]],
  ["typescript", "const enum C { A = (19.99 * 100) | 0 }", "truncated-scaling", ["unsafe (19.99 * 100 + 0.5) | 0"]],
  ["typescript", "export const pi = 3.14159 as const;", "approximate-constant", []],
  ["java", "byte b = 2 ^ 7;", "xor-as-power", []],
  ["csharp", "void F(DateTime d) { d.AddDays(1); }", "ignored-result", ["unsafe d = d.AddDays(1)"]],
  ["csharp", "void F(in DateTime d) { d.AddDays(1); }", "ignored-result", []],
  ["csharp", "DateTime D { get; init; } void F() { D.AddDays(1); }", "ignored-result", []],
  ["csharp", "struct S { public DateTime D; } void F(in S s) { s.D.AddDays(1); }", "ignored-result", []],
  ["csharp", "struct S { DateTime d; readonly void F() { d.AddDays(1); } }", "ignored-result", []],
  ["typescript", "function f(xs: readonly number[]) { Math.round(xs[0]); }", "ignored-result", []],
])("a fix compiles where it stands: %s %s", async (language, code, rule, fixes) => {
  expect(await offered(language, code, rule)).toEqual(fixes);
});

test.each([
  ["void f(double[] cells) { Double.doubleToLongBits(cells[0]); }", "ignored-result", []],
  ["int x, y; java.util.Comparator<A> c = (a, b) -> a.x + a.y - b.x - b.y;", "subtraction-comparator", []],
  ["void f(byte[] b) { if (b.length < 0) throw new Error(); }", "impossible-comparison", []],
  ["boolean f(String s) { return s.length() >= 0; }", "impossible-comparison", ["unsafe s.length() > 0"]],
  ["double f(double x) { return Math.log(x + 1) - Math.log(x); }", "imprecise-math", ["unsafe Math.log1p(1 / x)"]],
  ["double f(double x) { return Math.log(x + 1) + 2; }", "imprecise-math", []],
  [
    "boolean f(BigDecimal a, BigDecimal b) { return a.equals(b); }",
    "bigdecimal-equals",
    ["unsafe b != null && a.compareTo(b) == 0"],
  ],
  [
    "boolean f(BigDecimal a, BigDecimal b) { return b != null && a.equals(b); }",
    "bigdecimal-equals",
    ["unsafe a.compareTo(b) == 0"],
  ],
  ["double f(int a, int b) { return (a + b) / 2; }", "integer-division", ["unsafe ((double) a + b) / 2.0"]],
])("an unsafe fix mends the fault and guesses nothing: %s", async (code, rule, fixes) => {
  expect(await offered("java", code, rule)).toEqual(fixes);
});

describe("an import", () => {
  const code = "class A { float F(float r) => 3.14159f * r * r; }";

  test.each([
    ["", "using System;\n\n"],
    ["// Copyright\n\n", "// Copyright\n\nusing System;\n\n"],
    ["/// <summary>A.</summary>\n", "using System;\n\n/// <summary>A.</summary>\n"],
    ["using System.Text;\n", "using System.Text;\nusing System;\n"],
  ])("goes below %j", async (header, expected) => {
    expect(await fixed("A.cs", header + code)).toBe(expected + code.replace("3.14159f", "(float)Math.PI"));
  });

  test.each([
    "using UnityEngine;\n",
    "#define FAST\n",
    "#!/usr/bin/env dotnet\n",
    '#r "A"\n',
    "// Copyright\n",
    "extern alias B;\n",
  ])("gives way to the qualified name below %j", async (header) => {
    expect(await fixed("A.cs", header + code)).toBe(header + code.replace("3.14159f", "(float)System.Math.PI"));
  });

  test("is left out where the project has a type of a name that it would bring", async () => {
    const text = `using Game;\nnamespace Game { class Random {} }\nclass B { Random r; }\n${code}`;
    expect(await fixed("A.cs", text)).toBe(text.replace("3.14159f", "(float)System.Math.PI"));
  });

  test("does not take a Java name from a package that cannot be seen", async () => {
    const text = "import com.example.*;\nclass A { Objects o; boolean f(Long a, Long b) { return a == b; } }";
    expect(await fixed("A.java", text)).toBe(text.replace("a == b", "java.util.Objects.equals(a, b)"));
  });
});

test.each([
  [
    "csharp",
    "double F(double v) => Math.Pow(v, 1 / 3);",
    "integer-division-in-pow",
    {},
    ["unsafe Math.Pow(v, 1.0 / 3)"],
  ],
  [
    "csharp",
    "double F(double v) => Math.Pow(v, 1 / 3);",
    "integer-division-in-pow",
    { library: 2.1 },
    ["unsafe Math.Cbrt(v)"],
  ],
  ["csharp", "double F(double x, double y) => Math.Sqrt(x * x + y * y);", "imprecise-math", { library: 6 }, []],
  [
    "csharp",
    "double F(double x, double y) => Math.Sqrt(x * x + y * y);",
    "imprecise-math",
    { library: 7 },
    ["unsafe double.Hypot(x, y)"],
  ],
  ["csharp", "long F(int a, int n) => (long)Math.Pow(a, n);", "pow-to-integer", { lacksBigInteger: true }, []],
  ["typescript", "const big = 3 ** 40;", "pow-to-integer", {}, []],
  ["typescript", "const big = 3 ** 40;", "pow-to-integer", { library: 2020 }, ["unsafe BigInt(3) ** BigInt(40)"]],
  ["typescript", "const big = 3 ** 40;", "pow-to-integer", { library: 2020, syntax: 2020 }, ["unsafe 3n ** 40n"]],
  ["typescript", "const big = 3 ** 40, one = 1n;", "pow-to-integer", {}, ["unsafe 3n ** 40n"]],
])("a fix follows the target: %s %s %s %j", async (language, code, rule, target, fixes) => {
  expect(await offered(language, code, rule, { ...OLD_TARGETS[language], ...target })).toEqual(fixes);
});
