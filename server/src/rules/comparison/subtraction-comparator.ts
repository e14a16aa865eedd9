import { nameOf } from "../../analysis/sources/words";
import { isPrimitive } from "../../analysis/types/type";
import { sourceOf } from "../../analysis/sources/table";
import type { Judge } from "../../analysis/trials/search";
import { expectedBy, type Grounds, type Witness } from "../../analysis/trials/witness";
import { ratio, rationalOf } from "../../numbers/rational";
import { isInComparator, routeToResult } from "../../analysis/idioms/comparators";
import type { Facts } from "../../analysis/facts";
import { isHashCodeName } from "../../analysis/idioms/hashing";
import { originOf } from "../../analysis/flow/routes";
import { isBinary, numberOf, otherOperand, sameExpression } from "../../analysis/idioms/shapes";
import { fits } from "../../numbers/interval";
import { bitWidth, isFloatKind, isIntegerKind, type NumericKind } from "../../numbers/value";
import type { Idiom } from "../../syntax/idioms";
import type { Binary, Expression } from "../../syntax/tree";
import type { Code } from "../fixes/code";
import { members } from "../cues/cue";
import { MINUS } from "../cues/operators";
import { type Context, defineRule, TYPED_LANGUAGES } from "../defining/rule";
import { byOverflow, outcomeText, quote, typeName } from "../defining/wording";

export const subtractionComparator = defineRule({
  id: "subtraction-comparator",
  languages: TYPED_LANGUAGES,
  cues: [MINUS, members("differenceOfComparables")],
  supersedes: ["truncated-scaling", "cast-before-multiply", "degenerate-operation"],
  docs: {
    summary: "A comparator that returns a difference, whose sign can be wrong",
    why:
      "A difference of longs that is cast to an int keeps only its low bits, so times 25 days apart sort backwards. " +
      "A difference of floats loses its fraction, so 0.2 and 0.9 count as equal. A difference of ints overflows when " +
      "they are far apart. The sort is then wrong, or throws because the order contradicts itself.",
    example: {
      language: "java",
      bad: "Comparator<Date> byTime = (a, b) -> (int) (a.getTime() - b.getTime());",
      good: "Comparator<Date> byTime = (a, b) -> Long.compare(a.getTime(), b.getTime());",
    },
    levels:
      "A warning where values from the code or a library fail, such as the hash codes of strings. Info where a long, a " +
      "fraction or a span of time is cut to an int; other ints, which overflow only far apart, are reported under `strict`.",
    silent: [
      "Lengths, chars and other operands whose difference is known to fit",
      "A difference of which only the sign is taken",
      "A difference that is returned by anything but a comparator",
    ],
  },

  binary(node, context) {
    if (node.operator === "-" && isInComparator(context.facts, node)) check(context, node, node.left, node.right);
  },

  call(node, context) {
    const { callee, args } = node;
    if (callee.kind !== "member" || callee.name.toLowerCase() !== "subtract" || args.length !== 1) return;
    const { facts } = context;
    if (isInComparator(facts, node) && facts.hasRole(node, "differenceOfComparables"))
      check(context, node, callee.object, args[0]!);
  },
});

function check(context: Context, difference: Expression, left: Expression, right: Expression): void {
  const { facts, code, fixes, report } = context;
  const route = routeToResult(facts, difference);
  if (!route || facts.constant(left) || facts.constant(right) || route.some((step) => takesSign(facts, step))) return;
  const cutAt = route.findIndex((step) => facts.kindOf(step) === "int32");
  if (cutAt === 0 && difference.kind === "binary") return checkInts(context, difference);
  const [cut, before] = [route[cutAt], route[cutAt - 1]];
  if (!cut || !before) return;
  const kind = facts.kindOf(difference);
  if (facts.typeOf(difference).kind === "unknown") {
    if (cut.kind !== "cast" && cut.kind !== "call") return;
    // An int would need no cast, though a C# enum does.
    const isWide = !facts.traits.userOperators && !staysClose(facts, left);
    return report(cut, groundsOf(cut, undefined, isWide), `${quote(facts, cut)} ${harm(facts, cut, kind, false)}`);
  }
  const range = facts.rangeOf(difference);
  const isScaled = route.slice(0, cutAt).some((step) => isBinary(step, "*", "/"));
  if (range && fits(range, "int32") && !isScaled) return;
  const clamped =
    isIntegerKind(kind) && bitWidth(kind) > 32 && before.kind === "name" ? facts.rangeOf(before) : undefined;
  if (clamped && fits(clamped, "int32") && !isScaled) return;
  if (isIntegerKind(kind) && bitWidth(kind) <= 32 && difference.kind === "binary")
    return checkInts(context, difference, cut);

  const isDirect = route
    .slice(1, cutAt + 1)
    .every((step, index) => route[index]!.parent === step || step.kind === "call");
  const source = facts.kindOf(before);
  if (!kind && !source && difference.kind === "binary") return;
  const sign =
    source &&
    source !== "uint64" &&
    code.idiom(isIntegerKind(source) ? "signOfLongAsInt" : "signOfFractionAsInt", before);
  const replacement =
    isDirect && isScaledUp(facts, route.slice(0, cutAt)) ? ordering(context, kind, left, right) : sign;
  const isPlain = cutAt === 1 || (!isScaled && route.slice(1, cutAt).every((step) => step.kind === "name"));
  const isExpected = isIntegerKind(kind)
    ? ![left, right].every((side) => staysClose(facts, side))
    : !route.slice(1, cutAt).some((step) => setsResolution(facts, step));
  const witness = context.trials.firstFailure(cut, losesSign(before), { ignoresUse: true });
  report(
    cut,
    groundsOf(cut, witness, isExpected),
    `${quote(facts, cut)} ${harm(facts, cut, kind ?? source, isPlain)}${wrongSignText(facts, witness)}`,
    fixes.replace(cut, replacement || undefined, {
      purpose: replacement === sign ? undefined : placeOfNaN(facts, kind),
    }),
  );
}

