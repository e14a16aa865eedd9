// A cue for each way in which a sign is extended.
import { isString, MAX_REACH, type Neighbour } from "../../cues/context";
import { type Cue, members, numberLike, spelt, stringLike, where } from "../../cues/cue";
import { BIT_OPERATOR, CASTS, PRODUCT, SHIFT, SUM } from "../../cues/operators";

export const SIGN_CUES: readonly Cue[] = [
  ...[BIT_OPERATOR, SHIFT, PRODUCT, SUM, ...CASTS],
  numberLike(/^0[xb].{8}/i),
  stringLike(/%[^a-z]*x|\{\d[^}]*:\s*x/i),
  members("signedWordReader", "unsignedDigitWriter"),
  where(members("singleByteReader"), (neighbour) => neighbour(-1) !== "." && neighbour(2) === ")"),
  where(spelt("["), mayIndexByByte),
];

/** Any name or call may give a byte. */
function mayIndexByByte(neighbour: Neighbour): boolean {
  const index = neighbour(1);
  if (index === "]" || isString(index) || !followsOperand(neighbour)) return false;
  return neighbour(2) !== "]" || !/^\d/.test(index);
}

/** Not so the brackets of `new byte[n]`, of a collection, or of a row of attributes. */
function followsOperand(neighbour: Neighbour): boolean {
  let at = -1;
  for (let depth = 0; at > -MAX_REACH && (depth > 0 || neighbour(at) === "]"); at--)
    depth += neighbour(at) === "]" ? 1 : neighbour(at) === "[" ? -1 : 0;
  if (at === -1 && neighbour(-2) === "new") return false;
  return at === -MAX_REACH || !/^([=,({};]|=>|return|)$/.test(neighbour(at));
}
