// Which parts of a file the rules look at, and the walk over them.
import { spanSearch } from "../../analysis/lists";
import { Body } from "../../syntax/bodies";
import { isPauseDue, type Steps } from "../../syntax/steps";
import type { Node, SourceFile, Span } from "../../syntax/tree";
import { walk } from "../../syntax/walk";

/** Picks parts of one `#if` build's tree, in source order. None lies in another. */
export type Scope = (file: SourceFile) => readonly Node[];

/** In characters. Even dense code of this length is checked in a moment. */
export const SHORT_PART = 8000;

export const wholeFile: Scope = (file) => [file];

/** The largest short parts that touch these spans. */
export function partsTouching(file: SourceFile, spans: readonly Span[], longestFunction = SHORT_PART): Node[] {
  const spansAt = spanSearch(spans);
  const parts: Node[] = [];
  walk(file, (node) => {
    const isTouched = spansAt(node).length > 0;
    const isPart = isTouched && node.end - node.start <= (node.kind === "function" ? longestFunction : SHORT_PART);
    if (isPart) parts.push(node);
    return !isPart && isTouched;
  });
  return parts;
}

/** Visits the parts and all below them, in the order of `walk`, but no body that `takes` refuses. It can pause between any two nodes. */
export function* walkParts(roots: readonly Node[], visit: (node: Node) => void, takes: (body: Body) => boolean): Steps {
  const pending = roots.toReversed();
  for (let root = pending.pop(); root; root = pending.pop()) {
    const putOff: Node[] = [];
    let isPausing = false;
    walk(root, (node) => {
      if (isPausing) {
        putOff.push(node);
        return false;
      }
      if (node instanceof Body && !takes(node)) return false;
      visit(node);
      isPausing = isPauseDue();
      return true;
    });
    for (let node = putOff.pop(); node; node = putOff.pop()) pending.push(node);
    if (isPausing) yield;
  }
}

/** Visits these nodes, and nothing below them. */
export function* visitEach(nodes: Iterable<Node>, visit: (node: Node) => void): Steps {
  for (const node of nodes) {
    visit(node);
    if (isPauseDue()) yield;
  }
}
