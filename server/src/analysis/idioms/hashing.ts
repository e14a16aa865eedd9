// Code that mixes bits, where wrapping and lost bits are the point.
import type { Expression } from "../../syntax/tree";
import { enclosing } from "../../syntax/walk";
import type { Facts } from "../facts";
import { outermost } from "./shapes";
import { destinationOf, functionNameAt, mentions, nameOf, vocabulary, wordsOf } from "../sources/words";

const HASH_WORDS = vocabulary(`
  hash hashes hashcode hashed hasher hashing checksum crc adler fnv murmur djb xxhash sha md digest cipher encrypt decrypt
  scramble xorshift lcg prng mulberry splitmix fingerprint`);

export function isHashName(name: string | undefined): boolean {
  return mentions(name, HASH_WORDS);
}

/** `hashCode`, `GetHashCode`, `identityHashCode`. */
export function isHashCodeName(name: string | undefined): boolean {
  return /hash_?code$/i.test(name ?? "");
}

const RESULT_WORDS = vocabulary("hash hashed murmur fnv xxhash djb fingerprint");
const MEASURE_WORDS = vocabulary("size length len count index idx mask bits shift seed slot bucket position offset");

/** Whether a name is that of a hash itself, `keyHash` or `hashOf`, and not of something about one, `hashSize`. */
export function namesHashResult(name: string | undefined): boolean {
  const words = wordsOf(name);
  const isHash = isHashCodeName(name) || words.some((word) => RESULT_WORDS.has(word));
  return isHash && !words.some((word) => MEASURE_WORDS.has(word));
}

/** Whether an expression is part of computing a hash, a checksum or a pseudo-random number. */
export function isInHashCode(facts: Facts, expression: Expression): boolean {
  const top = outermost(expression);
  const destination = top.kind === "assignment" ? nameOf(top.target) : destinationOf(facts, top);
  return [destination, functionNameAt(top), enclosing(top, "type")?.name].some(isHashName);
}
