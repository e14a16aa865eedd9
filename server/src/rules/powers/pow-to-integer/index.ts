import type { Constant } from "../../../analysis/constants/constant";
import type { Facts } from "../../../analysis/facts";
import { isSetByBuild } from "../../../analysis/flow/builds";
import { carriersOf } from "../../../analysis/flow/routes";
import { isRepeatable, wholeOf } from "../../../analysis/idioms/shapes";
import { exactLimit } from "../../../numbers/binary-float";
import { rationalText } from "../../../numbers/format";
import { fits } from "../../../numbers/interval";
import { fits as fitsKind } from "../../../numbers/machine/integer";
import { rationalOf, truncate } from "../../../numbers/rational";
import { bitWidth, isFloatKind, isIntegerKind, isSigned, type NumericKind } from "../../../numbers/value";
import type { Expression } from "../../../syntax/tree";
import type { Offer } from "../../defining/finding";
import type { Code } from "../../fixes/code";
import { ALL_LANGUAGES, type Context, defineRule } from "../../defining/rule";
import { aType, byOverflow, caveatOf, idealText, misfitText, quote, typeName, valueText } from "../../defining/wording";
import { conversionsOf, isWhole, type RoundTrip } from "./conversions";
import { type Failure, firstWrongBase, firstWrongExponent } from "../first-failure";
import { isCapped, isRangeOfField, isSumOfSquares, onlyShifts } from "../harmless-trips";
import { exactPower, type Power, powerOf, shiftedOne } from "../power";

export const powToInteger = defineRule({
  id: "pow-to-integer",
  languages: ALL_LANGUAGES,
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
      "A warning for a constant that comes out wrong, and for a 64-bit or big integer, or a remainder, of a power " +
      "with no proven bound. Info for a 32-bit result, for one that is proven exact, for an int times a constant " +
      "power of two, for `pow(2, bits)`, `pow(2, zoom)` and a sum of squares, and in Java and from .NET 9 for one that `min` caps " +
      "after the cast.",
    fixes:
      "A shift or a product starts over past the type's limit, where the cast stayed at it. `BigInteger` throws there, " +
      "and on a negative exponent.",
    silent: [
      "A base or exponent that may be fractional",
      "A value that is clamped before the cast",
      "A power that stays a float",
      "A constant power that scales what is a float already",
    ],
  },

  call: check,
  binary: check,
});

function check(node: Expression, context: Context): void {
  const { facts } = context;
  const power = powerOf(facts, node);
  const through = power && facts.kindOf(node);
  if (!power || !isFloatKind(through) || !isWhole(facts, power.base) || !isWhole(facts, power.exponent)) return;
  if ((facts.rangeOf(power.exponent)?.max ?? 0) < 0) return;
  const trips = conversionsOf(facts, node).map((end) => ({ ...power, node, through, ...end }));
  for (const trip of trips) reportTrip(context, trip);
  if (trips.length === 0 && facts.traits.singleNumberType) reportInexactConstant(context, node, power);
}

function reportTrip(context: Context, trip: RoundTrip): void {
  const { facts, report } = context;
  const { conversion, target, through } = trip;
  const constant = facts.constant(conversion);
  if (constant?.ideal) return reportConstant(context, trip, constant);
  const misfit = constant ? undefined : misfitOf(facts, trip);
  if (misfit) return report.warning(conversion, misfit);
  if (trip.isReduced) return reportReduced(context, trip);
  const failure = failureOf(facts, trip);
  const route = `${quote(facts, conversion)} goes through floating point`;
  const offers = variableFixes(context, trip);
  if (isProvenExact(facts, trip, failure))
    return report.info(conversion, `${route}; it is exact only while its operands stay this small`, ...offers);
  if (onlyShifts(facts, trip))
    return report.info(
      conversion,
      `${route}; the product is exact, but may not fit ${aType(facts, target)}`,
      ...offers,
    );
  const harm = `${route}, and ${failureText(facts, trip, failure)}`;
  const mayThrow = conversion.kind === "cast" && isIntegerKind(target) && failure?.overflows && trip.isDirect;
  const message = mayThrow ? byOverflow(facts, conversion, harm, `${harm}, where it throws OverflowException`) : harm;
  const isExactPowerOfTwo = target === "bigint" && failure?.overflows && trip.isDirect;
  if (
    (isIntegerKind(target) && bitWidth(target) <= 32 && through === "float64") ||
    isExactPowerOfTwo ||
    isSetByBuild(facts, trip.node) ||
    isCapped(facts, trip) ||
    isRangeOfField(facts, trip) ||
    isSumOfSquares(facts, trip)
  )
    report.info(conversion, message, ...offers);
  else report.warning(conversion, message, ...offers);
}

/** A constant power that is too large for its cast, on a target where that gives no one value. */
function misfitOf(facts: Facts, { conversion, target }: RoundTrip): string | undefined {
  const converted = convertedBy(conversion);
  const power = converted && facts.constant(converted);
  if (!power?.ideal || !isIntegerKind(target) || fitsKind(target, truncate(power.ideal.value))) return undefined;
  const exact = `the exact value is ${idealText(power)}, which does not fit ${aType(facts, target)}`;
  return `${quote(facts, conversion)} ${misfitText(facts, conversion)}; ${exact}`;
}

