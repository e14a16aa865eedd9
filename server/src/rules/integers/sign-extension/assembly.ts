// Sign extension where a number is assembled from smaller ones.
import { keptBits, widthOf } from "../../../analysis/idioms/kept-bits";
import { isSure, scatterOf } from "../../../analysis/sources/scatter";
import { type Evidence, expectedBy, type Grounds } from "../../../analysis/trials/witness";
import type { Facts } from "../../../analysis/facts";
import { isInHashCode } from "../../../analysis/idioms/hashing";
import { originOf } from "../../../analysis/flow/routes";
import { findWithin, isBinary, outermost, wholeOf, withoutCast } from "../../../analysis/idioms/shapes";
import type { Assignment, Binary, Expression, Node } from "../../../syntax/tree";
import type { Context } from "../../defining/rule";
import { exampleText, quote } from "../../defining/wording";
import { checkTopByte } from "../signed-word";
import { extensionText, maskFix, negativeValueOf } from "./masks";
import { isJoin, type Part, partOf, refusesSign, shiftBefore, type Signed, signedSource, termsOf } from "./parts";

/** No number has more parts than bits. */
const MAX_PARTS = 64;

export function checkAssembly(join: Binary | Assignment, context: Context): void {
  const { facts, report } = context;
  if (!isJoin(join) || isJoin(join.parent)) return;
  const terms = termsOf(join);
  if (terms.length > MAX_PARTS || !mayAssemble(join, terms)) return;
  const into = widthOf(facts, join);
  if (into === Infinity) return;
  const parts = terms.map((term) => partOf(facts, term));
  const kept = Math.min(into, keptBits(facts, join));
  let isSound = true;
  for (const part of parts) {
    const signed = signedIn(facts, part, into);
    if (!signed || signed.top >= kept || (join.kind === "assignment" && part.term === join.target)) continue;
    const others = parts.filter((other) => other !== part);
    const shown = evidenceOfLayout(facts, part, signed, others);
    const found = shown && negativeValueOf(context, signed);
    if (!found) continue;
    isSound = false;
    const harm = isOred(part.term) ? "overwrites the higher bits" : "changes the higher bits";
    const isNarrowShift = into === 64 && part.value !== part.term && widthOf(facts, part.value) < 64;
    const fix = maskFix(context, signed, isNarrowShift);
    report(part.term, weighed(found, shown, join), `${extensionText(facts, signed, into, found)} and ${harm}`, fix);
  }
  if (!isSound || into !== 32 || join.kind !== "binary") return;
  if (widensAtOnce(facts, join)) return checkWidenedWord(join, parts, context);
  const top = parts.find(({ offset }) => offset === 24)?.term;
  if (isBinary(top, "<<")) checkTopByte(top, context);
}

/** Most sums have no shift in them, and are left without asking for a type. */
function mayAssemble(join: Binary | Assignment, terms: readonly Expression[]): boolean {
  const isMoved = (term: Expression): boolean =>
    isBinary(withoutCast(term), "<<") ||
    (isBinary(term, "*") && (term.left.kind === "literal" || term.right.kind === "literal"));
  return join.operator === "|" || (join.kind === "assignment" && join.value.kind === "index") || terms.some(isMoved);
}

function isOred({ parent }: Expression): boolean {
  return (parent?.kind === "binary" || parent?.kind === "assignment") && parent.operator === "|";
}

interface Placed extends Signed {
  /** The first bit above its own. */
  readonly top: number;
}

function signedIn(facts: Facts, { term, value, offset }: Part, into: number): Placed | undefined {
  // A count past the width, and an int that is shifted by a varying count into a long, are other rules' business.
  const room = Math.max(32, widthOf(facts, value));
  if ((offset ?? 0) >= room || originOf(facts, value).kind === "literal") return undefined;
  const moved = signedSource(facts, value, value === term ? into : room);
  if (moved) return isVaryingShift(facts, moved.source) ? undefined : { ...moved, top: moved.width + (offset ?? 0) };
  const whole = offset ? signedSource(facts, term, into) : undefined;
  return whole && { ...whole, top: whole.width };
}

function isVaryingShift(facts: Facts, source: Expression): boolean {
  return isBinary(source, "<<") && !facts.constant(source.right);
}

