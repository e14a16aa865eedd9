// Finds the nodes at a place, and enters no function body that lies elsewhere: that would have to be parsed.
import { perNode } from "../analysis/memory";
import { Lines } from "../syntax/lines";
import type { Expression, Node, SourceFile, Span } from "../syntax/tree";
import { isExpression, walk } from "../syntax/walk";

type Test = (node: Node) => boolean;

export function touches(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}

export function isFunctionBody(node: Node): boolean {
  return node.kind === "block" && node.parent?.kind === "function";
}

const linesOf = perNode(({ text }: SourceFile) => new Lines(text));

/** The first line is 1. */
export function lineOf(file: SourceFile, offset: number): number {
  return linesOf(file).placeOf(offset).line + 1;
}

/** As `walk`, over the nodes that touch the span. */
export function walkNear(root: Node, span: Span, visit: (node: Node) => boolean | void): void {
  walk(root, (node) => touches(node, span) && visit(node));
}

/** The first node that `matches`. One for which `mayHold` is false is passed over with all that is in it. */
export function findAmong(root: Node, mayHold: Test, matches: Test): Node | undefined {
  let found: Node | undefined;
  walk(root, (node) => {
    if (found || !mayHold(node)) return false;
    if (matches(node)) found = node;
    return !found;
  });
  return found;
}

export function findNear(root: Node, span: Span, matches: Test): Node | undefined {
  return findAmong(root, (node) => touches(node, span), matches);
}

/** For a node that `matches` only if it has this name. */
export function findNamed({ text }: SourceFile, root: Node, name: string, matches: Test): Node | undefined {
  const maySpell = (code: string): boolean => code.includes(name) || code.includes("\\u");
  return findAmong(root, (node) => !isFunctionBody(node) || maySpell(text.slice(node.start, node.end)), matches);
}

/** The innermost expression whose own span holds the character at `offset`. */
export function expressionAt(file: SourceFile, offset: number): Expression | undefined {
  let found: Expression | undefined;
  walk(file, (node) => {
    if (offset < node.start || offset >= node.end) return false;
    if (isExpression(node)) found = node;
    return true;
  });
  return found;
}
