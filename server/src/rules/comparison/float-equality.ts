import type { Constant } from "../../analysis/constants/constant";
import { isInTestAssertion } from "../../analysis/idioms/assertions";
import type { Facts } from "../../analysis/facts";
import type { Rounding } from "../../analysis/ranges/rounding";
import { originOf } from "../../analysis/flow/routes";
import { isBinary, numberOf, outermost, sameExpression } from "../../analysis/idioms/shapes";
import { type FloatKind, isFloatKind } from "../../numbers/value";
import type { Binary, Expression } from "../../syntax/tree";
import { sidesOf } from "../../syntax/walk";
import { terminates } from "../libraries/big-decimals";
import { ALL_LANGUAGES, type Context, defineRule } from "../defining/rule";
import { BY_RUNTIME, caveatOf, quote, typeName, valueText } from "../defining/wording";
import { type Reading, readingsOf } from "./conditions";
import { failingAmount } from "./decimal-places";
import { isLikelyToMiss } from "./distant-rounding";
import { isDeliberatelyExact } from "./exact-idioms";
import { brief, quoteOr } from "./naming";
import { comparesPoints, isSlight, toleratesMiss } from "./near-misses";
import { reasonText, storedText } from "./rounding-text";
import { expectsSameBits, isShortcut, promiseOfTolerance } from "./special-cases";
import { isAlsoOrdered, isExactGuard, looksForSameValue } from "./stored-values";
import { toleranceFixes } from "./tolerance-fixes";

export const floatEquality = defineRule({
  id: "float-equality",
  languages: ALL_LANGUAGES,
  docs: {
    summary: "`==` or `!=` on floats that may have been rounded",
    why:
      "Each float operation rounds its result, so two ways to the same number can end one bit apart: `0.1 + 0.2` is " +
      "0.30000000000000004.",
    example: {
      language: "java",
      bad: "boolean isTriple(double a, double b) {\n    return a * 3 == b;\n}",
      good: "boolean isTriple(double a, double b) {\n    return Math.abs(a * 3 - b) <= 1e-9;\n}",
    },
    levels:
      "A warning where rounding reaches the comparison: from arithmetic in it, an inexact literal or a running " +
      "total, or from an earlier step with a constant such as `/ 3`, a sum of parts or an amount of money. That " +
      "includes `a <= b && a >= b`, and `x * 100 % 1 == 0` as a test for two decimal places. Info for other values " +
      "that were computed earlier, for two that were computed alike, for JavaScript's `a / b`, and for a version " +
      "number, a literal of six digits or a literal that the file also stores. Info for two Java or C# floats with " +
      "no evidence, and where the rounding comes only through a field that another function sets or from a cast to " +
      "`float`. Info too for a shortcut past a factor (`if (scale != 1)`), a tie beside `<` or `>`, a value against " +
      "its remembered copy, and a literal in an assertion. Info where a near miss does no harm: a test for an empty " +
      "range, the same point or an identity transform, one that only skips work, and one beside a tolerance. Info " +
      "where the variable may also be a plain copy, has only had an integer added, or is a sum of degrees or a " +
      "quotient of counts, for a test of parity, for a change of unit by a power of ten, and for a total that " +
      "another class keeps. Info in any language for a fraction such as 0.5, and in a function such as `isCloseTo`. " +
      "With no evidence, a test for 1 or -1, a shortcut, a tie, a change or a limit is reported under `strict`.",
    fixes:
      "They compare within the `tolerance` setting, which should suit the size of your values. NaN stays unequal to " +
      "everything, and an infinity to every other value. Two equal infinities become unequal, since their difference " +
      "is NaN: where they can meet, keep `a == b ||` in front.",
    silent: [
      "A variable, a product or a sum of absolute values against 0, unless it counts down by an inexact step",
      "Anything against an infinity or a limit of the type",
      "`x != x`, `x == Math.floor(x)`, `sum + term == sum` and like tests",
      "A test for progress, such as a midpoint against an end, and a fraction against one half",
      "A value that is rounded to decimal places, or an integer over a power of ten, against a literal or its own source",
      "A sine or cosine against 1 or -1",
      "A quotient of integers against one with the same divisor, or against an integer if the dividend is small",
      "A test for divisibility: `(double) a / b == a / b`",
      "A guard against dividing by the value or the difference, or against storing the same value again",
      "A sentinel, or a copy of the other side",
      "Stored values in `equals` or a setter",
      "`decimal`, and values that are provably exact",
    ],
  },

  binary(comparison, context) {
    if (isBinary(comparison, "&&", "||")) return checkIndirect(context, comparison);
    if (!isBinary(comparison, "==", "!=")) return;
    const { facts, report } = context;
    const kind = comparedAs(facts, comparison);
    if (!kind) return;
    const failure = failingAmount(facts, comparison, kind);
    if (failure)
      return report.warning(comparison, `${quoteOr(facts, comparison, "this")} needs an exact product, but ${failure}`);
    const promise = promiseOfTolerance(facts, comparison);
    if (promise)
      return report.info(
        comparison,
        `${quoteOr(facts, comparison, "this")} compares floats exactly, though the name ${promise} allows for rounding`,
        ...toleranceFixes(context, comparison, kind),
      );
    const plain = withoutIdleCasts(facts, comparison);
    if (isDeliberatelyExact(facts, plain)) return;
    const constant = facts.constant(comparison);
    if (constant) return checkConstant(context, comparison, kind, constant);

    const rounding = roundingAt(facts, plain);
    const level =
      rounding && !rounding.remote
        ? levelWithEvidence(facts, plain, rounding)
        : levelWithNoEvidence(facts, comparison, !!rounding);
    if (!level || isExactGuard(facts, plain)) return;
    // A tolerance on one coordinate of a point would be half a fix.
    const fixes = rounding && comparesPoints(facts, comparison) ? [] : toleranceFixes(context, comparison, kind);
    report[level](
      comparison,
      `${quoteOr(facts, comparison, "this")} compares floats exactly, ${reasonText(facts, comparison, rounding)}`,
      ...fixes,
    );
  },
});

