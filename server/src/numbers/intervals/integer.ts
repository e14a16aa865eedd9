// Integer operators on ranges, with no limit on the width. Wrapping comes afterwards.
import { EMPTY, greatest, hasNumbers, integers, intersection, isUnbounded, least, union } from "../interval";
import type { Bound, Interval } from "../interval";

const NEGATIVE = integers(-Infinity, -1);
const POSITIVE = integers(1, Infinity);
export const NOT_NEGATIVE = integers(0, Infinity);

/** Bounds are given up past this, so that repeated squaring cannot fill the memory. */
const MAX_BITS = 1024n;
const HUGE = 1n << MAX_BITS;
const MINUS_HUGE = -HUGE;

/** The range of a function that is monotonic in each operand. `open` stands in where an operand is infinite. */
function corners(
  a: Interval,
  b: Interval,
  exact: (x: bigint, y: bigint) => bigint,
  open: (x: Bound, y: Bound) => Bound,
): Interval {
  if (!hasNumbers(a) || !hasNumbers(b)) return EMPTY;
  const results = [a.min, a.max].flatMap((x) =>
    [b.min, b.max].map((y) => (isUnbounded(x) || isUnbounded(y) ? open(x, y) : exact(BigInt(x), BigInt(y)))),
  );
  return bounded(results.reduce(least), results.reduce(greatest));
}

function bounded(min: Bound, max: Bound): Interval {
  return integers(min < MINUS_HUGE ? -Infinity : least(min, HUGE), max > HUGE ? Infinity : greatest(max, MINUS_HUGE));
}

function signOf(bound: Bound): number {
  return Math.sign(Number(bound));
}

function infiniteProduct(x: Bound, y: Bound): Bound {
  return signOf(x) * signOf(y) * Infinity || 0n;
}

export function negate(a: Interval): Interval {
  return integers(-a.max, -a.min);
}

export function complement(a: Interval): Interval {
  return subtract(negate(a), integers(1, 1));
}

export function abs(a: Interval): Interval {
  return union(intersection(a, NOT_NEGATIVE), negate(intersection(a, NEGATIVE)));
}

export function add(a: Interval, b: Interval): Interval {
  if (!hasNumbers(a) || !hasNumbers(b)) return EMPTY;
  const sum = (x: Bound, y: Bound): Bound => (isUnbounded(x) ? x : isUnbounded(y) ? y : BigInt(x) + BigInt(y));
  return bounded(sum(a.min, b.min), sum(a.max, b.max));
}

export function subtract(a: Interval, b: Interval): Interval {
  return add(a, negate(b));
}

export function multiply(a: Interval, b: Interval): Interval {
  return corners(a, b, (x, y) => x * y, infiniteProduct);
}

/** A zero divisor throws, so it gives no value. */
function quotient(a: Interval, b: Interval, exact: (x: bigint, y: bigint) => bigint, vanishing: Interval): Interval {
  const open = (x: Bound, y: Bound): Bound => (isUnbounded(y) ? 0n : infiniteProduct(x, y));
  const [below, above] = [intersection(b, NEGATIVE), intersection(b, POSITIVE)];
  const result = union(corners(a, below, exact, open), corners(a, above, exact, open));
  return isUnbounded(b.min) || isUnbounded(b.max) ? union(result, vanishing) : result;
}

export function divide(a: Interval, b: Interval): Interval {
  return quotient(a, b, (x, y) => x / y, EMPTY);
}

export function floorDivide(a: Interval, b: Interval): Interval {
  return quotient(a, b, (x, y) => x / y - (x % y !== 0n && x < 0n !== y < 0n ? 1n : 0n), integers(-1, 0));
}

export function remainder(a: Interval, b: Interval): Interval {
  if (!hasNumbers(a) || !hasNumbers(b)) return EMPTY;
  if (abs(a).max < abs(b).min) return a;
  const limit = subtract(abs(b), integers(1, 1)).max;
  return intersection(union(a, integers(0, 0)), integers(-limit, limit));
}

/** The remainder that has the divisor's sign. */
export function floorRemainder(b: Interval): Interval {
  const one = integers(1, 1);
  const positive = b.max > 0 ? integers(0, subtract(b, one).max) : EMPTY;
  return union(positive, b.min < 0 ? integers(add(b, one).min, 0) : EMPTY);
}

export function power(base: Interval, exponent: Interval): Interval {
  const counts = intersection(exponent, NOT_NEGATIVE);
  if (!hasNumbers(base) || !hasNumbers(counts)) return EMPTY;
  const size = abs(base).max;
  const tooLarge = isUnbounded(size) || Number(counts.max) * bitLength(BigInt(size)) > 4 * Number(MAX_BITS);
  const max = tooLarge ? Infinity : greatest(1n, BigInt(size) ** BigInt(counts.max));
  if (base.min < 0) return bounded(-max, max);
  return bounded(tooLarge || base.min < 1 ? least(base.min, 1n) : BigInt(base.min) ** BigInt(counts.min), max);
}

/** A negative count shifts the other way, as it does for a BigInt. */
export function shiftLeft(a: Interval, count: Interval): Interval {
  const factor = (counts: Interval): Interval => power(integers(2, 2), counts);
  const left = multiply(a, factor(count));
  return count.min < 0 ? union(left, floorDivide(a, factor(negate(intersection(count, NEGATIVE))))) : left;
}

export function shiftRight(a: Interval, count: Interval): Interval {
  return shiftLeft(a, negate(count));
}

function bitLength(value: bigint): number {
  return value.toString(2).length;
}

/** The least number of the form 0b11…1 that is at least `bound`. */
function allOnes(bound: Bound): Bound {
  return isUnbounded(bound) || bound <= 0 ? bound : (1n << BigInt(bitLength(BigInt(bound)))) - 1n;
}

/** Applies a bitwise operator to each pair of parts in which both signs are known. */
function bySign(a: Interval, b: Interval, operate: (x: Interval, y: Interval) => Interval): Interval {
  const parts = (range: Interval): Interval[] =>
    [intersection(range, NEGATIVE), intersection(range, NOT_NEGATIVE)].filter(hasNumbers);
  return parts(a)
    .flatMap((x) => parts(b).map((y) => operate(x, y)))
    .reduce(union, EMPTY);
}

function exactly(a: Interval, b: Interval, operate: (x: bigint, y: bigint) => bigint): Interval | undefined {
  if (a.min !== a.max || b.min !== b.max) return undefined;
  return corners(a, b, operate, infiniteProduct);
}

export function and(a: Interval, b: Interval): Interval {
  return bySign(a, b, (x, y) => {
    const known = exactly(x, y, (p, q) => p & q);
    if (known) return known;
    if (x.min >= 0 || y.min >= 0)
      return integers(0, least(x.min >= 0 ? x.max : Infinity, y.min >= 0 ? y.max : Infinity));
    const cleared = allOnes(complement(union(x, y)).max);
    return integers(complement(integers(0, cleared)).min, least(x.max, y.max));
  });
}

export function or(a: Interval, b: Interval): Interval {
  return complement(and(complement(a), complement(b)));
}

export function xor(a: Interval, b: Interval): Interval {
  const magnitude = (range: Interval): Interval => (range.min < 0 ? complement(range) : range);
  return bySign(a, b, (x, y) => {
    const bits = integers(0, allOnes(union(magnitude(x), magnitude(y)).max));
    return exactly(x, y, (p, q) => p ^ q) ?? (x.min < 0 === y.min < 0 ? bits : complement(bits));
  });
}
