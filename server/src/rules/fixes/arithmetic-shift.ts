// A JavaScript shift written as arithmetic, which keeps 53 bits where the shift keeps 32.
import { isBinary, isBitOperation, otherOperand, wholeOf } from "../../analysis/idioms/shapes";
import type { Assignment, Binary } from "../../syntax/tree";
import { sidesOf } from "../../syntax/walk";
import type { Offer } from "../defining/finding";
import { zeroForNaN } from "./not-a-number";
import type { Context } from "../defining/rule";

export function arithmeticShift(context: Context, node: Binary | Assignment): Offer | undefined {
  const { facts, code, fixes } = context;
  const [operand, count] = sidesOf(node);
  // A date, a string or `undefined` can be shifted, but not multiplied.
  if (facts.isNullable(operand) || (!facts.kindOf(operand) && facts.typeOf(operand).kind !== "unknown"))
    return undefined;
  const number = zeroForNaN(context, operand, operand);
  const scale = code.idiom("power", code.whole(2n, "float64"), zeroForNaN(context, count, count));
  const product = wholeOf(facts, operand) === 1n ? scale : code.write("$0 * $1", number, scale);
  const result = node.operator === "<<" ? product : code.math("floor", "float64", code.write("$0 / $1", number, scale));
  if (node.kind === "assignment") {
    const isPlace = operand.kind === "name" || (operand.kind === "member" && operand.object.kind === "self");
    return isPlace ? fixes.replace(node, code.write("$0 = $1", operand, result)) : undefined;
  }
  const { parent } = node;
  if (node.operator !== "<<" || !isBitOperation(parent)) return fixes.replace(node, result);
  // Another bit operator would cut the product again. Two halves that are joined by `|` can be added instead.
  if (!isBinary(parent, "|") || isBitOperation(parent.parent) || wholeOf(facts, count) !== 32n) return undefined;
  return fixes.replace(parent, code.write("$0 + ($1 >>> 0)", result, otherOperand(parent, node)));
}