/** Code that is translated from C casts both sides, which changes neither. */
function withoutIdleCasts(facts: Facts, comparison: Binary): Binary {
  const [left, right] = [withoutIdleCast(facts, comparison.left), withoutIdleCast(facts, comparison.right)];
  return left === comparison.left && right === comparison.right ? comparison : { ...comparison, left, right };
}

function withoutIdleCast(facts: Facts, side: Expression): Expression {
  if (side.kind !== "cast") return side;
  const isSameNumber = numberOf(facts, side) === (numberOf(facts, side.operand) ?? NaN);
  return isSameNumber || facts.kindOf(side) === facts.kindOf(side.operand) ? side.operand : side;
}

function levelWithEvidence(facts: Facts, comparison: Binary, rounding: Rounding): "warning" | "info" {
  const { cause } = rounding;
  if (comeFromOneFunction(facts, comparison) || isSlight(facts, comparison, rounding)) return "info";
  if (toleratesMiss(facts, comparison)) return "info";
  // A test reads back the very literal that it stored.
  if (cause === "literal" && isInTestAssertion(comparison) && !hasArithmetic(comparison)) return "info";
  // A double is narrowed so that it can match a float.
  const mayBeMeant = cause === "conversion" || isShortcut(facts, comparison) || expectsSameBits(facts, comparison);
  return !mayBeMeant && isLikelyToMiss(facts, comparison, decidingSides(facts, comparison), rounding)
    ? "warning"
    : "info";
}

function hasArithmetic({ left, right }: Binary): boolean {
  return left.kind === "binary" || right.kind === "binary";
}

function levelWithNoEvidence(facts: Facts, comparison: Binary, mayBeRounded: boolean): "info" | "unproven" | undefined {
  const sides = [comparison.left, comparison.right];
  const constant = numberOf(facts, comparison.right) ?? numberOf(facts, comparison.left);
  const isFraction = constant !== undefined && !Number.isInteger(constant);
  if (facts.traits.singleNumberType && !mayBeRounded && !isFraction) return undefined;
  if (sides.every((side) => facts.rangeOf(side)?.whole)) return undefined;
  // A loop that waits for two floats to meet may wait for ever.
  if (comparison.operator === "!=" && outermost(comparison).parent?.kind === "loop") return "info";
  if (constant === undefined) return looksForSameValue(facts, comparison) ? "unproven" : "info";
  // 1 is the usual default, and -1 the usual mark for no value.
  const isUsual = Math.abs(constant) === 1 || hasArithmetic(comparison);
  return isUsual || isShortcut(facts, comparison) || isAlsoOrdered(facts, comparison) ? "unproven" : "info";
}

/** `a <= b && a >= b` and `a < b || a > b` are exact tests in other words. */
function checkIndirect({ facts, report }: Context, joint: Binary): void {
  const operators = joint.operator === "&&" ? ["<=", ">="] : ["<", ">"];
  const { left, right } = joint;
  if (left.kind !== "binary" || right.kind !== "binary") return;
  if (!operators.includes(left.operator) || !operators.includes(right.operator)) return;
  const isConverse = ({ subject, operator, other }: Reading): boolean =>
    operator !== left.operator && sameExpression(facts, other, left.right) && sameExpression(facts, subject, left.left);
  if (!readingsOf(right).some(isConverse) || !comparedAs(facts, left) || isDeliberatelyExact(facts, left)) return;
  const rounding = roundingAt(facts, left);
  if (!rounding && facts.traits.singleNumberType) return;
  report[rounding && !rounding.remote ? "warning" : "info"](
    joint,
    `${quoteOr(facts, joint, "this")} compares floats exactly, ${reasonText(facts, left, rounding)}`,
  );
}

