// What else a function does with two values that it compares.
import type { Assignment, Binary, Expression, Node } from "../../syntax/tree";
import { enclosing, isExpression, sidesOf, walk } from "../../syntax/walk";
import type { Facts } from "../facts";
import { carriersOf } from "../flow/routes";
import { perNode } from "../memory";
import { findWithin, isBinary, numberOf, sameExpression } from "./shapes";

/** Each comparison looks through these, so a generated function must not bring thousands. */
const MAX_PAIRS = 400;

const pairsIn = perNode((owner: Node): readonly (Binary | Assignment)[] => {
  const pairs: (Binary | Assignment)[] = [];
  walk(owner, (node) => {
    if (isBinary(node, "-", "<", "<=", ">", ">=") || (node.kind === "assignment" && !node.operator)) pairs.push(node);
    return pairs.length < MAX_PAIRS;
  });
  return pairs;
});

/** The differences, order tests and plain assignments of these two, in the function of the first. */
export function pairsOf(facts: Facts, first: Expression, second: Expression): (Binary | Assignment)[] {
  const owner = enclosing(first, "function", "file");
  return (owner ? pairsIn(owner) : []).filter((pair) => {
    const [a, b] = sidesOf(pair);
    return sameExpression(facts, a, first)
      ? sameExpression(facts, b, second)
      : sameExpression(facts, a, second) && sameExpression(facts, b, first);
  });
}

/** Whether the function asks which of the two is the greater. */
export function areOrdered(facts: Facts, first: Expression, second: Expression): boolean {
  return pairsOf(facts, first, second).some((pair) => pair.kind === "binary" && pair.operator !== "-");
}

/** Whether the function divides by their difference, which beside a 0 is the other one. */
export function dividesByGap(facts: Facts, first: Expression, second: Expression): boolean {
  const owner = numberOf(facts, second) === 0 ? enclosing(first, "function") : undefined;
  if (owner)
    return !!findWithin(owner, (node) => isExpression(node) && isDivisor(node) && sameExpression(facts, node, first));
  return pairsOf(facts, first, second).some((pair) => pair.operator === "-" && carriersOf(facts, pair).some(isDivisor));
}

/** A divisor, or a factor of one. */
function isDivisor(node: Expression): boolean {
  let factor = node;
  while (isBinary(factor.parent, "*")) factor = factor.parent;
  const { parent } = factor;
  return (
    (parent?.kind === "binary" || parent?.kind === "assignment") &&
    parent.operator === "/" &&
    sidesOf(parent)[1] === factor
  );
}
