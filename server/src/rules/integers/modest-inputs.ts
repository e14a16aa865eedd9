// Signs that the operands of a product stay far below their type's limit. They lower a finding, and never hide it.
import type { Facts } from "../../analysis/facts";
import { originOf } from "../../analysis/routes";
import { isBinary } from "../../analysis/shapes";
import { mentions, nameOf, vocabulary, wordsOf } from "../../analysis/words";
import type { Expression } from "../../syntax/tree";

const ELEMENT = "element|elem|pixel|sample|frame|byte|char|short|int|long|float|double|word|pointer|ptr|struct|type";
const ELEMENT_SIZE = new RegExp(
  `(^| )((${ELEMENT})( bit)? (size|bytes|bits|stride)|(bytes|bits) per (${ELEMENT})|size ?of .*|channels|bpp)$`,
);

/** The size of one item of an array, a picture or a sound: a handful of bytes. */
export function isElementSize(facts: Facts, node: Expression): boolean {
  // A static method with no argument gives a size of the platform's, not of any data.
  const isFixed = node.kind === "call" && node.args.length === 0 && facts.functionOf(node)?.modifiers.static;
  if (isFixed && wordsOf(nameOf(node)).at(-1) === "size") return true;
  return [node, originOf(facts, node)].some((each) => ELEMENT_SIZE.test(wordsOf(nameOf(each)).join(" ")));
}

/** It is named as a constant, so it does not grow with the data, though its value cannot be seen. */
export function isUnseenConstant(node: Expression): boolean {
  return (node.kind === "name" || node.kind === "member") && /^[A-Z][A-Z\d]*(_[A-Z\d]+)+$|^[A-Z]{4,}$/.test(node.name);
}

export function isLoopCounter(facts: Facts, node: Expression): boolean {
  return facts.variableOf(node)?.parent?.kind === "loop";
}

const WAIT_WORDS = vocabulary("delay interval sleep pause wait poll retry tz");

/** A pause, or a time zone's offset, is far from the 25 days that an int holds in milliseconds. */
export function isShortWait(node: Expression): boolean {
  return mentions(nameOf(node), WAIT_WORDS);
}

const POINTER_WORDS = vocabulary("ptr pointer address addr scan");

/** `pixels + y * stride` stays within one allocation, which seldom has 2 GB. */
export function isAddedToPointer({ parent }: Expression): boolean {
  if (!isBinary(parent, "+")) return false;
  let base: Expression = parent.left;
  while (isBinary(base, "+")) base = base.left;
  return mentions(nameOf(base), POINTER_WORDS);
}
