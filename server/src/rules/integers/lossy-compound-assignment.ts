import type { Constant } from "../../analysis/constants/constant";
import type { Facts } from "../../analysis/facts";
import { isInHashCode } from "../../analysis/idioms/hashing";
import { fits } from "../../numbers/interval";
import { isArithmetic, isShift, type NumericOperator, type Outcome } from "../../numbers/operations";
import { bitWidth, type IntegerKind, isFloatKind, isIntegerKind, maxOf } from "../../numbers/value";
import type { FloatKind, NumericKind, NumericValue } from "../../numbers/value";
import type { Assignment } from "../../syntax/tree";
import { isWholeValue } from "../conversion/whole-part";
import { type Context, defineRule } from "../defining/rule";
import { aType, quote, valueText } from "../defining/wording";
import { isFractionMissed } from "./compound-evidence";
import { spelledOut, widening } from "./compound-fixes";

export const lossyCompoundAssignment = defineRule({
  id: "lossy-compound-assignment",
  languages: ["java"],
  docs: {
    summary: "A compound assignment that hides a narrowing cast",
    why:
      "`total += price` means `total = (int) (total + price)`, so it compiles where `total = total + price` does not. " +
      "Each step drops the fraction: adding 0.5 ten times to an `int` leaves it at 0. A `long` loses its high bits alike.",
    example: {
      language: "java",
      bad: "double sum(double[] prices) {\n    int total = 0;\n    for (double price : prices) total += price;\n    return total;\n}",
      good: "double sum(double[] prices) {\n    double total = 0;\n    for (double price : prices) total += price;\n    return total;\n}",
    },
    levels:
      "A warning where a constant fraction, a plain `double` or a sum of doubles in a loop is added to an " +
      "integer, and where one is scaled in a loop, holds money or is then read as a float. Info for other scaling, " +
      "for the result of a formula, for any other `float`, for a count, a place or a length in pixels, a colour channel, milliseconds or bytes, " +
      "where the value is a `long`, and where a `byte` or `short` takes an `int` variable or a constant that it " +
      "cannot hold. Under `strict`, also a `float` that takes a `double`, an `int` that takes a rounded one, and " +
      "any other narrowing.",
    silent: [
      "`byte`, `short` and `char` counters",
      "A value that is known to be whole, or to fit",
      "`%=`, `&=` and `/=` with a wider integer, whose result always fits",
      "Hash codes",
    ],
  },

  assignment(node, context) {
    const { facts } = context;
    if (!node.operator || isShift(node.operator)) return;
    const [target, computed] = [facts.kindOf(node.target), facts.operationKind(node)];
    if (!target || !computed || target === computed) return;
    if (!isIntegerKind(target)) reportFloat(context, node, target);
    else if (isFloatKind(computed)) reportFraction(context, node, target, computed);
    else reportHighBits(context, node, target, computed);
  },
});

function reportFraction(context: Context, node: Assignment, target: IntegerKind, computed: FloatKind): void {
  const { facts, code, fixes, report } = context;
  const subject = `${quote(facts, node)} casts the result back to ${aType(facts, target)}`;
  const widened = widening(context, node, "float64");
  if (node.operator !== "/" && isWholeValue(facts, node.value)) {
    if (computed === "float64" || bitWidth(target) < 32) return;
    const message = `${quote(facts, node)} computes in float, where 16777217 becomes 16777216`;
    return report.info(node, message, fixes.replace(node.value, code.as(target, node.value), { within: node }));
  }
  const result = code.write(`$0 ${node.operator} $1`, node.target, node.value);
  // A float would be rounded to an int, whatever the target.
  const wide =
    computed === "float64" ? result : code.write(`$0 ${node.operator} $1`, code.as("float64", node.target), node.value);
  const nearest = code.idiom(target === "int32" ? "nearestInt32" : "nearestInt64", wide);
  report[isFractionMissed(facts, node) ? "warning" : "info"](
    node,
    `${subject}, which drops the fraction${example(facts, node, target, computed)}`,
    widened,
    spelledOut(context, node, bitWidth(target) < 32 ? code.cast(target, nearest) : nearest, "Round"),
    spelledOut(context, node, code.cast(target, result), "Show the cast"),
  );
}

/** ": 1 + 0.5 gives 1, not 1.5", with the real operands where they are known. */
function example(facts: Facts, node: Assignment, target: IntegerKind, computed: FloatKind): string {
  const { arithmetic } = facts.language;
  const operator = node.operator as NumericOperator;
  const known = numberIn(facts.constant(node.value));
  const operand = known ?? { kind: computed, value: operator === "/" || operator === "%" ? 2.5 : 0.5 };
  const current = numberIn(facts.constant(node.target));
  for (const start of [...(current ? [current] : []), ...[1n, 3n, 7n].map((value) => ({ kind: target, value }))]) {
    const left = numberIn(arithmetic.convert(start, computed, "wrap"));
    const exact = left && numberIn(arithmetic.binary(operator, left, operand, "wrap"));
    const stored = exact && numberIn(arithmetic.convert(exact, target, "wrap"));
    if (stored && valueText(stored) !== valueText(exact))
      return `: ${valueText(start)} ${operator} ${valueText(operand)} gives ${valueText(stored)}, not ${valueText(exact)}`;
  }
  return "";
}

function numberIn(outcome: Outcome | Pick<Constant, "value"> | undefined): NumericValue | undefined {
  return outcome && "value" in outcome && outcome.value.kind !== "boolean" ? outcome.value : undefined;
}

function reportHighBits(context: Context, node: Assignment, target: IntegerKind, computed: NumericKind): void {
  const { facts, code, report } = context;
  if (node.operator === "%" || node.operator === "&" || node.operator === "/") return;
  if (facts.kindOf(node.value) === target) return;
  const [value, result] = [facts.rangeOf(node.value), facts.unwrappedRangeOf(node)];
  const constant = facts.constant(node.value);
  // A mask such as 0x80 fits the bits of a byte, though not its range.
  const limit =
    constant && (!isArithmetic(node.operator) || target !== "int32")
      ? (1n << BigInt(bitWidth(target))) - 1n
      : maxOf(target);
  const isSmall = !!value && value.max <= limit && (!constant || value.min >= -limit - 1n);
  if (isSmall || (result && fits(result, target)) || isInHashCode(facts, node.value)) return;
  const whole = code.write(`$0 ${node.operator} $1`, node.target, node.value);
  // `Math.round` gives a long whatever the size of the number.
  const isWide = computed === "int64" && facts.mathFunction(node.value) !== "round";
  const isIntVariable = node.value.kind === "name" && isArithmetic(node.operator) && target !== "char";
  report[isWide || constant || isIntVariable ? "info" : "unproven"](
    node,
    `${quote(facts, node)} casts ${aType(facts, computed)} back to ${aType(facts, target)}, which wraps past ${maxOf(target)} with no error`,
    widening(context, node, computed),
    target === "int32" &&
      isArithmetic(node.operator) &&
      spelledOut(context, node, code.idiom("narrowedExactly", whole), "Throw on overflow"),
    spelledOut(context, node, code.cast(target, whole), "Show the cast"),
  );
}

function reportFloat(context: Context, node: Assignment, target: NumericKind): void {
  const { facts, code, report } = context;
  const result = code.write(`$0 ${node.operator} $1`, node.target, node.value);
  report.unproven(
    node,
    `${quote(facts, node)} casts a double back to ${aType(facts, target)}, which keeps about 7 digits`,
    widening(context, node, "float64"),
    spelledOut(context, node, code.cast(target, result), "Show the cast"),
  );
}
