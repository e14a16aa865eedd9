// The results of constant expressions, to be shown beside them.
import type { Constant } from "../analysis/constants/constant";
import type { Facts } from "../analysis/facts";
import { roundToFloat } from "../numbers/binary-float";
import { exactText, rationalText, shortestText } from "../numbers/format";
import { isArithmetic } from "../numbers/operations";
import { abs, compare, rationalOf } from "../numbers/rational";
import { isFloat, isFloatKind, isInteger } from "../numbers/value";
import type { Expression, Span } from "../syntax/tree";
import { isExpression } from "../syntax/walk";
import { constantBlock } from "./constant";
import type { Block } from "./hover";
import { walkNear } from "./places";
import { readableText } from "./text";
import { sourceOf } from "./value";

export const HINT_MODES = ["off", "surprising", "all"] as const;
export type HintMode = (typeof HINT_MODES)[number];

export interface Hint {
  /** Where its expression ends. */
  readonly offset: number;
  readonly label: string;
  readonly detail: Block;
}

const MAX_LABEL_LENGTH = 36;

/** An ideal value with more digits than this is not one that a reader has in mind. */
const EXPECTED_DIGITS = { float32: 7, float64: 15 };

/** One for each largest constant expression that ends within `range`. */
export function hintsIn(facts: Facts, range: Span, mode: HintMode): Hint[] {
  const hints: Hint[] = [];
  if (mode === "off") return hints;
  walkNear(facts.file, range, (node) => {
    if (!isExpression(node)) return true;
    const constant = isComputed(node) ? facts.constant(node) : undefined;
    if (!constant) return true;
    if (node.end <= range.end && (mode === "all" || isSurprising(facts, constant))) {
      hints.push({
        offset: node.end,
        label: labelOf(constant),
        detail: constantBlock(facts, sourceOf(facts, node), constant),
      });
    }
    return false;
  });
  return hints.sort((a, b) => a.offset - b.offset);
}

function isComputed(node: Expression): boolean {
  if (node.kind === "unary") return node.operator === "~" || (node.operator !== "!" && isComputed(node.operand));
  if (node.kind === "binary") return node.operator !== "&&" && node.operator !== "||";
  return node.kind === "cast" || node.kind === "call" || node.kind === "checked";
}

/** In words, and in marks that no language has, so that it cannot be taken for code. */
function labelOf({ value, approximate, unspecified }: Constant): string {
  const isWholeFloat = isFloat(value) && Number.isInteger(value.value) && Math.abs(value.value) < 1e21;
  const text = isWholeFloat ? exactText(value) : shortestText(value);
  return `‹${approximate || unspecified ? "about" : "is"} ${readableText(text, MAX_LABEL_LENGTH)}›`;
}

function isSurprising(facts: Facts, constant: Constant): boolean {
  const { value, ideal, idealTruth } = constant;
  if (value.kind === "boolean") return idealTruth !== undefined && idealTruth !== value.value;
  if (dropsFraction(facts, constant) || roundsTieTowardsZero(facts, constant)) return true;
  if (isFloat(value) && !Number.isFinite(value.value))
    return constant.operands.every((operand) => rationalOf(operand.value));
  if (!ideal || !constant.isOff) return false;
  if (isInteger(value)) return !isBitPattern(constant);
  const isRound = !rationalText(ideal.value, isFloat(value) ? EXPECTED_DIGITS[value.kind] : 15).includes("…");
  if (!isFloat(value)) return isRound;
  // The nearest float to 0.1 prints as 0.1, but a whole number is shown in full.
  return (
    isRound &&
    (ideal.value.denominator === 1n && Math.abs(value.value) < 1e21
      ? true
      : roundToFloat(ideal.value, value.kind).value !== value.value)
  );
}

/** `1 << 31` and `(byte) 0xFF` wrap on purpose. */
function isBitPattern({ expression, operands }: Constant): boolean {
  if (expression.kind === "cast") return isInteger(operands[0]?.value);
  return expression.kind === "unary" || (expression.kind === "binary" && !isArithmetic(expression.operator));
}

function dropsFraction(facts: Facts, constant: Constant): boolean {
  const pending = [constant];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { expression, value, operands } = next;
    if (expression.kind !== "binary") continue;
    pending.push(...operands);
    const [dividend, divisor] = operands.map((operand) => operand.value);
    if (expression.operator !== "/" || !isInteger(value) || !isInteger(dividend) || !isInteger(divisor)) continue;
    if (dividend.value % divisor.value !== 0n && (value.value === 0n || isFloatKind(facts.targetKind(expression))))
      return true;
  }
  return false;
}

/** School rounds a half away from zero. */
function roundsTieTowardsZero(facts: Facts, { expression, operands, value }: Constant): boolean {
  const name = facts.mathFunction(expression);
  const [from, to] = [operands[0] && rationalOf(operands[0].value), rationalOf(value)];
  const isTie = (name === "round" || name === "rint") && operands.length === 1 && from?.denominator === 2n;
  return isTie && !!to && compare(abs(to), abs(from)) < 0;
}