function groundsOf(cut: Expression, witness: Witness | undefined, isExpected: boolean): Grounds {
  const found: Grounds = witness ?? { evidence: "possible" };
  return isExpected ? expectedBy(found, cut, "The values have a type that holds more than this keeps") : found;
}

/** Counts and times in seconds are kept in longs, but are seldom 2147483648 apart. */
function staysClose(facts: Facts, side: Expression): boolean {
  const origin = originOf(facts, side);
  if (isBinary(origin, "/")) return (numberOf(facts, origin.right) ?? 0) >= 1000;
  return (sourceOf(facts, side)?.span?.[1] ?? Infinity) < 2 ** 31;
}

/** A comparator has only to keep the sign that `exact` has in exact arithmetic. */
function losesSign(exact: Expression): Judge {
  const signOf = (value: bigint): bigint => (value < 0n ? -1n : value > 0n ? 1n : 0n);
  return (visit) => {
    const { result } = visit;
    const meant = visit.valueAt(exact)?.ideal?.value.numerator;
    if ("throws" in result) return {};
    const got = result.unspecified ? undefined : rationalOf(result.value)?.numerator;
    if (meant === undefined || got === undefined || signOf(got) === signOf(meant)) return false;
    return { wanted: { value: ratio(signOf(meant)), exact: true } };
  };
}

function wrongSignText(facts: Facts, witness: Witness | undefined): string {
  if (!witness) return "";
  const sign = typeof witness.wanted === "object" ? witness.wanted.value.numerator : 0n;
  const due = sign === 0n ? "" : `, where a ${sign < 0n ? "negative" : "positive"} number is due`;
  return `: ${outcomeText(facts, { ...witness, wanted: undefined })}${due}`;
}

/** `(int) ((a - b) * 1000)` knows that a fraction is dropped, and chooses how much. */
function setsResolution(facts: Facts, step: Expression): boolean {
  if (!isBinary(step, "*") || !isFloatKind(facts.kindOf(step))) return false;
  return [step.left, step.right].some((factor) => (numberOf(facts, factor) ?? 0) >= 1000);
}

/** `x / abs(x)` */
function takesSign(facts: Facts, step: Expression): boolean {
  if (!isBinary(step, "/") || step.right.kind !== "call" || facts.mathFunction(step.right) !== "abs") return false;
  return step.right.args.some((arg) => sameExpression(facts, arg, step.left));
}

/** Whether the only arithmetic on the way is by positive constants, which keep the order. */
function isScaledUp(facts: Facts, steps: readonly Expression[]): boolean {
  return steps.slice(1).every((step, index) => {
    if (step.kind !== "binary") return step.kind !== "unary";
    const other = otherOperand(step, steps[index]!);
    return !!facts.constant(other) && (facts.rangeOf(other)?.min ?? 0) > 0;
  });
}

