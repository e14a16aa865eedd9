// How far a stored value is from the ideal one, in few digits.
import { ulp } from "../numbers/binary-float";
import * as rational from "../numbers/rational";
import type { Rational } from "../numbers/rational";
import { isFloat, type Value } from "../numbers/value";

/** A whole error with no more digits than a 64-bit integer is given in full. */
const LONGEST_WHOLE_ERROR = 20;

export interface Deviation {
  /** The stored value less the ideal one, with its sign. */
  readonly amount: string;
  /** Of a binary float: the same, in units of its last place. */
  readonly ulps?: string;
}

export function deviationOf(value: Value, stored: Rational, ideal: Rational): Deviation | undefined {
  const difference = rational.subtract(stored, ideal);
  if (rational.sign(difference) === 0) return undefined;
  const size = rational.abs(difference);
  const inFull = rational.isWhole(size) && rational.decimalExponent(size) < LONGEST_WHOLE_ERROR;
  const amount = (rational.sign(difference) > 0 ? "+" : "-") + (inFull ? size.numerator : rounded(size, 3));
  // The last place of zero is so small that a count of them says nothing.
  if (!isFloat(value) || value.value === 0) return { amount };
  return { amount, ulps: rounded(rational.divide(size, rational.fromNumber(ulp(value).value))!, 2) };
}

/** A positive number to so many significant digits. It may lie outside the range of a double. */
function rounded(r: Rational, digits: number): string {
  const last = rational.decimalExponent(r) - digits + 1;
  const units = String(rational.roundToEven(rational.multiply(r, rational.scaled(1n, 10n, -last))));
  const exponent = last + units.length - 1;
  if (exponent >= -3 && exponent < digits) return String(Number(`${units}e${last}`));
  return `${Number(`${units[0]}.${units.slice(1)}`)}e${exponent < 0 ? "" : "+"}${exponent}`;
}
