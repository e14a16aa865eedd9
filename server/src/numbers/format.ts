import { roundToFloat } from "./binary-float";
import {
  abs,
  bitLength,
  ceil,
  decimalExponent,
  floor,
  fromNumber,
  isWhole,
  magnitude,
  multiply,
  type Rational,
  roundToEven,
  scaled,
  toNumber,
  truncate,
} from "./rational";
import { isFloat, type Value } from "./value";

const LONGEST_WHOLE_NUMBER = 60;

/** `coefficient / 10^scale`, with every place written. */
function withPoint(negative: boolean, coefficient: bigint, scale: number): string {
  const digits = coefficient.toString().padStart(scale + 1, "0");
  const text = scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
  return negative ? `-${text}` : text;
}

/** The stored value in full, with no exponent. A decimal keeps its scale, and its zero has no sign, as .NET prints it. */
export function exactText(value: Value): string {
  if (value.kind === "decimal") {
    return withPoint(value.negative && value.coefficient !== 0n, value.coefficient, value.scale);
  }
  if (Object.is(value.value, -0)) return "-0";
  if (!isFloat(value) || !Number.isFinite(value.value)) return String(value.value);
  const { numerator, denominator } = fromNumber(value.value);
  const scale = bitLength(denominator) - 1;
  return withPoint(numerator < 0n, magnitude(numerator) * 5n ** BigInt(scale), scale);
}

/** The fewest digits that read back as this value in its own type, laid out as JavaScript does: `0.1`, `1e+21`. */
export function shortestText(value: Value): string {
  if (!isFloat(value) || value.value === 0 || !Number.isFinite(value.value)) return exactText(value);
  return String(value.kind === "float32" ? toNumber(shortestFloat32(value.value)) : value.value);
}

function shortestFloat32(x: number): Rational {
  const exact = fromNumber(x);
  for (let last = decimalExponent(exact); ; last--) {
    const units = multiply(exact, scaled(1n, 10n, -last));
    // At a power of two the gap below is narrower, so the farther candidate may be the only one that reads back.
    const found = [roundToEven(units), floor(units), ceil(units)]
      .map((digits) => scaled(digits, 10n, last))
      .find((candidate) => roundToFloat(candidate, "float32").value === x);
    if (found) return found;
  }
}

/** Exact where that takes at most `maxDigits` digits or is a whole number of up to 60; otherwise cut, with a "…". */
export function rationalText(r: Rational, maxDigits = 20): string {
  if (r.numerator === 0n) return "0";
  const exponent = decimalExponent(r);
  if (isWhole(r) && exponent < LONGEST_WHOLE_NUMBER) return r.numerator.toString();
  const units = multiply(abs(r), scaled(1n, 10n, maxDigits - 1 - exponent));
  const leading = truncate(units).toString();
  const text = isWhole(units) ? layOut(leading.replace(/0+$/, ""), exponent, "") : layOut(leading, exponent, "…");
  return r.numerator < 0n ? `-${text}` : text;
}

/** As `rationalText`, but long enough to show the start of a fraction, for a message that is about that fraction. */
export function fractionText(r: Rational, minDigits = 6): string {
  return rationalText(r, r.numerator === 0n ? minDigits : Math.max(minDigits, decimalExponent(r) + 3));
}

/** The first of `digits` is worth 10^exponent. `ending` goes straight after the last. */
function layOut(digits: string, exponent: number, ending: string): string {
  const scale = digits.length - 1 - exponent;
  if (exponent >= -7 && scale > 0) return withPoint(false, BigInt(digits), scale) + ending;
  return `${withPoint(false, BigInt(digits), digits.length - 1)}${ending}e${exponent < 0 ? "" : "+"}${exponent}`;
}
