import type { Facts } from "../../analysis/facts";
import { carriersOf } from "../../analysis/flow/routes";
import { isEquality, readingsOf } from "../../analysis/idioms/comparisons";
import { numberOf } from "../../analysis/idioms/shapes";
import { functionNameAt, nameOf, wordsOf } from "../../analysis/sources/words";
import type { Binary, Expression } from "../../syntax/tree";
import { REMAINDER } from "../cues/operators";
import type { Offer } from "../defining/finding";
import { ALL_LANGUAGES, type Context, defineRule } from "../defining/rule";
import { quote } from "../defining/wording";

const STEP = /(^| )(step|increment|multiple of|resolution|granularity|(step|tick|grid|lot) (size|value|spacing))$/;
const COUNT = /(^| )([ijkn]|index|idx|count|counter|length|frame|row|column)$/;

export const fractionalStep = defineRule({
  id: "fractional-step",
  languages: ALL_LANGUAGES,
  cues: [REMAINDER],
  docs: {
    summary: "A remainder that tests for a multiple of a step, which may be a fraction",
    why:
      "A double holds neither 0.1 nor 0.3, so `0.3 % 0.1` is 0.09999999999999998. `value % step === 0` works for " +
      "whole steps and for halves, and refuses most multiples of 0.1 or 0.01.",
    example: {
      language: "typescript",
      bad: "const isOnStep = (value: number, step: number) => value % step === 0;",
      good: "const isOnStep = (value: number, step: number) => Math.abs(value / step - Math.round(value / step)) <= 1e-9;",
    },
    levels:
      "Info, where the name of the divisor or of its function says that it is a step. A constant step is for `float-equality`.",
    fixes: "They ask whether the quotient is within the `tolerance` setting of a whole number.",
    silent: ["Integers and `decimal`", "A step that is known to be whole", "The remainder of an index or a counter"],
  },

  binary(node, context) {
    const { facts, report } = context;
    if (node.operator !== "%" || !isStep(facts, node.right)) return;
    const kind = facts.operationKind(node) ?? (facts.traits.singleNumberType ? "float64" : undefined);
    if (kind !== "float64" || isWhole(facts, node.right) || isCount(facts, node.left)) return;
    const test = carriersOf(facts, node)
      .map((carrier) => zeroTestOf(facts, carrier))
      .find((each) => each);
    if (!test) return;
    report(
      node,
      "possible",
      `${quote(facts, node)} misses multiples of a fractional ${quote(facts, node.right)}: 0.3 % 0.1 is 0.09999999999999998, not 0`,
      test === node.parent && test.kind === "binary" && nearlyWhole(node, test, context),
    );
  },
});

function isStep(facts: Facts, divisor: Expression): boolean {
  if (divisor.kind === "literal") return false;
  const isNamed = (name: string | undefined): boolean => STEP.test(wordsOf(name).join(" "));
  if (isNamed(nameOf(divisor))) return !facts.constant(divisor);
  return isNamed(functionNameAt(divisor)) && facts.variableOf(divisor)?.role === "parameter";
}

function isWhole(facts: Facts, node: Expression): boolean {
  return !!facts.rangeAsUsed(node)?.whole;
}

function isCount(facts: Facts, dividend: Expression): boolean {
  const value = dividend.kind === "binary" && dividend.right.kind === "literal" ? dividend.left : dividend;
  return value.kind === "update" || COUNT.test(wordsOf(nameOf(value)).join(" ")) || isWhole(facts, value);
}

/** `remainder == 0`, or in JavaScript the remainder itself as a condition. */
function zeroTestOf(facts: Facts, remainder: Expression): Expression | undefined {
  const { parent } = remainder;
  if (
    parent?.kind === "unary"
      ? parent.operator === "!"
      : parent && "condition" in parent && parent.condition === remainder
  )
    return remainder;
  const test = readingsOf(parent).find(({ subject, other }) => subject === remainder && numberOf(facts, other) === 0);
  return test && (isEquality(test.operator) || test.operator === ">") ? test.comparison : undefined;
}

function nearlyWhole(
  { left, right }: Binary,
  test: Binary,
  { facts, code, fixes, settings }: Context,
): Offer | undefined {
  const steps = code.write("$0 / $1", left, right);
  const nearest = code.math(facts.language.id === "java" ? "rint" : "round", "float64", steps);
  const gap = code.math("abs", "float64", code.write("$0 - $1", steps, nearest));
  const tolerance = code.literal({ kind: "float64", value: settings.tolerance.double });
  if (!tolerance || !code.canRepeat(steps)) return undefined;
  const mended = code.write(test.operator === "==" ? "$0 <= $1" : "$0 > $1", gap, tolerance);
  return fixes.replace(test, mended, { purpose: `Compare within ${tolerance.text}` });
}
