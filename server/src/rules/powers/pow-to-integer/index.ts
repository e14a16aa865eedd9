import type { Constant } from "../../../analysis/constants/constant";
import type { Facts } from "../../../analysis/facts";
import { carriersOf } from "../../../analysis/flow/routes";
import { isRepeatable, wholeOf } from "../../../analysis/idioms/shapes";
import { isShownAsText } from "../../../analysis/idioms/text";
import { exactLimit } from "../../../numbers/binary-float";
import { rationalText } from "../../../numbers/format";
import { fits } from "../../../numbers/interval";
import { fits as fitsKind } from "../../../numbers/machine/integer";
import { rationalOf, truncate } from "../../../numbers/rational";
import { bitWidth, isFloatKind, isIntegerKind, isSigned, type NumericKind } from "../../../numbers/value";
import type { Expression } from "../../../syntax/tree";
import { spelt } from "../../cues/cue";
import type { Offer } from "../../defining/finding";
import type { Code } from "../../fixes/code";
import { ALL_LANGUAGES, type Context, defineRule } from "../../defining/rule";
import { aType, caveatOf, idealText, misfitText, quote, valueText, outcomeText } from "../../defining/wording";
import { conversionsOf, isWhole, type RoundTrip, convertedBy } from "./conversions";
import { exactPower, type Power, powerOf, shiftedOne } from "../power";
import { harmOf } from "./failures";

export const powToInteger = defineRule({
  id: "pow-to-integer",
  languages: ALL_LANGUAGES,
  cues: [spelt("pow Pow")],
  docs: {
    summary: "An integer power computed as a float and converted back",
    why:
      "`pow` gives a double, which holds 53 bits. `(long) Math.pow(13, 15)` is 51185893014090760, and 13^15 is " +
      "51185893014090757. A result past the integer's range is cut to its limit with no error.",
    example: {
      language: "java",
      bad: "long power(int base, int n) {\n    return (long) Math.pow(base, n);\n}",
      good: "long power(int base, int n) {\n    return BigInteger.valueOf(base).pow(n).longValueExact();\n}",
    },
    levels:
      "A warning where a constant or the file's own values come out wrong, and where an ordinary input does and the " +
      "power goes into a 64-bit or big integer or a remainder. Info otherwise: a 32-bit result, one that stays exact or " +
      "is capped, and an inexact power that is shown as text.",
    fixes:
      "A shift or a product starts over past the type's limit, where the cast stayed at it. `BigInteger` throws there, " +
      "and on a negative exponent.",
    silent: [
      "A base or exponent that may be fractional",
      "A value that is clamped before the cast",
      "A power that stays a float, unless the file's own values make it inexact and it is shown as text",
      "A constant power that scales what is a float already",
    ],
  },

  call: check,
  binary: check,
});

const SLIGHT = { evidence: "always", isSlight: true } as const;

function check(node: Expression, context: Context): void {
  const { facts } = context;
  const power = powerOf(facts, node);
  const through = power && facts.kindOf(node);
  if (!power || !isFloatKind(through) || !isWhole(facts, power.base) || !isWhole(facts, power.exponent)) return;
  if ((facts.rangeOf(power.exponent)?.max ?? 0) < 0) return;
  const trips = conversionsOf(facts, node).map((end) => ({ ...power, node, through, ...end }));
  for (const trip of trips) reportTrip(context, trip);
  if (trips.length > 0) return;
  if (facts.traits.singleNumberType && facts.constant(node)) reportInexactConstant(context, node, power);
  else if (carriersOf(facts, node).some((use) => isShownAsText(facts, use))) reportShown(context, node);
}

function reportTrip(context: Context, trip: RoundTrip): void {
  const { facts, report } = context;
  const { conversion, isReduced } = trip;
  const constant = facts.constant(conversion);
  if (constant?.ideal) return reportConstant(context, trip, constant);
  const misfit = constant ? undefined : misfitOf(facts, trip);
  if (misfit) return report(conversion, "always", misfit);
  const isExact = isProvenExact(facts, trip);
  if (isReduced && isExact) return;
  const harm = isExact ? undefined : harmOf(context, trip);
  const route = isReduced ? "takes the remainder of a float" : "goes through floating point";
  const outcome = harm ? `: ${harm.text}` : "; it is exact only while its operands stay small";
  report(
    conversion,
    harm?.grounds ?? "pattern",
    `${quote(facts, conversion)} ${route}${outcome}`,
    ...variableFixes(context, trip, harm?.grounds.evidence === "reached"),
  );
}

function isProvenExact(facts: Facts, { node, conversion, through, target, isReduced }: RoundTrip): boolean {
  const value = isReduced ? node : convertedBy(conversion);
  const range = value && facts.rangeOf(value);
  if (!range || range.min < -exactLimit(through) || range.max > exactLimit(through)) return false;
  return !!isReduced || fits({ ...range, whole: true, nan: false }, target);
}

