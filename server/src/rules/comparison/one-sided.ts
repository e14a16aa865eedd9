// A signed difference that is held against a tolerance as if it were a distance.
import type { Facts } from "../../analysis/facts";
import { guardsOf } from "../../analysis/flow/guards";
import { carriersOf, originOf } from "../../analysis/flow/routes";
import { findWithin, isBinary, numberOf, outermost, sameExpression, withoutCast } from "../../analysis/idioms/shapes";
import { destinationOf, functionNameAt, mentions, nameOf, vocabulary } from "../../analysis/sources/words";
import { isFloatKind } from "../../numbers/value";
import type { Binary, Expression, Node } from "../../syntax/tree";
import { enclosing, sidesOf } from "../../syntax/walk";
import type { Context } from "../defining/rule";
import { quote } from "../defining/wording";
import { HIGH_WORDS, LOW_WORDS } from "./bound-names";
import { isBelow, isEquality, neighboursOf, type Reading, readingsOf } from "./conditions";

export const TOLERANCE_WORDS = vocabulary("eps epsilon tol tolerance precision accuracy");
const EQUALITY_WORDS = vocabulary(`
  equal equals eq close near nearly same approx approximately almost matches converged differs different changed`);
const ORDER_WORDS = vocabulary(`
  less greater lt gt le ge lte gte leq geq below above under over most least before after exceeds contains inside`);
const DIFFERENCE_WORDS = vocabulary("diff difference delta error err residual deviation change");
const LATER_WORDS = new Set([
  ...HIGH_WORDS,
  ...vocabulary("end right top to last stop now worst total limit capacity"),
]);
const EARLIER_WORDS = new Set([...LOW_WORDS, ...vocabulary("start begin left bottom from previous prev first")]);

/** A larger constant is a threshold, not an allowance for rounding. */
const MAX_TOLERANCE = 0.01;

export function checkOneSided({ facts, code, fixes, report }: Context, reading: Reading): void {
  const { comparison, subject, operator, other } = reading;
  const difference = differenceIn(facts, subject);
  if (!difference || !isTolerance(facts, other)) return;
  const kind = facts.kindOf(subject) ?? (facts.traits.singleNumberType ? "float64" : undefined);
  if (!isFloatKind(kind) && kind !== "decimal") return;

  const { parent } = comparison;
  if (parent?.kind === "call" && facts.mathFunction(parent) === "abs") {
    const moved = code.write(`$0 ${operator} $1`, code.math("abs", kind, subject), other);
    const message = `abs is applied to the result of ${quote(facts, comparison)}, not to the difference`;
    return report.warning(comparison, message, fixes.replace(parent, moved));
  }
  const names = [destinationOf(facts, outermost(comparison)), functionNameAt(comparison)];
  if (names.some((name) => mentions(name, ORDER_WORDS))) return;
  if (isOrdered(facts, difference) || isTestedBothWays(facts, reading, difference)) return;
  const meansEquality = names.some((name) => mentions(name, EQUALITY_WORDS));
  // `a - b > eps` is the usual way to say "clearly above", and `1 - p < eps` to say "nearly at the limit".
  const isUsualOrder =
    !isBelow(operator) ||
    isSpan(facts, comparison, difference) ||
    (!!facts.constant(difference.left) && !facts.constant(difference.right));
  const [left, right] = [quote(facts, difference.left), quote(facts, difference.right)];
  const canWrap = facts.traits.nullability !== "lifted" || !facts.isNullable(subject);
  const mayBeOrdered = sidesOf(difference).some((side) => isLookedUp(facts, side));
  report[meansEquality ? "warning" : isUsualOrder ? "unproven" : mayBeOrdered ? "info" : "warning"](
    comparison,
    `the difference has no abs, so this is ${isBelow(operator)} whenever ${left} is below ${right}, however far`,
    canWrap && fixes.replace(subject, code.math("abs", kind, subject), { within: comparison }),
  );
}

/** What is read from a list mostly has its order from there, and the gap between two edges is meant to have a sign. */
function isLookedUp(facts: Facts, side: Expression): boolean {
  if (facts.constant(side)) return false;
  const value = originOf(facts, side);
  if (value.kind === "call") return [undefined, "min", "max"].includes(facts.mathFunction(value));
  return value.kind === "index" || [LOW_WORDS, HIGH_WORDS].some((words) => mentions(nameOf(value), words));
}

