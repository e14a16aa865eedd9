// Shifts and masks, which bind less tightly than they seem to.
import type { Facts } from "../../../analysis/facts";
import { isBinary, sameExpression, wholeOf } from "../../../analysis/idioms/shapes";
import { isPrimitive } from "../../../analysis/types/type";
import type { Evidence } from "../../../analysis/trials/witness";
import { isComparison, isShift } from "../../../numbers/operations";
import { bitWidth, isIntegerKind } from "../../../numbers/value";
import type { Binary, Expression } from "../../../syntax/tree";
import { firstOf, isBare, isSpacedAs, type Run, type Slip } from "./slip";

const MAX_SHIFTS = 8;

/** `high << 8 + low` and `low + high << 8`. A run of them is one slip. */
export function shiftedSum(facts: Facts, top: Binary): Slip | undefined {
  if (isBinary(top.parent, "<<", ">>", ">>>") && top.parent.left === top && !top.parens) return undefined;
  const shifts = [top];
  for (let at = top.left; isBare(at, "<<", ">>", ">>>") && shifts.length < MAX_SHIFTS; at = at.left) shifts.push(at);
  for (const shift of shifts) {
    const inCount = isBare(shift.right, "+", "-") && evidenceInCount(facts, shift, shift.right);
    const evidence = inCount || (isBare(shift.left, "+") && evidenceInValue(facts, shift, shift.left));
    if (!evidence) continue;
    const [read, effect] = inCount ? [shift.right, "the shift is by all of it"] : [shift.left, "all of it is shifted"];
    const meant = shifts.map(({ left, right }): Run => [lastTermOf(left), firstOf(right, "+", "-")]);
    return { at: top, evidence, read, effect, meant };
  }
  return undefined;
}

function lastTermOf(node: Expression): Expression {
  return isBare(node, "+", "-", "<<", ">>", ">>>") ? lastTermOf(node.right) : node;
}

function isWholeBytes(facts: Facts, count: Expression): boolean {
  const bits = wholeOf(facts, count);
  return !!bits && bits % 8n === 0n;
}

function evidenceInCount(facts: Facts, shift: Binary, sum: Binary): Evidence | undefined {
  if (isSpacedAs(facts, shift, sum)) return "expected";
  const isPacking =
    shift.operator === "<<" &&
    sum.operator === "+" &&
    isWholeBytes(facts, firstOf(sum, "+", "-")) &&
    !facts.constant(shift.left) &&
    !isBinary(sum.right, "*");
  if (!isPacking) return "pattern";
  const largest = facts.rangeAsUsed(sum)?.max ?? Infinity;
  if (largest < 64) return "pattern";
  // Data is added where a count would be a plain number.
  const isData = sum.right.kind === "index" || isBinary(sum.right, "&") || isNarrow(facts, sum.right);
  return isData ? "expected" : "possible";
}

function evidenceInValue(facts: Facts, shift: Binary, sum: Binary): Evidence | undefined {
  if (isSpacedAs(facts, shift, sum)) return "expected";
  const isPacking = shift.operator === "<<" && isWholeBytes(facts, shift.right) && !facts.constant(sum.right);
  // JavaScript cuts a sum to 8 or 16 bits with `a + b << 16 >> 16`.
  return isPacking && !isBinary(shift.parent, ">>", ">>>") ? "possible" : undefined;
}

function isNarrow(facts: Facts, node: Expression): boolean {
  const kind = facts.kindOf(node);
  return isIntegerKind(kind) && bitWidth(kind) <= 16;
}

/** `a & 0xFF + b`, `a & 0xF0 >> 4` and `aByte & 0xFF << 8`. */
export function changedMask(facts: Facts, node: Binary): Slip | undefined {
  const { left, right } = node;
  if (!isBare(right, "+", "<<", ">>", ">>>")) return undefined;
  const mask = firstOf(right, "+", "-", "<<", ">>", ">>>");
  const literal = facts.literal(mask);
  if (!literal || literal.radix === 10 || wholeOf(facts, mask) === 1n) return undefined;
  const isMeant =
    right.operator === "<<" && !(wholeOf(facts, mask) === 0xffn && isByte(facts, left) && facts.constant(right));
  if (isMeant || (isShift(right.operator) && !facts.constant(right))) return undefined;
  const value = isBare(left, "&") ? left.right : left;
  return { at: node, evidence: "expected", read: right, effect: "that is the mask", meant: [[value, mask]] };
}

function isByte(facts: Facts, node: Expression): boolean {
  const range = facts.rangeOf(node);
  return !!range && range.min >= -128 && range.max <= 255;
}

/** JavaScript's `flags & 4 === 4`. The compilers of the other languages refuse it. */
export function maskedTruth(facts: Facts, node: Binary): Slip | undefined {
  const { left, right } = node;
  if (right.kind !== "binary" || right.parens || !isComparison(right.operator) || isTruth(facts, left))
    return undefined;
  const isMask = !!facts.constant(right.left) || sameExpression(facts, right.left, right.right);
  const isTest = isBinary(right, "==", "!=") && wholeOf(facts, right.right) === 0n && node.operator === "&";
  if (!isMask && !isTest) return undefined;
  const evidence = isMask ? "always" : "possible";
  return { at: node, evidence, read: right, effect: "true or false is the mask", meant: [[left, right.left]] };
}

function isTruth(facts: Facts, node: Expression): boolean {
  return isBinary(node, "&", "|", "^") ? isTruth(facts, node.right) : isPrimitive(facts.typeOf(node), "boolean");
}
