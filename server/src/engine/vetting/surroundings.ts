// The code in which an edit may bring on a finding, or leave one in place.
import type { Facts } from "../../analysis/facts";
import { outermost } from "../../analysis/idioms/shapes";
import type { Node, Span } from "../../syntax/tree";
import { fileOf, isExpression } from "../../syntax/walk";
import { nodesAround } from "./candidates";

/** In characters. The rules run on all of a function up to this length, and on parts up to this length of any other. */
const MAX_LENGTH = 4000;

/** `region` is the function or the file. `changed` are the edited nodes, and `places` those of the finding. */
export function surroundingsOf(facts: Facts, region: Node, changed: readonly Node[], places: readonly Span[]): Node[] {
  if (isShort(region)) return [region];
  const found = nodesAround(
    facts.file,
    places.toSorted((a, b) => a.start - b.start),
  ).values();
  return [...changed, ...found, ...changed.flatMap((node) => readsOfResult(facts, node))].map(partAround);
}

function isShort({ start, end }: Span): boolean {
  return end - start <= MAX_LENGTH;
}

/** The reads of the variable that a statement declares or assigns. */
function readsOfResult(facts: Facts, node: Node): readonly Node[] {
  const top = isExpression(node) ? outermost(node) : node;
  const holder = top.kind === "variable" ? top : top.parent;
  const variable = top.kind === "assignment" ? facts.variableOf(top.target) : holder;
  const reads = variable?.kind === "variable" ? facts.definitions.readsOf(variable) : [];
  // A member of another file is read there too, where this fix changes nothing.
  return reads.filter((read) => fileOf(read) === facts.file);
}

/** At the least, what holds its whole expression. */
function partAround(node: Node): Node {
  let part = (isExpression(node) ? outermost(node).parent : undefined) ?? node;
  while (part.parent && isShort(part.parent)) part = part.parent;
  return part;
}
