import { describe, expect, it } from "vitest";
import { loadParser } from "../../../server/src/languages/typescript/parse";
import { NestingError } from "../../../server/src/syntax/limits";
import { printTree } from "./print-tree";
import { brokenTexts, nodesOf, treeFaults } from "./tree-faults";

const { parse } = await loadParser();

function print(code, path = "a.ts") {
  const file = parse(code, path);
  expect(treeFaults(file)).toEqual([]);
  return printTree(file);
}

const STATEMENTS = [
  ["let x = a + 1", "(local x = (+ a 1))"],
  ["let x = f(a;", "(local x = (broken f a))"],
  ["let x = f(a", "(local x = (broken f a))"],
  ["let x = (a + 1", "(local x = (broken a))"],
  ["f(a,", "(broken f a);"],
  ["f(a));", "(broken f a);"],
  ["let x = [1, 2", "(local x = (broken))"],
  ['let s = "abc;', "(local s = (broken))"],
  ['f("abc);', "(broken f);"],
  ["let s = `abc;", "(local s = (broken))"],
  ["let x = a +", "(local x = (broken a))"],
  ["let x = a + ;", "(local x = (broken a))"],
  ["let x = ;", "(local x = (broken))"],
  ["x = a * * b;", "(broken x a b);"],
  ["x = a ? b", "(broken x a b);"],
  ["x = 1e;", "(broken x);"],
  ["let x = Math.", "(local x = (broken Math))"],
  ["if (a > ) { b(); }", "(if (broken a) {(call b);})"],
  ["if (a > 1 { b(); }", "(if (broken a) {(call b);})"],
  ["function g(", "(broken g);"],
  ["f(() => { b(x +); });", "(call f (lambda arrow () {(broken b x);}));"],
];

describe.each(["a.ts", "a.jsx"])("half-typed code in %s harms nothing around it", (path) => {
  it.each(STATEMENTS)("in a function: %j", (code, tree) => {
    expect(print(`function f() {\n  p(1);\n  ${code}\n  const q = 2;\n}\nlet z = 3;\n`, path)).toBe(
      `(function f() {(call p 1); ${tree} (local final q = 2)}) (local z = 3)`,
    );
  });

  it.each([...STATEMENTS, ["function g() {", "(function g() {})"], ["class B {", "(class B)"]])(
    "at top level: %j",
    (code, tree) => {
      expect(print(`p(1);\n${code}\nconst q = 2;\n`, path)).toBe(`(call p 1); ${tree} (local final q = 2)`);
    },
  );

  it.each([
    ["x = a +", "(field x = (broken a))"],
    ["x = f(a", "(field x = (broken f a))"],
    ['s = "abc;', "(field s = (broken))"],
    ["x = Math.;", "(field x = (broken Math))"],
    ["h(", "(initializer static () {(broken h);})"],
    ["static h() {", "(method static h() {})"],
    ["static h() {\n    if (a) {\n  }", "(method static h() {(if a {})})"],
  ])("in a class: %j", (code, tree) => {
    expect(print(`class A {\n  p = 1;\n  ${code}\n  q = 2;\n  static g() { r(3); }\n}\n`, path)).toBe(
      `(class A (field p = 1) ${tree} (field q = 2) (method static g() {(call r 3);}))`,
    );
  });

  it("in two places", () => {
    expect(print("f(a\np(1);\ng(b,\nq(2);\n", path)).toContain("(call p 1); (broken g b); (call q 2);");
  });

  it("wherever the text stops", () => {
    const code = `let p = 1 ^ 2;
class A extends B {
  f({ a, b: [c] = [] }, ...d) {
    for (const i of a) try { c += g("s", \`\${i}\`, /x/)?.[0]; } catch (e) {}
    switch (a) { case 1: return { k: (y) => (y ? 1n : new C(-d)) }; }
  }
}`;
    for (let end = code.indexOf("class"); end <= code.length; end++) {
      expect(print(code.slice(0, end), path), code.slice(0, end)).toContain("(local p = (^ 1 2))");
    }
  });
});

describe.each([
  ["a.ts", ""],
  ["a.js", "/** @type {number} */ let a;"],
])("size in %s", (path, header) => {
  it.each([
    ["binary", 49_999, `x = ${Array(50_000).fill("a").join(" + ")};`],
    ["if", 3000, Array(3000).fill("if (a) b();").join(" else ")],
    ["call", 10_000, `a${".f(1)".repeat(10_000)};`],
  ])("a chain of %s nodes may be %i long", (kind, count, code) => {
    const file = parse(header + code, path);
    expect(nodesOf(file).filter((node) => node.kind === kind)).toHaveLength(count);
    expect([...brokenTexts(file), ...treeFaults(file)]).toEqual([]);
  });

  it.each([
    ["parentheses", `x = ${"(".repeat(5000)}1${")".repeat(5000)};`],
    ["calls", `${"f(".repeat(5000)}${")".repeat(5000)};`],
    ["blocks", "{".repeat(5000) + "}".repeat(5000)],
    ["lambdas", `f(${"x => ".repeat(5000)}1);`],
    ["functions", "function f() {".repeat(5000) + "}".repeat(5000)],
  ])("5,000 nested %s are refused, and the next file is read", (_, code) => {
    expect(() => parse(header + code, path)).toThrow(NestingError);
    expect(print("x = (a) => 1;", path)).toBe("(= x (lambda arrow ((parameter a)) 1));");
  });
});
