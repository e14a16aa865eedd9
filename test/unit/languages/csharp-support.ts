// Lowers a piece of C# in its natural surroundings, and checks what must hold of every tree.
import { expect } from "vitest";
import { loadParser } from "../../../server/src/languages/csharp/parse";
import { contains, isExpression, outerSpan, walk } from "../../../server/src/syntax/walk";
import { printTree } from "./print-tree";

const { parse } = await loadParser();

/** Each node stands in the tree once, inside its parent, and a name or literal spans its own text. */
export function lower(text: string) {
  const file = parse(text, "A.cs");
  const seen = new Set();
  const faults = [];
  for (const tree of [file, ...file.variants]) {
    walk(tree, (node) => {
      if (seen.has(node)) faults.push(`${node.kind} twice`);
      seen.add(node);
      const span = isExpression(node) ? outerSpan(node) : node;
      if (node.parent && !contains(node.parent, span)) faults.push(`${node.kind} outside ${node.parent.kind}`);
      if (node.kind === "literal" && text.slice(node.start, node.end) !== node.text) faults.push(node.text);
      if (node.kind === "name" && !text.slice(node.start, node.end).includes(node.name)) faults.push(node.name);
    });
  }
  expect(faults).toEqual([]);
  return file;
}

const membersOf = (source: string) => lower(`class C {\n${source}\n}`).statements[0].members;
const statementsOf = (source: string) => membersOf(` void M() {\n${source}\n }`)[0].body.statements;
export const expressionOf = (source: string) => statementsOf(`_ = ${source};`)[0].expression.value;

export const expression = (source: string) => printTree(expressionOf(source));
export const statements = (source: string) => printTree(statementsOf(source));
export const members = (source: string) => printTree(membersOf(source));

/** The tree and then each variant. */
export function file(source: string) {
  const lowered = lower(source);
  return [lowered, ...lowered.variants].map(printTree).join(" | ");
}
