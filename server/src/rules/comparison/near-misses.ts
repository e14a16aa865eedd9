// Exact tests that rounding reaches, but that seldom miss, or lose nothing when they do.
import type { Facts } from "../../analysis/facts";
import { lastWordOf } from "../../analysis/sources/quantities";
import type { Rounding } from "../../analysis/ranges/rounding";
import { originOf } from "../../analysis/flow/routes";
import { findWithin, isBinary, numberOf, outermost, sameExpression, wholeOf } from "../../analysis/idioms/shapes";
import { nameOf, vocabulary, wordsOf } from "../../analysis/sources/words";
import { isFloatKind } from "../../numbers/value";
import type { Binary, Expression, Node, Statement } from "../../syntax/tree";
import { contains, sidesOf, soleStatementOf } from "../../syntax/walk";
import { areNamedBounds } from "./bound-names";

/** Whether the rounding comes from afar, and the value may well have been spared it. */
export function isSlight(facts: Facts, comparison: Binary, { at, cause }: Rounding): boolean {
  const sides = sidesOf(comparison);
  if (dividesCount(facts, comparison, at) || testsParity(facts, comparison, at)) return true;
  if (contains(comparison, at) || sides.some((side) => facts.constant(side)?.isOff)) return false;
  // -1 is the usual mark for no value.
  if (sides.some((side) => numberOf(facts, side) === -1)) return true;
  // A literal that is only passed along stays equal to its copies.
  const isPassedAlong = cause === "literal" && !isBinary(at.parent, "*", "/", "+", "-") && !isCompound(at.parent);
  if (isPassedAlong && sides.every((side) => originOf(facts, side).kind !== "binary")) return true;
  // Whole numbers stay whole, and they are what such a test looks for.
  if (isBinary(at, "+", "-") && wholeOf(facts, at.right) !== undefined && !facts.roundingOf(at.left)) return true;
  if (isBinary(at, "+", "-") && sides.some((side) => isRightAngle(facts, side))) return true;
  return cause !== "accumulation" && sides.some((side) => mayBePlainCopy(facts, side));
}

/** `points.length / stride == 2`: a quotient of whole numbers is exact wherever it is whole. */
function dividesCount(facts: Facts, comparison: Binary, at: Expression): boolean {
  const isCount = (node: Expression): boolean =>
    isBinary(node, "-") ? sidesOf(node).some(isNamedAsPlace) : isNamedAsPlace(node);
  const isWhole = (side: Expression): boolean =>
    wholeOf(facts, side) !== undefined || (side !== at && isCount(isBinary(side, "/") ? side.left : side));
  if (!facts.traits.singleNumberType || !isBinary(at, "/") || facts.roundingOf(at.right)) return false;
  return isCount(at.left) && sidesOf(comparison).some(isWhole);
}

/** Only a whole number is odd or even, and sums and products of whole numbers are exact. */
function testsParity(facts: Facts, { left, right }: Binary, at: Expression): boolean {
  const isParity = isBinary(left, "%") && wholeOf(facts, left.right) === 2n && wholeOf(facts, right) !== undefined;
  if (!isParity || (at.kind !== "binary" && at.kind !== "assignment") || at.operator === "/") return false;
  return !sidesOf(at).some((side) => facts.constant(side)?.isOff);
}

const PLACE_WORDS = vocabulary("length len count index offset begin width height");

function isNamedAsPlace(node: Expression): boolean {
  return PLACE_WORDS.has(lastWordOf(node));
}

/** Angles that are meant to be 90 or 180 are given in whole degrees, and their sums are exact. */
function isRightAngle(facts: Facts, node: Expression): boolean {
  return [90, 180, 270, 360].includes(Math.abs(numberOf(facts, node) ?? 0));
}

function isCompound(node: Node | undefined): boolean {
  return node?.kind === "assignment" && !!node.operator;
}

