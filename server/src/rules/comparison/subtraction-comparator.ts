import { isInComparator, routeToResult } from "../../analysis/idioms/comparators";
import type { Facts } from "../../analysis/facts";
import { isHashValue } from "../../analysis/idioms/hashing";
import { isNamedAsCount, lastWordOf } from "../../analysis/sources/quantities";
import { originOf } from "../../analysis/flow/routes";
import { findWithin, isBinary, numberOf, otherOperand, sameExpression } from "../../analysis/idioms/shapes";
import { nameOf, vocabulary } from "../../analysis/sources/words";
import { fits } from "../../numbers/interval";
import { bitWidth, isFloatKind, isIntegerKind, type NumericKind } from "../../numbers/value";
import type { Idiom } from "../../syntax/idioms";
import type { Binary, Expression, Node } from "../../syntax/tree";
import { enclosing, isExpression } from "../../syntax/walk";
import type { Code } from "../fixes/code";
import { type Context, defineRule, TYPED_LANGUAGES } from "../defining/rule";
import { byOverflow, quote, typeName } from "../defining/wording";

export const subtractionComparator = defineRule({
  id: "subtraction-comparator",
  languages: TYPED_LANGUAGES,
  supersedes: ["truncated-scaling", "cast-before-multiply"],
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
      "A warning where a long, a float, a decimal or a span of time is cut to an int, and for the hash codes of " +
      "strings. Info for other ints, for longs that are counts, rates or whole seconds, and for floats that are " +
      "first scaled by 1000 or more. Ints whose names say that they are counts or positions are reported under " +
      "`strict`.",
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
    return report[facts.traits.userOperators ? "info" : "warning"](
      cut,
      `${quote(facts, cut)} ${harm(facts, cut, kind, false)}`,
    );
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
  const isModest = isIntegerKind(kind) && isPlain && [left, right].every((side) => staysClose(facts, side));
  report[isModest || route.slice(1, cutAt).some((step) => setsResolution(facts, step)) ? "info" : "warning"](
    cut,
    `${quote(facts, cut)} ${harm(facts, cut, kind ?? source, isPlain)}`,
    fixes.replace(cut, replacement || undefined, {
      purpose: replacement === sign ? undefined : placeOfNaN(facts, kind),
    }),
  );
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

const MODEST_WORDS = vocabulary("count rate speed rank priority seconds minutes hours days");

/** Counts, rates and times in seconds are kept in longs, but are seldom 2147483648 apart. */
function staysClose(facts: Facts, side: Expression): boolean {
  const origin = originOf(facts, side);
  return MODEST_WORDS.has(lastWordOf(side)) || (isBinary(origin, "/") && (numberOf(facts, origin.right) ?? 0) >= 1000);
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
  const { facts, fixes, report } = context;
  const { left, right } = difference;
  const [first, second] = [left, right].map((side) => uncut(facts, side));
  if (first && second) {
    const kind = facts.language.arithmetic.binaryKind(
      "-",
      { kind: facts.kindOf(first)! },
      { kind: facts.kindOf(second)! },
    );
    const message = `${quote(facts, difference)} cuts each value to an int first, so values that differ can compare as equal`;
    return report.warning(
      difference,
      message,
      fixes.replace(difference, ordering(context, kind, first, second), { purpose: placeOfNaN(facts, kind) }),
    );
  }
  const kind = facts.operationKind(difference);
  const range = facts.unwrappedRangeOf(difference);
  if (!kind || !range || fits(range, "int32")) return;
  const isCount = [left, right].every((side) => isNamedAsCount(side) && lastWordOf(side) !== "id");
  // The hash of a string can be any int. That of most other objects is a tie-break by identity, and is not negative.
  const isWide = [left, right].every((side) => isHashValue(side) && !hashesObject(facts, side));
  const level = isWide ? "warning" : isCount ? "unproven" : "info";
  const order = isAscending(facts, difference, result) ? "sorts before" : "counts as less than";
  const example = kind === "int32" ? `2000000000 ${order} -2000000000` : `4000000000 ${order} 1`;
  const message = byOverflow(
    facts,
    difference,
    `${quote(facts, result)} overflows ${typeName(facts, "int32")} where the values are far apart: ${example}`,
    `${quote(facts, result)} throws OverflowException where ${kind === "int32" ? "the values are far apart, as 2000000000 and -2000000000 are" : "the second value is the greater"}`,
  );
  report[level](result, message, fixes.replace(result, ordering(context, kind, left, right)));
}

/** In `b - a` the greater value is meant to sort first. */
function isAscending(facts: Facts, { right }: Binary, result: Expression): boolean {
  const second = enclosing(result, "function")?.parameters.at(-1);
  const isSecond = (node: Node): boolean => node.kind === "name" && !!second && facts.localNamed(node) === second;
  return !isExpression(result.parent) && !!findWithin(right, isSecond);
}

function hashesObject(facts: Facts, hash: Expression): boolean {
  if (nameOf(hash) === "identityHashCode") return true;
  if (hash.kind !== "call" || hash.callee.kind !== "member" || hash.args.length > 0) return false;
  return facts.typeOf(hash.callee.object).kind !== "primitive";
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
