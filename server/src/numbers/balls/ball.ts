// Numbers of any precision that carry a bound on their own error, for a reference that must be known to be right.
// decimal.js gives no such bound, and is too slow for the thousands of values in a plot.
import { FLOAT_LAYOUT, float } from "../binary-float";
import { bitLength, divideToEven, magnitude, powerOfTwo, type Rational } from "../rational";
import type { FloatKind } from "../value";

/** The true value is within 2^`error` of `digits` × 2^`exponent`. */
export interface Ball {
  readonly digits: bigint;
  readonly exponent: number;
  readonly error: number;
  /** The middle is below 2^`size`, and at least half of that. */
  readonly size: number;
}

/** There is no such number, as there is no root of a negative one. */
export const NO_VALUE: Ball = { digits: 0n, exponent: 0, error: NaN, size: NaN };
/** Only more precision can tell. */
export const UNSETTLED: Ball = { digits: 0n, exponent: 0, error: Infinity, size: NaN };

export function ball(digits: bigint, exponent = 0, error = -Infinity): Ball {
  if (digits === 0n) return { digits, exponent: 0, error, size: -Infinity };
  return { digits, exponent, error, size: lengthOf(digits) + exponent };
}

const scratch = new DataView(new ArrayBuffer(8));

/** `bitLength`, from the exponent of the nearest double where that settles it. */
function lengthOf(digits: bigint): number {
  scratch.setFloat64(0, Math.abs(Number(digits)));
  const high = scratch.getUint32(0);
  const mayBeRoundedUp = (high & 0xfffff) === 0 && scratch.getUint32(4) === 0;
  return mayBeRoundedUp ? bitLength(digits) : (high >>> 20) - 1022;
}

export function ballOf(x: number): Ball {
  if (!Number.isFinite(x)) return NO_VALUE;
  let exponent = 0;
  for (; !Number.isInteger(x); exponent -= 32) x *= 4294967296;
  return ball(BigInt(x), exponent);
}

export const ONE_BALL = ball(1n);

/** The first that is no number, if there is one. */
export function faultAmong(a: Ball, b = a): Ball | undefined {
  if (a.error < Infinity && b.error < Infinity) return undefined;
  return a === NO_VALUE || b === NO_VALUE ? NO_VALUE : UNSETTLED;
}

/** None while the ball takes in both 0 and other numbers. */
export function signOf({ digits, size, error }: Ball): -1 | 0 | 1 | undefined {
  if (digits === 0n && error === -Infinity) return 0;
  return error < size - 2 ? (digits < 0n ? -1 : 1) : undefined;
}

export function negated(a: Ball): Ball {
  return faultAmong(a) ?? { digits: -a.digits, exponent: a.exponent, error: a.error, size: a.size };
}

export function absolute(a: Ball): Ball {
  return a.digits < 0n ? negated(a) : a;
}

/** `a` × 2^`shift`. */
export function shifted(a: Ball, shift: number): Ball {
  return faultAmong(a) ?? ball(a.digits, a.exponent + shift, a.error + shift);
}

/** The middle × 2^`places`, cut to a whole number. */
export function fixedOf({ digits, exponent, size }: Ball, places: number): bigint {
  if (size + places < 0) return 0n;
  return exponent + places === 0 ? digits : digits << BigInt(exponent + places);
}

/** The float that every number in the ball rounds to. */
export function settledFloat(a: Ball, kind: FloatKind): number | undefined {
  if (faultAmong(a)) return undefined;
  if (a.error === -Infinity) return nearestFloat(a, kind);
  // Bits far below the last that a float keeps cannot settle more.
  const exponent = Math.max(Math.ceil(a.error), Math.min(a.exponent, a.size - 4 * FLOAT_LAYOUT[kind].bits));
  const middle = fixedOf(a, -exponent);
  const low = nearestFloat(ball(middle - 2n, exponent), kind);
  if (low !== nearestFloat(ball(middle + 2n, exponent), kind)) return undefined;
  // The ends do not tell the sign of a zero.
  return low || nearestFloat(a, kind);
}

/** Within 2 to this power and its inverse, no double overflows or is subnormal. */
const PLAIN_SIZE = 500;

