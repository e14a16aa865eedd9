// Four bytes that are read or joined as a signed word, though what takes it is never negative.
import type { Facts } from "../../analysis/facts";
import { placesOf } from "../../analysis/flow/onward";
import { isBinary, isBitOperation, otherOperand, wholeOf } from "../../analysis/idioms/shapes";
import { keptAs, LONGS } from "../../analysis/idioms/widened";
import { wrapsOnPurpose } from "../../analysis/idioms/wrapping";
import { isSpelledAs } from "../../analysis/members/spelled";
import { purposeLike } from "../../analysis/sources/purposes";
import type { Reason } from "../../analysis/trials/witness";
import type { Binary, Call, Expression } from "../../syntax/tree";
import { quote } from "../defining/wording";
import type { Context } from "../defining/rule";

const NEVER_NEGATIVE =
  /(^| )(unsigned|uint|u int|u 32|ui 32|ulong|dword)( |$)|(^| )(size|length|len|offset|duration|time ?stamp|bytes|ip|ip to (long|int|number))$/;

/** `shift` may be the `b << 24` of such a word. */
export function checkTopByte(shift: Binary, { facts, code, fixes, report }: Context): void {
  const word = wholeOf(facts, shift.right) === 24n && !facts.constant(shift) ? wordAround(facts, shift) : undefined;
  if (!word || !isSignedWord(facts, word) || !mayHaveTopBit(facts, shift.left)) return;
  const reason = needOfNoSign(facts, word);
  if (!reason || wrapsOnPurpose(facts, word)) return;
  const isScript = facts.traits.singleNumberType;
  report(
    word,
    { evidence: "possible", reasons: [reason] },
    `The word is joined as ${isScript ? "a signed 32-bit number" : "an int"}, so it is negative where ${quote(facts, shift.left)} is 0x80 or more`,
    isScript && isJoinedByBits(word) && fixes.replace(word, code.write("$0 >>> 0", word)),
    isScript && !isJoinedByBits(word) && fixes.replace(shift, code.write("$0 >>> 0", shift), { within: word }),
  );
}

/** `long size = buffer.getInt()`. */
export function checkWordRead(call: Call, { facts, code, fixes, report }: Context): void {
  if (!isSpelledAs(facts, call, "signedWordReader") || !purposeLike(facts, call, NEVER_NEGATIVE)) return;
  if (keptAs(facts, call, LONGS)?.at !== call || !facts.hasRole(call, "signedWordReader")) return;
  if (isReadAsBits(facts, call) || facts.kindOf(call) !== "int32") return;
  const message = `${quote(facts, call)} reads a signed int, so with its top bit set it widens to a negative long`;
  report(call, "possible", message, fixes.replace(call, code.write("$0 & 0xFFFFFFFFL", call)));
}

const MAX_TERMS = 4;

/** The run of `|` and `+` around it, if that has a byte at bit 16 too. */
function wordAround(facts: Facts, shift: Binary): Binary | undefined {
  let word = shift;
  for (let terms = 1; terms < MAX_TERMS && isBinary(word.parent, "|", "+"); terms++) word = word.parent;
  const terms: Expression[] = [];
  const pending: Expression[] = [word];
  for (let next = pending.pop(); next && terms.length <= MAX_TERMS; next = pending.pop()) {
    if (isBinary(next, "|", "+")) pending.push(next.left, next.right);
    else terms.push(next);
  }
  const hasThirdByte = terms.some((term) => isBinary(term, "<<") && wholeOf(facts, term.right) === 16n);
  return terms.length === MAX_TERMS && hasThirdByte ? word : undefined;
}

function isSignedWord(facts: Facts, word: Binary): boolean {
  return facts.traits.singleNumberType ? facts.kindOf(word) !== "bigint" : facts.kindOf(word) === "int32";
}

function isJoinedByBits(word: Binary): boolean {
  return word.operator === "|";
}

function mayHaveTopBit(facts: Facts, byte: Expression): boolean {
  const range = facts.rangeAsUsed(byte);
  return !range || range.min < 0 || range.max >= 128;
}

/** It is masked, shifted or made unsigned, or its sign is looked at. */
function isReadAsBits(facts: Facts, word: Expression): boolean {
  return placesOf(facts, word).some((place) => {
    const { parent } = place;
    if (isBinary(parent, "<", "<=", ">", ">=")) return wholeOf(facts, otherOperand(parent, place)) === 0n;
    return isBitOperation(parent) || (parent?.kind === "cast" && facts.kindOf(parent) === "uint32");
  });
}

/** What shows that a word of 32 bits is meant as unsigned. */
export function needOfNoSign(facts: Facts, word: Expression): Reason | undefined {
  if (isReadAsBits(facts, word)) return undefined;
  const wide = facts.traits.singleNumberType ? undefined : keptAs(facts, word, LONGS);
  if (wide) return { start: wide.at.start, end: wide.at.end, note: "It is kept as a long here" };
  const purpose = purposeLike(facts, word, NEVER_NEGATIVE);
  return purpose && { start: purpose.at.start, end: purpose.at.end, note: `It is taken as ${purpose.name} here` };
}