/** A local that is computed on one path, and on another is given a stored value as it is. */
function mayBePlainCopy(facts: Facts, side: Expression): boolean {
  const writes = side.kind === "name" && facts.localNamed(side) ? facts.definitions.reaching(side) : [];
  return (
    writes.length > 1 &&
    writes.some(({ form, value }) => form === "plain" && !!value && !facts.constant(value) && !facts.roundingOf(value))
  );
}

export function toleratesMiss(facts: Facts, comparison: Binary): boolean {
  const { left, right } = comparison;
  if (facts.constant(left) || facts.constant(right)) return testsForIdentity(facts, comparison);
  if (comparesPoints(facts, comparison)) return true;
  return areEnds(left, right) || areEnds(right, left) || skipsWork(facts, comparison) || hasFallback(facts, comparison);
}

/** `scale == 1 && offset == 0` picks a fast path, and the general one gives nearly the same. */
function testsForIdentity(facts: Facts, { left, right, operator, parent }: Binary): boolean {
  if (numberOf(facts, right) !== 1 || left.kind === "binary" || !isBinary(parent, "&&", "||")) return false;
  const isZeroTest = (node: Node): boolean => isBinary(node, operator) && numberOf(facts, node.right) === 0;
  const chain = parent.chainRoot ?? parent;
  return chain.end - chain.start < 400 && !!findWithin(chain, isZeroTest);
}

/** `x == lastX && y == lastY` looks for the very same point, and a near one is another. */
export function comparesPoints(facts: Facts, comparison: Binary): boolean {
  const { operator, parent } = comparison;
  if (!isBinary(parent, operator === "==" ? "&&" : "||")) return false;
  const isVariable = (side: Expression): boolean =>
    (side.kind === "name" || side.kind === "index") &&
    (facts.traits.singleNumberType || isFloatKind(facts.kindOf(side))) &&
    !facts.constant(side);
  return sidesOf(parent).every((test) => isBinary(test, operator) && sidesOf(test).every(isVariable));
}

const ENDS = new Map([
  ["left", "right"],
  ["bottom", "top"],
  ["start", "end"],
  ["begin", "end"],
  ["from", "to"],
]);

/** `left == right` looks for a range with no width. Any other, however narrow, can be divided by. */
function areEnds(first: Expression, second: Expression): boolean {
  const opposite = wordsOf(nameOf(first)).map((word) => ENDS.get(word) ?? word);
  const isMirrored = nameOf(first) !== nameOf(second) && opposite.join() === wordsOf(nameOf(second)).join();
  return (opposite.length > 0 && isMirrored) || areNamedBounds(first, second);
}

/** `if (next == current) return;` and `if (next != current) use(next);` at worst do again what is done already. */
function skipsWork(facts: Facts, comparison: Binary): boolean {
  const choice = outermost(comparison).parent;
  if (choice?.kind !== "if") return false;
  const variables = sidesOf(comparison).filter((side) => side.kind === "name");
  if (comparison.operator === "==") return variables.length > 0 && !choice.otherwise && onlyLeaves(choice.then);
  const storesOne = (node: Node): boolean =>
    node.kind === "assignment" && !node.operator && variables.some((each) => sameExpression(facts, each, node.value));
  return !!findWithin(choice.then, storesOne);
}

function onlyLeaves(body: Statement): boolean {
  const statement = soleStatementOf(body);
  if (statement?.kind === "jump") return statement.form === "continue";
  return statement?.kind === "exit" && statement.form === "return" && !statement.value;
}

/** `a == b || abs(a / b - 1) < tolerance` */
function hasFallback(facts: Facts, comparison: Binary): boolean {
  const { parent } = comparison;
  if (!isBinary(parent, comparison.operator === "==" ? "||" : "&&") || parent.left !== comparison) return false;
  const reads = (side: Expression): boolean => !!findWithin(parent.right, (node) => sameExpression(facts, node, side));
  return isBinary(parent.right, "<", "<=", ">", ">=") && sidesOf(comparison).every(reads);
}
