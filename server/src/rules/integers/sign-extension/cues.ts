// A cue for each way in which a sign is extended.
import { BIT_OPERATOR, castTo, PRODUCT, SHIFT, SUM } from "../../cues/common-rules1";
import { type Cue, isString, members, type Neighbour, numberLike, spelt, stringLike, where } from "../../cues/cue";

export const SIGN_CUES: readonly Cue[] = [
  ...[BIT_OPERATOR, SHIFT, PRODUCT, SUM, castTo("char")],
  numberLike(/^0[xb].{8}/i),
  stringLike(/%[^a-z]*x|\{\d[^}]*:\s*x/i),
  members("signedWordReader", "unsignedDigitWriter"),
  where(members("singleByteReader"), (neighbour) => neighbour(-1) !== "." && neighbour(2) === ")"),
  where(spelt("["), mayIndexByByte),
];

/** Any name or call may give a byte, unless it is declared as something else shortly before. */
function mayIndexByByte(neighbour: Neighbour): boolean {
  const index = neighbour(1);
  if (index === "]" || isString(index) || !followsOperand(neighbour)) return false;
  if (neighbour(2) !== "]") return true;
  return !/^\d/.test(index) && !isDeclaredWider(neighbour, index);
}

const REACH = 200;

/** Not so the brackets of `new byte[n]`, of a collection, or of a row of attributes. */
function followsOperand(neighbour: Neighbour): boolean {
  let at = -1;
  for (let depth = 0; at > -REACH && (depth > 0 || neighbour(at) === "]"); at--)
    depth += neighbour(at) === "]" ? 1 : neighbour(at) === "[" ? -1 : 0;
  if (at === -1 && neighbour(-2) === "new") return false;
  return at === -REACH || !/^([=,({};]|=>|return|)$/.test(neighbour(at));
}

function isDeclaredWider(neighbour: Neighbour, name: string): boolean {
  for (let at = -1; at > -REACH && neighbour(at); at--) {
    if (neighbour(at) === name && /^\w/.test(neighbour(at - 1))) return /^(int|string)$/.test(neighbour(at - 1));
  }
  return false;
}
