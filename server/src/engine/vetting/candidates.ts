// Each offer with the nodes that it edits, and which offers can be made at once.
import type { Facts } from "../../analysis/facts";
import { firstIndex } from "../../analysis/lists";
import { type Draft, type Offer, placesOf } from "../../rules/defining/finding";
import type { Node, SourceFile, Span } from "../../syntax/tree";
import { contains, isExpression, outerSpan, walk } from "../../syntax/walk";
import { fitted } from "./placing";

export interface Proposal {
  readonly draft: Draft;
  readonly offer: Offer;
  /** The rule's own offer, whose place among the fixes this one takes. */
  readonly original: Offer;
  /** How many forms of it have failed before. */
  readonly failures: number;
}

export interface Candidate extends Proposal {
  /** For each tree, the smallest node around each edit. Empty where `#if` leaves the code out. */
  readonly anchors: readonly (readonly Node[])[];
  /** What no other edit of the same try may touch. */
  readonly claims: readonly Span[];
  /** The findings whose offers did harm in one try with this one. It may pass alone, and must not be made with them. */
  readonly rivals?: readonly Span[];
}

export function candidatesFor(trees: readonly Facts[], offered: readonly Proposal[]): Candidate[] {
  const proposals = offered.flatMap((proposal) => {
    const offer = fitted(trees[0]!.file, proposal.offer);
    return offer ? { ...proposal, offer } : [];
  });
  if (proposals.length === 0) return [];
  const edits = proposals.flatMap(({ offer }) => offer.edits).sort((a, b) => a.start - b.start);
  const inTrees = trees.map(({ file }) => nodesAround(file, edits));
  return proposals.map((proposal) => {
    const around = proposal.offer.edits.map((edit) => inTrees.map((nodes) => nodes.get(edit)!));
    const smallest = around.map((nodes) => Math.min(...nodes.map(lengthOf)));
    const anchors = trees.map((_, tree) => [
      ...new Set(around.flatMap((nodes, edit) => (lengthOf(nodes[tree]!) === smallest[edit] ? nodes[tree]! : []))),
    ]);
    return { ...proposal, anchors, claims: [...placesOf(proposal.draft), ...anchors.flat().map(extentOf)] };
  });
}

/** As many as do not touch each other, and the rest. */
export function apart(group: readonly Candidate[], textLength: number): [Candidate[], Candidate[]] {
  const claimed = new Uint8Array(textLength + 1);
  const parts: [Candidate[], Candidate[]] = [[], []];
  for (const candidate of group) {
    const isFree = candidate.claims.every(({ start, end }) => !claimed.subarray(start, end + 1).includes(1));
    if (isFree) for (const { start, end } of candidate.claims) claimed.fill(1, start, end + 1);
    parts[isFree ? 0 : 1].push(candidate);
  }
  return parts;
}

export function extentOf(node: Node): Span {
  return isExpression(node) ? outerSpan(node) : node;
}

function lengthOf(node: Node): number {
  const { start, end } = extentOf(node);
  return end - start;
}

/** The smallest node around each edit or other span. They are in the order of their starts. */
export function nodesAround(file: SourceFile, edits: readonly Span[]): Map<Span, Node> {
  const around = new Map<Span, Node>(edits.map((edit) => [edit, file]));
  walk(file, (node) => {
    const extent = extentOf(node);
    const first = firstIndex(edits, ({ start }) => start >= extent.start);
    let index = first;
    for (let edit = edits[index]; edit && edit.start <= extent.end; edit = edits[++index]) {
      // What is put in at either end of an expression is no part of it.
      const isBeside = edit.start === edit.end && (edit.start === extent.start || edit.start === extent.end);
      if (!isBeside && contains(extent, edit) && lengthOf(node) <= lengthOf(around.get(edit)!)) around.set(edit, node);
    }
    return index > first;
  });
  return around;
}
