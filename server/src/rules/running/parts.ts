// Which parts of a file the rules look at, and the walk over them.
import { Body } from "../../syntax/bodies";
import { isPauseDue, type Steps } from "../../syntax/steps";
import type { Node, SourceFile } from "../../syntax/tree";
import { walk } from "../../syntax/walk";

export interface Parts {
  /** In source order. None lies in another. */
  readonly roots: readonly Node[];
  /** Which of the function bodies in them are looked at, if not all. */
  readonly takes?: (body: Body) => boolean;
}

/** Picks parts of one `#if` build's tree. */
export type Scope = (file: SourceFile) => Parts;

/** In characters. Even dense code of this length is checked in a moment. */
export const SHORT_PART = 8000;

export const wholeFile: Scope = (file) => ({ roots: [file] });

/** The largest short part that holds an offset. */
export function partAt(offset: number): Scope {
  return (file) => {
    let part: Node | undefined;
    walk(file, (node) => {
      if (part) return false;
      const holds = node.start <= offset && offset < node.end;
      if (holds && node.end - node.start <= SHORT_PART) part = node;
      return holds || node.kind === "file" || node.kind === "namespace" || node.kind === "type";
    });
    return { roots: part ? [part] : [] };
  };
}

/** Visits the parts and all below them, in the order of `walk`. It can pause between any two nodes. */
export function* walkParts({ roots, takes }: Parts, visit: (node: Node) => void): Steps {
  const pending = roots.toReversed();
  for (let root = pending.pop(); root; root = pending.pop()) {
    const putOff: Node[] = [];
    let isPausing = false;
    walk(root, (node) => {
      if (isPausing) {
        putOff.push(node);
        return false;
      }
      if (takes && node instanceof Body && !takes(node)) return false;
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