/** Text shows digits that a float only seems to have. */
function reportShown({ facts, trials, report }: Context, node: Expression): void {
  const witness = trials.firstFailure(
    node,
    ({ result }) =>
      "value" in result && result.isOff && result.ideal?.value.denominator === 1n && { wanted: result.ideal },
    { upTo: "reached", wholeOnly: true },
  );
  if (!witness) return;
  const message = `${quote(facts, node)} is shown as text, and is not exact: ${outcomeText(facts, witness)}`;
  report(node, { ...witness, isSlight: true }, message);
}

/** A constant power that is too large for its cast, on a target where that gives no one value. */
function misfitOf(facts: Facts, { conversion, target }: RoundTrip): string | undefined {
  const converted = convertedBy(conversion);
  const power = converted && facts.constant(converted);
  if (!power?.ideal || !isIntegerKind(target) || fitsKind(target, truncate(power.ideal.value))) return undefined;
  const exact = `the exact value is ${idealText(power)}, which does not fit ${aType(facts, target)}`;
  return `${quote(facts, conversion)} ${misfitText(facts, conversion)}; ${exact}`;
}

function reportConstant({ facts, code, fixes, report }: Context, trip: RoundTrip, constant: Constant): void {
  const { conversion, target } = trip;
  const exact = constant.ideal?.value.numerator;
  const inKind = (form: (kind: NumericKind) => Code | undefined): Offer | undefined => {
    // In C#, a `uint` times an `int` is a `long` only while the `int` is no constant.
    const instead = fixes.replace(conversion, form(facts.targetKind(conversion) ?? target));
    return fixes.replace(conversion, form(target), { cosmetic: true, instead });
  };
  const literal = inKind((kind) => code.whole(exact, kind));
  const shift = trip.isDirect && inKind((kind) => shiftedOne(facts, code, trip, kind));
  const power = trip.isDirect && target === "bigint" && inKind((kind) => exactPower(facts, code, trip, kind));
  // A literal would cut the tie to a named constant.
  const isNamed = [trip.base, trip.exponent].some((operand) => facts.variableOf(operand));
  const offers = isNamed
    ? [shift, power, !(constant.isExact && !constant.approximate) && literal]
    : [power, literal, shift];
  const is = `${quote(facts, conversion)} is ${valueText(constant.value)}${caveatOf(constant)}`;
  if (constant.isExact) return report(conversion, SLIGHT, `${is}, which needs no floating point`, ...offers);
  const tooLarge =
    code.whole(exact, target) || !code.whole(0n, target) ? "" : `, which does not fit ${aType(facts, target)}`;
  report(conversion, "always", `${is}; the exact value is ${idealText(constant)}${tooLarge}`, ...offers);
}

function reportInexactConstant({ facts, code, fixes, report }: Context, node: Expression, power: Power): void {
  const constant = facts.constant(node);
  if (!constant?.isOff || constant.ideal?.value.denominator !== 1n) return;
  // The shortest digits of the double nearest to 10^308 are those of the power itself.
  const stored = rationalOf(constant.value);
  const shown =
    stored && valueText(constant.value) === idealText(constant) ? rationalText(stored) : valueText(constant.value);
  const message = `${quote(facts, node)} is ${shown}${caveatOf(constant)}; the exact value is ${idealText(constant)}`;
  // A power of ten is mostly a scale, for which the nearest double will do.
  if (wholeOf(facts, power.base) === 10n) {
    return report(node, SLIGHT, message, fixes.replace(node, code.write(`1e${wholeOf(facts, power.exponent)}`)));
  }
  const isFree = node.parent?.kind === "variable" && !node.parent.type && carriersOf(facts, node).length === 1;
  report(node, "always", message, isFree && fixes.replace(node, exactPower(facts, code, power, "bigint")));
}

function variableFixes({ facts, code, fixes }: Context, trip: RoundTrip, isReached: boolean): (Offer | undefined)[] {
  const { base, exponent, conversion, target } = trip;
  if (!trip.isDirect) return [];
  const isSquare = wholeOf(facts, exponent) === 2n && isIntegerKind(facts.kindOf(base)) && isRepeatable(facts, base);
  const fitsSquare =
    isSquare &&
    isIntegerKind(target) &&
    facts.language.arithmetic.binaryKind("*", { kind: target }, { kind: facts.kindOf(base)! }) === target;
  const square = fitsSquare ? code.write("$0 * $1", code.as(target, base), base) : undefined;
  // A shift accepts the limit that its title names, unless the file's own values pass it.
  const purpose = shiftLimit(facts, trip);
  return [
    fixes.replace(conversion, shiftedOne(facts, code, trip, target), { purpose, accepts: !!purpose && !isReached }),
    ...[square, exactPower(facts, code, trip, target)].map((form) => fixes.replace(conversion, form)),
  ];
}

/** Outside these counts a shift starts over, where the power stayed at its limit. */
function shiftLimit(facts: Facts, { exponent, target }: RoundTrip): string | undefined {
  if (!isIntegerKind(target)) return undefined;
  const [range, most] = [facts.rangeOf(exponent), bitWidth(target) - (isSigned(target) ? 2 : 1)];
  return range && range.min >= 0 && range.max <= most ? undefined : `Shift, for exponents from 0 to ${most}`;
}
