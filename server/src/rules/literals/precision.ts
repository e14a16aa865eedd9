// What the digits of a float literal say about the precision that its author wanted.
import { shortestText } from "../../numbers/format";
import { type Numeral, numeralValue, prefixRadix } from "../../numbers/numeral";
import { abs, compare, equal, type Rational, rationalOf, scaled, subtract } from "../../numbers/rational";
import type { NumericKind, NumericValue } from "../../numbers/value";
import type { Literal } from "../../syntax/tree";
import { hasFloatSuffix, isInTable, significantDigits } from "./written";

/** Whether it fits its type or is a fraction in a table. This settles nearly every literal by its text alone. */
export function isPlainlyHarmless(node: Literal): boolean {
  const { text } = node;
  if (text.length < 8 && !/[ep]/i.test(text)) return true;
  if (prefixRadix(text) !== 10) return text.length < 16 && !/p/i.test(text);
  const numeral = significantDigits(text);
  if (!numeral) return false;
  const { digits, exponent } = numeral;
  if (digits === "") return true;
  if (digits.length + exponent < -12) return false;
  const room = hasFloatSuffix(node) ? 6 : 15;
  if (exponent >= 0) return digits.length + exponent <= room;
  return digits.length <= room || isInTable(node);
}

/** Whether the digits are the stored value's, rounded to as many as are written, or are its shortest form. */
export function describes(numeral: Numeral, written: Rational, value: NumericValue): boolean {
  const stored = rationalOf(value);
  if (stored && compare(abs(subtract(written, stored)), scaled(5n, 10n, numeral.exponent - 1)) <= 0) return true;
  const shortest = significantDigits(shortestText(value));
  const printed = shortest && numeralValue(shortest);
  return !!printed && equal(printed, written);
}

/** `6.02214076e23` is a whole number too, but its last digits were never meant to count. */
export function isWrittenInFull({ text }: Literal, numeral: Numeral | undefined): boolean {
  return !numeral || numeral.exponent === 0 || !/e/i.test(text);
}

/** From this many digits on, they come from a reference and are there to get the nearest value. */
const PASTED_DIGITS: Partial<Record<NumericKind, number>> = { float32: 15, float64: 20, decimal: 32 };

export function isPasted({ text }: Literal, { kind }: NumericValue): boolean {
  const digits = text.replace(/e.*|\D/gi, "").replace(/^0+/, "");
  return digits.length >= (PASTED_DIGITS[kind] ?? 0);
}

/** `1.00000000000000000001` is long for another reason: it is meant to differ from the short number that it becomes. */
export function collapses(value: NumericValue): boolean {
  const kept = significantDigits(shortestText(value))?.digits.length ?? 0;
  return kept <= (value.kind === "float32" ? 3 : 10);
}
