// Ranges that come from further off than the nearest guard: kept tests, tables, callees, callers and fields.
import { describe, expect, test } from "vitest";
import { walk } from "../../../server/src/syntax/walk";
import { outlineOf } from "../../../server/src/workspace/index/outline";
import { analyse } from "../../support/analyse";
import { answers, LANGUAGES, show, snippet, spell } from "./snippets";

const checker =
  (question) =>
  async (language, body, members = "") => {
    const ask = (value, { facts }) => show(facts[question](value), facts.kindOf(value));
    const { actual, expected } = await answers(language, ask, spell(language, body), members);
    expect(actual).toEqual(expected);
  };
const check = checker("rangeOf");
const checkAsUsed = checker("rangeAsUsed");

describe.each(LANGUAGES)("ranges in %s", (language) => {
  test.each(
    Object.entries({
      "a dead write": `var v = a & 7; if (v > 7) v = 1000; see(v, "0..7");`,
      "a write under a switch": `var v = 1; if (false) v = 9; see(v, "1..9");`,
      countdowns: `for (var i = 5; i >= 0; i--) see(5 - i, "0..5"); for (var j = 5; j != 0; j--) see(j, "1..5");`,
      "a step in the test": `var v = 10; while (v-- > 0) see(v, "0..9"); var w = 0; while (w++ < 4) see(w, "1..4");`,
      "a swap by a temporary": `var p = a & 1; var q = 5; var t = p; p = q; q = t; see(p, "5..5"); see(q, "0..1");`,
      "a kept test": `var ok = b >= 0; if (ok) see(b, "0..MAX"); else see(b, "MIN..-1");`,
      "kept tests combined": `var low = b < 0; var bad = low || b > 9; if (bad) return; see(b, "0..9");`,
      "a kept test that is stale": `var ok = b >= 0; b = a; if (ok) see(b, "MIN..MAX");`,
      "stale on the next pass": `var ok = b >= 0; while (flag) { if (ok) see(b, "MIN..MAX"); b = a; }`,
      "a sign repair": `if (a < 0) a += 2147483647; see(a, "-1..MAX");`,
      "a remainder's repair": `var m = (b & 0xFF) + 1; var r = a % m; if (r < 0) r += m; see(r, "0..255");`,
    }),
  )("%s", (_, body) => check(language, body));
});

test.each([
  ["csharp", `int p = a & 1, q = 5; (p, q) = (q, p); var (c, d) = (p, 7);`],
  ["typescript", `let p = a & 1, q = 5; [p, q] = [q, p]; const [c, d] = [p, 7];`],
])("a swap in one statement, in %s", (language, body) =>
  check(language, `${body} see(p, "5..5"); see(q, "0..1"); see(c + d, "12..12");`),
);

test("a gap in a list keeps the positions after it", () =>
  check(
    "typescript",
    `let p = 0; [, p] = [1, 2]; see(p, "any"); const [, q] = [1, 2]; see(q, "2..2"); [p] = [, 3]; see(p, "any");`,
  ));

describe("tables", () => {
  test("of chars in a byte array", () =>
    check(
      "java",
      `see(SIGNS[a], "43..97"); for (int each : Sample.SIGNS) see(each, "43..97"); see(this.own[a], "1..2");`,
      "private static final byte[] SIGNS = {'a', '+'}; private final int[] own = {1, 2};",
    ));

  test("that other files can see hold only as they are used", async () => {
    const members = "static final int[] OPEN = {1, 2}; static final int[] CHANGED = {1, 2};";
    await check("java", `see(OPEN[a], "MIN..MAX");`, members);
    await checkAsUsed("java", `see(OPEN[a], "1..2"); CHANGED[0] = b; see(CHANGED[a], "MIN..MAX");`, members);
  });
});

describe("what a callee returns", () => {
  test.each(["java", "csharp"])("in %s", (language) =>
    check(
      language,
      `see(grade(a), "0..2"); see(clamp(a, 0, 255), "0..255"); see(clamp(a, -1, 1), "-1..1");
       see(open(a), "MIN..MAX"); see(down(a), "0..0");`,
      `static int grade(int v) { if (v < 64) return 0; return v < 128 ? 1 : 2; }
       static int clamp(int v, int low, int high) { return v < low ? low : v > high ? high : v; }
       public ${language === "java" ? "" : "virtual"} int open(int v) { return 1; }
       static int down(int v) { return v > 0 ? down(v - 1) : 0; }`,
    ),
  );

  test("in JavaScript, unless it may be another function or return nothing", () =>
    check(
      "typescript",
      `const low = (v: number) => v & 3; see(low(x), "0..3");
       let other = low; other = any(); see(other(x), "any");
       function moved(v: number): number { return 1; } moved = any(); see(moved(x), "any");
       function partly(v: number): number { if (v > 0) return 1; } see(partly(x), "any");`,
    ));

  test("an outline keeps the small functions of numbers that cannot be overridden", async () => {
    const { file } = await analyse(
      "java",
      `class A { static int kept(int v) { return v & 3; } int open(int v) { return 1; }
         static int text(String s) { return 1; } static int big(int v) { ${"v++;".repeat(99)} return v; } }`,
    );
    const kept = [];
    walk(outlineOf(file), (node) => void (node.kind === "function" && node.body && kept.push(node.name)));
    expect(kept).toEqual(["kept"]);
  });
});

