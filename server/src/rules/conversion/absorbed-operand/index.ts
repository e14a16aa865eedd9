import type { Facts } from "../../../analysis/facts";
import { carriersOf, originOf } from "../../../analysis/flow/routes";
import { isRepeatable, numberOf, sameExpression } from "../../../analysis/idioms/shapes";
import { isText, joinsText } from "../../../analysis/idioms/text";
import { float, nextDown, nextUp } from "../../../numbers/binary-float";
import { type FloatKind, isFloatKind, isIntegerKind } from "../../../numbers/value";
import type { Assignment, Binary, Call, Expression } from "../../../syntax/tree";
import { sidesOf } from "../../../syntax/walk";
import { spelt } from "../../cues/cue";
import { MINUS, SUM } from "../../cues/operators";
import type { Offer } from "../../defining/finding";
import { ALL_LANGUAGES, type Context, defineRule } from "../../defining/rule";
import { quote, quoteOperand, typeName, valueText } from "../../defining/wording";
import { absorbingSize } from "../../../numbers/absorption";
import { isDeliberate, isNudge, keepsFromZero, type Sum } from "./idioms";
import { checkTotal } from "./totals";

export const absorbedOperand = defineRule({
  id: "absorbed-operand",
  languages: ALL_LANGUAGES,
  supersedes: ["float-equality"],
  cues: [SUM, MINUS, spelt("++ --")],
  docs: {
    summary: "A sum in which one operand is too small to change the other",
    why:
      "The gap between floats grows with their size: from 2^53 a double holds only every second whole number. An " +
      "operand below half that gap is lost, so `1e17 + 1` is `1e17`, and `x + 1e-20` is `x` for all but tiny `x`.",
    example: {
      language: "java",
      bad: "double above(double x) {\n    return Math.nextAfter(x, x + 1);\n}",
      good: "double above(double x) {\n    return Math.nextUp(x);\n}",
    },
    levels:
      "A warning where the values are known, and where a counted loop takes a total to the size at which it stops " +
      "growing. Info for a constant that every value from 2 up absorbs, and for `nextAfter(x, x + 1)`.",
    silent: [
      "A test of absorption, such as `x + 1 == x`",
      "A tiny constant that keeps a divisor, or the argument of `log` or `sqrt`, away from 0",
      "A coefficient of a series, or the low part of a constant that is split in two",
      "A value that is known to be small enough",
    ],
  },

  binary: check,
  assignment: check,

  update(update, context) {
    const { facts, report } = context;
    // A loop's counter has no one value.
    if (update.parent?.kind === "loop") return;
    const kind = facts.kindOf(update.operand);
    if (!isFloatKind(kind)) return;
    const [before, step] = [numberOf(facts, update.operand), update.operator === "++" ? 1 : -1];
    if (before === undefined) return checkTotal(context, update, update.operand, step, kind);
    if (!isAbsorbed(before, step, kind)) return;
    report(
      update,
      "always",
      `${quote(facts, update)} leaves it at ${valueText(float(kind, before))}: ${gapText(facts, before, step, kind)}`,
    );
  },
});

function check(node: Binary | Assignment, context: Context): void {
  if (node.operator !== "+" && node.operator !== "-") return;
  const { facts } = context;
  const [left, right] = sidesOf(node);
  if (isText(left) || isText(right) || joinsText(node)) return;
  const [first, second] = [numberOf(facts, left), numberOf(facts, right)];
  const isRightSmall = second !== undefined && (first === undefined || Math.abs(second) <= Math.abs(first));
  const size = isRightSmall ? second : first;
  if (!size || !Number.isFinite(size)) return;
  const isUntypedNumber =
    facts.traits.singleNumberType &&
    [left, right].every((side) => facts.kindOf(side) === "float64" || facts.typeOf(side).kind === "unknown");
  const kind = isUntypedNumber ? "float64" : facts.operationKind(node);
  if (!isFloatKind(kind)) return;
  const [large, small] = isRightSmall ? [left, right] : [right, left];
  const step = float(kind, isRightSmall && node.operator === "-" ? -size : size).value;
  const sum = { node, kind, large, small, step };
  const known = isRightSmall ? first : second;
  const addition = known === undefined && !isSubtractedFrom(node, large) ? additionTo(facts, sum) : undefined;
  if (addition) checkTotal(context, addition, large, step, kind);
  if (known === undefined) checkUnknown(context, sum);
  else checkKnown(context, sum, float(kind, !isRightSmall && node.operator === "-" ? -known : known).value);
}

