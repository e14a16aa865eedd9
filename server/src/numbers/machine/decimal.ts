// System.Decimal, with the scale and the sign of zero that .NET gives each result.
import { fieldsOf, FLOAT_LAYOUT } from "../binary-float";
import { type Numeral, powerOfTen, shortened } from "../numeral";
import type { ArithmeticOperator } from "../operations";
import { divideToEven, magnitude, type Rational, scaled } from "../rational";
import type { DecimalValue, FloatValue } from "../value";
import { roundHalfEven } from "./float";

export const MAX_SCALE = 28;
const LIMIT = 1n << 96n;
const WORD = 1n << 32n;
const ZERO = decimal(false, 0n, 0);

function decimal(negative: boolean, coefficient: bigint, scale: number): DecimalValue {
  return { kind: "decimal", negative, coefficient, scale };
}

function tenTo(exponent: number): bigint {
  return 10n ** BigInt(exponent);
}

/** The signed coefficient at a scale no smaller than its own. */
function unitsOf(x: DecimalValue, scale: number): bigint {
  return (x.negative ? -x.coefficient : x.coefficient) * tenTo(scale - x.scale);
}

/** `numerator / denominator` to as many places as fit, at most `places`, a tie to the even digit. None on overflow. */
function nearest(negative: boolean, numerator: bigint, denominator: bigint, places: number): DecimalValue | undefined {
  for (let scale = Math.min(places, MAX_SCALE); scale >= 0; scale--) {
    const coefficient = divideToEven(numerator * tenTo(scale), denominator);
    if (coefficient < LIMIT) return decimal(negative, coefficient, scale);
  }
  return undefined;
}

/** `coefficient / 10^scale`, for any scale. */
function fit(negative: boolean, coefficient: bigint, scale: number): DecimalValue | undefined {
  if (scale < 0) return fit(negative, coefficient * tenTo(-scale), 0);
  if (scale <= MAX_SCALE && coefficient < LIMIT) return decimal(negative, coefficient, scale);
  return nearest(negative, coefficient, tenTo(scale), scale);
}

function withoutTrailingZeros({ negative, coefficient, scale }: DecimalValue, leastScale = 0): DecimalValue {
  for (; scale > leastScale && coefficient % 10n === 0n; scale--) coefficient /= 10n;
  return decimal(negative, coefficient, scale);
}

export function decimalFromInteger(n: bigint): DecimalValue {
  return decimal(n < 0n, magnitude(n), 0);
}

/** None where it is too large. */
export function decimalFromNumeral(numeral: Numeral): DecimalValue | undefined {
  const { digits, exponent } = shortened(numeral);
  if (digits === "") return decimal(false, 0n, Math.max(0, Math.min(-exponent, MAX_SCALE)));
  if (digits.length + exponent < -MAX_SCALE) return decimal(false, 0n, MAX_SCALE);
  return exponent > MAX_SCALE ? undefined : fit(false, BigInt(digits), 0 - exponent);
}

/** .NET keeps 15 digits of a double and 7 of a float, and finds them in double arithmetic. None on overflow. */
export function decimalFromFloat(x: FloatValue): DecimalValue | undefined {
  const exponent = fieldsOf(x).exponent - FLOAT_LAYOUT[x.kind].bias + 1;
  if (exponent < -94) return ZERO;
  if (exponent > 96) return undefined;
  const last = x.kind === "float32" ? 6 : 14;
  const size = Math.abs(x.value);
  // 19728 / 2^16 is the runtime's estimate of log10(2).
  let scale = Math.min(last - ((exponent * 19728) >> 16), MAX_SCALE);
  if (scale === -1 && size < powerOfTen(last + 1)) scale = 0;
  let units = scale < 0 ? size / powerOfTen(-scale) : size * powerOfTen(scale);
  if (units < powerOfTen(last) && scale < MAX_SCALE) [units, scale] = [units * 10, scale + 1];
  const coefficient = BigInt(roundHalfEven(units));
  const result = coefficient === 0n ? ZERO : fit(x.value < 0, coefficient, scale);
  return result && withoutTrailingZeros(result, Math.max(scale - last, 0));
}

/** Not always the nearest double: .NET rounds at each of these steps. */
export function decimalToDouble({ negative, coefficient, scale }: DecimalValue): number {
  const low = BigInt.asUintN(64, coefficient);
  const size = (Number(low) + Number(coefficient - low)) / powerOfTen(scale);
  return negative ? -size : size;
}

export function compareDecimals(a: DecimalValue, b: DecimalValue): number {
  return Math.sign(Number(unitsOf(a, MAX_SCALE) - unitsOf(b, MAX_SCALE)));
}

/** Drops the places after `places`. `step` takes a number to a whole one. */
export function roundDecimal(x: DecimalValue, places: number, step: (r: Rational) => bigint): DecimalValue {
  if (x.scale <= places) return x;
  return decimal(x.negative, magnitude(step(scaled(unitsOf(x, x.scale), 10n, places - x.scale))), places);
}

/** None on overflow. The divisor of `/` and `%` is not zero. */
export function decimalBinary(
  operator: Exclude<ArithmeticOperator, "**">,
  a: DecimalValue,
  b: DecimalValue,
): DecimalValue | undefined {
  switch (operator) {
    case "+":
      return sum(a, b);
    case "-":
      return sum(a, { ...b, negative: !b.negative });
    case "*":
      return product(a, b);
    case "/":
      return quotient(a, b);
    case "%":
      return remainder(a, b);
  }
}

function sum(a: DecimalValue, b: DecimalValue): DecimalValue | undefined {
  const scale = Math.max(a.scale, b.scale);
  const units = unitsOf(a, scale) + unitsOf(b, scale);
  return units === 0n ? decimal(signOfZeroSum(a, b), 0n, scale) : fit(units < 0n, magnitude(units), scale);
}

function signOfZeroSum(a: DecimalValue, b: DecimalValue): boolean {
  if (a.scale === b.scale) return a.negative;
  const [coarse, fine] = a.scale < b.scale ? [a, b] : [b, a];
  return coarse.coefficient === 0n ? fine.negative : coarse.negative;
}

function product(a: DecimalValue, b: DecimalValue): DecimalValue | undefined {
  const coefficient = a.coefficient * b.coefficient;
  const scale = a.scale + b.scale;
  // The runtime has two short cuts to a plain zero, which lose the scale and the sign.
  const isShort = a.coefficient < WORD && b.coefficient < WORD;
  if (isShort ? scale > MAX_SCALE + 19 : coefficient === 0n) return ZERO;
  return fit(a.negative !== b.negative, coefficient, scale);
}

function quotient(a: DecimalValue, b: DecimalValue): DecimalValue | undefined {
  const negative = a.negative !== b.negative;
  if (a.coefficient % b.coefficient === 0n) return fit(negative, a.coefficient / b.coefficient, a.scale - b.scale);
  const result = nearest(negative, a.coefficient * tenTo(b.scale), b.coefficient * tenTo(a.scale), MAX_SCALE);
  return result && withoutTrailingZeros(result);
}

function remainder(a: DecimalValue, b: DecimalValue): DecimalValue {
  const scale = Math.max(a.scale, b.scale);
  const [dividend, divisor] = [magnitude(unitsOf(a, scale)), magnitude(unitsOf(b, scale))];
  return dividend < divisor ? a : decimal(a.negative, dividend % divisor, scale);
}
