import { dividesByGap, pairsOf } from "../../../analysis/idioms/pairs";
import { cancellationIn, type Rounding } from "../../../analysis/ranges/rounding";
import { type NearMiss, nearMissOf } from "../../../analysis/trials/near-miss";
import { expectedBy, type Grounds, rankOf } from "../../../analysis/trials/witness";
import { cheaperFirst } from "../../../analysis/types/cheaply";
import { missText, reasonText, storedText } from "./wording";
import type { Constant } from "../../../analysis/constants/constant";
import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { findWithin, isBinary, numberOf, sameExpression } from "../../../analysis/idioms/shapes";
import { type FloatKind, isFloatKind } from "../../../numbers/value";
import type { Assignment, Binary, Expression, Node } from "../../../syntax/tree";
import { contains, enclosing, fileOf, isExpression, sidesOf } from "../../../syntax/walk";
import { terminates } from "../../libraries/big-decimals";
import { ARITHMETIC, COMPARISON } from "../../cues/operators";
import { ALL_LANGUAGES, type Context, defineRule } from "../../defining/rule";
import { type Reading, readingsOf } from "../../../analysis/idioms/comparisons";
import { isDeliberatelyExact } from "../../../analysis/idioms/exact-floats";
import { onlySparesWork } from "../../../analysis/idioms/spared-work";
import { BY_RUNTIME, caveatOf, quote, quoteOr, typeName, valueText } from "../../defining/wording";
import { toleranceFixes } from "../../fixes/tolerance";

const EXPECTS = "The test expects the two sides to meet";

export const floatEquality = defineRule({
  id: "float-equality",
  languages: ALL_LANGUAGES,
  cues: [COMPARISON, ...ARITHMETIC],
  supersedes: ["fractional-step"],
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
      "A warning where rounding reaches the comparison: arithmetic that makes it miss on some input, a function such as " +
      "`sqrt` within it, an inexact literal or a running total. Otherwise it is info, as it is where the test only spares some work, or the " +
      "function also orders the two or divides by their difference; in JavaScript, two numbers with no sign of a " +
      "fraction are not reported.",
    fixes:
      "They compare within the `tolerance` setting, which should suit the size of your values. NaN stays unequal to " +
      "everything, and an infinity to every other value. Two equal infinities become unequal, since their difference " +
      "is NaN: where they can meet, keep `a == b ||` in front.",
    silent: [
      "A value against 0 that no rounded sum, remainder or sine leads to",
      "Anything against an infinity or a limit of the type",
      "`x != x`, `x == Math.floor(x)`, `(double) a / b == a / b` and like tests",
      "A test for progress, such as `sum + term == sum` or a midpoint against an end",
      "A sentinel, or a copy of the other side",
      "Stored fields in `equals` or a setter",
      "`decimal`, and values that are provably exact, such as `cents / 100.0` against a literal",
    ],
  },

  binary(comparison, context) {
    if (isBinary(comparison, "&&", "||")) return checkIndirect(context, comparison);
    if (!isBinary(comparison, "==", "!=")) return;
    const { facts, report } = context;
    const kind = comparedAs(facts, comparison);
    if (!kind) return;
    const plain = withoutIdleCasts(facts, comparison);
    if (isDeliberatelyExact(facts, plain)) return;
    const constant = facts.constant(comparison);
    if (constant) return checkConstant(context, comparison, kind, constant);

    const rounding = roundingAt(facts, plain);
    if (!rounding && mayBeWhole(facts, plain)) return;
    const sides = decidingSides(facts, plain);
    const isNear = !!rounding && !rounding.remote;
    const miss = isNear ? missOf(context, comparison, sides, rounding) : undefined;
    const reason = miss ? `: ${missText(facts, miss, kind)}` : `, ${reasonText(facts, comparison, rounding)}`;
    const grounds = groundsOf(facts, plain, rounding, miss);
    const mayWarn = rankOf(grounds.evidence) < rankOf("possible");
    report(
      comparison,
      { ...grounds, isSlight: mayWarn && costsLittle(facts, comparison, sides) },
      `${quoteOr(facts, comparison, "this")} compares floats exactly${reason}`,
      ...toleranceFixes(context, comparison, kind),
    );
  },
});

function groundsOf(facts: Facts, comparison: Binary, rounding: Rounding | undefined, miss?: Grounds): Grounds {
  if (!rounding) return { evidence: "pattern" };
  const [left, right] = decidingSides(facts, comparison);
  if (!miss && (rounding.remote || !needsNoExample(facts, [left, right], rounding))) return { evidence: "possible" };
  return expectedBy(miss ?? { evidence: "possible" }, comparison.operatorSpan, EXPECTS);
}

/** A near miss does no harm where the function also orders or copies the two. And any gap but 0 can be divided by. */
function costsLittle(facts: Facts, comparison: Binary, [left, right]: readonly [Expression, Expression]): boolean {
  const ordersOrCopies = pairsOf(facts, left, right).some(
    ({ operator, parent }) => operator !== "-" || parent?.kind === "exit",
  );
  return ordersOrCopies || dividesByGap(facts, left, right) || onlySparesWork(facts, comparison);
}

