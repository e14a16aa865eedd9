// A signed difference that is held against a tolerance as if it were a distance.
import { areOrdered } from "../../../analysis/idioms/pairs";
import type { Judge } from "../../../analysis/trials/search";
import { expectedBy, weakest } from "../../../analysis/trials/witness";
import { toNumber } from "../../../numbers/rational";
import type { Facts } from "../../../analysis/facts";
import { carriersOf, originOf } from "../../../analysis/flow/routes";
import {
  findWithin,
  isBinary,
  numberOf,
  outermost,
  sameExpression,
  withoutCast,
} from "../../../analysis/idioms/shapes";
import { mentions, nameOf, vocabulary } from "../../../analysis/sources/words";
import { isFloatKind } from "../../../numbers/value";
import type { Binary, Expression, Node } from "../../../syntax/tree";
import { enclosing, sidesOf } from "../../../syntax/walk";
import type { Context } from "../../defining/rule";
import { outcomeText, quote } from "../../defining/wording";
import { isBelow, neighboursOf, type Reading, readingsOf } from "../../../analysis/idioms/comparisons";

export const TOLERANCE_WORDS = vocabulary("eps epsilon tol tolerance precision accuracy");
/** A larger constant is a threshold, not an allowance for rounding. */
const MAX_TOLERANCE = 0.01;

export function checkOneSided({ facts, trials, code, fixes, report }: Context, reading: Reading): void {
  const { comparison, subject, operator, other } = reading;
  const difference = differenceIn(facts, subject);
  if (!difference || !isTolerance(facts, other)) return;
  const kind = facts.kindOf(subject) ?? (facts.traits.singleNumberType ? "float64" : undefined);
  if (!isFloatKind(kind) && kind !== "decimal") return;

  const { parent } = comparison;
  if (parent?.kind === "call" && facts.mathFunction(parent) === "abs") {
    const moved = code.write(`$0 ${operator} $1`, code.math("abs", kind, subject), other);
    const message = `abs is applied to the result of ${quote(facts, comparison)}, not to the difference`;
    return report(comparison, "always", message, fixes.replace(parent, moved));
  }
  if (isOrdered(facts, difference) || isTestedBothWays(facts, reading, difference)) return;
  const [left, right] = [quote(facts, difference.left), quote(facts, difference.right)];
  const message = `the difference has no abs, so this is ${isBelow(operator)} whenever ${left} is below ${right}, however far`;
  const canWrap = facts.traits.nullability !== "lifted" || !facts.isNullable(subject);
  const fix = canWrap && fixes.replace(subject, code.math("abs", kind, subject), { within: comparison });
  // `a - b > eps` is the usual way to say "clearly above", and `1 - p < eps` to say "nearly at the limit".
  const isFromLimit = !!facts.constant(difference.left) && !facts.constant(difference.right);
  if (!isBelow(operator) || isFromLimit || isSpan(facts, comparison, difference))
    return report(comparison, "pattern", message, fix);

  const witness = trials.firstFailure(comparison, passesFromAfar(subject, other));
  if (!witness) return;
  // Even a caller's value may be meant to pass: this is also how a tolerant `<=` is written.
  const found = { ...witness, evidence: weakest([witness.evidence, "possible"]) };
  const ratio = originOf(facts, subject);
  const grounds = ratio === difference ? found : expectedBy(found, ratio, "This is a relative error");
  report(comparison, grounds, `${message}: ${outcomeText(facts, { ...witness, wanted: undefined })}`, fix);
}

function passesFromAfar(gap: Expression, tolerance: Expression): Judge {
  return (visit) => {
    const [size, limit] = [gap, tolerance].map((node) => visit.valueAt(node)?.ideal?.value);
    return !!size && !!limit && toNumber(limit) > 0 && -toNumber(size) > 2 * toNumber(limit) && { wanted: false };
  };
}

/** `a - b`, the relative `(a - b) / b`, or a local that holds one. */
function differenceIn(facts: Facts, subject: Expression): Binary | undefined {
  const value = subject.kind === "name" && facts.localNamed(subject) ? originOf(facts, subject) : subject;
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
  const isPickedFrom = (pick: Expression, other: Expression, ...names: string[]): boolean => {
    const origin = originOf(facts, pick);
    const call = withoutCast(origin);
    if (call !== origin && sameExpression(facts, call, other)) return true;
    return call.kind === "call" && names.includes(facts.mathFunction(call) ?? "");
  };
  if (isPickedFrom(left, right, "max", "ceil") || isPickedFrom(right, left, "min", "floor", "trunc")) return true;
  const remainder = originOf(facts, right);
  if (isBinary(remainder, "%") && sameExpression(facts, remainder.right, left)) return true;
  // A midpoint lies on the same side of one end as the other end does.
  const [firsts, seconds] = [left, right].map((side) => endsOf(facts, side));
  return firsts!.some((first) => seconds!.some((second) => areOrdered(facts, first, second)));
}

/** The value itself, and the `a` and `b` of `(a + b) / 2`. */
function endsOf(facts: Facts, value: Expression): Expression[] {
  const half = originOf(facts, value);
  const isMidpoint = isBinary(half, "/") && numberOf(facts, half.right) === 2;
  return isMidpoint && isBinary(half.left, "+") ? [value, ...sidesOf(half.left)] : [value];
}

/** Neighbours in an array, or `x - a < eps || b - x < eps`: points that stand in order. */
function isSpan(facts: Facts, test: Binary, { left, right }: Binary): boolean {
  if (left.kind === "index" && right.kind === "index" && sameExpression(facts, left.object, right.object)) return true;
  const continues = (node: Node): boolean =>
    isBinary(node, "-") && (sameExpression(facts, node.right, left) || sameExpression(facts, node.left, right));
  return neighboursOf(test).some((neighbour) => findWithin(neighbour, continues));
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
