// Integer divisions that drop a fraction.
import { isIntegerKind } from "../numbers/value";
import type { Binary, Expression } from "../syntax/tree";
import { enclosing, sidesOf } from "../syntax/walk";
import type { Facts } from "./facts";
import { originOf } from "./routes";
import { findWithin, isBinary, sameExpression, wholeOf } from "./shapes";

/** Whether this is an integer division that is not known to come out even. */
export function isTruncatingDivision(facts: Facts, node: Expression): boolean {
  return isBinary(node, "/") && isIntegerKind(facts.operationKind(node)) && !isExactDivision(facts, node);
}

function isExactDivision(facts: Facts, { left, right }: Binary): boolean {
  const divisor = wholeOf(facts, right);
  if (divisor === 0n || wholeOf(facts, left) === 0n) return true;
  return isMultipleOf(facts, originOf(facts, left), right, divisor, 0);
}

function isMultipleOf(
  facts: Facts,
  node: Expression,
  factor: Expression,
  divisor: bigint | undefined,
  depth: number,
): boolean {
  const value = wholeOf(facts, node);
  if (divisor && (value ?? 1n) % divisor === 0n) return true;
  if (sameExpression(facts, node, factor)) return true;
  if (node.kind !== "binary" || depth > 6) return false;
  const isMultiple = (side: Expression): boolean => isMultipleOf(facts, side, factor, divisor, depth + 1);
  const { operator, left, right } = node;
  if (operator === "*")
    return isMultiple(left) || isMultiple(right) || (divisor === 2n && areNeighbours(facts, left, right));
  if (operator === "-" && isBinary(right, "%") && sameExpression(facts, left, right.left))
    return isMultiple(right.right);
  return (operator === "+" || operator === "-") && isMultiple(left) && isMultiple(right);
}

/** One of `n` and `n + 1` is even. */
function areNeighbours(facts: Facts, a: Expression, b: Expression): boolean {
  const [[first, firstOffset], [second, secondOffset]] = [withOffset(facts, a), withOffset(facts, b)];
  return sameExpression(facts, first, second) && (firstOffset + secondOffset) % 2n !== 0n;
}

function withOffset(facts: Facts, node: Expression): [Expression, bigint] {
  const offset = isBinary(node, "+", "-") ? wholeOf(facts, node.right) : undefined;
  return offset !== undefined && node.kind === "binary" ? [node.left, offset] : [node, 0n];
}

/** Whether the same function also takes the remainder, or tests the dividend's parity, so that nothing is lost. */
export function isPairedWithRemainder(facts: Facts, division: Binary): boolean {
  const divisor = wholeOf(facts, division.right);
  const isRemainder = (operator: string | undefined, [left, right]: [Expression, Expression]): boolean => {
    if (operator === "%" && sameExpression(facts, right, division.right))
      return sameExpression(facts, left, division.left);
    const isMask = operator === "&" && divisor !== undefined && wholeOf(facts, right) === divisor - 1n;
    return isMask && sameExpression(facts, left, division.left);
  };
  const scope = enclosing(division, "function", "type", "file") ?? division;
  return !!findWithin(
    scope,
    (node) => (node.kind === "binary" || node.kind === "assignment") && isRemainder(node.operator, sidesOf(node)),
  );
}
