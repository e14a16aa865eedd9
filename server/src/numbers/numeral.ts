// From the digits of a literal to a number. Each language strips its own prefixes, separators and suffixes first.
import { nextDown, nextUp, roundToFloat } from "./binary-float";
import { MAX_BITS, ratio, type Rational, scaled, ZERO } from "./rational";
import type { FloatKind, FloatValue } from "./value";

export type Radix = 2 | 8 | 10 | 16;

/** `digits * 10^exponent`, or `digits * 2^exponent` in hexadecimal. The digits have no leading zero: 0 has none. */
export interface Numeral {
  readonly digits: string;
  readonly exponent: number;
  readonly radix: 10 | 16;
}

const PREFIX: Record<Radix, string> = { 2: "0b", 8: "0o", 10: "", 16: "0x" };
const DIGITS: Record<Radix, RegExp> = { 2: /^[01]+$/, 8: /^[0-7]+$/, 10: /^\d+$/, 16: /^[\da-f]+$/i };
const BITS_PER_DIGIT: Record<Radix, number> = { 2: 1, 8: 3, 10: 10 / 3, 16: 4 };
const FORM = { 10: /^(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i, 16: /^([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)$/i };
const STRAY_SEPARATOR = { 10: /(?<![\d_])_|_(?![\d_])/, 16: /(?<![\da-f_])_|_(?![\da-f_])/i };
const SHORT_INTEGER = /^(?:0|[1-9]\d{0,8})$/;

/** No point halfway between two floats has more digits than this, so later digits only count as zero or not. */
const DECIDING_DIGITS = 800;
/** Far beyond any float, and any text that could bring the number back in range. */
const EXPONENT_LIMIT = 1e12;

/** Most literals are plain decimal integers that fit every language's default type. */
export function shortInteger(text: string): bigint | undefined {
  return SHORT_INTEGER.test(text) ? BigInt(text) : undefined;
}

/** The radix that a prefix such as `0x` announces. */
export function prefixRadix(text: string): Radix {
  if (text[0] !== "0") return 10;
  const mark = text.charAt(1).toLowerCase();
  return mark === "x" ? 16 : mark === "b" ? 2 : mark === "o" ? 8 : 10;
}

/** None where an underscore does not stand between digits. */
export function withoutSeparators(text: string, radix: Radix): string | undefined {
  if (!text.includes("_")) return text;
  return STRAY_SEPARATOR[radix === 16 ? 16 : 10].test(text) ? undefined : text.replaceAll("_", "");
}

export function areDigits(digits: string, radix: Radix): boolean {
  return DIGITS[radix].test(digits);
}

/** None where a digit is foreign to the radix, or the number is too long to hold. */
export function readInteger(digits: string, radix: Radix): bigint | undefined {
  if (!areDigits(digits, radix)) return undefined;
  const significant = digits.replace(/^0+/, "");
  return significant.length * BITS_PER_DIGIT[radix] > MAX_BITS ? undefined : BigInt(`${PREFIX[radix]}0${significant}`);
}

/** Reads `1.5e3`, or in hexadecimal `1.8p3`. */
export function readNumeral(text: string, radix: 10 | 16): Numeral | undefined {
  const [, whole = "", fraction = "", power = "0"] = FORM[radix].exec(text) ?? [];
  if (whole === "" && fraction === "") return undefined;
  const exponent = Math.max(-EXPONENT_LIMIT, Math.min(Number(power), EXPONENT_LIMIT));
  return { digits: (whole + fraction).replace(/^0+/, ""), exponent: exponent - fraction.length * step(radix), radix };
}

/** What one digit adds to the exponent. */
function step(radix: 10 | 16): number {
  return radix === 16 ? 4 : 1;
}

/** None where it is too large or too small to hold. */
export function numeralValue({ digits, exponent, radix }: Numeral): Rational | undefined {
  if (digits === "") return ZERO;
  if (radix === 10 && digits.length <= 15 && exponent <= 0 && exponent >= -15) return shortFraction(digits, -exponent);
  if ((Math.abs(exponent) / step(radix)) * BITS_PER_DIGIT[radix] > MAX_BITS) return undefined;
  const coefficient = readInteger(digits, radix);
  return coefficient === undefined ? undefined : scaled(coefficient, radix === 16 ? 2n : 10n, exponent);
}

/** Doubles hold these integers exactly, and reduce them much faster than BigInt does. */
function shortFraction(digits: string, places: number): Rational {
  if (places === 0) return ratio(BigInt(digits));
  const numerator = Number(digits);
  const denominator = powerOfTen(places);
  let common = denominator;
  for (let rest = numerator; rest !== 0;) [common, rest] = [rest, common % rest];
  return { numerator: BigInt(numerator / common), denominator: BigInt(denominator / common) };
}

/** The nearest double, which the host's `**` need not give. */
export function powerOfTen(exponent: number): number {
  return Number(`1e${exponent}`);
}

/** A numeral of bounded length that rounds as this one does. */
export function shortened(numeral: Numeral): Numeral {
  const { digits, exponent, radix } = numeral;
  if (digits.length <= DECIDING_DIGITS) return numeral;
  const rest = digits.slice(DECIDING_DIGITS);
  return {
    digits: digits.slice(0, DECIDING_DIGITS) + (/[^0]/.test(rest) ? "1" : "0"),
    exponent: exponent + (rest.length - 1) * step(radix),
    radix,
  };
}

/** The nearest float, rounded once. */
export function numeralFloat(numeral: Numeral, kind: FloatKind): FloatValue {
  const short = shortened(numeral);
  if (short.radix === 10) {
    const double = Number(`0${short.digits}e${short.exponent}`);
    if (kind === "float64") return { kind, value: double };
    if (narrowsSafely(double)) return { kind, value: Math.fround(double) };
  }
  const exact = numeralValue(short);
  return exact ? roundToFloat(exact, kind) : { kind, value: short.exponent > 0 ? Infinity : 0 };
}

/** Rounding twice can only go wrong where the double lands halfway between two floats. */
function narrowsSafely(value: number): boolean {
  const double: FloatValue = { kind: "float64", value };
  return Math.fround(value) === value || Math.fround(nextDown(double).value) === Math.fround(nextUp(double).value);
}
