import { describe, expect, it } from "vitest";
import { loadParser } from "../../../server/src/languages/typescript/parse";
import { printTree } from "./print-tree";
import { nodesOf, textOf, treeFaults } from "./tree-faults";

const { parse } = await loadParser();

function lower(code, path) {
  const file = parse(code, path);
  expect(treeFaults(file)).toEqual([]);
  return file;
}

describe("expressions", () => {
  it.each([
    ["x + a[i]! * b", "(+ x (* (assertion a[i]) b));"],
    ["a ** b ** -c; a === b !== c; a ?? b; a, b", "(** a (** b (- c))); (!= (== a b) c); (?? a b); (, a b);"],
    ["a ||= b; a **= 2; a >>>= 1; a >= b; a >> b", "(||= a b); (**= a 2); (>>>= a 1); (>= a b); (>> a b);"],
    [
      "0x1F + 1_000n + .5e1 + 0b1 + 's' + `t` + undefined + null + true",
      "(+ (+ (+ (+ (+ (+ (+ (+ 0x1F 1_000n) .5e1) 0b1) 's') `t`) undefined) null) true);",
    ],
    ["a?.b.c?.[0]?.(1)", "(call a?.b.c?.[0] 1);"],
    [
      "f<number>(...xs); new A.B<T>(1); new (f())(1); new A",
      "(call f <float64> (... xs)); (new A.B<T> 1); (opaque (call f) 1); (new A);",
    ],
    [
      "<number>x; x as const; x as bigint; x satisfies T",
      "(assertion float64 x); (assertion x); (assertion bigint x); (assertion x);",
    ],
    [
      '`a${b + 1}c`; tag`a${b}`; /a/g; a in b; void f(); delete a.b; typeof a; import.meta.x; import("m")',
      '(template (+ b 1)); (opaque tag (template b)); (opaque); (opaque: boolean a b); (opaque (call f)); (opaque a.b); (typeof a); (opaque).x; (call (opaque) "m");',
    ],
    [
      '({ a, b: 1, [c]: 2, "d": 3, ...e, f() {}, get g() { return 1; } });',
      "{a: a, b: 1, [c]: 2, d: 3, (... e), f: (lambda () {}), g: (getter () {(return 1)})};",
    ],
    ["[a, , b = 1] = c; ({ a = 1 } = c);", "(= (array inferred a (opaque) (= b 1)) c); (= {a: (= a 1)} c);"],
    ["x = class { a = 1 };", "(= x (declare (class (field a = 1))));"],
    ["f<T>;", "(opaque f);"],
  ])("%s", (code, tree) => expect(printTree(lower(code, "a.ts"))).toBe(tree));
});