function convertedBy(conversion: Expression): Expression | undefined {
  return conversion.kind === "cast" ? conversion.operand : conversion.kind === "call" ? conversion.args[0] : undefined;
}

function reportReduced({ facts, report }: Context, trip: RoundTrip): void {
  const { node, conversion, through } = trip;
  const [range, limit] = [facts.rangeOf(node), exactLimit(through)];
  if (range && range.min >= -limit && range.max <= limit) return;
  const failure = failureOf(facts, { ...trip, target: "bigint" });
  const harm = failure
    ? failureText(facts, { ...trip, target: "bigint" }, failure)
    : `the power loses its last digits past ${limit}`;
  const message = `${quote(facts, conversion)} takes the remainder of a float, and ${harm}`;
  // A power of two stays exact until it is infinite.
  report[failure?.overflows ? "info" : "warning"](conversion, message);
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
  if (constant.isExact) return report.info(conversion, `${is}, which needs no floating point`, ...offers);
  const tooLarge =
    code.whole(exact, target) || !code.whole(0n, target) ? "" : `, which does not fit ${aType(facts, target)}`;
  report.warning(conversion, `${is}; the exact value is ${idealText(constant)}${tooLarge}`, ...offers);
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
    return report.info(node, message, fixes.replace(node, code.write(`1e${wholeOf(facts, power.exponent)}`)));
  }
  const isFree = node.parent?.kind === "variable" && !node.parent.type && carriersOf(facts, node).length === 1;
  report.warning(node, message, isFree && fixes.replace(node, exactPower(facts, code, power, "bigint")));
}

function failureOf(
  facts: Facts,
  { base, exponent, through, target }: RoundTrip,
): (Failure & { operand: Expression }) | undefined {
  const [fixedBase, fixedExponent] = [wholeOf(facts, base), wholeOf(facts, exponent)];
  if ((fixedBase === undefined) === (fixedExponent === undefined)) return undefined;
  const failure =
    fixedBase === undefined
      ? firstWrongBase(fixedExponent!, through, target)
      : firstWrongExponent(fixedBase, through, target);
  return failure && { ...failure, operand: fixedBase === undefined ? base : exponent };
}

function isProvenExact(facts: Facts, trip: RoundTrip, failure: ReturnType<typeof failureOf>): boolean {
  const input = failure && facts.rangeOf(failure.operand);
  if (
    trip.isDirect &&
    input &&
    input.max < failure.input &&
    (failure.operand === trip.exponent || -input.min < failure.input)
  )
    return true;
  const { conversion, through, target } = trip;
  const converted = convertedBy(conversion);
  const range = converted && facts.rangeOf(converted);
  const limit = exactLimit(through);
  return !!range && range.min >= -limit && range.max <= limit && fits({ ...range, whole: true, nan: false }, target);
}

function failureText(
  facts: Facts,
  { through, target, isDirect }: RoundTrip,
  failure: ReturnType<typeof failureOf>,
): string {
  // It is the result that is converted, and after `- 1` that may still fit.
  if (failure?.overflows && !isDirect && target !== "bigint")
    return `the power alone is too large for ${aType(facts, target)} from ${quote(facts, failure.operand)} = ${failure.input}`;
  if (failure) {
    const harm = failure.overflows
      ? `overflows ${typeName(facts, target === "bigint" ? through : target)}`
      : "loses digits";
    return `the power ${harm} from ${quote(facts, failure.operand)} = ${failure.input}`;
  }
  if (isIntegerKind(target) && bitWidth(target) <= 32 && through === "float64")
    return `a power too large for ${aType(facts, target)} is not kept`;
  return through === "float32"
    ? "loses digits past 16777216"
    : "loses digits past 9007199254740992: 3^34 is 16677181699666569, which no double holds";
}

function variableFixes({ facts, code, fixes }: Context, trip: RoundTrip): (Offer | undefined)[] {
  const { base, exponent, conversion, target } = trip;
  if (!trip.isDirect) return [];
  const isSquare = wholeOf(facts, exponent) === 2n && isIntegerKind(facts.kindOf(base)) && isRepeatable(facts, base);
  const fitsSquare =
    isSquare &&
    isIntegerKind(target) &&
    facts.language.arithmetic.binaryKind("*", { kind: target }, { kind: facts.kindOf(base)! }) === target;
  const square = fitsSquare ? code.write("$0 * $1", code.as(target, base), base) : undefined;
  return [
    fixes.replace(conversion, shiftedOne(facts, code, trip, target), { purpose: shiftLimit(facts, trip) }),
    ...[square, exactPower(facts, code, trip, target)].map((form) => fixes.replace(conversion, form)),
  ];
}

/** Outside these counts a shift starts over, where the power stayed at its limit. */
function shiftLimit(facts: Facts, { exponent, target }: RoundTrip): string | undefined {
  if (!isIntegerKind(target)) return undefined;
  const [range, most] = [facts.rangeOf(exponent), bitWidth(target) - (isSigned(target) ? 2 : 1)];
  return range && range.min >= 0 && range.max <= most ? undefined : `Shift, for exponents from 0 to ${most}`;
}