function comparedAs(facts: Facts, comparison: Binary): FloatKind | undefined {
  const kind = facts.operationKind(comparison);
  if (kind || !facts.traits.singleNumberType) return isFloatKind(kind) ? kind : undefined;
  // Much JavaScript has no types, and there the rounding is the evidence that this is a number.
  const types = [comparison.left, comparison.right].map((side) => facts.kindOf(side) ?? facts.typeOf(side).kind);
  return types.every((type) => type === "float64" || type === "unknown") ? "float64" : undefined;
}

function decidingSides(facts: Facts, { left, right }: Binary): Expression[] {
  return trueSides(facts, left, right) ?? trueSides(facts, right, left) ?? [left, right];
}

function roundingAt(facts: Facts, comparison: Binary): Rounding | undefined {
  const found = decidingSides(facts, comparison).flatMap((side) => facts.roundingOf(side) ?? []);
  const near = found.filter(({ remote }) => !remote);
  return near.find(({ cause }) => cause !== "literal") ?? near[0] ?? found[0];
}

/** `a - b == 0` is `a == b`, and `a / b == 1` is too: the last step decides nothing. */
function trueSides(facts: Facts, value: Expression, target: Expression): Expression[] | undefined {
  const wanted = numberOf(facts, target);
  if (wanted === 0 && value.kind === "call" && facts.mathFunction(value) === "abs" && value.args[0])
    return trueSides(facts, value.args[0], target);
  if (wanted === 0 && isBinary(value, "+", "-")) return [value.left, value.right];
  const quotient = wanted === 1 ? originOf(facts, value) : undefined;
  const [write, other] = quotient ? facts.definitions.reaching(value) : [];
  const step = write && !other ? write.node : quotient;
  if (step?.kind === "assignment" && step.operator === "/") return sidesOf(step);
  return isBinary(quotient, "/") ? [quotient.left, quotient.right] : undefined;
}

function checkConstant(context: Context, comparison: Binary, kind: FloatKind, constant: Constant): void {
  const { facts, report } = context;
  const { approximate, idealTruth, operands, value } = constant;
  const off = operands.filter((operand) => operand.isOff);
  if (idealTruth === undefined || value.kind !== "boolean") return;
  const subject = `${quoteOr(facts, comparison, "this")} ${approximate ? "can be" : "is"} ${value.value}`;
  if (idealTruth !== value.value && off.length > 0) {
    const [left, right] = operands.map((operand) => storedText(operand, kind));
    if (left === right && spellsOutEndless(facts, operands)) return;
    const shown = off.filter((operand) => valueText(operand.value) !== quote(facts, operand.expression));
    const values = (shown.length > 0 ? shown : off).map(
      (operand) =>
        `${brief(facts, operand.expression)} ${operand.approximate ? "can be" : "is"} ${storedText(operand, kind)}`,
    );
    const reason = left === right ? `both sides are the same ${typeName(facts, kind)}, ${left}` : values.join(", and ");
    return report.warning(
      comparison,
      `${subject}, not ${idealTruth}${approximate ? `, ${BY_RUNTIME}` : caveatOf(constant)}: ${reason}`,
      ...toleranceFixes(context, comparison, kind),
    );
  }
  const isLucky = idealTruth === (comparison.operator === "==") && operands.some(isComputedFromRounded);
  if (isLucky)
    report.info(
      comparison,
      approximate
        ? `${subject} or ${!value.value}, ${BY_RUNTIME}`
        : `${subject} only because its rounding errors happen to agree`,
      ...toleranceFixes(context, comparison, kind),
    );
}

/** No literal is exactly π/2 or 1/3, so one that gives the same float is as right as it can be. */
function spellsOutEndless(facts: Facts, operands: readonly Constant[]): boolean {
  const isWritten = ({ expression }: Constant): boolean => {
    const origin = originOf(facts, expression);
    return (origin.kind === "unary" ? origin.operand : origin).kind === "literal";
  };
  return (
    operands.some(isWritten) && operands.some(({ ideal }) => !!ideal && (!ideal.exact || !terminates(ideal.value)))
  );
}

function isComputedFromRounded({ operands, isOff }: Constant): boolean {
  return operands.length > 1 && (isOff || operands.some((operand) => operand.isOff));
}

/** `normalize(a) == normalize(b)`: equal arguments are rounded alike. */
function comeFromOneFunction(facts: Facts, { left, right }: Binary): boolean {
  const [first, second] = [left, right].map((side) => {
    const origin = originOf(facts, side);
    return origin.kind === "call" && !facts.memberName(origin) ? facts.functionOf(origin) : undefined;
  });
  return first !== undefined && first === second;
}
