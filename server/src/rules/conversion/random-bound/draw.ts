// The values that a random integer can take, whether it is drawn as one or made from a random fraction.
import { callsRole, isRandomFraction } from "../../../analysis/sources/draws";
import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { isBinary, wholeOf } from "../../../analysis/idioms/shapes";
import { measuredBy } from "../../../analysis/idioms/subscripts";
import { isFloatKind } from "../../../numbers/value";
import type { Call, Expression } from "../../../syntax/tree";
import { contains, fileOf } from "../../../syntax/walk";
import { type Direction, unwrapped, wholePartOf } from "../whole-part";

/** It is from `low` to `base + high`, both included. */
export interface Draw {
  readonly node: Expression;
  /** The exclusive bound, or what the fraction is multiplied by. */
  readonly bound: Expression;
  readonly low: bigint | undefined;
  /** None where the bound is a constant. */
  readonly base: Expression | undefined;
  readonly high: bigint;
  /** The random fraction, where it is made from one. */
  readonly fraction?: Expression;
  readonly rounding?: Direction;
  /** All its parts stand within `node`, so that a fix can rearrange them. */
  readonly isInline: boolean;
}

export function drawOf(facts: Facts, node: Expression): Draw | undefined {
  return (node.kind === "call" ? boundedDraw(facts, node) : undefined) ?? scaledDraw(facts, node);
}

function boundedDraw(facts: Facts, call: Call): Draw | undefined {
  const { args } = call;
  const bound = args.at(-1);
  if (!bound || args.length > 2 || !callsRole(facts, call, "randomBelowBound")) return undefined;
  if (call.argumentNames?.at(-1)?.startsWith("min")) return undefined;
  // Unity's `Range` includes its bound when it is given floats.
  if (!facts.traits.singleNumberType && args.some((arg) => isFloatKind(facts.kindOf(arg)))) return undefined;
  const [base, offset] = split(facts, bound);
  const low = args.length === 1 ? 0n : wholeOf(facts, args[0]);
  return { node: call, bound, low, base, high: offset - 1n, isInline: true };
}

function scaledDraw(facts: Facts, node: Expression): Draw | undefined {
  const part = wholePartOf(facts, node);
  if (!part) return undefined;
  const scaled = unwrapped(facts, part.operand);
  const shift = isBinary(scaled, "+", "-") ? wholeOf(facts, scaled.right) : undefined;
  const product = shift !== undefined && scaled.kind === "binary" ? scaled.left : scaled;
  if (!isBinary(product, "*") || fileOf(product) !== facts.file) return undefined;
  const fraction = [product.left, product.right].find((side) => isRandomFraction(facts, originOf(facts, side)));
  if (!fraction) return undefined;
  const bound = fraction === product.left ? product.right : product.left;
  const [base, offset] = split(facts, bound);
  const added = isBinary(scaled, "-") ? -shift! : (shift ?? 0n);
  const { direction } = part;
  // Truncation takes what lies between -1 and 0 to 0, and `ceil` gives its least value once in 2^53 draws.
  const low = direction === "ceil" || (direction === "trunc" && added < 0n) ? added + 1n : added;
  const high = offset + added - (direction === "floor" || direction === "trunc" ? 1n : 0n);
  return { node, bound, low, base, high, fraction, rounding: direction, isInline: contains(node, product) };
}

/** A bound as an expression plus a constant. */
function split(facts: Facts, bound: Expression): [Expression | undefined, bigint] {
  const origin = originOf(facts, bound);
  const sum = fileOf(origin) === facts.file && isBinary(origin, "+", "-") ? origin : undefined;
  const offset = sum && wholeOf(facts, sum.right);
  if (sum && offset !== undefined && measuredBy(facts, sum.left))
    return [sum.left, sum.operator === "+" ? offset : -offset];
  const value = measuredBy(facts, bound) ? undefined : wholeOf(facts, bound);
  return value === undefined ? [bound, 0n] : [undefined, value];
}