describe("statements and declarations", () => {
  it.each([
    [
      "const { a, b: [c, , ...d] = [], [k]: e, ...f } = g;",
      "(local final [a: (local final a) b: (local final [0: (local final c) (local final rest d)] = (array inferred)) (local [] = k) (local final e) (local final rest f)] = g)",
    ],
    [
      "var a = 1, b; let c: number; using d = e;",
      "(local hoisted a = 1) (local hoisted b) (local c: float64) (local final d = e)",
    ],
    [
      "async function* f<T extends A = B>(this: X, a?: number, b = 1, ...c: bigint[]): T { yield await a; }",
      "(function async generator f<T extends A = B>((parameter optional a: float64) (parameter optional b = 1) (parameter rest c: bigint[])): T {(opaque (await a));})",
    ],
    [
      "const f = async (x: number) => x * 2, g = function h() {};",
      "(local final f = (lambda async arrow ((parameter x: float64)) (* x 2))) (local final g = (lambda h() {}))",
    ],
    [
      "for (let i = 0; i < n; i++, j--) {} for (const x of xs) ; for (k in o) continue;",
      "(for [(local i = 0) | (< i n) | (i ++) (j --)] {}) (each (local final x) of xs {}) (each k in o (continue))",
    ],
    ["l: do x++; while (a); while (b) break l;", "(label l (do a (x ++);)) (while b (break l))"],
    ["if (a) b(); else if (c) d(); else { throw e; }", "(if a (call b); else (if c (call d); else {(throw e)}))"],
    [
      "switch (x) { case (1): f(); break; default: }",
      "(switch x (case (constant 1) : (call f); (break)) (case default :))",
    ],
    [
      "try { f(); } catch (e) { g(); } finally { h(); }",
      "(try {(call f);} catch {(local e) (call g);} finally {(call h);})",
    ],
    [
      "abstract class A<T> extends B<T> implements C { static readonly a = 1; #b?: number; accessor c = 2; constructor(private readonly d: number, e) { super(); } abstract f(): void; get g() { return 1; } static { h(); } }",
      "(class abstract A<T> extends B<T>, C (field final static a = 1) (field private optional #b: float64) (field c = 2) (field final private d: float64) (constructor ((parameter d: float64) (parameter e)) {(call super);}) (method abstract overridable f(): void) (getter overridable g() {(return 1)}) (initializer static () {(call h);}))",
    ],
    [
      "@dec(1) class A extends mix(B) { [k + 1] = 2; }",
      "(class annotated A extends unknown (field [k + 1] = 2) (initializer static () {(use (call dec 1)) (use (call mix B)) (use (+ k 1))}))",
    ],
    [
      "interface I extends J { readonly a: number; f(): bigint; (x: number): string; [k: string]: number; new (): I }",
      "(interface I extends J (field final a: float64) (method abstract overridable f(): bigint) (signature abstract ((parameter x: float64)): string) (indexer abstract ((parameter k: string)): float64) (constructor abstract (): I))",
    ],
    ["const enum E { A, B = 1 << 2 }", "(enum E (enumMember final static A) (enumMember final static B = (<< 1 2)))"],
    [
      'type T<U> = [a: 1 | -2n, b?: "s"] | readonly U[] | (() => void) | { a: any } | keyof U | undefined',
      "(alias T<U> = (| [a: (| float64 bigint), b: string] U[] (signature abstract (): void) (interface (field a: unknown)) unknown null))",
    ],
    [
      "namespace A.B { export const c = 1; } declare namespace D { const e: number; }",
      "(namespace A.B (local export:c final c = 1)) (namespace D (local export:e final e: float64))",
    ],
    [
      'import a, { b as c } from "m"; import * as d from "n"; import e = require("o");',
      "(import single default as a from m) (import single b as c from m) (import alias as d from n) (import alias as e from o)",
    ],
    [
      'export { a as b }; export * from "m"; export * as n from "m"; export const { c } = d; export default 1 + 2;',
      "(import single exported a as b) (import members exported from m) (import alias exported as n from m) (local final [c: (local export:c final c)] = d) (use (+ 1 2))",
    ],
    ["export default function () {}", "(function export:default () {})"],
  ])("%s", (code, tree) => expect(printTree(lower(code, "a.ts"))).toBe(tree));
});

describe("TSX", () => {
  it.each([
    ["<A b={1 + 2} {...c}>text // {d / 2}<>{e}</></A>", "(opaque (+ 1 2) c (/ d 2) e);"],
    ["const f = <T,>(x: T) => x;", "(local final f = (lambda arrow <T>((parameter x: T)) x))"],
  ])("%s", (code, tree) => expect(printTree(lower(code, "a.tsx"))).toBe(tree));
});

describe("JSX", () => {
  it.each([["<a b={c ^ 2} />", "(opaque (^ c 2));"]])("%s", (code, tree) =>
    expect(printTree(lower(code, "a.jsx"))).toBe(tree),
  );
});

describe("JavaScript", () => {
  it.each([
    ['010 + 089 + "\\01"', '(+ (+ 010 089) "\\01");'],
    ["a < b > c", "(> (< a b) c);"],
    ["f(a < b, c > (d))", "(call f (< a b) (> c d));"],
    ["with (a) b;", "{(use a) b;}"],
    [
      'const { a } = require("m"); module.exports = { a };',
      '(local final [a: (local final a)] = (call require "m")) (= module.exports {a: a});',
    ],
  ])("%s", (code, tree) => expect(printTree(lower(code, "a.js"))).toBe(tree));
});