/** `a - b`, the relative `(a - b) / b`, or a variable that is named as a difference and holds one. */
function differenceIn(facts: Facts, subject: Expression): Binary | undefined {
  const isNamed = subject.kind === "name" && mentions(subject.name, DIFFERENCE_WORDS);
  const value = isNamed ? originOf(facts, subject) : subject;
  const difference = isBinary(value, "/") ? value.left : value;
  if (!isBinary(difference, "-")) return undefined;
  const isRelative = (divisor: Expression): boolean =>
    [difference.left, difference.right].some((side) =>
      findWithin(divisor, (node) => sameExpression(facts, node, side)),
    );
  return !isBinary(value, "/") || isRelative(value.right) ? difference : undefined;
}

function isTolerance(facts: Facts, node: Expression): boolean {
  const size = numberOf(facts, node);
  if (size !== undefined) return size > 0 && size <= MAX_TOLERANCE;
  return node.kind !== "unary" && mentions(nameOf(node), TOLERANCE_WORDS);
}

function isOrdered(facts: Facts, difference: Binary): boolean {
  const { left, right } = difference;
  if (facts.constant(difference)) return false;
  const range = facts.rangeOf(difference);
  if (range && (range.min >= 0 || range.whole)) return true;
  if (mentions(nameOf(left), LATER_WORDS) || mentions(nameOf(right), EARLIER_WORDS)) return true;
  const isPickedFrom = (pick: Expression, other: Expression, ...names: string[]): boolean => {
    const origin = originOf(facts, pick);
    const call = withoutCast(origin);
    if (call !== origin && sameExpression(facts, call, other)) return true;
    return call.kind === "call" && names.includes(facts.mathFunction(call) ?? "");
  };
  if (isPickedFrom(left, right, "max", "ceil") || isPickedFrom(right, left, "min", "floor", "trunc")) return true;
  const remainder = originOf(facts, right);
  if (isBinary(remainder, "%") && sameExpression(facts, remainder.right, left)) return true;
  const ordersThem = (test: Node): boolean =>
    readingsOf(test).some(
      ({ subject, operator, other }) =>
        !isEquality(operator) && sameExpression(facts, subject, left) && sameExpression(facts, other, right),
    );
  return [...guardsOf(difference).map(({ condition }) => condition), ...testsAround(difference)].some(ordersThem);
}

/** `t1 - t0`, `xB - xA`, neighbours in an array, or `x - a < eps || b - x < eps`: points that stand in order. */
function isSpan(facts: Facts, test: Binary, { left, right }: Binary): boolean {
  if (left.kind === "index" && right.kind === "index" && sameExpression(facts, left.object, right.object)) return true;
  const [later, earlier] = [left, right].map((side) => /^(.+)([\dA-Z])$/.exec(nameOf(side) ?? ""));
  if (later && earlier && later[1] === earlier[1] && later[2]! > earlier[2]!) return true;
  const continues = (node: Node): boolean =>
    isBinary(node, "-") && (sameExpression(facts, node.right, left) || sameExpression(facts, node.left, right));
  return neighboursOf(test).some((neighbour) => findWithin(neighbour, continues));
}

function testsAround({ parent }: Expression): Expression[] {
  return parent?.kind === "binary" ? neighboursOf(parent) : [];
}

/** `d < eps && d > -eps`, `a - b < eps && b - a < eps`, or one branch for each sign. */
function isTestedBothWays(facts: Facts, { comparison }: Reading, difference: Binary): boolean {
  const isOtherTest = (node: Node | undefined): boolean => node !== comparison && readingsOf(node).length > 0;
  if (carriersOf(facts, difference).some(({ parent }) => isOtherTest(parent))) return true;
  const { left, right } = difference;
  const isSameOrReversed = (node: Node): boolean =>
    isBinary(node, "-") &&
    isOtherTest(node.parent?.kind === "unary" ? node.parent.parent : node.parent) &&
    (sameExpression(facts, node, difference) ||
      (sameExpression(facts, node.left, right) && sameExpression(facts, node.right, left)));
  const block = enclosing(comparison, "block");
  return !!findWithin(block && block.end - block.start < 2000 ? block : outermostShort(comparison), isSameOrReversed);
}

function outermostShort(test: Expression): Expression {
  const top = outermost(test);
  return top.end - top.start < 2000 ? top : test;
}
