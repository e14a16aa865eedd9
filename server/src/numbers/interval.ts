// Sets of numbers, as closed ranges. The functions that compute with them are in intervals/.
import { isFloatKind, maxOf, minOf, type NumericKind } from "./value";

/** Integer kinds have bigint bounds, so that 64 bits are exact. An open end is ±Infinity in every kind. */
export type Bound = number | bigint;

/** Both zeros count as 0. */
export interface Interval {
  readonly min: Bound;
  readonly max: Bound;
  readonly nan: boolean;
  /** Every finite value is a whole number. */
  readonly whole: boolean;
}

/** No value at all: that of code that never runs. */
export const EMPTY: Interval = { min: Infinity, max: -Infinity, nan: false, whole: true };
export const NOT_A_NUMBER: Interval = { ...EMPTY, nan: true };
export const ANY_FLOAT: Interval = { min: -Infinity, max: Infinity, nan: true, whole: false };

export function integers(min: Bound, max: Bound): Interval {
  return min > max ? EMPTY : { min: toInteger(min), max: toInteger(max), nan: false, whole: true };
}

function toInteger(bound: Bound): Bound {
  return typeof bound === "bigint" || isUnbounded(bound) ? bound : BigInt(bound);
}

export function floats(min: number, max: number, { nan = false, whole = false } = {}): Interval {
  if (min > max) return nan ? NOT_A_NUMBER : EMPTY;
  // Adding 0 turns -0 into 0.
  return { min: min + 0, max: max + 0, nan, whole: whole || (min === max && Math.floor(min) === min) };
}

const kindRanges: Partial<Record<NumericKind, Interval>> = {};

export function rangeOfKind(kind: NumericKind): Interval {
  return (kindRanges[kind] ??= limitsOf(kind));
}

function limitsOf(kind: NumericKind): Interval {
  if (isFloatKind(kind)) return ANY_FLOAT;
  if (kind === "decimal") return floats(-(2 ** 96), 2 ** 96);
  if (kind === "bigint") return integers(-Infinity, Infinity);
  return integers(minOf(kind), maxOf(kind));
}

export function isUnbounded(bound: Bound): boolean {
  return bound === Infinity || bound === -Infinity;
}

/** False where the only value is NaN, or there is none. */
export function hasNumbers(range: Interval): boolean {
  return range.min <= range.max;
}

export function includes(range: Interval, value: Bound): boolean {
  return range.min <= value && value <= range.max;
}

export function within(inner: Interval, outer: Interval): boolean {
  if (inner.nan && !outer.nan) return false;
  if (!hasNumbers(inner)) return true;
  return outer.min <= inner.min && inner.max <= outer.max && (inner.whole || !outer.whole);
}

/** Whether every value is in the kind's range. An integer kind takes no fraction and no NaN; a float may round. */
export function fits(range: Interval, kind: NumericKind): boolean {
  return within(range, rangeOfKind(kind));
}

export function least(a: Bound, b: Bound): Bound {
  return b < a ? b : a;
}

export function greatest(a: Bound, b: Bound): Bound {
  return b > a ? b : a;
}

export function union(a: Interval, b: Interval): Interval {
  if (a === EMPTY || a === b) return b;
  return { min: least(a.min, b.min), max: greatest(a.max, b.max), nan: a.nan || b.nan, whole: a.whole && b.whole };
}

export function intersection(a: Interval, b: Interval): Interval {
  const [min, max, nan] = [greatest(a.min, b.min), least(a.max, b.max), a.nan && b.nan];
  if (min > max) return nan ? NOT_A_NUMBER : EMPTY;
  return { min, max, nan, whole: a.whole || b.whole };
}
