import type { Value } from "./value";

/** Reduced, with a positive denominator. */
export interface Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** No number longer than this is computed, so that evaluation always answers at once. About 4,900 digits. */
export const MAX_BITS = 16384;

export const ZERO: Rational = { numerator: 0n, denominator: 1n };
export const ONE: Rational = { numerator: 1n, denominator: 1n };

export function magnitude(n: bigint): bigint {
  return n < 0n ? -n : n;
}

/** The number of binary digits in `n`, not counting its sign. */
export function bitLength(n: bigint): number {
  const size = magnitude(n);
  if (size <= 0xffffffffn) return 32 - Math.clz32(Number(size));
  const hex = size.toString(16);
  return (hex.length - 1) * 4 + 32 - Math.clz32(parseInt(hex.charAt(0), 16));
}

/** Below this, a double holds every whole number. */
const SAFE = 1n << 53n;

/** `b` is positive. */
function gcd(a: bigint, b: bigint): bigint {
  // The denominator of every binary float is a power of two.
  if (a !== 0n && (b & (b - 1n)) === 0n) return (a | b) & -(a | b);
  while (b >= SAFE) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  if (b === 0n) return a;
  let high = Number(b);
  for (let low = Number(a % b); low !== 0;) {
    const rest = high % low;
    high = low;
    low = rest;
  }
  return BigInt(high);
}

export function ratio(n: bigint, d = 1n): Rational {
  if (d === 1n) return { numerator: n, denominator: 1n };
  if (d === 0n) throw new RangeError("A ratio cannot have a denominator of zero.");
  if (d < 0n) return ratio(-n, -d);
  const common = gcd(magnitude(n), d);
  if (common === 1n) return { numerator: n, denominator: d };
  return { numerator: n / common, denominator: d / common };
}

/** `n * base^exponent`. The caller bounds the exponent. */
export function scaled(n: bigint, base: bigint, exponent: number): Rational {
  const factor = base ** BigInt(Math.abs(exponent));
  return exponent < 0 ? ratio(n, factor) : ratio(n * factor);
}

/** Only a factor of both denominators can cancel. Where one operand is short, that is found at once. */
export function add(a: Rational, b: Rational): Rational {
  if (isWhole(a) && isWhole(b)) return ratio(a.numerator + b.numerator);
  const shared = gcd(a.denominator, b.denominator);
  const [ownOfA, ownOfB] = [a.denominator / shared, b.denominator / shared];
  const { numerator, denominator } = ratio(a.numerator * ownOfB + b.numerator * ownOfA, shared);
  return { numerator, denominator: denominator * ownOfA * ownOfB };
}

export function subtract(a: Rational, b: Rational): Rational {
  return add(a, negate(b));
}

/** It cancels crosswise first, which keeps the numbers short. */
export function multiply(a: Rational, b: Rational): Rational {
  if (isWhole(a) && isWhole(b)) return ratio(a.numerator * b.numerator);
  const [first, second] = [ratio(a.numerator, b.denominator), ratio(b.numerator, a.denominator)];
  return { numerator: first.numerator * second.numerator, denominator: first.denominator * second.denominator };
}

export function divide(a: Rational, b: Rational): Rational | undefined {
  if (b.numerator === 0n) return undefined;
  return multiply(a, {
    numerator: b.numerator < 0n ? -b.denominator : b.denominator,
    denominator: magnitude(b.numerator),
  });
}

export function negate(r: Rational): Rational {
  return { numerator: -r.numerator, denominator: r.denominator };
}

export function abs(r: Rational): Rational {
  return r.numerator < 0n ? negate(r) : r;
}

export function sign(r: Rational): -1 | 0 | 1 {
  return r.numerator < 0n ? -1 : r.numerator > 0n ? 1 : 0;
}

export function compare(a: Rational, b: Rational): -1 | 0 | 1 {
  const isAlike = a.denominator === b.denominator;
  const left = isAlike ? a.numerator : a.numerator * b.denominator;
  const right = isAlike ? b.numerator : b.numerator * a.denominator;
  return left < right ? -1 : left > right ? 1 : 0;
}

export function equal(a: Rational, b: Rational): boolean {
  return a.numerator === b.numerator && a.denominator === b.denominator;
}

export function isWhole(r: Rational): boolean {
  return r.denominator === 1n;
}

export function truncate(r: Rational): bigint {
  return r.numerator / r.denominator;
}

export function floor(r: Rational): bigint {
  return truncate(r) - (r.numerator < 0n && !isWhole(r) ? 1n : 0n);
}

export function ceil(r: Rational): bigint {
  return -floor(negate(r));
}

