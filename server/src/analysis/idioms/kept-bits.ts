// Which bits of an integer the code around it keeps.
import { bitLength } from "../../numbers/rational";
import { bitWidth, isIntegerKind } from "../../numbers/value";
import type { Expression } from "../../syntax/tree";
import type { Facts } from "../facts";
import { isBinary, otherOperand, wholeOf } from "./shapes";

export function widthOf(facts: Facts, expression: Expression): number {
  const kind = facts.kindOf(expression);
  return isIntegerKind(kind) ? bitWidth(kind) : Infinity;
}

const MAX_STEPS = 12;

/** How many of a value's low bits the code around it keeps. */
export function keptBits(facts: Facts, value: Expression, steps = 0): number {
  const { parent } = value;
  if (parent?.kind === "assignment" && parent.operator)
    return CARRIES_UP.has(parent.operator) ? widthOf(facts, parent.target) : Infinity;
  if (steps > MAX_STEPS || (parent?.kind !== "cast" && parent?.kind !== "binary")) return Infinity;
  const onward = keptBits(facts, parent, steps + 1);
  if (parent.kind === "cast")
    return widthOf(facts, parent) === Infinity ? Infinity : Math.min(widthOf(facts, parent), onward);
  if (isBinary(parent, "<<", ">>", ">>>")) {
    if (parent.left !== value) return Infinity;
    return parent.operator === "<<" ? onward : onward + Number(wholeOf(facts, parent.right) ?? Infinity);
  }
  const mask = parent.operator === "&" ? wholeOf(facts, otherOperand(parent, value)) : undefined;
  if (mask !== undefined && mask >= 0n) return Math.min(bitLength(mask), onward);
  return CARRIES_UP.has(parent.operator) ? onward : Infinity;
}

/** No bit of the result of one of these depends on a higher bit of an operand. */
const CARRIES_UP: ReadonlySet<string> = new Set(["|", "&", "^", "+", "-", "*"]);
