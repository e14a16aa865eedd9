// What names say about which of two values is the greater.
import { nameOf, vocabulary, wordsOf } from "./words";
import type { Expression } from "../../syntax/tree";

export const LOW_WORDS = vocabulary("min minimum low lower lowest lo lb floor least smallest");
export const HIGH_WORDS = vocabulary("max maximum high higher highest hi upper ub ceiling greatest largest biggest");

/** `minWidth` and `maxWidth`: the names differ in one word, which says low in the first and high in the second. */
export function areNamedBounds(low: Expression, high: Expression): boolean {
  // `min(a, b)` says how it picks, not that it is a lower bound.
  if ([low, high].some((each) => each.kind === "call" && each.args.length > 0)) return false;
  const [first, second] = [wordsOf(nameOf(low)), wordsOf(nameOf(high))];
  const differing = first.flatMap((word, index) => (word === second[index] ? [] : [index]));
  if (first.length !== second.length || differing.length !== 1) return false;
  return differing.every((index) => LOW_WORDS.has(first[index]!) && HIGH_WORDS.has(second[index]!));
}
