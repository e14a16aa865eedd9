// How far an ideal value may be from the true one, and what to conclude when it lands on a round number.
import {
  abs,
  add,
  binaryExponent,
  compare,
  divideToEven,
  MAX_BITS,
  multiply,
  ratio,
  type Rational,
  scaled,
  sign,
  isHeld,
  subtract,
  ZERO,
} from "./rational";

/** What exact arithmetic gives. */
export interface Ideal {
  readonly value: Rational;
  /** Otherwise it is an irrational number, or a very long fraction, known to about 50 digits. */
  readonly exact: boolean;
  /** A bound on the distance to the true value, where steps have added to the error of one rounding. */
  readonly error?: Rational;
}

const KEPT_BITS = 240;
const ROUNDING_ERROR = scaled(1n, 2n, -200);
/** A result with a larger relative error is dropped: messages show 20 digits. */
const WORST_ERROR = scaled(1n, 2n, -100);
/** Round numbers are the multiples of one over this: short decimals, and fractions with small denominators. */
const GRID = 9009n * 10n ** 15n;
/** With a smaller error than this, the odds of landing on the grid by chance are below 1 in 10^20. */
const TRUSTED_ERROR = scaled(1n, 2n, -145);

export function errorOf({ value, exact, error }: Ideal): Rational {
  return exact ? ZERO : (error ?? multiply(abs(value), ROUNDING_ERROR));
}

function shorten(r: Rational, bits: number): Rational {
  if (sign(r) === 0) return r;
  const last = binaryExponent(r) - bits;
  const units = multiply(r, scaled(1n, 2n, -last));
  return scaled(divideToEven(units.numerator, units.denominator), 2n, last);
}

/** An exact result. One that has grown too long is kept to its leading digits. */
export function exactly(value: Rational | undefined): Ideal | undefined {
  if (!value) return undefined;
  return isHeld(value) ? { value, exact: true } : approximately(value, ZERO, false);
}

/**
 * A result that is off by up to `inherited`, and by its own rounding. Where irrational operands `mayCancel`, as in
 * log(1000)/log(10), one that cannot be told from a round number is that number. Otherwise it is only close to that
 * number, as tanh(100) is to 1, and there is no result: it would be printed or floored wrongly.
 */
export function approximately(value: Rational, inherited: Rational, mayCancel: boolean): Ideal | undefined {
  if (sign(value) !== 0 && Math.abs(binaryExponent(value)) > MAX_BITS - KEPT_BITS) return undefined;
  const error = shorten(add(inherited, multiply(abs(value), ROUNDING_ERROR)), 16);
  const round = ratio(divideToEven(value.numerator * GRID, value.denominator), GRID);
  if (compare(error, TRUSTED_ERROR) < 0 && compare(abs(subtract(value, round)), error) <= 0) {
    return mayCancel ? { value: round, exact: true } : undefined;
  }
  if (compare(error, multiply(abs(value), WORST_ERROR)) >= 0) return undefined;
  return { value: shorten(value, KEPT_BITS), exact: false, error };
}

/** The sign of `a - b`; none where their errors overlap. */
export function idealOrder(a: Ideal, b: Ideal): -1 | 0 | 1 | undefined {
  if (a.exact && b.exact) return compare(a.value, b.value);
  const gap = subtract(a.value, b.value);
  return compare(abs(gap), add(errorOf(a), errorOf(b))) > 0 ? sign(gap) : undefined;
}

/** Applies a rising step function such as floor; none where the true value could be on either side of a step. */
export function idealStep(a: Ideal, step: (r: Rational) => bigint): Ideal | undefined {
  const error = errorOf(a);
  const low = step(subtract(a.value, error));
  return low === step(add(a.value, error)) ? exactly(ratio(low)) : undefined;
}
