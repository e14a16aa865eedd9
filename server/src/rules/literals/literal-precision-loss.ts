import type { Facts } from "../../analysis/facts";
import { carriersOf } from "../../analysis/routes";
import { roundToFloat } from "../../numbers/binary-float";
import { exactText, shortestText } from "../../numbers/format";
import { type Numeral, numeralValue, prefixRadix } from "../../numbers/numeral";
import { abs, compare, equal, isWhole, type Rational, rationalOf, scaled, subtract } from "../../numbers/rational";
import { isFloat, isInteger, isIntegerKind, type NumericKind, type NumericValue } from "../../numbers/value";
import type { Expression, Literal } from "../../syntax/tree";
import type { Fix } from "../finding";
import { canBecome } from "../fixes/widening";
import { ALL_LANGUAGES, type Context, defineRule } from "../rule";
import { aType, quote, typeName, valueText } from "../wording";
import { hasFloatSuffix, isCoefficient, isInTable, significantDigits, withoutFloatSuffix, withSign } from "./written";

export const literalPrecisionLoss = defineRule({
  id: "literal-precision-loss",
  languages: ALL_LANGUAGES,
  docs: {
    summary: "A literal that is not the number stored",
    why:
      "A double holds about 16 digits and a float about 7. The rest are rounded away with no error: " +
      "`9007199254740993` is 9007199254740992, and `1e-350` is 0.",
    example: {
      language: "typescript",
      bad: "const accountId = 9007199254740993;",
      good: "const accountId = 9007199254740993n;",
    },
    levels:
      "A warning for a whole number that becomes another, and for overflow to infinity or underflow to 0. " +
      "Info for places that the type cannot hold.",
    silent: [
      "An exact literal",
      "The shortest form or any correct rounding of the stored value, such as `0.1`, `1e23` or `255.10000610351562`",
      "A constant pasted with many digits to spare, such as `3.14159265358979323846`",
      "Tables and polynomials of coefficients",
    ],
  },

  literal(node, context) {
    if (node.form !== "number" || surelyFits(node)) return;
    const { facts } = context;
    const literal = facts.literal(node);
    if (!literal || isInteger(literal.value)) return;
    const { value, written, radix } = literal;
    const stored = rationalOf(value);
    if (!stored) return reportOverflow(context, node, value);
    if (written && equal(written, stored)) return;
    if (stored.numerator === 0n) return reportUnderflow(context, node, value);
    if (!written) return;
    const conversion = isWhole(written) ? integerConversionOf(facts, node) : undefined;
    if (conversion) return reportConversion(context, node, conversion, written.numerator);
    const numeral = radix === 10 ? significantDigits(node.text) : undefined;
    if (numeral && describes(numeral, written, value, stored)) return;
    if (isWhole(written) && isWrittenInFull(node, numeral)) return reportWhole(context, node, value, written);
    if (isInTable(node) || isCoefficient(node) || (numeral && isPasted(numeral, value))) return;
    reportExcess(context, node, value, written);
  },
});

/** Settles nearly every literal by its text alone. */
function surelyFits(node: Literal): boolean {
  const { text } = node;
  if (text.length < 8 && !/[ep]/i.test(text)) return true;
  if (prefixRadix(text) !== 10) return text.length < 16 && !/p/i.test(text);
  const numeral = significantDigits(text);
  if (!numeral) return false;
  const { digits, exponent } = numeral;
  if (digits === "") return true;
  if (exponent < -28) return false;
  const room = hasFloatSuffix(node) ? 6 : 15;
  if (exponent >= 0) return digits.length + exponent <= room;
  return digits.length <= room || isInTable(node);
}

/** Whether the digits are the stored value's, rounded to as many as are written, or are its shortest form. */
function describes(numeral: Numeral, written: Rational, value: NumericValue, stored: Rational): boolean {
  const halfOfLastPlace = scaled(5n, 10n, numeral.exponent - 1);
  if (compare(abs(subtract(written, stored)), halfOfLastPlace) <= 0) return true;
  const shortest = significantDigits(shortestText(value));
  const printed = shortest && numeralValue(shortest);
  return !!printed && equal(printed, written);
}

/** `6.02214076e23` is a whole number too, but its last digits were never meant to count. */
function isWrittenInFull({ text }: Literal, numeral: Numeral | undefined): boolean {
  return !numeral || numeral.exponent === 0 || !/e/i.test(text);
}

/** From this many digits on, they come from a reference and are there to get the nearest value. */
const PASTED_DIGITS: Partial<Record<NumericKind, number>> = { float32: 15, float64: 20, decimal: 32 };

