// Rewrites an exact comparison of floats as one within a tolerance.
import type { Facts } from "../../analysis/facts";
import { isBinary, isRepeatable, numberOf } from "../../analysis/idioms/shapes";
import { float } from "../../numbers/binary-float";
import { shortestText } from "../../numbers/format";
import { isUnbounded } from "../../numbers/interval";
import { type FloatKind, isFloatKind } from "../../numbers/value";
import type { Binary, Expression } from "../../syntax/tree";
import type { Offer } from "../defining/finding";
import type { Code, Part } from "./code";
import type { Context } from "../defining/rule";

export function toleranceFixes(context: Context, comparison: Binary, kind: FloatKind): (Offer | undefined)[] {
  const { facts, code, fixes, settings } = context;
  const { left, right } = comparison;
  if (![left, right].every((side) => facts.kindOf(side) && !facts.isNullable(side))) return [];
  // A remainder that should be 0 can as well come out just below the divisor.
  if (isBinary(left, "%") || isBinary(right, "%")) return [];
  const isNarrow = (side: Expression): boolean => facts.kindOf(side) === "float32";
  const size = float(kind, [left, right].some(isNarrow) ? settings.tolerance.float : settings.tolerance.double);
  const difference = numberOf(facts, right) === 0 ? left : code.write("$0 - $1", left, right);
  const distance = code.math("abs", kind, difference);
  const absolute = test(context, comparison, distance, code.literal(size));
  return [
    fixes.replace(comparison, absolute, { purpose: `Compare within ${shortestText(size)}` }),
    fixes.replace(comparison, relativeTest(context, comparison, kind, distance, code.literal(size)), {
      purpose: `Compare within ${shortestText(size)} of the larger value`,
    }),
  ];
}

/** NaN is unequal to everything, but it is not farther from anything than a tolerance. */
function test(
  { facts, code }: Context,
  { operator, left, right }: Binary,
  distance: Part,
  limit: Part,
): Code | undefined {
  if (operator === "==") return code.write("$0 <= $1", distance, limit);
  const mayBeNaN = [left, right].some((side) => !isFinite(facts, side) || facts.rangeOf(side)?.nan);
  return code.write(mayBeNaN ? "!($0 <= $1)" : "$0 > $1", distance, limit);
}

function relativeTest(
  context: Context,
  comparison: Binary,
  kind: FloatKind,
  distance: Part,
  size: Part,
): Code | undefined {
  const { facts, code } = context;
  const { left, right } = comparison;
  if ([left, right].some((side) => numberOf(facts, side) === 0 || !isRepeatable(facts, side))) return undefined;
  // `abs` of the least integer is negative, or throws.
  const sizes = [left, right].map((side) =>
    code.math("abs", kind, isFloatKind(facts.kindOf(side)) ? side : code.as(kind, side)),
  );
  const limit = code.write("$0 * $1", size, code.math("max", kind, ...sizes));
  if ([left, right].every((side) => isFinite(facts, side))) return test(context, comparison, distance, limit);
  // An infinite side makes the limit infinite, which every distance is within. Their difference is NaN, which is not.
  return test(context, comparison, code.write("$0 - $1", distance, limit), code.write("0"));
}

function isFinite(facts: Facts, side: Expression): boolean {
  const range = facts.rangeOf(side);
  return !!range && !isUnbounded(range.min) && !isUnbounded(range.max);
}
