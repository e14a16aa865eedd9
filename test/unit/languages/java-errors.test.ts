import { describe, expect, it } from "vitest";
import { loadParser } from "../../../server/src/languages/java/parse";
import { NestingError } from "../../../server/src/syntax/limits";
import { walk } from "../../../server/src/syntax/walk";
import { printTree } from "./print-tree";
import { brokenTexts, nodesOf, treeFaults } from "./tree-faults";

const { parse } = await loadParser();

function print(code) {
  const file = parse(code, "A.java");
  expect(treeFaults(file)).toEqual([]);
  return printTree(file).replaceAll(" packagePrivate", "");
}

describe("half-typed code harms nothing around it", () => {
  it.each([
    ["int x = a + 1", "(local x: int32 = (broken a))"],
    ["x = a + 1", "(broken x a);"],
    ["return a + 1", "(return (broken a))"],
    ["int x", "(local x: int32)"],
    ["int x = f(a;", "(local x: int32 = (broken f a))"],
    ["f(a,", "(broken f a);"],
    ["(a +", "(broken a);"],
    ["f(a));", "(broken f a);"],
    ["x = a[1;", "(broken x a);"],
    ["int[] x = {1, 2", "(local x: int32[] = (broken))"],
    ['String s = "abc;', "(local s: String = (broken))"],
    ['f("abc);', "(broken f);"],
    ["char c = 'a;", "(local c: char = (broken))"],
    ["int x = a +", "(local x: int32 = (broken a))"],
    ["int x = a + ;", "(local x: int32 = (broken a))"],
    ["x = a * * b;", "(broken x a b);"],
    ["x = a ? b", "(broken x a b);"],
    ["double x = Math.", "(local x: float64 = (broken Math))"],
    ["a.b().", "(broken a b);"],
    ["if (a >", "(broken if a);"],
    ["if (a > ) { b(); }", "(if (broken a) {(call b);})"],
    ["if (f(a) {\n      b();\n    }", "(if (broken f a) {(call b);})"],
    ["if (a > 1) {", "(if (> a 1) {})"],
    ["for (int i = 0; i < n; i++ {\n      b();\n    }", "(for [ | (broken int i i n i) | ] {(call b);})"],
    ["f(() -> {\n      b(x +\n    });", "(call f (lambda arrow () {(broken b x);}));"],
    ["f(() -> {\n      b();\n    }", "(call f (lambda arrow () {(call b);}));"],
    ["switch (a) {\n      case 1 ->\n    }", "(switch a (case (constant 1) -> {}))"],
  ])("in a method: %j", (code, tree) => {
    expect(print(`class A {\n  A() {\n    p(1);\n    ${code}\n    int q = 2;\n  }\n  int z = 3;\n}\n`)).toBe(
      `(namespace (class A (constructor () {(call p 1); ${tree} (local q: int32 = 2)}) (field z: int32 = 3)))`,
    );
  });

  it.each([
    ["int x = a + 1", "(field x: int32 = (broken a))"],
    ["int x = a +", "(field x: int32 = (broken a))"],
    ["int x = f(a;", "(field x: int32 = (broken f a))"],
    ['String s = "abc;', "(field s: String = (broken))"],
    ["double x = Math.", "(field x: float64 = (broken Math))"],
    ["int x =", "(field x: int32)"],
    ["int x", "(field x: int32)"],
    ["private int", "(initializer () {(use (broken private int))})"],
    ["void h(int a,", "(initializer () {(use (broken void h int a))})"],
    ["@Size(max =", "(initializer () {(use (broken Size max))})"],
    ["static void h() {", "(method static h(): void {})"],
  ])("in a class: %j", (code, tree) => {
    expect(print(`class A {\n  int p = 1;\n  ${code}\n  int q = 2;\n  A() { r(3); }\n}\n`)).toBe(
      `(namespace (class A (field p: int32 = 1) ${tree} (field q: int32 = 2) (constructor () {(call r 3);})))`,
    );
  });

  it.each([
    ["import a.", "(namespace (broken import a);"],
    ["import a.B", "(import single a.B as B) (namespace"],
    ["package a", "(namespace a"],
    ["class", "(namespace (broken class);"],
    ["class B {\n  int p = 1;", "(namespace (class B (field p: int32 = 1))"],
  ])("at top level: %j", (code, tree) => {
    expect(print(`${code}\nclass A { int q = 2; }`)).toBe(`${tree} (class A (field q: int32 = 2)))`);
  });

  it("where an unclosed string would run on to the next quote", () => {
    expect(print('class A {\n  A() {\n    f("a\n  }\n  int p = 1;\n  int q = 2;\n  String s = "b";\n}')).toBe(
      '(namespace (class A (constructor () {(broken f);}) (field p: int32 = 1) (field q: int32 = 2) (field s: String = "b")))',
    );
  });

  it("wherever the text stops", () => {
    const code = `class A {
  int p = 1 ^ 2;
  @B(c = 1) <T> int f(int a, T... b) {
    for (int i = 0; i < a; i++) try (var r = g("s", 'c')) { a += (int) -b[i].x; } catch (E | F e) {}
    return switch (a) { case P(int x) when x > 0 -> new int[] {1}; default -> h(y -> y ? 0x1p3 : 0_7); };
  }
}`;
    for (let end = code.indexOf("@"); end <= code.length; end++) {
      expect(print(code.slice(0, end)), code.slice(0, end)).toContain("p: int32 = (^ 1 2)");
    }
  });
});

describe("size", () => {
  const inMethod = (code) => parse(`class A { void f() { ${code} } }`, "A.java");

  it.each([
    ["binary", 49_999, `x = ${Array(50_000).fill("a").join(" + ")};`],
    ["if", 3000, Array(3000).fill("if (a) b();").join(" else ")],
    ["call", 10_000, `a${".f(1)".repeat(10_000)};`],
  ])("a chain of %s nodes may be %i long", (kind, count, code) => {
    const file = inMethod(code);
    expect(nodesOf(file).filter((node) => node.kind === kind)).toHaveLength(count);
    expect([...brokenTexts(file), ...treeFaults(file)]).toEqual([]);
  });

  it.each([
    ["parentheses", `x = ${"(".repeat(5000)}1${")".repeat(5000)};`],
    ["calls", `${"f(".repeat(5000)}${")".repeat(5000)};`],
    ["blocks", "{".repeat(5000) + "}".repeat(5000)],
    ["lambdas", `f(${"x -> ".repeat(5000)}1);`],
    ["classes", "class B {".repeat(5000) + "}".repeat(5000)],
    ["anonymous classes", `${"new B() { B b = ".repeat(5000)}1${"; }".repeat(5000)};`],
    ["loops", `${"while (a) ".repeat(5000)};`],
  ])("5,000 nested %s are refused", (_, code) => {
    expect(() => walk(inMethod(code), () => {})).toThrow(NestingError);
  });
});
