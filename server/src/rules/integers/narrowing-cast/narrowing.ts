// A conversion to an int, and what the code around it does with the result.
import { statedOverflow } from "../../../analysis/constants/compile-time";
import type { Facts } from "../../../analysis/facts";
import { carriersOf, originOf } from "../../../analysis/flow/routes";
import { isBinary, isBitOperation, sameExpression } from "../../../analysis/idioms/shapes";
import { isSplitInHalves, wrapsOnPurpose } from "../../../analysis/idioms/wrapping";
import { extentOf } from "../../../analysis/sources/extent";
import type { Binary, Call, Cast, Expression } from "../../../syntax/tree";
import { sidesOf } from "../../../syntax/walk";

export interface Narrowing {
  /** `(int) x`, `x.intValue()` or `Convert.ToInt32(x)`. */
  readonly node: Cast | Call;
  readonly operand: Expression;
}

/** `checked((int) x)` and `(int) x != x` are how a loss is caught. */
export function isChecked(facts: Facts, { node, operand }: Narrowing): boolean {
  const isTested = ({ parent }: Expression): boolean =>
    isBinary(parent, "==", "!=") && sidesOf(parent).some((side) => sameExpression(facts, side, operand));
  return statedOverflow(node) === "throw" || carriersOf(facts, node).some(isTested);
}

/** The difference of two readings that were cut alike is still right. The sign of a remainder is for negative-remainder. */
export function wantsLowBits(facts: Facts, { node, operand }: Narrowing): boolean {
  const { parent } = node;
  const isSpan = isBinary(parent, "-") && !facts.constant(parent.right) && !!extentOf(facts, operand)?.isTime;
  const isReduced =
    isBinary(parent, "&", "|", "^", "%") || (parent?.kind === "call" && facts.mathFunction(parent) === "floorMod");
  return isSpan || isReduced || wrapsOnPurpose(facts, node) || isSplitInHalves(facts, operand);
}

/** A field of bits is cut out, or a quotient has been made small by a divisor that is not known. */
export function isAlreadyReduced(facts: Facts, { operand }: Narrowing): boolean {
  return isBitOperation(originOf(facts, operand)) || isOpenQuotient(facts, operand);
}

export function isOpenQuotient(facts: Facts, value: Expression): boolean {
  let origin = originOf(facts, value);
  while (origin.kind === "call" && ROUNDINGS.has(facts.mathFunction(origin))) origin = originOf(facts, origin.args[0]!);
  return isBinary(origin, "/", "%") && !facts.constant(origin.right);
}

const ROUNDINGS: ReadonlySet<string | undefined> = new Set(["round", "rint", "floor", "ceil", "trunc"]);

/** The `min` or `clamp` that takes the result, on the spot or as the only use of a local. */
export function capAfter(facts: Facts, { node }: Narrowing): Call | undefined {
  const [, read, other] = carriersOf(facts, node);
  const value = read && !other ? read : node;
  const { parent } = value;
  if (parent?.kind !== "call") return undefined;
  const name = facts.mathFunction(parent);
  return (name === "min" && parent.args.length === 2) || (name === "clamp" && parent.args[0] === value)
    ? parent
    : undefined;
}

/** `(int) x / 1000`. */
export function scalingAfter(facts: Facts, { node }: Narrowing): Binary | undefined {
  const { parent } = node;
  return isBinary(parent, "/", ">>") && parent.left === node && facts.kindOf(parent) === "int32" ? parent : undefined;
}