export function nearestFloat({ digits, exponent, size }: Ball, kind: FloatKind): number {
  // The host rounds a BigInt correctly.
  if (kind === "float64" && Math.abs(size) < PLAIN_SIZE && Math.abs(exponent) < PLAIN_SIZE)
    return Number(digits) * powerOfTwo(exponent);
  const { fractionBits, bias } = FLOAT_LAYOUT[kind];
  const [sign, least] = [digits < 0n ? -1 : 1, 1 - bias - fractionBits];
  if (size < least || size > bias + 1) return size < least ? sign * 0 : sign * Infinity;
  const last = Math.max(size - fractionBits - 1, least, exponent);
  const kept = divideToEven(magnitude(digits), 1n << BigInt(last - exponent));
  return float(kind, sign * Number(kept) * powerOfTwo(last)).value;
}

/** The bound of a sum of errors. */
function together(a: number, b: number, c?: number): number {
  return c === undefined ? Math.max(a, b) + 1 : Math.max(a, b, c) + 2;
}

/** Arithmetic that keeps `precision` bits. What it drops is added to the error, so an exact result stays exact. */
export class Balls {
  constructor(readonly precision: number) {}

  of({ numerator, denominator }: Rational): Ball {
    return this.divide(ball(numerator), ball(denominator));
  }

  add(a: Ball, b: Ball): Ball {
    const fault = faultAmong(a, b);
    if (fault) return fault;
    const large = a.size >= b.size ? a : b;
    const small = large === a ? b : a;
    if (small.digits === 0n || small.size < large.size - this.precision - 2)
      return {
        digits: large.digits,
        exponent: large.exponent,
        error: together(a.error, b.error, small.size),
        size: large.size,
      };
    const exponent = Math.min(a.exponent, b.exponent);
    return this.rounded(fixedOf(a, -exponent) + fixedOf(b, -exponent), exponent, together(a.error, b.error));
  }

  subtract(a: Ball, b: Ball): Ball {
    return this.add(a, negated(b));
  }

  multiply(a: Ball, b: Ball): Ball {
    const error = together(a.size + b.error, b.size + a.error, a.error + b.error);
    return faultAmong(a, b) ?? this.rounded(a.digits * b.digits, a.exponent + b.exponent, error);
  }

  divide(a: Ball, b: Ball): Ball {
    const fault = faultAmong(a, b);
    if (fault || !signOf(b)) return fault ?? (signOf(b) === 0 ? NO_VALUE : UNSETTLED);
    const carried = together(a.error, a.size + b.error - b.size + 1) - b.size + 2;
    if (a.digits === 0n) return ball(0n, 0, carried);
    const exponent = Math.min(a.size - b.size - this.precision, a.exponent - b.exponent);
    const dividend = a.digits << BigInt(a.exponent - b.exponent - exponent);
    const quotient = dividend / b.digits;
    return this.rounded(quotient, exponent, quotient * b.digits === dividend ? carried : together(carried, exponent));
  }

  sqrt(a: Ball): Ball {
    const sign = signOf(a);
    if (sign !== 1) return faultAmong(a) ?? (sign === 0 ? a : sign === -1 ? NO_VALUE : UNSETTLED);
    const exponent = Math.min(Math.floor(a.size / 2) - this.precision, Math.floor(a.exponent / 2));
    const square = fixedOf(a, -2 * exponent);
    const root = wholeRoot(square);
    const carried = a.error - a.size / 2 + 1;
    return this.rounded(root, exponent, root * root === square ? carried : together(carried, exponent));
  }

  floor(a: Ball): Ball {
    if (faultAmong(a) || (a.exponent >= 0 && a.error === -Infinity)) return a;
    if (a.error >= 0 || a.size > this.precision) return UNSETTLED;
    const whole = ball(a.size < 0 ? (a.digits < 0n ? -1n : 0n) : fixedOf(a, 0));
    const above = signOf(this.subtract(a, whole));
    return above !== undefined && signOf(this.subtract(this.add(whole, ONE_BALL), a)) === 1 ? whole : UNSETTLED;
  }

  private rounded(digits: bigint, exponent: number, error: number): Ball {
    const whole = ball(digits, exponent, error);
    const extra = whole.size - exponent - this.precision;
    if (extra <= 0) return whole;
    const shift = BigInt(extra);
    const kept = digits >> shift;
    return ball(kept, exponent + extra, kept << shift === digits ? error : together(error, exponent + extra));
  }
}

/** Newton's method comes down to the root from above. */
function wholeRoot(square: bigint): bigint {
  const half = BigInt(Math.max(0, Math.ceil(lengthOf(square) / 2) - 48));
  let root = BigInt(Math.ceil(Math.sqrt(Number(square >> (2n * half)))) + 1) << half;
  for (let next = (root + square / root) >> 1n; next < root; next = (root + square / root) >> 1n) root = next;
  return root;
}
