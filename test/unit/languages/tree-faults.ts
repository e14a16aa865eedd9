// What must hold of every lowered file, whatever its language and however broken its text.
import type { Node, SourceFile, Span } from "../../../server/src/syntax/tree";
import { childrenOf, contains, isExpression, outerSpan, walk } from "../../../server/src/syntax/walk";

export function nodesOf(root: Node): Node[] {
  const nodes: Node[] = [];
  walk(root, (node) => void nodes.push(node));
  return nodes;
}

export function textOf(file: SourceFile, { start, end }: Span): string {
  return file.text.slice(start, end);
}

/** The text of each broken expression. */
export function brokenTexts(file: SourceFile): string[] {
  return nodesOf(file).flatMap((node) => (node.kind === "opaque" && node.broken ? textOf(file, node) : []));
}

/** One line for each node that stands twice, leaves its parent or does not cover its own text. */
export function treeFaults(file: SourceFile): string[] {
  const faults: string[] = [];
  const seen = new Set<Node>();
  walk(file, (node) => {
    const report = (fault: string) => faults.push(`${node.kind} at ${node.start}-${node.end} ${fault}`);
    if (seen.has(node)) report("stands twice");
    seen.add(node);
    if (!(node.start <= node.end)) report("runs backwards");
    if (!coversOwnText(file, node)) report("covers other text");
    for (const child of childrenOf(node)) {
      if (child.parent !== node) report(`is not the parent of its ${child.kind}`);
      if (!contains(node, isExpression(child) ? outerSpan(child) : child)) report(`does not hold its ${child.kind}`);
    }
  });
  return faults;
}

function coversOwnText(file: SourceFile, node: Node): boolean {
  if (isExpression(node) && node.parens && !/^\(.*\)$/s.test(textOf(file, node.parens))) return false;
  switch (node.kind) {
    case "literal":
      return textOf(file, node) === node.text;
    case "name":
      return textOf(file, node).startsWith(node.name) || textOf(file, node).includes("\\u");
    case "binary":
      return (
        textOf(file, node.operatorSpan).startsWith(node.operator) &&
        node.start === outerSpan(node.left).start &&
        node.end === outerSpan(node.right).end
      );
    case "variable":
      return contains(node, node.nameSpan);
    default:
      return true;
  }
}
