// Signs that the operands of a product stay far below their type's limit. They lower a finding, and never hide it.
import type { Facts } from "../../analysis/facts";
import { originOf } from "../../analysis/flow/routes";
import { nameOf, wordsOf } from "../../analysis/sources/words";
import type { Expression } from "../../syntax/tree";

const ELEMENT =
  "element|elem|pixel|sample|frame|byte|char|short|int|long|float|double|word|pointer|ptr|struct|type|entry|header|sector";
const ELEMENT_SIZE = new RegExp(
  `(^| )((${ELEMENT})( bit)? (size|bytes|bits|stride)|(bytes|bits) per (${ELEMENT})|size ?of( .*)?|channels|bpp)$|^bits$`,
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
