import { expect, it } from "vitest";
import { NestingError } from "../../../server/src/syntax/limits";
import { isExpression, walk } from "../../../server/src/syntax/walk";
import { expressionOf, lower } from "./csharp-support";

function nodesOf(root, wanted) {
  const found = [];
  walk(root, (node) => void (wanted(node) && found.push(node)));
  return found;
}

it.each([
  ["(a + b) * -c", ["(a + b) * -c", "a + b", "a", "b", "-c", "c"]],
  ["((a)) - b /* c */ * 2", ["((a)) - b /* c */ * 2", "a", "b /* c */ * 2", "b", "2"]],
  ['F(d*x, "😀".A)', ['F(d*x, "😀".A)', "F", "d*x", "d", "x", '"😀".A', '"😀"']],
  ["(long)(a) - b", ["(long)(a) - b", "(long)(a)", "a", "b"]],
  ["i < n >> 1", ["i < n >> 1", "i", "n >> 1", "n", "1"]],
  ["F(ref a) += 1.5", ["F(ref a) += 1.5", "F(ref a)", "F", "ref a", "a", "1.5"]],
  ["a is not null && b", ["a is not null && b", "a is not null", "a", "null", "b"]],
  ["a\n#if X\n+ b\n#endif\n+ c", ["a\n#if X\n+ b\n#endif\n+ c", "a", "c"]],
])("gives exact spans: %j", (source, spans) => {
  const file = lower(`_ = ${source};`);
  const found = nodesOf(file.statements[0].expression.value, isExpression);
  expect(found.map(({ start, end }) => file.text.slice(start, end))).toEqual(spans);
});

it("spans the whole of a shift that the grammar split", () => {
  const { text, statements } = lower("_ = i < n >>> 1;");
  const { start, end } = statements[0].expression.value.right.operatorSpan;
  expect(text.slice(start, end)).toBe(">>>");
});

it("keeps comments in place when it repairs the text", () => {
  const { text, comments } = lower("F(ref a) = 1; // one\nb = 1 + ; /* two */");
  expect(comments.map(({ start, end }) => text.slice(start, end))).toEqual(["// one", "/* two */"]);
});

it.each([
  ["a sum", "binary", 50_000, (n) => `_ = a${" + 1".repeat(n)};`],
  ["else if", "if", 3000, (n) => `void F() { ${"if (a) b(); else ".repeat(n)} c(); }`],
  ["calls", "call", 10_000, (n) => `a${".F(1)".repeat(n)};`],
  ["conditionals", "conditional", 3000, (n) => `_ = ${"a ? 1 : ".repeat(n)}0;`],
])("lowers a long chain: %s", (_, kind, length, source) => {
  expect(nodesOf(lower(source(length)), (node) => node.kind === kind)).toHaveLength(length);
});

it.each([
  ["(", ")"],
  ["(1 + ", ")"],
  ["F(", ")"],
  ["x => ", ""],
])("refuses 5,000 levels of %j", (open, close) => {
  expect(() => expressionOf(`${open.repeat(5000)}1${close.repeat(5000)}`)).toThrow(NestingError);
});
