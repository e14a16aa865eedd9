// Loops in which drift does no harm, or less.
import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { findWithin, isBinary, numberOf, sameExpression } from "../../../analysis/idioms/shapes";
import { spelledName } from "../../../analysis/members/spelled";
import { type Counter } from "./counter";

export function hasMargin(facts: Facts, { bound, step: { amount } }: Counter): boolean {
  const limit = originOf(facts, bound);
  const isSum = isBinary(limit, "+", "-");
  // A bound of 0 leaves the margin alone, as in `x > step / 2`.
  const margin = isSum ? limit.right : limit;
  if (isBinary(margin, "*", "/") && amount) {
    const [left, right] = [margin.left, margin.right].map(
      (side) =>
        sameExpression(facts, side.kind === "unary" ? side.operand : side, amount) ||
        sameExpression(facts, side, amount),
    );
    const factor = left || right ? numberOf(facts, left ? margin.right : margin.left) : undefined;
    if (factor !== undefined) return margin.operator === "/" ? factor > 1 : factor < 1;
  }
  if (!isSum) return false;
  const size = Math.abs(numberOf(facts, margin) ?? Infinity);
  // Beside a step of unknown size, any fraction that is added to the bound is there to let the last value in.
  return size > 1e-14 && size < Math.abs(numberOf(facts, amount) ?? (limit.operator === "+" ? 0.5 : 1e-3));
}

/** `while (angle > PI) angle -= 2 * PI`, and `while (lag >= tick) { …; lag -= tick; }`, which keeps what is left over. */
export function reducesRange(facts: Facts, { loop, bound, step }: Counter): boolean {
  if (loop.form === "for") return false;
  const isAlone = loop.body.kind !== "block" || loop.body.statements.length === 1;
  return isAlone || (!!step.amount && sameExpression(facts, bound, step.amount));
}

/** An arc loses little by one point more or less: its ends meet. */
export function tracesArc({ bound }: Counter): boolean {
  return !!findWithin(bound, (node) => spelledName(node) === "PI");
}

/** What is added to a bound that is not known may be a margin. */
export function mayHaveMargin(facts: Facts, { bound }: Counter): boolean {
  const limit = originOf(facts, bound);
  return isBinary(limit, "+", "-") && !facts.constant(limit.right);
}