/** Rounding that no trial can show: of a literal, a running total, or a step in the comparison itself, such as `sqrt`. */
function needsNoExample(facts: Facts, sides: readonly Expression[], { cause, at }: Rounding): boolean {
  const isInexactLiteral = (node: Expression): boolean =>
    !!facts.constant(node) && facts.roundingOf(node)?.cause === "literal";
  if (sides.some(isInexactLiteral)) return true;
  const step = cause === "literal" ? at.parent : at;
  if (step?.kind === "assignment" && (step.operator === "+" || step.operator === "-"))
    return isRunningTotal(facts, step, sides);
  // A computed value mostly meets an exact constant in a special case, where it is exact too.
  if (sides.some((side) => facts.constant(side)) || fileOf(at) !== facts.file) return false;
  return (
    sides.some((side) => contains(side, at)) &&
    (cause === "function" || (at.kind === "binary" && isInexactLiteral(at.right)))
  );
}

/** A variable of a side that is added to again and again: in a loop, or on each call. */
function isRunningTotal(facts: Facts, step: Assignment, sides: readonly Expression[]): boolean {
  const isRepeated = !!enclosing(step, "loop", "forEach") || facts.variableOf(step.target)?.role === "field";
  const isTotal = (node: Node): boolean => isExpression(node) && sameExpression(facts, node, step.target);
  return isRepeated && sides.some((side) => findWithin(side, isTotal));
}

/** A JavaScript number is mostly whole, and nothing in `a / b` shows that either is not. */
function missOf(
  { facts, trials }: Context,
  comparison: Binary,
  sides: readonly [Expression, Expression],
  { at }: Rounding,
): NearMiss | undefined {
  if (!facts.traits.singleNumberType) return nearMissOf(trials, comparison, sides);
  const whole = nearMissOf(trials, comparison, sides, true);
  return whole || (isBinary(at, "/") && !facts.constant(at.right)) ? whole : nearMissOf(trials, comparison, sides);
}

/** JavaScript has no other type for whole numbers, so there it takes a fraction to show a float. */
function mayBeWhole(facts: Facts, comparison: Binary): boolean {
  const sides = sidesOf(comparison);
  if (facts.traits.singleNumberType) return sides.every((side) => Number.isInteger(numberOf(facts, side) ?? 0));
  return sides.every((side) => facts.rangeOf(side)?.whole);
}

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
  const found: Grounds = { evidence: rounding ? "possible" : "pattern" };
  report(
    joint,
    rounding?.remote ? found : expectedBy(found, joint.operatorSpan, EXPECTS),
    `${quoteOr(facts, joint, "this")} compares floats exactly, ${reasonText(facts, left, rounding)}`,
  );
}

function comparedAs(facts: Facts, comparison: Binary): FloatKind | undefined {
  if (!cheaperFirst(comparison).every((side) => mayBeFloatOperand(facts, side))) return undefined;
  const kind = facts.operationKind(comparison);
  if (kind || !facts.traits.singleNumberType) return isFloatKind(kind) ? kind : undefined;
  // Much JavaScript has no types, and there the rounding is the evidence that this is a number.
  const types = [comparison.left, comparison.right].map((side) => facts.kindOf(side) ?? facts.typeOf(side).kind);
  return types.every((type) => type === "float64" || type === "unknown") ? "float64" : undefined;
}

function mayBeFloatOperand(facts: Facts, side: Expression): boolean {
  return !!facts.kindOf(side) || (facts.traits.singleNumberType && facts.typeOf(side).kind === "unknown");
}

/** `a - b == 0` is `a == b`, and `a / b == 1` is too: the last step decides nothing. */
function decidingSides(facts: Facts, { left, right }: Binary): [Expression, Expression] {
  return trueSides(facts, left, right) ?? trueSides(facts, right, left) ?? [left, right];
}

function trueSides(facts: Facts, value: Expression, target: Expression): [Expression, Expression] | undefined {
  const wanted = numberOf(facts, target);
  if (wanted === 0 && value.kind === "call" && facts.mathFunction(value) === "abs" && value.args[0])
    return trueSides(facts, value.args[0], target);
  const step = wanted === 0 || wanted === 1 ? originOf(facts, value) : undefined;
  return isBinary(step, wanted === 0 ? "-" : "/") && fileOf(step) === facts.file ? [step.left, step.right] : undefined;
}

function roundingAt(facts: Facts, comparison: Binary): Rounding | undefined {
  const sides = decidingSides(facts, comparison);
  const isForZero = sides.some((side) => numberOf(facts, side) === 0);
  const found = sides.flatMap((side) => (isForZero ? cancellationIn(facts, side) : facts.roundingOf(side)) ?? []);
  const near = found.filter(({ remote }) => !remote);
  return near.find(({ cause }) => cause !== "literal") ?? near[0] ?? found[0];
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
        `${quote(facts, operand.expression)} ${operand.approximate ? "can be" : "is"} ${storedText(operand, kind)}`,
    );
    const reason = left === right ? `both sides are the same ${typeName(facts, kind)}, ${left}` : values.join(", and ");
    return report(
      comparison,
      "always",
      `${subject}, not ${idealTruth}${approximate ? `, ${BY_RUNTIME}` : caveatOf(constant)}: ${reason}`,
      ...toleranceFixes(context, comparison, kind),
    );
  }
  const isLucky = idealTruth === (comparison.operator === "==") && operands.some(isComputedFromRounded);
  if (isLucky)
    report(
      comparison,
      "possible",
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