/** `total += 1` or `total = total + 1`. */
function additionTo(facts: Facts, { node, large }: Sum): Expression | undefined {
  const store = node.kind === "assignment" ? node : node.parent;
  if (store?.kind !== "assignment" || (store !== node && store.operator)) return undefined;
  return sameExpression(facts, store.target, large) ? store : undefined;
}

function isAbsorbed(value: number, step: number, kind: FloatKind): boolean {
  return Number.isFinite(value) && float(kind, value + step).value === value;
}

function gapText(facts: Facts, value: number, step: number, kind: FloatKind): string {
  const next = (step > 0 ? nextUp : nextDown)(float(kind, value));
  return `the next ${typeName(facts, kind)} ${step > 0 ? "above" : "below"} is ${valueText(next)}`;
}

function checkKnown(context: Context, sum: Sum, value: number): void {
  const { facts, report } = context;
  const { node, kind, large, small, step } = sum;
  if (!isAbsorbed(value, step, kind) || isDeliberate(facts, sum)) return;
  if ([large, small].some((side) => facts.constant(side)?.approximate)) return;
  // In `int.MaxValue + 1f` the other operand was rounded up by just as much.
  if (facts.constant(node)?.isExact) return;
  // `(long) (Math.pow(2, 62) - 1)` belongs to pow-to-integer.
  const isCast = node.parent?.kind === "cast" && isIntegerKind(facts.kindOf(node.parent));
  if (isCast && facts.mathFunction(originOf(facts, large)) === "pow") return;
  const result = `${quote(facts, node)} is ${valueText(float(kind, value))}`;
  report(
    node,
    "always",
    `${result}: ${quoteOperand(facts, small)} is lost, since ${gapText(facts, value, step, kind)}`,
    nudge(context, sum),
  );
}

/** A larger step changes every value up to 2, so there is no need to look further. */
const LARGEST_TINY_STEP = { float32: 2e-7, float64: 3e-16 };

function checkUnknown(context: Context, sum: Sum): void {
  const { facts, code, fixes, report } = context;
  const { node, kind, large, small, step } = sum;
  const towards = directedCall(facts, sum);
  if (!towards && (Math.abs(step) > LARGEST_TINY_STEP[kind] || isDeliberate(facts, sum))) return;
  const size = absorbingSize(Math.abs(step), kind);
  const range = facts.rangeOf(large);
  if (!size || (range && range.max < size && range.min > -size)) return;
  const limit = `once ${quote(facts, large)} is past ±${valueText(float(kind, size))}`;
  if (towards) {
    const stepped = code.math(step > 0 ? "nextUp" : "nextDown", kind, large);
    const message = `${quote(facts, node)} can equal ${quote(facts, large)} ${limit}, and then ${quote(facts, towards)} does not move`;
    return report(towards, "possible", message, fixes.replace(towards, stepped));
  }
  if (size > 2 || !isNudge(facts, sum) || carriersOf(facts, node).some((use) => keepsFromZero(facts, use))) return;
  const evidence = range && (range.min > 2 * size || range.max < -2 * size) ? "always" : "possible";
  report(
    node,
    evidence,
    `${quoteOperand(facts, small)} can be lost in ${quote(facts, node)} ${limit}`,
    nudge(context, sum),
  );
}

/** The `nextAfter(x, x + 1)` around the sum. */
function directedCall(facts: Facts, { node, large }: Sum): Call | undefined {
  const call = node.parent;
  if (call?.kind !== "call" || call.args[1] !== node || isSubtractedFrom(node, large)) return undefined;
  return facts.mathFunction(call) === "nextAfter" && sameExpression(facts, call.args[0]!, large) ? call : undefined;
}

function isSubtractedFrom(node: Binary | Assignment, large: Expression): boolean {
  return node.operator === "-" && sidesOf(node)[1] === large;
}

/** The nearest value that does differ. */
function nudge({ facts, code, fixes }: Context, { node, kind, large, step }: Sum): Offer | undefined {
  if (facts.kindOf(large) !== kind || facts.isNullable(large) || isSubtractedFrom(node, large)) return undefined;
  // A sum that loses whole units needs a wider type, not a longer step.
  if (Math.abs(step) >= 1) return undefined;
  const value = numberOf(facts, large);
  if (value !== undefined && !Number.isFinite((step > 0 ? nextUp : nextDown)(float(kind, value)).value))
    return undefined;
  const next = code.math(step > 0 ? "nextUp" : "nextDown", kind, large);
  if (node.kind === "binary") return fixes.replace(node, next);
  return node.target === large && isRepeatable(facts, large)
    ? fixes.replace(node, code.write("$0 = $1", large, next))
    : undefined;
}