/** `1.00000000000000000001` is long for another reason: it is meant to differ from the 1 that it becomes. */
function isPasted({ digits }: Numeral, value: NumericValue): boolean {
  const kept = significantDigits(shortestText(value))?.digits.length ?? 0;
  const isLopsided = /0{8}[1-9]\d?$|9{10}$/.test(digits.slice(-12)) && kept < 7;
  return digits.length >= (PASTED_DIGITS[value.kind] ?? 0) && !isLopsided;
}

/** The `BigInt(…)` or `(long) …` that takes every digit of the stored value for real. */
function integerConversionOf(facts: Facts, node: Literal): Expression | undefined {
  const { parent } = withSign(node);
  if (parent?.kind !== "cast" && (parent?.kind !== "call" || facts.mathFunction(parent) !== "convert"))
    return undefined;
  const kind = facts.kindOf(parent);
  return (kind === "bigint" || isIntegerKind(kind)) && facts.constant(parent) ? parent : undefined;
}

function reportConversion(context: Context, node: Literal, conversion: Expression, size: bigint): void {
  const { facts, code, fixes, report } = context;
  const { value } = facts.constant(conversion)!;
  const meant = facts.constant(withSign(node))?.ideal?.value.numerator ?? size;
  if (!isInteger(value) || value.value === meant) return;
  const exact = code.whole(meant, value.kind);
  if (!exact) return;
  const cause = `the literal is rounded to ${aType(facts, facts.kindOf(node)!)} first`;
  const message = `${quote(facts, conversion)} is ${valueText(value)}, not ${meant}: ${cause}`;
  report.warning(conversion, message, fixes.replace(conversion, exact));
}

function reportOverflow({ facts, code, fixes, report }: Context, node: Literal, value: NumericValue): void {
  const message = `${quote(facts, node)} is too large for ${aType(facts, value.kind)}, and rounds to Infinity`;
  report.warning(node, message, fixes.replace(node, code.idiom("overflowedLiteral")));
}

function reportUnderflow({ facts, report }: Context, node: Literal, { kind }: NumericValue): void {
  const least = kind === "float32" ? "1e-45" : kind === "float64" ? "5e-324" : "1e-28";
  report.warning(node, `${quote(facts, node)} is stored as 0: the least positive ${typeName(facts, kind)} is ${least}`);
}

function reportWhole(context: Context, node: Literal, value: NumericValue, written: Rational): void {
  const { facts, code, fixes, report } = context;
  // Past 64 bits it is no identifier or mask, and a table of them holds factorials or the like.
  if ((value.kind === "float32" || written.numerator >> 64n > 0n) && isInTable(node)) return;
  const stored = exactText(value).length > 60 ? shortestText(value) : exactText(value);
  const limit = value.kind === "float32" ? "16777216" : "9007199254740992";
  const meant = prefixRadix(node.text) !== 10 && written.numerator >> 128n === 0n ? `, not ${written.numerator}` : "";
  const message = `${quote(facts, node)} is stored as ${stored}${meant}: ${aType(facts, value.kind)} skips whole numbers past ${limit}`;
  report.warning(
    node,
    message,
    isFreeToBeBig(facts, node) && fixes.replace(node, code.write(`${node.text}n`)),
    asDouble(context, node, written),
    // The bits stay, but the digits that were meant are gone for good, so this must not be applied unseen.
    fixes.replace(node, code.write(hasFloatSuffix(node) ? `${stored}f` : withPoint(facts, stored)), {
      purpose: "Write what is stored",
    }),
  );
}

function withPoint(facts: Facts, digits: string): string {
  return facts.traits.singleNumberType || digits.includes("e") ? digits : `${digits}.0`;
}

/** A BigInt does not mix with numbers, so it can only replace one that nothing computes with. */
function isFreeToBeBig(facts: Facts, node: Literal): boolean {
  if (!facts.traits.singleNumberType || !/^(?:[1-9][\d_]*|0[xob]\w+)$/i.test(node.text)) return false;
  const signed = withSign(node);
  if (signed.parent?.kind !== "variable" || signed.parent.type || !signed.parent.modifiers.final) return false;
  return carriersOf(facts, signed).every((read) => read === signed || read.parent?.kind === "template");
}

function asDouble({ facts, code, fixes }: Context, node: Literal, written: Rational): Fix | undefined {
  if (!hasFloatSuffix(node) || !equal(rationalOf(roundToFloat(written, "float64"))!, written)) return undefined;
  return canBecome(facts, node, "float64") ? fixes.replace(node, code.write(withoutFloatSuffix(node))) : undefined;
}

function reportExcess(context: Context, node: Literal, value: NumericValue, written: Rational): void {
  const { facts, code, fixes, report } = context;
  const kept = isFloat(value) && isWhole(rationalOf(value)!) && !isWhole(written) ? valueText : shortestText;
  const message = `${quote(facts, node)} has more digits than ${aType(facts, value.kind)} holds: it is the same as ${kept(value)}`;
  report.info(node, message, fixes.replace(node, code.literal(value), { safe: true }));
}
