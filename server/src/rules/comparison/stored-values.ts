// What the rest of a function says about two floats that it compares exactly.
import type { Facts } from "../../analysis/facts";
import { perNode } from "../../analysis/memory";
import { carriersOf } from "../../analysis/flow/routes";
import { findWithin, isBinary, numberOf, sameExpression } from "../../analysis/idioms/shapes";
import { mentions, nameOf, vocabulary } from "../../analysis/sources/words";
import type { Assignment, Binary, Expression, Node } from "../../syntax/tree";
import { enclosing, sidesOf, walk } from "../../syntax/walk";
import { HIGH_WORDS, LOW_WORDS } from "./bound-names";

/** Each comparison looks through these, so a generated function must not bring thousands. */
const MAX_PAIRS = 400;

const pairsIn = perNode((owner: Node): readonly (Binary | Assignment)[] => {
  const pairs: (Binary | Assignment)[] = [];
  walk(owner, (node) => {
    if (isBinary(node, "+", "-", "<", "<=", ">", ">=") || (node.kind === "assignment" && !node.operator))
      pairs.push(node);
    return pairs.length < MAX_PAIRS;
  });
  return pairs;
});

/** The differences, order tests and assignments of the same two values, in the same function. */
function otherUses(facts: Facts, comparison: Binary): (Binary | Assignment)[] {
  return pairsLike(facts, comparison).filter(({ operator }) => operator !== "+");
}

function pairsLike(facts: Facts, operation: Binary): (Binary | Assignment)[] {
  const owner = enclosing(operation, "function", "file");
  const { left, right } = operation;
  return (owner ? pairsIn(owner) : []).filter((pair) => {
    const [a, b] = sidesOf(pair);
    return sameExpression(facts, a, left)
      ? sameExpression(facts, b, right)
      : sameExpression(facts, a, right) && sameExpression(facts, b, left);
  });
}

/** `a == b` keeps `x / (a - b)` from dividing by 0, or saves storing a value that is there already. */
export function isExactGuard(facts: Facts, comparison: Binary): boolean {
  if (guardsDivisor(facts, comparison)) return true;
  const hasConstant = [comparison.left, comparison.right].some((side) => facts.constant(side));
  return otherUses(facts, comparison).some((use) =>
    use.kind === "assignment"
      ? !hasConstant && use.start > comparison.start
      : use.operator === "-" && carriersOf(facts, use).some(isDivisor),
  );
}

/** `a + b == 0` before `x / (a + b)`, or `if (sin(a) != 0)` around `x / sin(a)`. */
function guardsDivisor(facts: Facts, { left, right, parent }: Binary): boolean {
  if (numberOf(facts, right) !== 0) return false;
  const dividesByIt = (node: Node): boolean => isBinary(node, "/") && sameExpression(facts, node.right, left);
  if (left.kind === "call") return !!parent && !!findWithin(parent, dividesByIt);
  if (!isBinary(left, "+", "-")) return false;
  return pairsLike(facts, left).some(
    (use) => use.kind === "binary" && use.operator === left.operator && carriersOf(facts, use).some(isDivisor),
  );
}

/** A divisor, or a factor of one. */
export function isDivisor(node: Expression): boolean {
  let factor = node;
  while (isBinary(factor.parent, "*")) factor = factor.parent;
  return isBinary(factor.parent, "/") && factor.parent.right === factor;
}

/** Whether the function also asks which of the two is the greater, so that a near miss has a branch of its own. */
export function isAlsoOrdered(facts: Facts, comparison: Binary): boolean {
  return otherUses(facts, comparison).some((use) => use.kind === "binary" && use.operator !== "-");
}

const MARK_WORDS = new Set([...LOW_WORDS, ...HIGH_WORDS, ...vocabulary("old new previous prev last current")]);

/** Ties, duplicates, changes and limits: code that looks for these has one number in two places. */
export function looksForSameValue(facts: Facts, comparison: Binary): boolean {
  const { left, right } = comparison;
  const isPart = (side: Expression): boolean =>
    side.kind === "index" || side.kind === "member" || (side.kind === "call" && side.callee.kind === "member");
  const [first, second] = [left, right].map((side) => nameOf(side)?.replace(/\d+$/, ""));
  if (isPart(left) && isPart(right) && (first === second || (left.kind === "index" && right.kind === "index")))
    return true;
  if (mentions(first, MARK_WORDS) || mentions(second, MARK_WORDS)) return true;
  return otherUses(facts, comparison).some(({ operator }) => operator !== "-");
}
