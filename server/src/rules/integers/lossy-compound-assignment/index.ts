import { idealOfValue } from "../../../analysis/constants/steps";
import { originOf } from "../../../analysis/flow/routes";
import { isBinary } from "../../../analysis/idioms/shapes";
import { groundsFor, isWitness, wholeIn } from "../../../analysis/trials/grounds";
import type { Judge } from "../../../analysis/trials/search";
import type { Grounds, Witness } from "../../../analysis/trials/witness";
import { joinsText } from "../../../analysis/idioms/text";
import { idealBinary } from "../../../numbers/ideal";
import { equal, isWhole, ratio } from "../../../numbers/rational";
import { isInHashCode } from "../../../analysis/idioms/hashing";
import { fits } from "../../../numbers/interval";
import { isArithmetic, isShift, type NumericOperator } from "../../../numbers/operations";
import { bitWidth, type IntegerKind, isFloatKind, isIntegerKind, maxOf } from "../../../numbers/value";
import type { FloatKind, NumericKind } from "../../../numbers/value";
import type { Assignment } from "../../../syntax/tree";
import { isWholeValue } from "../../conversion/whole-part";
import { ARITHMETIC, BIT_OPERATOR } from "../../cues/operators";
import { type Context, defineRule } from "../../defining/rule";
import { exampleText, aType, quote } from "../../defining/wording";
import { weighed } from "./evidence";
import { widerLocal } from "../../fixes/wider-local";
import { spelledOut } from "./fixes";

export const lossyCompoundAssignment = defineRule({
  id: "lossy-compound-assignment",
  languages: ["java"],
  cues: [...ARITHMETIC, BIT_OPERATOR],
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
      "A warning where a constant fraction is added to an integer, where a loop totals doubles in one, and where " +
      "the result is then used as a float. Info for any other fraction and for a `long` or an `int` that may not " +
      "fit, and only under `strict` for bit operators and for a `float` that takes a `double`.",
    silent: [
      "`byte`, `short` and `char` counters",
      "A result that is known to be whole, or to fit",
      "`%=`, `&=` and `/=` with a wider integer, whose result always fits",
      "Hash codes",
    ],
  },

  assignment(node, context) {
    const { facts } = context;
    if (!node.operator || isShift(node.operator) || joinsText(node)) return;
    const target = facts.kindOf(node.target);
    const computed = target && facts.operationKind(node);
    if (!target || !computed || target === computed) return;
    if (!isIntegerKind(target)) reportFloat(context, node, target);
    else if (isFloatKind(computed)) reportFraction(context, node, target, computed);
    else reportHighBits(context, node, target, computed);
  },
});

function reportFraction(context: Context, node: Assignment, target: IntegerKind, computed: FloatKind): void {
  const { facts, code, fixes, report } = context;
  const subject = `${quote(facts, node)} casts the result back to ${aType(facts, target)}`;
  const widened = widerLocal(context, node, "float64");
  if (node.operator !== "/" && isWholeValue(facts, node.value)) {
    if (computed === "float64" || bitWidth(target) < 32) return;
    const message = `${quote(facts, node)} computes in float, which keeps 24 bits`;
    return report(node, "possible", message, fixes.replace(node.value, code.as(target, node.value), { within: node }));
  }
  const found = groundsFor(context, node, dropsFraction(node), { ignoresUse: true });
  if (!found) return;
  const result = code.write(`$0 ${node.operator} $1`, node.target, node.value);
  // A float would be rounded to an int, whatever the target.
  const wide =
    computed === "float64" ? result : code.write(`$0 ${node.operator} $1`, code.as("float64", node.target), node.value);
  const nearest = code.idiom(target === "int32" ? "nearestInt32" : "nearestInt64", wide);
  report(
    node,
    ofAnyIntent(weighed(facts, node, found)),
    `${subject}, which drops the fraction${exampleText(facts, found)}`,
    widened,
    spelledOut(context, node, bitWidth(target) < 32 ? code.cast(target, nearest) : nearest, "Round"),
    spelledOut(context, node, code.cast(target, result), "Show the cast"),
  );
}

/** To widen, to round and to cut may each be meant, so no one value is asked of a fix. */
function ofAnyIntent(found: Grounds): Grounds | Witness {
  return isWitness(found) ? { ...found, wanted: undefined } : found;
}

function dropsFraction({ operator, target, value }: Assignment): Judge {
  return ({ result, valueAt }) => {
    const [before, operand] = [valueAt(target), valueAt(value)?.ideal];
    if (!before || !operand || "throws" in result) return undefined;
    const wanted = idealBinary(operator as NumericOperator, idealOfValue(before.value)!, operand);
    if (!wanted) return undefined;
    // 100 * 0.29 is whole, and yet the double falls short of it.
    const isShort = equal(wanted.value, ratio(wholeIn(result)! + 1n));
    return (!isWhole(wanted.value) || isShort) && { wanted };
  };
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
  const found = highBitsLost(context, node, target);
  report(
    node,
    ofAnyIntent(found),
    `${quote(facts, node)} casts ${aType(facts, computed)} back to ${aType(facts, target)}, which wraps past ${maxOf(target)} with no error${exampleText(facts, found)}`,
    widerLocal(context, node, computed),
    target === "int32" &&
      isArithmetic(node.operator) &&
      spelledOut(context, node, code.idiom("narrowedExactly", whole), "Throw on overflow"),
    spelledOut(context, node, code.cast(target, whole), "Show the cast"),
  );
}

function highBitsLost(context: Context, node: Assignment, target: IntegerKind): Grounds {
  const { facts } = context;
  // Bits are cut on purpose, `Math.round` gives a long whatever the size, and two longs may well lie close together.
  const isSmall = facts.mathFunction(node.value) === "round" || isBinary(originOf(facts, node.value), "-");
  if (!isArithmetic(node.operator) || target === "char" || isSmall) return { evidence: "pattern" };
  const judge: Judge = ({ result }) => !("throws" in result) && result.isOff && { wanted: result.ideal };
  const found = groundsFor(context, node, judge, { samples: ["1", String(maxOf(target) + 1n)], ignoresUse: true });
  if (!found) return { evidence: "pattern" };
  // A byte or a short is often meant to wrap.
  return target !== "int32" ? { ...found, evidence: "possible" } : found;
}

function reportFloat(context: Context, node: Assignment, target: NumericKind): void {
  const { facts, code, report } = context;
  const result = code.write(`$0 ${node.operator} $1`, node.target, node.value);
  report(
    node,
    "pattern",
    `${quote(facts, node)} casts a double back to ${aType(facts, target)}, which keeps about 7 digits`,
    widerLocal(context, node, "float64"),
    spelledOut(context, node, code.cast(target, result), "Show the cast"),
  );
}
