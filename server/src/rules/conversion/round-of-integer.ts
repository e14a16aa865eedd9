import { isTruncatingDivision, isWholeOnPurpose } from "../../analysis/idioms/division";
import type { Facts } from "../../analysis/facts";
import { originOf } from "../../analysis/flow/routes";
import { isBinary, isRepeatable, wholeOf } from "../../analysis/idioms/shapes";
import { nameOf } from "../../analysis/sources/words";
import { exactLimit } from "../../numbers/binary-float";
import { fractionText } from "../../numbers/format";
import { integers, within } from "../../numbers/interval";
import type { MathFunction } from "../../numbers/operations";
import { ratio } from "../../numbers/rational";
import { bitWidth, isIntegerKind } from "../../numbers/value";
import type { Binary, Call, Expression } from "../../syntax/tree";
import { contains, fileOf } from "../../syntax/walk";
import type { Offer } from "../defining/finding";
import { canBecome } from "../fixes/widening";
import { dividedAs, holdsFractions, lossText } from "../integers/quotient";
import { measuresPixels } from "../integers/quotient-evidence";
import { type Context, defineRule, TYPED_LANGUAGES } from "../defining/rule";
import { aType, caveatOf, quote, valueText } from "../defining/wording";
import { checkRoundingReference } from "./rounding-reference";

const ROUNDINGS: ReadonlySet<MathFunction | undefined> = new Set(["round", "rint", "ceil", "floor", "trunc"] as const);
const EXACT_IN_FLOAT = integers(-exactLimit("float32"), exactLimit("float32"));

export const roundOfInteger = defineRule({
  id: "round-of-integer",
  languages: TYPED_LANGUAGES,
  supersedes: ["integer-division", "lossy-widening", "midpoint-rounding"],
  docs: {
    summary: "Rounding a value that is an integer already",
    why:
      "`Math.ceil(items / perPage)` cannot round up, because the integer division has dropped the fraction by then. " +
      "In Java, `Math.round` of a `long` is worse than needless: it picks the `float` overload, which keeps 24 bits, " +
      "so `Math.round(1313179440L)` is 1313179392.",
    example: {
      language: "java",
      bad: "int pages(int items, int perPage) {\n    return (int) Math.ceil(items / perPage);\n}",
      good: "int pages(int items, int perPage) {\n    return (int) Math.ceil((double) items / perPage);\n}",
    },
    levels:
      "A warning for an integer quotient that is rounded up or to the nearest, for a `long` that is rounded as a " +
      "`float`, also through `Math::round`, and for a constant that comes out changed. Info for half a size in " +
      "pixels, for the nearest number of kilobytes or megabytes, and for any other rounding of an integer, `floor(n " +
      "/ 256)` too.",
    silent: ["A division with a floating operand", "A method of your own that is named `round`"],
  },

  call(call, context) {
    const { facts } = context;
    const name = call.args.length > 0 && !call.argumentNames ? facts.mathFunction(call) : undefined;
    const integer = ROUNDINGS.has(name) && integerIn(facts, call.args[0]!);
    if (!integer) return;
    const division = quotientIn(facts, integer, 0);
    if (division && name !== "floor" && name !== "trunc") return reportQuotient(context, call, integer, division);
    if (!reportLostDigits(context, call, integer)) reportNeedless(context, call, integer, division);
  },

  methodReference: checkRoundingReference,
});

/** The integer that an argument is converted from. */
function integerIn(facts: Facts, argument: Expression): Expression | undefined {
  const isConversion = holdsFractions(facts.kindOf(argument));
  const converted = argument.kind === "cast" ? argument.operand : undefined;
  const passed = argument.kind === "call" && facts.mathFunction(argument) === "convert" ? argument.args[0] : undefined;
  const inner = (isConversion && (converted ?? passed)) || argument;
  return isIntegerKind(facts.kindOf(inner)) ? inner : undefined;
}

/** The division that took away the fraction which was to be rounded. */
function quotientIn(facts: Facts, value: Expression, depth: number): Binary | undefined {
  const node = depth === 0 ? originOf(facts, value) : value;
  if (depth > 6 || fileOf(node) !== facts.file) return undefined;
  if (node.kind === "unary" && node.operator === "-") return quotientIn(facts, node.operand, depth + 1);
  if (isBinary(node, "+", "-", "*"))
    return quotientIn(facts, node.left, depth + 1) ?? quotientIn(facts, node.right, depth + 1);
  return node.kind === "binary" && isTruncatingDivision(facts, node) && !isWholeOnPurpose(facts, node)
    ? node
    : undefined;
}

function reportQuotient(context: Context, call: Call, integer: Expression, division: Binary): void {
  const { facts, report } = context;
  const cause = `${quote(facts, division)} is an integer division`;
  const wrongResult = division === integer ? wrongResultText(facts, call, division, cause) : undefined;
  const message =
    wrongResult ?? `${quote(facts, call.callee)} has nothing to round, because ${cause}: ${lossText(facts, division)}`;
  const level = !wrongResult && isRoughMeasure(facts, call, division) ? "info" : "warning";
  report[level](call, message, floatDivisionFix(context, call, division));
}

/** Half a pixel, or the nearest number of megabytes. What is rounded up to blocks has to hold all the data. */
function isRoughMeasure(facts: Facts, call: Call, { left, right }: Binary): boolean {
  const divisor = wholeOf(facts, right);
  if (!divisor) return false;
  return divisor === 2n ? measuresPixels(nameOf(left)) : divisor % 1024n === 0n && facts.mathFunction(call) !== "ceil";
}