/** What the places of the other parts show. None where they show that this one is small, or meant to be signed. */
function evidenceOfLayout(facts: Facts, part: Part, signed: Placed, others: readonly Part[]): Evidence | undefined {
  const offsets = others.map(({ term, offset }) => (offset === 0 ? (shiftBefore(facts, term) ?? 0) : offset));
  const isByte = signed.width === 8;
  // Parts that are packed this closely hold small numbers, such as digits.
  if (offsets.some((offset) => offset && offset > (part.offset ?? Infinity) && offset < signed.top)) return undefined;
  if (!isOred(part.term)) {
    // A signed term in a sum is often just that, unless another part starts right where it ends.
    const isPacked = offsets.includes(signed.top) || (isByte && part.offset === undefined && isAccumulated(part.term));
    if (!isPacked || isInHashCode(facts, part.term)) return undefined;
    if (isBinary(part.term.parent, "^") && !isByte) return "pattern";
    return isByte || isRawData(facts, signed) ? "expected" : "possible";
  }
  // An int that is packed into a long is mostly an id or a count.
  if (offsets.some((offset) => offset !== undefined && offset >= signed.top))
    return signed.width < 32 || isRawData(facts, signed) ? "expected" : "possible";
  const meetsWiderValue = others.some(({ term }) => !facts.constant(term) && isWider(facts, term, signed.width));
  if (part.offset === undefined) return !isByte ? "pattern" : meetsWiderValue ? "expected" : "possible";
  // Room of a varying width is made for a value that has no more bits than that.
  if (offsets.includes(undefined)) return isByte ? "possible" : "pattern";
  // The highest part may carry the sign of the whole.
  if (part.offset > 0 || !meetsWiderValue) return undefined;
  return isByte ? "possible" : "pattern";
}

function weighed(found: Grounds, shown: Evidence, join: Expression): Grounds {
  if (shown === "expected") return expectedBy(found, join, "This makes room for all of its bits");
  if (shown === "pattern") return { ...found, evidence: shown };
  // A negative term of a sum may be meant.
  return isBinary(join, "|") || found.evidence === "possible" ? found : { ...found, isSlight: true };
}

/** It fills its type: an element of an array, what a stream reads, a hash, or bits that are moved up to the sign. */
function isRawData(facts: Facts, { source }: Signed): boolean {
  const origin = originOf(facts, source);
  if (isBinary(origin, "<<")) {
    const offset = Number(wholeOf(facts, origin.right) ?? 0n);
    return offset >= 24 || !isWider(facts, origin.left, 32 - offset);
  }
  const scatter = scatterOf(facts, source, -1n);
  if (scatter) return isSure(scatter) && scatter.source !== "random";
  return origin.kind === "index" || (origin.kind === "call" && !!facts.memberName(origin) && readsTwice(facts, origin));
}

/** `(long) in.readInt() << 32 | in.readInt()` takes two halves of one number. */
function readsTwice(facts: Facts, call: Expression): boolean {
  const isTwin = (node: Node): boolean =>
    node !== call && node.kind === "call" && facts.memberName(node) === facts.memberName(call);
  return !!findWithin(outermost(call), isTwin);
}

function isAccumulated({ parent }: Expression): boolean {
  return parent?.kind === "assignment";
}

function isWider(facts: Facts, term: Expression, width: number): boolean {
  const range = facts.rangeOf(term);
  return !!range && range.max >= 1n << BigInt(width);
}

function widensAtOnce(facts: Facts, join: Binary): boolean {
  const target = join.parent?.kind === "cast" ? facts.kindOf(join.parent) : facts.targetKind(join);
  return target === "int64" || target === "uint64";
}

/** Four bytes are joined as an int, and only then become a long. */
function checkWidenedWord(join: Binary, parts: readonly Part[], context: Context): void {
  const { facts, report } = context;
  const value = join.parent?.kind === "cast" ? join.parent : join;
  if (value.parent?.kind === "binary") return;
  if (value !== join && refusesSign(facts, value)) return;
  const isTopByte = ({ value: byte, offset }: Part): boolean => offset === 24 && facts.rangeOf(byte)?.min === 0n;
  const signed = parts.some(isTopByte) && signedSource(facts, join, 64);
  if (!signed) return;
  const found = negativeValueOf(context, signed);
  if (!found) return;
  // Only an unsigned word needs a long of its own. A parameter may be one for other callers.
  const isKept = ["exit", "function", "variable"].includes(value.parent?.kind ?? "");
  const grounds = isKept ? expectedBy(found, value, "This is kept as a long") : found;
  const message = `${quote(facts, join)} is joined as an int, so with its top bit set it widens to a negative number${exampleText(facts, found)}`;
  report(join, grounds, message, maskFix(context, signed));
}
