// Whether a test within the smallest float was meant to allow for rounding, or is an exact test in other words.
import type { Facts } from "../../analysis/facts";
import { originOf } from "../../analysis/flow/routes";
import { findWithin, isBinary, numberOf, sameExpression } from "../../analysis/idioms/shapes";
import { functionNameAt, mentions, vocabulary } from "../../analysis/sources/words";
import type { Binary, Expression, Node } from "../../syntax/tree";
import { sidesOf } from "../../syntax/walk";
import { areNamedBounds } from "./bound-names";
import { isBelow, neighboursOf, type Reading, readingsOf } from "./conditions";

export const NEARNESS_WORDS = vocabulary("equal equals approximately within close near");

/** Much code writes this form for `==`, to ask whether a stored value has changed or still has its default. */
export function needsTolerance(
  facts: Facts,
  test: Expression,
  operator: Reading["operator"],
  difference: Binary,
): boolean {
  const sides = sidesOf(difference);
  if (mentions(functionNameAt(test), NEARNESS_WORDS)) return true;
  // `max - min` is a range, and only one with no width at all needs a case of its own.
  if (areNamedBounds(difference.right, difference.left)) return false;
  if (
    sides.some((side) => Math.abs(numberOf(facts, side) ?? 0) === 1) &&
    !sides.some((side) => isBinary(originOf(facts, side), "+"))
  )
    return false;
  if (sides.some((side) => isComputed(facts, side))) return true;
  return isBelow(operator)
    ? sides.every((side) => isGiven(facts, side))
    : sides.every((side) => isParameter(facts, side));
}

function isComputed(facts: Facts, node: Expression): boolean {
  const rounding = facts.roundingOf(node);
  return node.kind === "binary" || (!!rounding && !rounding.remote);
}

function isParameter(facts: Facts, node: Expression): boolean {
  return facts.variableOf(node)?.role === "parameter";
}

/** A parameter, a local or a constant, as opposed to a value that an object keeps. */
function isGiven(facts: Facts, node: Expression): boolean {
  return !!facts.constant(node) || (node.kind === "name" && !!facts.localNamed(node));
}

/** `abs(dx) < Epsilon && abs(dy) < Epsilon` looks for a vector with no length. Any other can be divided by. */
export function testsForZeroVector(facts: Facts, { comparison, operator, other }: Reading): boolean {
  const isSameTest = (each: Reading): boolean =>
    each.operator === operator &&
    facts.mathFunction(each.subject) === "abs" &&
    sameExpression(facts, each.other, other);
  return neighboursOf(comparison).flatMap(readingsOf).some(isSameTest);
}

/** `a == 0 || diff < Epsilon` picks the way to compare values near 0, and is not the tolerance itself. */
export function isBesideZeroTest(facts: Facts, { parent }: Expression): boolean {
  const isZeroTest = (node: Node): boolean => isBinary(node, "==") && numberOf(facts, node.right) === 0;
  return isBinary(parent, "||") && !!findWithin(parent.left, isZeroTest);
}
