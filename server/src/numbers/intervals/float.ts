// Floating-point operators on ranges. Rounding never reverses an order, so rounding the bounds rounds the range.
import { nextDown, nextUp } from "../binary-float";
import { ANY_FLOAT, EMPTY, floats, hasNumbers, includes, isUnbounded, NOT_A_NUMBER, type Interval } from "../interval";
import type { FloatKind } from "../value";

/** Libraries promise an ulp or two for `pow`, `exp` and the like, and the host's own result may be as far off. */
const ULPS_OF_SLACK = 6;

export function ends(range: Interval): [number, number] {
  return [Number(range.min), Number(range.max)];
}

export function above(value: number, kind: FloatKind = "float64"): number {
  return nextUp({ kind, value }).value;
}

export function below(value: number, kind: FloatKind = "float64"): number {
  return nextDown({ kind, value }).value;
}

export function mayBeInfinite(range: Interval): boolean {
  return hasNumbers(range) && (isUnbounded(range.min) || isUnbounded(range.max));
}

/** Applies a function that never decreases. */
export function rising(range: Interval, apply: (x: number) => number, whole = false): Interval {
  if (!hasNumbers(range)) return range;
  const [min, max] = ends(range);
  return floats(apply(min), apply(max), { nan: range.nan, whole });
}

export function round(range: Interval, kind: FloatKind): Interval {
  return kind === "float32" ? rising(range, Math.fround, range.whole) : range;
}

/** Allows for a result that is not correctly rounded. */
export function loosen(range: Interval, kind: FloatKind): Interval {
  if (!hasNumbers(range)) return range;
  let [min, max] = ends(round(range, kind));
  for (let step = 0; step < ULPS_OF_SLACK; step++) [min, max] = [below(min, kind), above(max, kind)];
  return floats(min, max, { nan: range.nan });
}

/** The range of a function that is monotonic in each operand. `instead` gives the limits at a corner that is NaN. */
export function corners(
  a: Interval,
  b: Interval,
  apply: (x: number, y: number) => number,
  { nan = false, whole = a.whole && b.whole, instead = [-Infinity, Infinity] } = {},
): Interval {
  if (!hasNumbers(a) || !hasNumbers(b)) return a.nan || b.nan ? NOT_A_NUMBER : EMPTY;
  let min = Infinity;
  let max = -Infinity;
  let anyNan = nan || a.nan || b.nan;
  for (let corner = 0; corner < 4; corner++) {
    const result = apply(Number(corner < 2 ? a.min : a.max), Number(corner % 2 === 0 ? b.min : b.max));
    const isNumber = !Number.isNaN(result);
    min = isNumber ? Math.min(min, result) : Math.min(min, ...instead);
    max = isNumber ? Math.max(max, result) : Math.max(max, ...instead);
    anyNan ||= !isNumber;
  }
  return floats(min, max, { nan: anyNan, whole });
}

export function negate(a: Interval): Interval {
  const [min, max] = ends(a);
  return floats(-max, -min, a);
}

export function abs(a: Interval): Interval {
  const [min, max] = ends(a);
  return hasNumbers(a) ? floats(Math.max(0, min, -max), Math.max(max, -min), a) : a;
}

export function add(a: Interval, b: Interval): Interval {
  return corners(a, b, (x, y) => x + y, { instead: [] });
}

export function subtract(a: Interval, b: Interval): Interval {
  return add(a, negate(b));
}

export function multiply(a: Interval, b: Interval): Interval {
  const nan = (includes(a, 0) && mayBeInfinite(b)) || (includes(b, 0) && mayBeInfinite(a));
  return corners(a, b, (x, y) => x * y, { nan, instead: [0] });
}

export function square(a: Interval): Interval {
  return rising(abs(a), (x) => x * x, a.whole);
}

export function divide(a: Interval, b: Interval): Interval {
  // The zero may have either sign.
  if (includes(b, 0)) return ANY_FLOAT;
  return corners(a, b, (x, y) => x / y, { whole: false, instead: [0] });
}

export function remainder(a: Interval, b: Interval): Interval {
  const nan = a.nan || b.nan || includes(b, 0) || mayBeInfinite(a);
  if (!hasNumbers(a) || !hasNumbers(b)) return nan ? NOT_A_NUMBER : EMPTY;
  const whole = a.whole && b.whole;
  const under = below(ends(abs(b))[1]);
  const limit = whole ? Math.floor(under) : under;
  const [min, max] = ends(a);
  return floats(Math.max(-limit, Math.min(min, 0)), Math.min(limit, Math.max(max, 0)), { nan, whole });
}

export function power(base: Interval, exponent: Interval, kind: FloatKind): Interval {
  // `pow(NaN, 0)` is 1, as is .NET's `pow(1, NaN)`; and `pow(-0, -1)` is -Infinity.
  if (!hasNumbers(base) || !hasNumbers(exponent)) return base.nan || exponent.nan ? ANY_FLOAT : EMPTY;
  const even = exponent.min === exponent.max && Number(exponent.min) % 2 === 0;
  const signed = !even && (base.min < 0 || (includes(base, 0) && exponent.min < 0));
  const size = abs(base);
  const nan = (base.min < 0 && !exponent.whole) || (includes(size, 1) && mayBeInfinite(exponent));
  const result = loosen(corners(size, exponent, Math.pow, { nan, instead: [1] }), kind);
  const [min, max] = ends(result);
  const floor = size.min >= 1 && exponent.min >= 0 ? 1 : 0;
  const least = signed ? -max : Math.max(min, floor);
  const mayBeOne = base.nan || exponent.nan;
  return floats(mayBeOne ? Math.min(least, 1) : least, mayBeOne ? Math.max(max, 1) : max, { nan: result.nan });
}
