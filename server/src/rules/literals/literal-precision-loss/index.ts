import type { Facts } from "../../../analysis/facts";
import { carriersOf } from "../../../analysis/flow/routes";
import { isBinary } from "../../../analysis/idioms/shapes";
import { roundToFloat } from "../../../numbers/binary-float";
import { exactText, shortestText } from "../../../numbers/format";
import { prefixRadix } from "../../../numbers/numeral";
import { equal, isWhole, type Rational, rationalOf } from "../../../numbers/rational";
import { isFloat, isInteger, isIntegerKind, type NumericValue } from "../../../numbers/value";
import type { Expression, Literal } from "../../../syntax/tree";
import { numberLike } from "../../cues/cue";
import type { Offer } from "../../defining/finding";
import type { Code } from "../../fixes/code";
import { canBecome } from "../../fixes/widening";
import { ALL_LANGUAGES, type Context, defineRule } from "../../defining/rule";
import { aType, quote, typeName, valueText } from "../../defining/wording";
import { collapses, isPasted, isPlainlyHarmless, isWrittenInFull } from "./digits";
import {
  describes,
  hasFloatSuffix,
  isAmongLongLiterals,
  isCoefficient,
  isInTable,
  significantDigits,
  withoutFloatSuffix,
  withSign,
} from "../../../analysis/idioms/literals";

export const literalPrecisionLoss = defineRule({
  id: "literal-precision-loss",
  languages: ALL_LANGUAGES,
  cues: [numberLike(/^0x.*p|^(?!0x)(.*e|(?=.{8}).*[.fdm])/i)],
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
      "A warning for a whole number that becomes another, and for overflow to infinity or underflow to 0. Info for places that the type cannot hold, and for a whole number whose last digits do not count: a factor, a limit that works as it is rounded, or a row of nines.",
    silent: [
      "An exact literal",
      "The shortest form or any correct rounding of the stored value, such as `0.1`, `1e23` or `255.10000610351562`",
      "A constant pasted with many digits to spare, such as `3.14159265358979323846`",
      "Tables and polynomials of coefficients, and code that is full of long literals",
    ],
  },

  literal(node, context) {
    if (node.form !== "number" || isPlainlyHarmless(node)) return;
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
    if (numeral && describes(numeral, written, value)) return;
    if (isWhole(written) && isWrittenInFull(node, numeral)) return reportWhole(context, node, value, written);
    if (isInTable(node)) return;
    const isBorrowed = collapses(value)
      ? isPasted(node, value) && isReferenceData(node)
      : isPasted(node, value) || isCoefficient(node) || isReferenceData(node);
    if (isBorrowed) return;
    reportExcess(context, node, value, written);
  },
});

/** Results from elsewhere: many together, or the arguments of an attribute. */
function isReferenceData(node: Literal): boolean {
  const { parent } = withSign(node);
  return (parent?.kind === "expressionStatement" && !!parent.used) || isAmongLongLiterals(node);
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
  report(conversion, "always", message, fixes.replace(conversion, exact));
}

function reportOverflow({ facts, code, fixes, report }: Context, node: Literal, value: NumericValue): void {
  const message = `${quote(facts, node)} is too large for ${aType(facts, value.kind)}, and rounds to Infinity`;
  report(node, "always", message, fixes.replace(node, code.idiom("overflowedLiteral")));
}

function reportUnderflow({ facts, report }: Context, node: Literal, { kind }: NumericValue): void {
  // A result that is pasted from a wider computation is as near as it can be.
  const isMeasured = (significantDigits(node.text)?.digits.length ?? 0) >= 12;
  const evidence = isMeasured && (isInTable(node) || isReferenceData(node)) ? "pattern" : "always";
  const least = kind === "float32" ? "1e-45" : kind === "float64" ? "5e-324" : "1e-28";
  report(
    node,
    evidence,
    `${quote(facts, node)} is stored as 0: the least positive ${typeName(facts, kind)} is ${least}`,
  );
}

/** The largest integer of a type rounds up by one. `x >= limit` still catches all that is too large; `x > limit` does not. */
function isOpenLimit(node: Literal, meant: bigint): boolean {
  const { parent } = node;
  if (parent?.kind !== "binary" || (meant & (meant + 1n)) !== 0n) return false;
  return parent.right === node ? isBinary(parent, "<", ">=") : isBinary(parent, ">", "<=");
}

/** A row of nines says "more than any other", which it still is. */
function standsForHuge({ text }: Literal): boolean {
  return /^[9_]+(?:\.0*)?[fd]?$/i.test(text);
}

function reportWhole(context: Context, node: Literal, value: NumericValue, written: Rational): void {
  const { facts, code, fixes, report } = context;
  const isSpeltAsFloat = /[.fd]/i.test(node.text) && prefixRadix(node.text) === 10;
  // Written as a float or past 64 bits it is no identifier or mask, and a table of them holds factorials or the like.
  if ((isSpeltAsFloat || written.numerator >> 64n > 0n) && isInTable(node)) return;

  // The terms of a long fraction, and a scale, need only be near.
  const isFactor = isBinary(withSign(node).parent, "*", "/");
  const isTerm = isFactor || (isSpeltAsFloat && withSign(node).parent?.kind === "call");
  const isSlight = isFactor || standsForHuge(node) || isOpenLimit(node, written.numerator);
  const stored = exactText(value).length > 60 ? shortestText(value) : exactText(value);
  const limit = value.kind === "float32" ? "16777216" : "9007199254740992";
  const meant = prefixRadix(node.text) !== 10 && written.numerator >> 128n === 0n ? `, not ${written.numerator}` : "";
  const message = `${quote(facts, node)} is stored as ${stored}${meant}: ${aType(facts, value.kind)} skips whole numbers past ${limit}`;
  report(
    node,
    isTerm && isAmongLongLiterals(node) ? "pattern" : { evidence: "always", isSlight },
    message,
    isFreeToBeBig(facts, node) && fixes.replace(node, asBigInteger(context, node, written.numerator)),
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

/** Where there are such literals, it keeps its base and its separators. */
function asBigInteger({ code }: Context, node: Literal, value: bigint): Code | undefined {
  const plain = code.whole(value, "bigint");
  return plain?.text.endsWith("n") ? code.write(`${node.text}n`) : plain;
}

function asDouble({ facts, code, fixes }: Context, node: Literal, written: Rational): Offer | undefined {
  if (!hasFloatSuffix(node) || !equal(rationalOf(roundToFloat(written, "float64"))!, written)) return undefined;
  return canBecome(facts, node, "float64") ? fixes.replace(node, code.write(withoutFloatSuffix(node))) : undefined;
}

function reportExcess(context: Context, node: Literal, value: NumericValue, written: Rational): void {
  const { facts, code, fixes, report } = context;
  const kept = isFloat(value) && isWhole(rationalOf(value)!) && !isWhole(written) ? valueText : shortestText;
  const message = `${quote(facts, node)} has more digits than ${aType(facts, value.kind)} holds: it is the same as ${kept(value)}`;
  report(
    node,
    { evidence: "always", isSlight: true },
    message,
    fixes.replace(node, code.literal(value), { cosmetic: true }),
  );
}