function harm(facts: Facts, cut: Expression, kind: NumericKind | undefined, isPlain: boolean): string {
  const converts = cut.kind === "call" && !!facts.mathFunction(cut);
  if (!isIntegerKind(kind) || !isPlain) {
    if (isPlain && kind && !converts)
      return "drops the fraction of the difference, so values that are 0.5 apart compare as equal";
    // A float that is too large for an int keeps its sign.
    const cuts = "cuts the difference to an int, so values that differ can compare as equal";
    if (isFloatKind(kind)) return cuts;
    const throws = isIntegerKind(kind) ? "throws OverflowException where the result does not fit an int" : cuts;
    // `Convert` checks the range in any context, and so does a cast of a decimal.
    if (converts || kind === "decimal")
      return isIntegerKind(kind) ? "throws where the result does not fit an int" : cuts;
    return cut.kind === "cast"
      ? byOverflow(facts, cut, `${cuts} or in the wrong order`, throws)
      : `${cuts} or in the wrong order`;
  }
  if (converts) return "throws where the values are 2147483649 or more apart";
  return byOverflow(
    facts,
    cut,
    "keeps 32 bits of the difference, so the order is reversed at 2147483648 apart, and 4294967296 apart counts as equal",
    "throws OverflowException where the values are 2147483649 or more apart",
  );
}

function checkInts(context: Context, difference: Binary, result: Expression = difference): void {
  const { facts, trials, settings, fixes, report } = context;
  const { left, right } = difference;
  const [first, second] = [left, right].map((side) => uncut(facts, side));
  if (first && second) {
    const kind = facts.language.arithmetic.binaryKind(
      "-",
      { kind: facts.kindOf(first)! },
      { kind: facts.kindOf(second)! },
    );
    const message = `${quote(facts, difference)} cuts each value to an int first, so values that differ can compare as equal`;
    const isExpected = !isIntegerKind(kind) || !staysClose(facts, first);
    return report(
      difference,
      groundsOf(left, undefined, isExpected),
      message,
      fixes.replace(difference, ordering(context, kind, first, second), { purpose: placeOfNaN(facts, kind) }),
    );
  }
  const kind = facts.operationKind(difference);
  const range = facts.unwrappedRangeOf(difference);
  if (!kind || !range || fits(range, "int32")) return;
  const overflows = `${quote(facts, result)} overflows ${typeName(facts, "int32")} where the values are far apart`;
  const fix = fixes.replace(result, ordering(context, kind, left, right));
  if ([left, right].every((side) => hashesString(facts, side)))
    return report(result, "reached", `${overflows}, and the hash code of a string can be any int`, fix);
  // What other objects hash to is their own affair, so no number is quoted.
  if ([left, right].some((side) => isHashCodeName(nameOf(side)))) return report(result, "pattern", overflows, fix);
  const upTo = settings.preset === "strict" ? "pattern" : "possible";
  const witness = trials.firstFailure(result, losesSign(difference), { upTo, ignoresUse: true });
  if (!witness) return;
  const lead = "throws" in witness.got ? `${quote(facts, result)} overflows` : overflows;
  report(result, witness, byOverflow(facts, difference, `${lead}${wrongSignText(facts, witness)}`), fix);
}

/** That of most other objects is a tie-break by identity, and is not negative. */
function hashesString(facts: Facts, hash: Expression): boolean {
  if (hash.kind !== "call" || hash.callee.kind !== "member" || !isHashCodeName(hash.callee.name)) return false;
  return isPrimitive(facts.typeOf(hash.callee.object), "string");
}

/** The `x` of `(int) x` and `x.intValue()`, where an int cannot hold it. */
function uncut(facts: Facts, node: Expression): Expression | undefined {
  const isUnboxed = node.kind === "call" && facts.hasRole(node, "intValueOfObject");
  const inner =
    node.kind === "cast" ? node.operand : isUnboxed && node.callee.kind === "member" ? node.callee.object : undefined;
  const range = inner && facts.rangeOf(inner);
  return range && !fits(range, "int32") ? inner : undefined;
}

/** A cut difference called NaN equal to everything, which is no order. */
function placeOfNaN(facts: Facts, kind: NumericKind | undefined): string | undefined {
  return isFloatKind(kind) ? `Compare, with NaN ${facts.language.id === "java" ? "last" : "first"}` : undefined;
}

const ORDER_OF: Partial<Record<NumericKind, Idiom>> = {
  int32: "orderOfInts",
  int64: "orderOfLongs",
  float32: "orderOfFloats",
  float64: "orderOfDoubles",
};

function ordering(
  { facts, code }: Context,
  kind: NumericKind | undefined,
  left: Expression,
  right: Expression,
): Code | undefined {
  const isLifted = facts.traits.nullability === "lifted" && [left, right].some((side) => facts.isNullable(side));
  // In `a.start + a.span - b.start - b.span`, the left side holds the difference that overflows.
  const isPartOfRun = isBinary(left, "-") && !left.parens;
  if (isLifted || isPartOfRun) return undefined;
  return code.idiom((kind && ORDER_OF[kind]) ?? "orderOfComparables", kind ? code.as(kind, left) : left, right);
}
