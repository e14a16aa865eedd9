// Whether the limits of a value settle a test of it, and how to say why.
import type { Facts } from "../../../analysis/facts";
import { isBinary } from "../../../analysis/idioms/shapes";
import type { Bound, Interval } from "../../../numbers/interval";
import { type ComparisonOperator, holds } from "../../../numbers/operations";
import { isFloatKind } from "../../../numbers/value";
import type { Binary, Expression } from "../../../syntax/tree";
import { isEquality } from "../../../analysis/idioms/comparisons";
import { type Limits, maskOf, sourceOf } from "./limits";
import { aType, quote, quoteOr } from "../../defining/wording";

/** The result of `x operator value` for every `x` in the range, if there is only one. */
export function outcomeOf(range: Interval, operator: ComparisonOperator, value: Bound): boolean | undefined {
  if (isEquality(operator) && range.min < range.max) {
    const isFraction = typeof value === "number" && Number.isFinite(value) && !Number.isInteger(value);
    return value < range.min || value > range.max || (range.whole && isFraction) ? operator === "!=" : undefined;
  }
  const outcome = holds<Bound>(operator, range.min, value);
  return outcome === holds<Bound>(operator, range.max, value) && !(outcome && range.nan) ? outcome : undefined;
}

export function describe(facts: Facts, { range, of, kind }: Limits, value: Bound): string {
  const subject = kind ? aType(facts, kind) : quote(facts, of);
  const { min, max } = range;
  if (min === max) return `${subject} is always ${min}`;
  if (value > min && value < max) return `${subject} is always a whole number`;
  if (isFloatKind(kind)) return "nothing lies beyond an infinity";
  if (!kind && value <= min && max >= 2 ** 31 - 2)
    return `${subject} is never ${Number(min) === 0 ? "negative" : `below ${min}`}`;
  return `${subject} is from ${min} to ${max}`;
}

/** The `x & mask` or `x | mask` that it is or holds. That settles a test of an enum too. */
export function maskedIn(facts: Facts, subject: Expression): Binary | undefined {
  const masked = subject.kind === "name" ? sourceOf(facts, subject) : subject;
  return isBinary(masked, "&", "|") ? masked : undefined;
}

/** Why `x & mask` or `x | mask` cannot be `wanted`. */
export function maskConflict(
  facts: Facts,
  subject: Expression,
  wanted: bigint,
  isOutOfRange = false,
): string | undefined {
  const masked = maskedIn(facts, subject);
  if (!masked) return undefined;
  const mask = maskOf(facts, masked);
  if (
    mask === undefined ||
    (mask === 0n && masked.right.kind !== "literal") ||
    (isOutOfRange && (mask < 0n || masked.operator === "|"))
  )
    return undefined;
  const stray = masked.operator === "&" ? wanted & ~mask : mask & ~wanted;
  if (stray === 0n) return undefined;
  return `${quoteOr(facts, masked, "the masked value")} ${masked.operator === "&" ? "never" : "always"} has the bit of value ${stray & -stray} set`;
}
