// Signs that JavaScript code cuts a number to 32 bits on purpose.
import type { Facts } from "../../../analysis/facts";
import { carriersOf, originOf } from "../../../analysis/flow/routes";
import { isBinary, isBitOperation, numberOf, otherOperand, wholeOf } from "../../../analysis/idioms/shapes";
import { isScrambled, isSplitInHalves, wrapsOnPurpose } from "../../../analysis/idioms/wrapping";
import type { Expression } from "../../../syntax/tree";

/** Whether the code around `node` shows that the low bits of `operand` are what it wants. */
export function keepsLowBits(facts: Facts, node: Expression, operand: Expression): boolean {
  const { parent } = node;
  if (isBinary(parent, "^", ">>>") || (isBinary(parent, "&") && facts.constant(otherOperand(parent, node))))
    return true;
  // One byte of several that are written out.
  const isStored = parent?.kind === "array" || (parent?.kind === "assignment" && parent.target.kind === "index");
  if (isStored && isBinary(node, ">>", ">>>") && (wholeOf(facts, node.right) ?? 1n) % 8n === 0n) return true;
  return (
    wrapsOnPurpose(facts, node) ||
    isScrambled(facts, originOf(facts, operand)) ||
    (!facts.constant(operand) && isSplitInHalves(facts, operand)) ||
    /["']use asm["']/.test(facts.file.text)
  );
}

/** Up to 2^32, a constant that is shifted, or is neither round nor a product, may be a pattern of bits. */
export function mayBeBits(facts: Facts, operand: Expression, shiftedBy: bigint): boolean {
  const constant = numberOf(facts, operand);
  if (constant === undefined) return false;
  return shiftedBy > 0n || (constant % 1000 !== 0 && !isBinary(originOf(facts, operand), "*"));
}

/** A factor of 2^31 or 2^32 takes a fraction to all 32 bits. */
export function scalesFraction(facts: Facts, operand: Expression): boolean {
  const origin = originOf(facts, operand);
  if (!isBinary(origin, "*") || facts.constant(origin)) return false;
  const factor = numberOf(facts, origin.right) ?? numberOf(facts, origin.left) ?? 0;
  return factor >= 2 ** 31 - 1 && factor <= 2 ** 32;
}

/** A flag is never counted with, nor compared by size. */
export function isCountedWith(facts: Facts, node: Expression): boolean {
  return carriersOf(facts, node).some(
    ({ parent }) => isBinary(parent, "-", "*", "/", "%", "<", "<=", ">", ">=") && !isBitOperation(parent.parent),
  );
}
