import { idealOfValue } from "../../../analysis/constants/steps";
import { groundsFor, wholeIn } from "../../../analysis/trials/grounds";
import { lostFraction, quotientOptions, withFraction } from "../../../analysis/trials/quotients";
import type { Judge } from "../../../analysis/trials/search";
import { expectedBy, type Grounds, type Witness } from "../../../analysis/trials/witness";
import { isTruncatingDivision, isWholeOnPurpose } from "../../../analysis/idioms/division";
import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { isBinary, isRepeatable, wholeOf } from "../../../analysis/idioms/shapes";
import { exactLimit } from "../../../numbers/binary-float";
import { integers, within } from "../../../numbers/interval";
import type { MathFunction } from "../../../numbers/operations";
import { equal, ratio, rationalOf, toNumber } from "../../../numbers/rational";
import { bitWidth, isIntegerKind } from "../../../numbers/value";
import type { Binary, Call, Expression } from "../../../syntax/tree";
import { contains, fileOf } from "../../../syntax/walk";
import { ROUNDING_CALL } from "../../cues/calls";
import type { Offer } from "../../defining/finding";
import { canBecome } from "../../fixes/widening";
import { dividedAs } from "../../fixes/division";
import { holdsFractions } from "../../integers/quotient";
import { type Context, defineRule, TYPED_LANGUAGES } from "../../defining/rule";
import { exampleText, aType, caveatOf, quote, valueText } from "../../defining/wording";
import { checkRoundingReference } from "./reference";

const ROUNDINGS: ReadonlySet<MathFunction | undefined> = new Set(["round", "rint", "ceil", "floor", "trunc"] as const);
const EXACT_IN_FLOAT = integers(-exactLimit("float32"), exactLimit("float32"));

export const roundOfInteger = defineRule({
  id: "round-of-integer",
  languages: TYPED_LANGUAGES,
  supersedes: ["integer-division", "lossy-widening", "midpoint-rounding"],
  cues: [ROUNDING_CALL],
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
      "A warning for an integer quotient that is rounded up, or is rounded after it is scaled or to decimal " +
      "places, and for a `long` that is rounded as a `float`. Info for a half, for the nearest whole number of a " +
      "bare quotient, which is off by 1 at most, and for any other rounding of an integer.",
    silent: ["A division with a floating operand", "A method of your own that is named `round`"],
  },

  call(call, context) {
    const { facts } = context;
    const name = call.args.length > 0 && !call.argumentNames ? facts.mathFunction(call) : undefined;
    const integer = ROUNDINGS.has(name) && integerIn(facts, call.args[0]!);
    if (!integer) return;
    const division = quotientIn(facts, integer, 0);
    const lost = division && name !== "floor" && name !== "trunc" && lostFraction(context, division);
    if (lost) return reportQuotient(context, call, integer, division, lost);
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

function reportQuotient(context: Context, call: Call, integer: Expression, division: Binary, lost: Grounds): void {
  const { facts, report } = context;
  const cause = `${quote(facts, division)} is an integer division`;
  const witness = wrongResult(context, call, integer, division);
  const message = witness
    ? `${quote(facts, call)} has nothing to round, because ${cause}${exampleText(facts, witness)}`
    : `${quote(facts, call.callee)} has nothing to round, because ${cause}`;
  const grounds = expectedBy(witness ?? { evidence: lost.evidence }, call.callee, "This expects a fraction");
  const isSlight = witness?.evidence !== "always" && isRough(facts, call, integer, division);
  report(call, { ...grounds, isSlight }, message, floatDivisionFix(context, call, division));
}

/** A half, or the nearest whole number, does as well cut. What is rounded up to blocks has to hold all the data. */
function isRough(facts: Facts, call: Call, integer: Expression, division: Binary): boolean {
  if (wholeOf(facts, division.right) === 2n) return true;
  const isScaled = isBinary(division.parent, "*") && contains(originOf(facts, integer), division.parent);
  return facts.mathFunction(call) !== "ceil" && !isScaled && !wholeOf(facts, call.args[1]);
}

/** Inputs on which the call gives another result than it would for the true quotient. */
function wrongResult(
  { facts, trials }: Context,
  call: Call,
  integer: Expression,
  division: Binary,
): Witness | undefined {
  if (call.args.length > 1) return undefined;
  const judge: Judge = (visit) => {
    const exact = withFraction(facts, integer, division, visit);
    const got = "throws" in visit.result ? undefined : rationalOf(visit.result.value);
    if (!exact || !got) return undefined;
    const quotient = { kind: "float64", value: toNumber(exact) } as const;
    const outcome = facts.language.arithmetic.call(facts.mathFunction(call)!, [quotient], "float64");
    const wanted = outcome && "value" in outcome ? idealOfValue(outcome.value) : undefined;
    return wanted && !equal(wanted.value, got) && { wanted };
  };
  return trials.firstFailure(call, judge, quotientOptions(facts, division));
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
  const judge: Judge = ({ result, valueAt }) => {
    const given = wholeIn(valueAt(integer));
    if (given === undefined || "throws" in result || wholeIn(result) === given) return undefined;
    return { wanted: { value: ratio(given), exact: true } };
  };
  const found = groundsFor(context, call, judge, { samples: ["16777217"], ignoresUse: true });
  if (!found) return false;
  const cause = `${quote(facts, call.callee)} takes ${aType(facts, kind)} as a float`;
  const message = result
    ? `${quote(facts, call)} is ${valueText(result.value)}, not ${exact}${caveatOf(result)}: ${cause}`
    : `${cause}, which keeps 24 bits${exampleText(facts, found)}`;
  report(call, expectedBy(found, integer, "This has 64 bits"), message, removal(context, call, integer));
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
    ? "; as a float, it keeps only 24 bits"
    : mayBeNegative
      ? "; the division cuts a negative quotient toward zero, not down"
      : "";
  // Without the call, a bare quotient would be left to become a float.
  const canRemove = !division || isIntegerKind(call.parent?.kind === "cast" ? facts.kindOf(call.parent) : undefined);
  const floored = mayBeNegative && floatDivisionFix(context, call, division);
  report(
    call,
    { evidence: "always", isSlight: true },
    subject + harm,
    canRemove && removal(context, call, integer),
    floored,
  );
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
