// Each case has one `probe(…)`, whose argument is tried.
import { describe, expect, test } from "vitest";
import { Trials } from "../../../server/src/analysis/trials/trials";
import { outcomeText } from "../../../server/src/rules/defining/wording";
import { analyse, probesIn } from "../../support/analyse";

const FILES = {
  java: (members) => `import java.io.File; class A { static void probe(Object o) {} ${members} }`,
  csharp: (members) => `using System; class A { static void probe(object o) {} ${members} }`,
  typescript: (code) => code,
};

async function tried(language, code, options = {}, pick = (node) => node) {
  const facts = await analyse(language, FILES[language](code));
  const witness = new Trials(facts).firstLoss(pick(probesIn(facts)[0]), options);
  return witness && `${witness.evidence}: ${outcomeText(facts, witness)}`;
}

describe("inputs come from", () => {
  test.each([
    ["a constant", "void f() { probe(65536 * 65536); }", "always: it is 0, not 4294967296"],
    [
      "a name",
      "void f(int days) { probe(days * 86400000); }",
      "possible: for days = 30 it is -1702967296, not 2592000000",
    ],
    [
      "the name of a local that holds what an unknown call gives",
      "void f(Settings s) { int days = s.retention(); probe(days * 86400000); }",
      /^possible: for days = 30 /,
    ],
    ["nothing", "void f(int n) { probe(n * (n - 1)); }", "possible: for n = 100000 it is 1409965408, not 9999900000"],
    [
      "a clock",
      "void f() { probe((int) System.currentTimeMillis()); }",
      /^reached: for System.currentTimeMillis\(\) = 1750000037123/,
    ],
    ["a clock and any offset", "void f(long by) { probe((int) (System.currentTimeMillis() + by)); }", /^reached/],
    [
      "a file, by the local that holds it",
      "void f(File file) { long size = file.length(); probe((int) size); }",
      /^possible: for size = 7000000001/,
    ],
    ["a caller", "private void f(int n) { probe(n * 86400000); } void g() { f(3); f(30); }", /^reached: for n = 30 /],
    [
      "a caller's caller",
      "private void f(int n) { probe(n * 86400000); } private void g(int w) { f(w * 7); } void h() { g(4); }",
      /^reached: for n = 28 /,
    ],
    ["a counter", "void f() { for (int i = 0; i < 100; i++) probe(i * 86400000); }", /^reached: for i = 25 /],
    [
      "a counter that may stop early",
      "void f(boolean[] on) { for (int i = 0; i < 100; i++) { probe(i * 86400000); if (on[i]) break; } }",
      /^possible/,
    ],
    [
      "a table",
      "private static final int[] DAYS = {1, 40}; void f() { for (int d : DAYS) probe(d * 86400000); }",
      /^reached: for d = 40 /,
    ],
    [
      "a loop that is run",
      "void f() { int p = 1; for (int i = 1; i <= 20; i++) probe(p *= i); }",
      "reached: for i = 13 it is 1932053504, not 6227020800",
    ],
    [
      "what a loop leaves",
      "void f() { int p = 1; for (int i = 0; i < 5; i++) p *= 10; probe(p * p); }",
      "reached: it is 1410065408, not 10000000000",
    ],
    ["a branch", "void f(boolean on) { int n = 1; if (on) n = 70000; probe(n * n); }", /^possible: for on = true /],
    [
      "a small callee",
      "static int twice(int n) { if (n < 0) return 0; return n * 2; } void f() { probe(twice(40000) * 40000); }",
      /^reached: it is -1094967296/,
    ],
  ])("%s", async (_, code, expected) => {
    expect(await tried("java", code)).toMatch(expected);
  });
});

