// Code that wants an integer's low bits, and has no use for its size.
import type { Expression, Node } from "../../syntax/tree";
import { enclosing, sidesOf } from "../../syntax/walk";
import { statedOverflow } from "../constants/compile-time";
import type { Facts } from "../facts";
import { ownerOf } from "../flow/owner";
import { carriersOf, originOf } from "../flow/routes";
import { destinationOf, mentions, nameOf, vocabulary } from "../sources/words";
import { isInHashCode } from "./hashing";
import { findWithin, isBinary, isBitOperation, outermost, sameExpression, wholeOf } from "./shapes";

/** A hash, a checksum, a random seed, or C#'s `unchecked`. */
export function wrapsOnPurpose(facts: Facts, node: Expression): boolean {
  return statedOverflow(node) === "wrap" || isInHashCode(facts, node) || isSeed(facts, node);
}

const SEED_WORDS = vocabulary("seed srand random rand rng nonce salt entropy");

function isSeed(facts: Facts, node: Expression): boolean {
  return carriersOf(facts, node).some((carrier) => {
    const [top, { parent }] = [outermost(carrier), carrier];
    const made = parent?.kind === "new" && parent.type?.kind === "namedType" ? parent.type.path.at(-1) : undefined;
    return [
      made,
      parent?.kind === "call" ? nameOf(parent) : undefined,
      destinationOf(facts, carrier),
      top.kind === "assignment" ? nameOf(top.target) : destinationOf(facts, top),
      enclosing(top, "type")?.name,
    ].some((name) => mentions(name, SEED_WORDS));
  });
}

/** An odd factor of six digits or more scrambles bits, unless it is a type's limit or is itself scaled to another unit. */
export function isScrambled(facts: Facts, formula: Expression): boolean {
  const isMixer = (factor: bigint | undefined, other: bigint | undefined): boolean =>
    !!factor && factor > 100_000n && factor % 2n === 1n && (factor & (factor + 1n)) !== 0n && (other ?? 1n) % 2n !== 0n;
  return !!findWithin(formula, (node) => {
    if ((node.kind !== "binary" && node.kind !== "assignment") || node.operator !== "*") return false;
    const [a, b] = sidesOf(node).map((side) => wholeOf(facts, side));
    return isMixer(a, b) || isMixer(b, a);
  });
}

/** A constant that is chosen for its bits, not for its size. */
export function isBitPattern(facts: Facts, operand: Expression): boolean {
  const origin = originOf(facts, operand);
  return origin.kind === "literal" ? /^0[xb]/i.test(origin.text) : isBitOperation(origin) && !isBinary(origin, "<<");
}

/** The same function takes the bits of `value` above the low 32 too, so it is only being split. */
export function isSplitInHalves(facts: Facts, value: Expression): boolean {
  const takesHighHalf = (node: Node): boolean =>
    isBinary(node, "/", ">>", ">>>") &&
    wholeOf(facts, node.right) === (node.operator === "/" ? 1n << 32n : 32n) &&
    sameExpression(facts, node.left, value);
  return !!findWithin(ownerOf(value), takesHighHalf);
}