/** For a constant call that gives another result than the true quotient would. */
function wrongResultText(facts: Facts, call: Call, division: Binary, cause: string): string | undefined {
  const result = facts.constant(call);
  const [dividend, divisor] = [wholeOf(facts, division.left), wholeOf(facts, division.right)];
  if (!result || dividend === undefined || !divisor || call.args.length !== 1) return undefined;
  const [got, meant] = [valueText(result.value), meantResult(facts, call, dividend, divisor)];
  if (!meant || meant === got) return undefined;
  return `${quote(facts, call)} is ${got}, not ${meant}: ${cause}, which drops the fraction of ${fractionText(ratio(dividend, divisor))} first`;
}

/** What the call would give for the quotient as a double. */
function meantResult(facts: Facts, call: Call, dividend: bigint, divisor: bigint): string | undefined {
  const quotient = { kind: "float64", value: Number(dividend) / Number(divisor) } as const;
  const outcome = facts.language.arithmetic.call(facts.mathFunction(call)!, [quotient], "float64");
  return outcome && "value" in outcome ? valueText(outcome.value) : undefined;
}

function floatDivisionFix(context: Context, call: Call, division: Binary): Offer | undefined {
  const { facts, code, fixes } = context;
  if (!contains(call, division)) return undefined;
  const [argumentKind, resultKind] = [facts.kindOf(call.args[0]!), facts.kindOf(call)];
  const kind = [argumentKind, resultKind].find(holdsFractions) ?? "float64";
  const fix = fixes.replaceAll([dividedAs(context, division, kind)], { within: call });
  // Java rounds a double to a long, where it rounded the integer to an int.
  const widens = resultKind === "int32" && kind === "float64";
  if (!fix || !widens || call.parent?.kind === "cast" || facts.targetKind(call) === "int64") return fix;
  const cast = code.cast("int32", code.write("x"))!.text.slice(0, -1);
  return fixes.fromEdits([{ start: call.start, end: call.start, newText: cast }, ...fix.edits], { within: call });
}

/** An integer that goes through a `float` with no cast to say so. */
function reportLostDigits(context: Context, call: Call, integer: Expression): boolean {
  const { facts, report } = context;
  if (!losesDigits(facts, integer)) return false;
  const [kind, exact, result] = [facts.kindOf(integer), wholeOf(facts, integer), facts.constant(call)];
  if (!isIntegerKind(kind) || (result ? wholeOf(facts, call) === exact : bitWidth(kind) < 64)) return false;
  const cause = `takes ${aType(facts, kind)} as a float`;
  const limit = facts.kindOf(call) === "int32" ? ", and nothing comes out above 2147483647" : "";
  const message = result
    ? `${quote(facts, call)} is ${valueText(result.value)}, not ${exact}${caveatOf(result)}: ${quote(facts, call.callee)} ${cause}`
    : `${quote(facts, call.callee)} ${cause}, so 16777217 becomes 16777216${limit}`;
  report.warning(call, message, removal(context, call, integer));
  return true;
}

function losesDigits(facts: Facts, integer: Expression): boolean {
  const range = facts.targetKind(integer) === "float32" && facts.rangeOf(integer);
  return !!range && !within(range, EXACT_IN_FLOAT);
}

function reportNeedless(context: Context, call: Call, integer: Expression, division: Binary | undefined): void {
  const { facts, report } = context;
  const subject = `${quote(facts, integer)} is an integer already, so ${quote(facts, call.callee)} has nothing to round`;
  const mayBeNegative = division && facts.mathFunction(call) === "floor" && (facts.rangeOf(division)?.min ?? -1) < 0;
  const harm = losesDigits(facts, integer)
    ? "; as a float, 16777217 becomes 16777216"
    : mayBeNegative
      ? "; the division cuts toward zero, so -7 / 2 is -3, not -4"
      : "";
  // Without the call, a bare quotient would be left to become a float.
  const canRemove = !division || isIntegerKind(call.parent?.kind === "cast" ? facts.kindOf(call.parent) : undefined);
  const floored = mayBeNegative && floatDivisionFix(context, call, division);
  report.info(call, subject + harm, canRemove && removal(context, call, integer), floored);
}

function removal({ facts, code, fixes }: Context, call: Call, integer: Expression): Offer | undefined {
  const [argument, ...options] = call.args;
  const [own, result] = [facts.kindOf(integer), facts.kindOf(call)];
  if (!isIntegerKind(own) || !result || !options.every((option) => isRepeatable(facts, option))) return undefined;
  const { parent } = call;
  const cast = parent?.kind === "cast" ? facts.kindOf(parent) : undefined;
  if (parent?.kind === "cast" && isIntegerKind(cast) && facts.language.arithmetic.widens({ kind: own }, cast))
    return fixes.replace(parent, code.as(cast, integer), { cosmetic: true });
  if (holdsFractions(result)) return fixes.replace(call, code.as(result, argument!), { cosmetic: true });
  if (own === "int64" && result === "int32")
    return fixes.replace(call, canBecome(facts, call, own) ? code.of(integer) : code.idiom("narrowedExactly", integer));
  return fixes.replace(call, code.as(result, integer), { cosmetic: true });
}