describe("a private parameter as it is used", () => {
  const method = (expected, before = "private") => `${before} void use(int v) { see(v, "${expected}"); }`;

  test.each([
    ["its callers", "use(3); use(a & 15);", method("0..15")],
    ["a variable of the same name", "int use = 4; use(use);", method("4..4")],
    ["an overload", "use(3); use(9L);", `${method("3..3")} private void use(long v) {}`],
    ["recursion", "use(0);", `private void use(int v) { see(v, "0..8"); if (v < 8) use(v + 1); }`],
    ["no caller", "", method("MIN..MAX")],
    ["not private", "use(3);", method("MIN..MAX", "")],
    ["an annotation", "use(3);", method("MIN..MAX", "@Subscribe private")],
    ["a method reference", "use(3); each(this::use);", method("MIN..MAX")],
    ["its name in a string", `use(3); find("use");`, method("MIN..MAX")],
    ["an unknown receiver", "use(3); unknown().use(a);", method("MIN..MAX")],
  ])("%s", (_, body, members) => checkAsUsed("java", body, members));

  test("defaults and names in C#", () =>
    checkAsUsed(
      "csharp",
      "Use(1); Use(w: 7, v: 2);",
      `void Use(int v, int w = 5) { see(v, "1..2"); see(w, "5..7"); }`,
    ));

  test("functions in JavaScript", () =>
    checkAsUsed(
      "typescript",
      `const f = (v: number) => { see(v, "1..2"); }; f(1); f(2);
       function g(v: number) { see(v, "any"); } g(1); list.forEach(g);`,
    ));

  test("is no part of the plain range", () => check("java", "use(3);", method("MIN..MAX")));
});

describe("a private field as it is used", () => {
  test.each([
    ["java", "4..9", "private int size = 4; void grow() { size = 9; }"],
    ["java", "0..9", "private int size; void grow() { size = 9; }"],
    ["java", "0..4", "int early = peek(); private int size = 4; int peek() { return size; }"],
    ["java", "MIN..MAX", "private int size;"],
    ["java", "MIN..MAX", "@Inject private int size = 4;"],
    ["java", "MIN..MAX", "private int size = 4; void set() { unknown().size = 9; }"],
    ["csharp", "4..4", "int size = 4;"],
    ["csharp", "MIN..MAX", "[SerializeField] int size = 4;"],
    ["csharp", "MIN..MAX", "int size = 4; object Copy() => new Sample { size = 9 };"],
    ["csharp", "MIN..MAX", "int size = 4; void Set() { Read(out size); }"],
    ["typescript", "4..4", "private size = 4;"],
    ["typescript", "any", "@Input() private size = 4;"],
    ["typescript", "any", "private size = 4; set(options) { Object.assign(this, options); }"],
    ["typescript", "any", "constructor(private size: number) {} clear() { this.size = 0; }"],
  ])("in %s is %s with %s", (language, expected, members) =>
    checkAsUsed(language, `see(this.size, "${expected}");`, members),
  );

  test("has a value, but is no constant", async () => {
    const { facts, probes } = await snippet("csharp", `see(columns / zoom, "");`, "int zoom = 4, columns = 640;");
    expect(facts.valueAsUsed(probes[0].value)).toEqual({ kind: "int32", value: 160n });
    expect(facts.constant(probes[0].value)).toBeUndefined();
  });
});

test.each([
  ["java", "@Min(1) @Max(value = 1_000L) int v;", { min: 1, max: 1000 }],
  ["java", "void f(@IntRange(from = -5, to = 0xFF) int v) {}", { min: -5, max: 255 }],
  ["java", "@FloatRange(to = 0.5f) float v;", { max: 0.5 }],
  ["java", "@a.b.Range(min = 2, max = LIMIT) long v;", { min: 2 }],
  ["java", "@Positive int v;", { min: 1 }],
  ["java", "@Positive double v;", { min: 0 }],
  ["java", "record R(@PositiveOrZero int v) {}", { min: 0 }],
  ["java", "@Size(min = 1) String v;", undefined],
  ["csharp", "[Range(0, 100)] public int v { get; set; }", { min: 0, max: 100 }],
  ["csharp", `[Required, Range(-1.5f, 1e3, ErrorMessage = "no")] float v;`, { min: -1.5, max: 1000 }],
  ["csharp", "void F([A.RangeAttribute(maximum: 9, minimum: 1)] int v) {}", { min: 1, max: 9 }],
  ["csharp", "[Range(1, int.MaxValue)] int v;", { min: 1 }],
  ["csharp", `[Range(typeof(decimal), "1", "9")] decimal v;`, undefined],
])("the bounds stated in %s by %s", async (language, member, expected) => {
  const { file } = await analyse(language, `class A { ${member} }`);
  const found = [];
  walk(file, (node) => void (node.kind === "variable" && node.name === "v" && found.push(node.stated)));
  expect(found[0]).toEqual(expected);
});
