import type { Constant } from "../../analysis/constants/constant";
import type { Facts } from "../../analysis/facts";
import type { Rounding } from "../../analysis/rounding";
import { originOf } from "../../analysis/routes";
import { isBinary, numberOf } from "../../analysis/shapes";
import { float } from "../../numbers/binary-float";
import { exactText, rationalText } from "../../numbers/format";
import { rationalOf } from "../../numbers/rational";
import { type FloatKind, isFloatKind } from "../../numbers/value";
import type { Binary, Expression } from "../../syntax/tree";
import { contains, fileOf } from "../../syntax/walk";
import { ALL_LANGUAGES, type Context, defineRule } from "../rule";
import { caveatOf, quote, valueText } from "../wording";
import { isDeliberatelyExact } from "./exact-idioms";
import { brief, quoteOr } from "./naming";
import { isExactGuard, looksForSameValue } from "./stored-values";
import { toleranceFixes } from "./tolerance-fixes";

export const floatEquality = defineRule({
  id: "float-equality",
  languages: ALL_LANGUAGES,
  docs: {
    summary: "`==` or `!=` on floats that may have been rounded",
    why:
      "Each float operation rounds its result, so two ways to the same number can end one bit apart: `0.1 + 0.2` is " +
      "0.30000000000000004. The fix compares within the `tolerance` setting, which should suit the size of your values.",
    example: {
      language: "java",
      bad: "boolean isTriple(double a, double b) {\n    return a * 3 == b;\n}",
      good: "boolean isTriple(double a, double b) {\n    return Math.abs(a * 3 - b) <= 1e-9;\n}",
    },
    levels:
      "A warning where rounding reaches the comparison, from arithmetic, an inexact literal or a running total. " +
      "Info for two Java or C# floats with no such evidence, and where the rounding comes only through a field that " +
      "another function sets. With no evidence, a test for a constant, a tie, a change or a limit is reported under `strict`.",
    silent: [
      "A variable or a product against 0, and anything against an infinity or a limit of the type",
      "`x != x`, `x == Math.floor(x)`, `sum + term == sum` and like tests",
      "A sine or cosine against 1 or -1",
      "A guard against dividing by the difference, or against storing the same value again",
      "A sentinel, or a copy of the other side",
      "Stored values in `equals` or a setter",
      "`decimal`, and values that are provably exact",
    ],
  },

  binary(comparison, context) {
    if (!isBinary(comparison, "==", "!=")) return;
    const { facts, report } = context;
    const kind = comparedAs(facts, comparison);
    if (!kind || isDeliberatelyExact(facts, comparison)) return;
    const constant = facts.constant(comparison);
    if (constant) return checkConstant(context, comparison, kind, constant);

    const rounding = roundingAt(facts, comparison);
    const level = rounding && !rounding.remote ? "warning" : levelWithNoEvidence(facts, comparison, !!rounding);
    if (!level || isExactGuard(facts, comparison)) return;
    const reason = rounding
      ? `but ${roundingText(facts, comparison, rounding)}`
      : "so any rounding on the way decides it";
    report[level](
      comparison,
      `${quoteOr(facts, comparison, "this")} compares floats exactly, ${reason}`,
      ...toleranceFixes(context, comparison, kind),
    );
  },
});

function levelWithNoEvidence(facts: Facts, comparison: Binary, mayBeRounded: boolean): "info" | "unproven" | undefined {
  const sides = [comparison.left, comparison.right];
  if ((facts.traits.singleNumberType && !mayBeRounded) || sides.every((side) => facts.rangeOf(side)?.whole))
    return undefined;
  if (sides.some((side) => facts.rangeOf(side)?.whole || facts.constant(side))) return "unproven";
  return looksForSameValue(facts, comparison) ? "unproven" : "info";
}