describe("JSDoc types", () => {
  it.each([
    ["/** @type {number} */ let a = f();", "(local a: float64 = (call f))"],
    [
      "/** @param {number} a @param {bigint=} b @param {...number} c @returns {?number} */ function f(a, b, ...c) {}",
      "(function f((parameter a: float64) (parameter optional b: bigint) (parameter rest c: float64[])): (| float64 null) {})",
    ],
    ["/** @param {number} [a] */ function f(a) {}", "(function f((parameter optional a: float64)) {})"],
    [
      "/** @param {number} a @returns {bigint} */ const f = (a) => g(a);",
      "(local final f = (lambda arrow ((parameter a: float64)): bigint (call g a)))",
    ],
    ["x = /** @type {number} */ (a) + 1;", "(= x (+ (assertion float64 a) 1));"],
    ["/** @type {number} */ const x = (a);", "(local final x: float64 = a)"],
    ["/** @template T @param {T} a */ function f(a) {}", "(function f<T>((parameter a: T)) {})"],
    ["/** @typedef {number} Cents */ /** @type {Cents} */ let a;", "(alias Cents = float64) (local a: Cents)"],
    [
      "/** @typedef {Object} P\n * @property {number} x */ /** @type {P} */ let a;",
      "(alias P = (interface (field x: float64))) (local a: P)",
    ],
    [
      "/** @param {Object} o\n * @param {number} o.x */ function f(o) {}",
      "(function f((parameter o: (interface (field x: float64)))) {})",
    ],
    [
      "/** @param {Number} a @param {*} b @param {number[]} c @param {{x: number}} d */ function f(a, b, c, d) {}",
      "(function f((parameter a: Number) (parameter b: unknown) (parameter c: float64[]) (parameter d: (interface (field x: float64)))) {})",
    ],
    ["/** @type {number */ let a = 1 + 2;", "(local a: float64 = (+ 1 2))"],
    ['/** @type {number} */ let a = 1, b = "s";', '(local a: float64 = 1) (local b = "s")'],
    [
      "class A {\n/** @type {Array<number>} */\na;\nconstructor() {\n/** @type {number} */\nthis.b = c;\n}\n}",
      "(class A (field a: Array<float64>) (constructor () {(= this.b c);}) (field b: float64))",
    ],
  ])("%s", (code, tree) => expect(printTree(lower(code, "a.js"))).toBe(tree));
});

describe("the dialect", () => {
  it.each([
    ["a.mts", "<number>x", "(assertion float64 x);"],
    ["untitled", "<number>x", "(assertion float64 x);"],
    ["untitled", "<a b={c} />", "(opaque c);"],
    ["a.CJS", "<a b={c} />", "(opaque c);"],
    ["a.ts", "/** @type {number} */ let a;", "(local a)"],
  ])("of %s reads %s", (path, code, tree) => expect(printTree(lower(code, path))).toBe(tree));
});

describe("spans", () => {
  it("count UTF-16 units, and leave a node's own parentheses out", () => {
    const file = lower("/* é😀 */ let f: number = ((a) - b) === -c?.d(1)[0]!;", "a.ts");
    const [local] = file.statements;
    expect(nodesOf(local).map((node) => textOf(file, node))).toEqual([
      "f: number = ((a) - b) === -c?.d(1)[0]!",
      "number",
      "((a) - b) === -c?.d(1)[0]!",
      "(a) - b",
      "a",
      "b",
      "-c?.d(1)[0]!",
      "c?.d(1)[0]!",
      "c?.d(1)[0]",
      "c?.d(1)",
      "c?.d",
      "c",
      "1",
      "0",
    ]);
    expect([local.nameSpan, local.init.operatorSpan, local.init.left.parens].map((span) => textOf(file, span))).toEqual(
      ["f", "===", "((a) - b)"],
    );
  });

  it.each([
    ['#!/bin/node\n// a\nf("// no", /[/*]/, `/* ${b /* b */} //`, <p>// no</p>); /** c */'],
    ["// a\nf(1, /* b */ 2\ng(); /** c */"],
  ])("cover each comment of %j", (code) => {
    const file = lower(code, "a.tsx");
    expect(file.comments.map((span) => textOf(file, span))).toEqual(["// a", "/* b */", "/** c */"]);
  });
});
