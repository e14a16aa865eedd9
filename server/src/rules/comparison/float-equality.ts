import type { Constant } from "../../analysis/constants/constant";
import type { Facts } from "../../analysis/facts";
import type { Rounding } from "../../analysis/rounding";
import { isBinary, isRepeatable, numberOf } from "../../analysis/shapes";
import { float } from "../../numbers/binary-float";
import { exactText, rationalText, shortestText } from "../../numbers/format";
import { rationalOf } from "../../numbers/rational";
import { type FloatKind, isFloatKind } from "../../numbers/value";
import type { Binary, Expression } from "../../syntax/tree";
import type { Fix } from "../finding";
import { ALL_LANGUAGES, type Context, defineRule } from "../rule";
import { caveatOf, quote, valueText } from "../wording";
import { isDeliberatelyExact } from "./exact-idioms";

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
      "Info for two Java or C# floats with no such evidence.",
    silent: [
      "A variable or a product against 0, and anything against an infinity or a limit of the type",
      "`x != x`, `x == Math.floor(x)`, `sum + term == sum` and like tests",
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
    if (rounding)
      return report.warning(
        comparison,
        roundingMessage(facts, comparison, rounding),
        ...offers(context, comparison, kind),
      );
    const sides = [comparison.left, comparison.right];
    if (facts.traits.singleNumberType || sides.every((side) => facts.rangeOf(side)?.whole)) return;
    const level = sides.some((side) => facts.rangeOf(side)?.whole || facts.constant(side)) ? "unproven" : "info";
    report[level](
      comparison,
      `${quote(facts, comparison)} compares floats exactly, so any rounding on the way decides it`,
      ...offers(context, comparison, kind),
    );
  },
});

function comparedAs(facts: Facts, comparison: Binary): FloatKind | undefined {
  const kind = facts.operationKind(comparison);
  if (kind || !facts.traits.singleNumberType) return isFloatKind(kind) ? kind : undefined;
  // Much JavaScript has no types, and there the rounding is the evidence that this is a number.
  const types = [comparison.left, comparison.right].map((side) => facts.kindOf(side) ?? facts.typeOf(side).kind);
  return types.every((type) => type === "float64" || type === "unknown") ? "float64" : undefined;
}

/** `a - b == 0` is `a == b`: the subtraction itself decides nothing. */
function roundingAt(facts: Facts, { left, right }: Binary): Rounding | undefined {
  const tested = numberOf(facts, right) === 0 ? left : numberOf(facts, left) === 0 ? right : undefined;
  const sides = isBinary(tested, "+", "-") ? [tested.left, tested.right] : [left, right];
  const found = sides.flatMap((side) => facts.roundingOf(side) ?? []);
  return found.find(({ cause }) => cause !== "literal") ?? found[0];
}

function checkConstant(context: Context, comparison: Binary, kind: FloatKind, constant: Constant): void {
  const { facts, report } = context;
  const { idealTruth, operands, value } = constant;
  const off = operands.filter((operand) => operand.isOff);
  if (idealTruth === undefined || value.kind !== "boolean") return;
  const subject = `${quote(facts, comparison)} is ${value.value}`;
  if (idealTruth !== value.value && off.length > 0) {
    const shown = off.filter((operand) => valueText(operand.value) !== quote(facts, operand.expression));
    const values = (shown.length > 0 ? shown : off).map(
      (operand) => `${quote(facts, operand.expression)} is ${storedText(operand, kind)}`,
    );
    return report.warning(
      comparison,
      `${subject}${caveatOf(constant)}: ${values.join(", and ")}`,
      ...offers(context, comparison, kind),
    );
  }
  const isLucky = idealTruth === (comparison.operator === "==") && operands.some(isComputedFromRounded);
  if (isLucky)
    report.info(
      comparison,
      `${subject} only because its rounding errors happen to agree`,
      ...offers(context, comparison, kind),
    );
}

function isComputedFromRounded({ operands, isOff }: Constant): boolean {
  return operands.length > 1 && (isOff || operands.some((operand) => operand.isOff));
}

/** A float is shown as the double that it is compared as. */
function storedText({ value }: Constant, kind: FloatKind): string {
  return valueText(value.kind === "float32" ? float(kind, value.value) : value);
}

function roundingMessage(facts: Facts, comparison: Binary, { cause, at }: Rounding): string {
  const subject = `${quote(facts, comparison)} compares floats exactly, but`;
  const source = quote(facts, at);
  const stored = facts.constant(at)?.value;
  const exact = stored && rationalOf(stored);
  if (cause === "literal" && exact)
    return `${subject} ${source} is stored as ${exactText(stored).length < 30 ? exactText(stored) : rationalText(exact)}`;
  if (cause === "accumulation")
    return `${subject} ${source} rounds on each pass: ten times 0.1 adds up to ${facts.kindOf(at) === "float32" ? "1.0000001" : "0.9999999999999999"}`;
  if (stored) return `${subject} ${source} is rounded to ${valueText(stored)}`;
  return `${subject} ${source} is rounded, so equal values can differ in the last bit`;
}

function offers({ facts, code, fixes, settings }: Context, comparison: Binary, kind: FloatKind): (Fix | undefined)[] {
  const { left, right } = comparison;
  if (![left, right].every((side) => facts.kindOf(side) && !facts.isNullable(side))) return [];
  // A remainder that should be 0 can as well come out just below the divisor.
  if (isBinary(left, "%") || isBinary(right, "%")) return [];
  const isNarrow = (side: Expression): boolean => facts.kindOf(side) === "float32";
  const size = float(kind, [left, right].some(isNarrow) ? settings.tolerance.float : settings.tolerance.double);
  const operator = comparison.operator === "==" ? "<=" : ">";
  const difference = numberOf(facts, right) === 0 ? left : code.write("$0 - $1", left, right);
  const distance = code.math("abs", kind, difference);
  const absolute = code.write(`$0 ${operator} $1`, distance, code.literal(size));

  const canScale =
    numberOf(facts, left) !== 0 &&
    numberOf(facts, right) !== 0 &&
    [left, right].every((side) => isRepeatable(facts, side));
  const scale = canScale
    ? code.math("max", kind, code.math("abs", kind, left), code.math("abs", kind, right))
    : undefined;
  const relative = code.write(`$0 ${operator} $1 * $2`, distance, code.literal(size), scale);
  return [
    fixes.replace(comparison, absolute, { purpose: `Compare within ${shortestText(size)}` }),
    fixes.replace(comparison, relative, { purpose: `Compare within ${shortestText(size)} of the larger value` }),
  ];
}