describe("there is no witness where", () => {
  test.each([
    ["a guard stops the input", "void f(int n) { if (n > 20 || n < 0) return; probe(n * 86400000); }"],
    [
      "a guard on a computed local does",
      "void f(int n) { long wide = n * 86400000L; if (Math.abs(wide) > 2000000000) throw new Error(); probe(n * 86400000); }",
    ],
    [
      "a guard in the same expression does",
      "boolean f(int a, int b) { return b > 0 && a > 0 && a < 2147483647 / b && g(probe(a * b)); }",
    ],
    [
      "every caller is seen",
      "private void f(int n) { probe(n * 86400000); } void g(int k) { if (k >= 0 && k < 9) f(k * 2); }",
    ],
    ["the loop ends first", "void f() { for (int i = 12; i >= 0; i -= 3) probe(i * 86400000); }"],
    [
      "a run loop is left first",
      "void f() { int p = 1; for (int i = 1; i <= 20; i++) { if (p > 1000) break; probe(p *= i); } }",
    ],
    ["only an extreme input fails", "void f(int low, int high) { probe(low + high); }"],
    ["a name says that it stays small", "void f(int year) { probe(year * 100000); }"],
  ])("%s", async (_, code) => {
    expect(await tried("java", code)).toBeUndefined();
  });

  test.each([
    ["java", "void f(int n) { probe((n * n) & 0xff); }", (node) => node.left],
    ["java", "void f(int n) { probe((byte) (n * n)); }", (node) => node.operand],
    ["csharp", "void F(int n, uint low) { probe((long)(n * n) << 32); }", (node) => node.left.operand],
  ])("the loss is cut off later: %s %s", async (language, code, pick) => {
    expect(await tried(language, code, {}, pick)).toBeUndefined();
    expect(await tried(language, code, { ignoresUse: true }, pick)).toMatch(/^possible/);
  });
});

test("the least input that fails is found", async () => {
  expect(await tried("java", "void f(int days) { probe(days * 86400000); }", { least: true })).toMatch(
    "for days = 25 ",
  );
  expect(await tried("java", "void f(int a, int b) { probe(a * b); }", { least: true })).toMatch(
    "a = 46341 and b = 46341",
  );
});

test("an extreme input is only a pattern", async () => {
  expect(await tried("java", "void f(int low, int high) { probe(low + high); }", { upTo: "pattern" })).toMatch(
    /^pattern/,
  );
});

test("a typed decimal stands for itself, also with no types", async () => {
  expect(await tried("typescript", "function f(price) { probe(Math.floor(price * 100)); }")).toBe(
    "possible: for price = 19.99 it is 1998, not 1999",
  );
});

test("a JavaScript guard may test a number for truth", async () => {
  expect(await tried("typescript", "function f(n) { if (n) return; probe(Math.floor(n * 100)); }")).toBeUndefined();
});

test("what rests on the last place of a function is worded as such", async () => {
  expect(await tried("java", "void f() { for (int i = 0; i < 40; i++) probe((long) Math.pow(3, i)); }")).toBe(
    "reached: for i = 34 it is 16677181699666568, not 16677181699666569 (a runtime may round the last place differently)",
  );
});

test("a checked overflow throws", async () => {
  expect(await tried("csharp", "void F(int days) { probe(checked(days * 86400000)); }")).toMatch(
    "throws OverflowException",
  );
});

test("a long loop uses up its steps, and gives no answer", async () => {
  expect(
    await tried("java", "void f() { int s = 0; for (int i = 0; i < 2000000000; i++) s += 3; probe(s * 2); }"),
  ).toBeUndefined();
});

test("a guard on a field holds up to the field's next write", async () => {
  const members = (step) =>
    `uint last; void F(uint now) { if (last > now) { ${step} probe(last - now); } last = now; }`;
  expect(await tried("csharp", members(""))).toBeUndefined();
  expect(await tried("csharp", members("last = Next();"))).toMatch(/^possible/);
});

describe("two sides are brought to meet", () => {
  async function met(members) {
    const facts = await analyse("java", FILES.java(members));
    const [test] = probesIn(facts);
    const differs = ({ result }) => result.idealTruth === !result.value.value && { wanted: result.idealTruth };
    const witness = new Trials(facts).firstFailure(test, differs, { meeting: [test.left, test.right] });
    return witness && outcomeText(facts, witness);
  }

  test.each([
    ["a * 3 == b", "for a = 0.1 and b = 0.3 it is false, not true"],
    ["a * 3 == 0.9", "for a = 0.3 it is false, not true"],
    ["a / 3 == b / 3", undefined],
    ["Math.rint(a) * 3 == Math.rint(b)", undefined],
  ])("in %s", async (test, outcome) => {
    expect(await met(`void f(double a, double b) { probe(${test}); }`)).toBe(outcome);
  });

  test("but not by moving what every caller fixes", async () => {
    expect(await met("private void f(double a) { probe(a * 3 == 0.9); } void g() { f(1); f(2); }")).toBeUndefined();
  });
});
