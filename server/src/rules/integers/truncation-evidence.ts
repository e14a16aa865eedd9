// Evidence that a JavaScript number needs more than 32 bits, and that losing them is or is not meant.
import type { Facts } from "../../analysis/facts";
import { isInHashCode } from "../../analysis/idioms/hashing";
import { magnitudeOf } from "../../analysis/sources/magnitude";
import { carriersOf, originOf } from "../../analysis/flow/routes";
import {
  findWithin,
  isBinary,
  isBitOperation,
  numberOf,
  otherOperand,
  outermost,
  wholeOf,
} from "../../analysis/idioms/shapes";
import { destinationOf, mentions, nameOf, vocabulary } from "../../analysis/sources/words";
import type { Expression } from "../../syntax/tree";
import { quote } from "../defining/wording";

export interface Large {
  readonly value: bigint;
  readonly reason: string;
  readonly doubtful?: boolean;
  /** Up to 2^32, it may be a pattern of bits and not an amount. */
  readonly mayBeBits?: boolean;
  readonly lastsUntil2038?: boolean;
}

export function largeValue(facts: Facts, operand: Expression): Large | undefined {
  if (facts.kindOf(operand) === "bigint") return undefined;
  const constant = numberOf(facts, operand);
  if (constant !== undefined) {
    if (!Number.isFinite(constant)) return undefined;
    const isAmount = constant % 1000 === 0 || isBinary(originOf(facts, operand), "*");
    return { value: BigInt(Math.trunc(constant)), reason: "", mayBeBits: !isAmount };
  }
  const magnitude = magnitudeOf(facts, operand);
  if (!magnitude) return randomValue(facts, operand) ?? scaledValue(facts, operand);
  const { value, source, quantity } = magnitude;
  const reason = `, and ${quote(facts, source)} ${quantity.doubtful ? "may be" : "is"} ${quantity.description}`;
  const lastsUntil2038 = quantity.sort === "time" && !quantity.doubtful && value > 1_700_000_000n;
  return { value, reason, doubtful: quantity.doubtful, lastsUntil2038 };
}

/** `Math.random() * 1e12` covers the whole of its range. */
function randomValue(facts: Facts, operand: Expression): Large | undefined {
  const origin = originOf(facts, operand);
  if (!isBinary(origin, "*", "+") || origin.end - origin.start > 200) return undefined;
  if (!findWithin(origin, (node) => node.kind === "call" && facts.mathFunction(node) === "random")) return undefined;
  const max = Number(facts.rangeOf(origin)?.max);
  if (!Number.isFinite(max) || max <= 2 ** 32) return undefined;
  return {
    value: (BigInt(Math.trunc(max)) * 9n) / 10n,
    reason: " of a random number that needs more",
    mayBeBits: false,
  };
}

/** A factor of 2^31 or 2^32 takes a fraction to all 32 bits. One that is larger leaves no room, and 1e9 leaves little. */
function scaledValue(facts: Facts, operand: Expression): Large | undefined {
  let factor = 1;
  let rest = originOf(facts, operand);
  for (; isBinary(rest, "*") && facts.constant(rest.right); rest = rest.left)
    factor *= numberOf(facts, rest.right) ?? 1;
  const isRoundFactor = factor % 1000 === 0 || factor % 1024 === 0;
  if (!isRoundFactor || !Number.isSafeInteger(factor) || factor < 1e9 || (factor >= 2 ** 31 && factor <= 2 ** 32))
    return undefined;
  const sample = factor < 2 ** 31 ? 5 : 1;
  if ((facts.rangeOf(rest)?.max ?? Infinity) < sample || (sample > 1 && rest.kind === "binary")) return undefined;
  return {
    value: BigInt(factor) * BigInt(sample),
    reason: `, and ${quote(facts, rest)} = ${sample} needs more`,
    doubtful: sample > 1,
  };
}

const NEGATIVE_WORDS = vocabulary("negative min minimum lowest");
const AMOUNT_WORDS = vocabulary("max maximum limit size bytes length capacity threshold quota timeout");

/** Whether a value is counted with or compared by size, as a flag never is, and is not named as a negative one. */
export function isAmount(facts: Facts, node: Expression): boolean {
  const name = destinationOf(facts, node);
  if (mentions(name, NEGATIVE_WORDS)) return false;
  if (mentions(name, AMOUNT_WORDS)) return true;
  return carriersOf(facts, node).some(
    ({ parent }) => isBinary(parent, "-", "*", "/", "%", "<", "<=", ">", ">=") && !isBitOperation(parent.parent),
  );
}

const LOW_BITS_WORDS = vocabulary("seed low lo lower lsb random rand rng nonce salt state entropy");

/** Whether the code around a cut to 32 bits shows that the low bits are what it wants. */
export function keepsLowBits(facts: Facts, node: Expression): boolean {
  const { parent } = node;
  if (isBinary(parent, "^", ">>>") || (isBinary(parent, "&") && facts.constant(otherOperand(parent, node))))
    return true;
  // One byte of several that are written out.
  const isStored = parent?.kind === "array" || (parent?.kind === "assignment" && parent.target.kind === "index");
  if (isStored && isBinary(node, ">>", ">>>") && (wholeOf(facts, node.right) ?? 1n) % 8n === 0n) return true;
  const top = outermost(node);
  const names = [
    destinationOf(facts, node),
    top.kind === "assignment" ? nameOf(top.target) : destinationOf(facts, top),
  ];
  if (parent?.kind === "call") names.push(nameOf(parent));
  return (
    names.some((name) => mentions(name, LOW_BITS_WORDS)) ||
    isInHashCode(facts, node) ||
    /["']use asm["']/.test(facts.file.text)
  );
}
