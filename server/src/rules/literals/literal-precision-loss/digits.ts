// What the digits of a float literal say about the precision that its author wanted.
import { shortestText } from "../../../numbers/format";
import { type Numeral, prefixRadix } from "../../../numbers/numeral";
import type { NumericKind, NumericValue } from "../../../numbers/value";
import type { Literal } from "../../../syntax/tree";
import { hasFloatSuffix, isInTable, significantDigits } from "../../../analysis/idioms/literals";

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