function comparedAs(facts: Facts, comparison: Binary): FloatKind | undefined {
  const kind = facts.operationKind(comparison);
  if (kind || !facts.traits.singleNumberType) return isFloatKind(kind) ? kind : undefined;
  // Much JavaScript has no types, and there the rounding is the evidence that this is a number.
  const types = [comparison.left, comparison.right].map((side) => facts.kindOf(side) ?? facts.typeOf(side).kind);
  return types.every((type) => type === "float64" || type === "unknown") ? "float64" : undefined;
}

function roundingAt(facts: Facts, { left, right }: Binary): Rounding | undefined {
  const sides = trueSides(facts, left, right) ?? trueSides(facts, right, left) ?? [left, right];
  const found = sides.flatMap((side) => facts.roundingOf(side) ?? []);
  const near = found.filter(({ remote }) => !remote);
  return near.find(({ cause }) => cause !== "literal") ?? near[0] ?? found[0];
}

/** `a - b == 0` is `a == b`, and `a / 100 == 1` is `a == 100`: the last step decides nothing. */
function trueSides(facts: Facts, value: Expression, target: Expression): Expression[] | undefined {
  const wanted = numberOf(facts, target);
  if (wanted === 0 && isBinary(value, "+", "-")) return [value.left, value.right];
  const quotient = wanted === 1 ? originOf(facts, value) : undefined;
  return isBinary(quotient, "/") && facts.constant(quotient.right) ? [quotient.left, quotient.right] : undefined;
}

function checkConstant(context: Context, comparison: Binary, kind: FloatKind, constant: Constant): void {
  const { facts, report } = context;
  const { idealTruth, operands, value } = constant;
  const off = operands.filter((operand) => operand.isOff);
  if (idealTruth === undefined || value.kind !== "boolean") return;
  const subject = `${quoteOr(facts, comparison, "this")} is ${value.value}`;
  if (idealTruth !== value.value && off.length > 0) {
    const shown = off.filter((operand) => valueText(operand.value) !== quote(facts, operand.expression));
    const values = (shown.length > 0 ? shown : off).map(
      (operand) => `${brief(facts, operand.expression)} is ${storedText(operand, kind)}`,
    );
    return report.warning(
      comparison,
      `${subject}${caveatOf(constant)}, not ${idealTruth}: ${values.join(", and ")}`,
      ...toleranceFixes(context, comparison, kind),
    );
  }
  const isLucky = idealTruth === (comparison.operator === "==") && operands.some(isComputedFromRounded);
  if (isLucky)
    report.info(
      comparison,
      `${subject} only because its rounding errors happen to agree`,
      ...toleranceFixes(context, comparison, kind),
    );
}

function isComputedFromRounded({ operands, isOff }: Constant): boolean {
  return operands.length > 1 && (isOff || operands.some((operand) => operand.isOff));
}

/** A float is shown as the double that it is compared as. */
function storedText({ value }: Constant, kind: FloatKind): string {
  return valueText(value.kind === "float32" ? float(kind, value.value) : value);
}

function roundingText(facts: Facts, comparison: Binary, { cause, at }: Rounding): string {
  const source = brief(facts, at);
  const stored = facts.constant(at)?.value;
  const exact = stored && rationalOf(stored);
  if (cause === "literal" && exact)
    return `${source} is stored as ${exactText(stored).length < 30 ? exactText(stored) : rationalText(exact)}`;
  if (cause === "accumulation") {
    const total = facts.kindOf(at) === "float32" ? "1.0000001" : "0.9999999999999999";
    return `${source} rounds on each pass: ten times 0.1 adds up to ${total}`;
  }
  if (stored) return `${source} is rounded to ${valueText(stored)}`;
  const isApart = fileOf(at) !== facts.file || !contains(comparison, at);
  const carrier = isApart && [comparison.left, comparison.right].find((side) => facts.roundingOf(side)?.at === at);
  const subject = carrier ? `${brief(facts, carrier)} comes from ${source}, which` : source;
  return `${subject} is rounded, so equal values can differ in the last bit`;
}
