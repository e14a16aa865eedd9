import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { childrenOf, walk } from "../../../server/src/syntax/walk";
import { isSameOutline, outlineOf } from "../../../server/src/workspace/index/outline";
import { summarizeCSharp } from "../../../server/src/workspace/index/summary";
import { parsers } from "./index-support";

const PATHS = { java: "A.java", csharp: "A.cs", typescript: "a.ts" };
const parse = (language, text) => parsers[language](text, PATHS[language]);
const many = (count) => Array(count).fill("0").join(" + ");

function nodesOf(root) {
  const nodes = [];
  walk(root, (node) => void nodes.push(node));
  return nodes;
}

/** In each source, the code that other files can use holds a 1, and all other code a 2. */
const SOURCES = {
  java: `class A {
    static final int MAX = 1; static { f(2); } A() { f(2); }
    int get() { return 1; } int work() { f(2); return 2; } void run() { f(2); }
    int long_() { return 2 + ${many(100)}; } static final int[] TABLE = { 2, ${many(5000)} };
    Runnable r = () -> { f(2); }; enum E { X(1) { void f() { g(2); } } } }`,
  csharp: `F(2); class A {
    const int Max = 1; int P => 1; int Q { get { return 1; } set { F(2); } } int R { get; } = 1;
    A() => x = 2; void Run() => F(2); int Work() { F(2); return 2; } }`,
  typescript: `export const MAX = 1; f(2); if (a) { var hoisted = 2; }
    export function inferred() { const x = 1; return x; } export function typed(): number { f(2); return 2; }
    export function nothing() { f(() => { return 2; }); } export const arrow = () => 1;
    export class A { readonly x = 1; constructor() { f(2); } get y(): number { return 1; } }`,
};

test.each(Object.entries(SOURCES))("a %s outline keeps what other files can use", (language, text) => {
  const literals = (file, digit) => nodesOf(file).filter((node) => node.kind === "literal" && node.text === digit);
  const file = parse(language, text);
  const outline = outlineOf(file);
  expect(literals(outline, "1").map(({ start }) => start)).toEqual(literals(file, "1").map(({ start }) => start));
  expect(literals(outline, "2")).toEqual([]);
});

test.each(Object.entries(SOURCES))("a %s outline is linked, and leaves the tree as it was", (language, source) => {
  const text = source.replace(many(5000), "0");
  const file = parse(language, text);
  const copies = nodesOf(outlineOf(file));
  const originals = new Set(nodesOf(file));
  expect(copies.filter((node) => originals.has(node))).toEqual([]);
  for (const node of [...copies, ...originals]) for (const child of childrenOf(node)) expect(child.parent).toBe(node);
  expect(isSameOutline(file, parse(language, text))).toBe(true);
});

test("a var in a block keeps its name", () => {
  const { statements } = outlineOf(parse("typescript", "if (a) { var Math = 2; let other; }"));
  expect(statements.map(({ name, init }) => [name, init])).toEqual([["Math", undefined]]);
});

test.each(["int M = 2;", "long M = 1;", "int N = 1;", "static int M = 1;", "int M = -1;", "int M;", "int M = 1, N;"])(
  "%s is a change to int M = 1;",
  (field) => {
    const outline = (member) => outlineOf(parse("java", `class A { ${member} }`));
    expect(isSameOutline(outline("int M = 1;"), outline(" int  M = 1; "))).toBe(true);
    expect(isSameOutline(outline("int M = 1;"), outline(field))).toBe(false);
  },
);

test("neither an outline nor a summary keeps the text alive", () => {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const used = () => (collect(), process.memoryUsage().heapUsed);
  const source = (n) => `class AVeryLongClassName${n} { x = 1234567890.1234567890; } /*${" ".repeat(1_000_000)}*/`;
  const before = used();
  const kept = Array.from({ length: 20 }, (_, n) => [
    outlineOf(parse("typescript", source(n))),
    summarizeCSharp(`namespace AVeryLongNamespaceName; ${source(n)}`),
  ]);
  expect(used() - before).toBeLessThan(8_000_000);
  expect(kept[19][0].statements[0].members[0].init.text).toBe("1234567890.1234567890");
});
