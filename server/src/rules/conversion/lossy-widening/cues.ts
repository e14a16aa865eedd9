// The places from which the rule follows an integer.
import { isString, isWord, type Neighbour, startsNoNumber } from "../../cues/context";
import { type Cue, inFilesWith, members, numberLike, spelt, where, wordLike } from "../../cues/cue";

const CLOCKS = members("millisecondClock", "secondClock", "tickClock", "nanosecondClock", "uptimeClock");
const AMOUNTS = members("storageSize", "fineTimeSpan", "identifyingBits");

export const CUES: readonly Cue[] = [
  numberLike(/.{8}/),
  where(spelt("float double long ulong"), (neighbour) => isWord(neighbour(1))),
  inFilesWith(/\b(float|double)\b/, spelt("return")),
  where(CLOCKS, mayBeConverted),
  where(AMOUNTS, (neighbour) => !/^(length|size|getSize)$/i.test(neighbour(0)) && mayBeConverted(neighbour)),
  where(wordLike(/stamp|epoch|unix|id$/i), mayBeConverted),
];

/** It is no type, receiver or target, and is neither joined to a text nor tested for null. */
function mayBeConverted(neighbour: Neighbour): boolean {
  const end = neighbour(1) === "(" && neighbour(2) === ")" ? 3 : 1;
  const next = neighbour(end);
  if (/^(\??\.|[=[{›]|[-=]>|\w+)$/.test(next) && next !== "switch") return false;
  if (next === "+" || next === "==" || next === "!=") return !startsNoNumber(neighbour, end + 1);
  return !(neighbour(-1) === "+" && isString(neighbour(-2)) && (next === ")" || next === ";"));
}