/** `n / d` to the nearest whole number, a tie to the even one. `d` is positive. */
export function divideToEven(n: bigint, d: bigint): bigint {
  if (n < 0n) return -divideToEven(-n, d);
  const quotient = n / d;
  const twice = (n - quotient * d) * 2n;
  return twice > d || (twice === d && (quotient & 1n) === 1n) ? quotient + 1n : quotient;
}

export function roundToEven(r: Rational): bigint {
  return divideToEven(r.numerator, r.denominator);
}

/** The length in bits of the longer of its two parts. */
export function sizeOf(r: Rational): number {
  return Math.max(bitLength(r.numerator), bitLength(r.denominator));
}

const TOO_LARGE = 1n << BigInt(MAX_BITS);

/** Whether neither part is longer than `MAX_BITS`. */
export function isHeld({ numerator, denominator }: Rational): boolean {
  return magnitude(numerator) < TOO_LARGE && denominator < TOO_LARGE;
}

/** None where the result is too large to hold, or is a negative power of zero. */
export function power(base: Rational, exponent: bigint): Rational | undefined {
  if (exponent < 0n) {
    const inverse = divide(ONE, base);
    return inverse && power(inverse, -exponent);
  }
  const size = sizeOf(base);
  // 0, 1 and -1 never grow, so only the exponent's parity counts.
  if (size === 1 && exponent > 2n) return power(base, 2n - (exponent & 1n));
  if (BigInt(size - 1) * exponent > MAX_BITS) return undefined;
  return { numerator: base.numerator ** exponent, denominator: base.denominator ** exponent };
}

/** The `e` for which 2^e <= |r| < 2^(e+1). `r` is not zero. */
export function binaryExponent(r: Rational): number {
  const size = magnitude(r.numerator);
  const guess = bitLength(size) - bitLength(r.denominator);
  const below = guess < 0 ? size << BigInt(-guess) < r.denominator : size < r.denominator << BigInt(guess);
  return below ? guess - 1 : guess;
}

/** The `e` for which 10^e <= |r| < 10^(e+1). `r` is not zero. */
export function decimalExponent(r: Rational): number {
  const guess = magnitude(r.numerator).toString().length - r.denominator.toString().length;
  return compare(abs(r), scaled(1n, 10n, guess)) < 0 ? guess - 1 : guess;
}

/** The exact value of a finite double. */
export function fromNumber(x: number): Rational {
  if (!Number.isFinite(x)) throw new RangeError(`${x} is not a rational number.`);
  let shift = 0;
  // Doubling is exact, and a double with a fraction is too small to overflow. It first becomes whole as an odd number.
  for (; !Number.isInteger(x); shift++) x *= 2;
  return { numerator: BigInt(x), denominator: shift === 0 ? 1n : 1n << BigInt(shift) };
}

/** None for NaN, the infinities and booleans. */
export function rationalOf(value: Value): Rational | undefined {
  switch (value.kind) {
    case "boolean":
      return undefined;
    case "float32":
    case "float64":
      return Number.isFinite(value.value) ? fromNumber(value.value) : undefined;
    case "decimal":
      return scaled(value.negative ? -value.coefficient : value.coefficient, 10n, -value.scale);
    default:
      return ratio(value.value);
  }
}

/** The nearest number of `precision` bits whose last bit is worth at least 2^`leastExponent`, a tie to the even one. */
export function roundToBits(r: Rational, precision: number, leastExponent: number): number {
  if (r.numerator === 0n) return 0;
  // The host's division rounds once, and such a quotient is far from the ends of a double.
  const isShort = precision === 53 && leastExponent < -200 && magnitude(r.numerator) < SAFE && r.denominator < SAFE;
  if (isShort) return Number(r.numerator) / Number(r.denominator);
  const last = Math.max(binaryExponent(r) - precision + 1, leastExponent);
  const size = magnitude(r.numerator);
  const significand =
    last < 0 ? divideToEven(size << BigInt(-last), r.denominator) : divideToEven(size, r.denominator << BigInt(last));
  return sign(r) * Number(significand) * powerOfTwo(last);
}

const LEAST_EXPONENT = -1074;

/** They are built by exact steps, as the host's `**` need not be exact. */
const POWERS_OF_TWO = new Float64Array(1024 - LEAST_EXPONENT);
for (let index = 0, next = Number.MIN_VALUE; next < Infinity; index++, next *= 2) POWERS_OF_TWO[index] = next;

/** 2^exponent, for an exponent of -1074 or more. */
export function powerOfTwo(exponent: number): number {
  return POWERS_OF_TWO[exponent - LEAST_EXPONENT] ?? Infinity;
}

/** The nearest double. */
export function toNumber(r: Rational): number {
  return isWhole(r) ? Number(r.numerator) : roundToBits(r, 53, -1074);
}
