// Sums whose author expects the small operand to vanish.
import type { Facts } from "../../../analysis/facts";
import { isPowerOfTwo } from "../../../analysis/ranges/rounding";
import { isBinary, otherOperand, sameExpression } from "../../../analysis/idioms/shapes";
import { float } from "../../../numbers/binary-float";
import { shortestText } from "../../../numbers/format";
import { isComparison } from "../../../numbers/operations";
import { type FloatKind } from "../../../numbers/value";
import type { Assignment, Binary, Expression } from "../../../syntax/tree";
import { sidesOf } from "../../../syntax/walk";

/** `large + small`, where `step` is what the small one adds. */
export interface Sum {
  readonly node: Binary | Assignment;
  readonly kind: FloatKind;
  readonly large: Expression;
  readonly small: Expression;
  readonly step: number;
}

/** A probe of absorption, or the low part of a constant that is split in two. */
export function isDeliberate(facts: Facts, sum: Sum): boolean {
  const isLowPart =
    !!facts.constant(sum.large) && /\.\d{6,}e-/.test(shortestText(float(sum.kind, sum.step))) && !isNudge(facts, sum);
  return isLowPart || peersOf(facts, sum.node).some((peer) => sameExpression(facts, peer, sum.large));
}

/** What a value is set against: the other side of a comparison or difference, or the other operands of a call. */
function peersOf(facts: Facts, value: Expression): Expression[] {
  const { parent } = value;
  if (parent?.kind === "binary")
    return isComparison(parent.operator) || parent.operator === "-" ? [otherOperand(parent, value)] : [];
  const call = parent?.kind === "member" ? parent.parent : parent;
  if (call?.kind !== "call" || facts.mathFunction(call)) return [];
  return call.callee.kind === "member" ? [call.callee.object, ...call.args] : call.args;
}

/** A constant with many digits is a coefficient or the rest of another, and one with few is a nudge. */
export function isNudge(facts: Facts, { small, step, kind }: Sum): boolean {
  return isPowerOfTwo(facts, small) || /^-?\d(\.\d\d?)?e/.test(shortestText(float(kind, step)));
}

export function keepsFromZero(facts: Facts, use: Expression): boolean {
  const value = isBinary(use.parent, "*") ? use.parent : use;
  const { parent } = value;
  if (parent?.kind === "call") return /^(log|sqrt|pow|atan2)/.test(facts.mathFunction(parent) ?? "");
  return (
    (parent?.kind === "binary" || parent?.kind === "assignment") &&
    parent.operator === "/" &&
    sidesOf(parent)[1] === value
  );
}
