// Sign extension where a number is assembled from smaller ones.
import type { Facts } from "../../analysis/facts";
import { isInHashCode } from "../../analysis/idioms/hashing";
import { isNamedAsCount, lastWordOf } from "../../analysis/sources/quantities";
import { originOf } from "../../analysis/flow/routes";
import { isBinary, outermost, withoutCast } from "../../analysis/idioms/shapes";
import { mentionsWithin, spelledName } from "../../analysis/members/spelled";
import { destinationOf, functionNameAt, mentions, nameOf, vocabulary } from "../../analysis/sources/words";
import type { Assignment, Binary, Expression } from "../../syntax/tree";
import { enclosing } from "../../syntax/walk";
import type { Context } from "../defining/rule";
import { type LevelReport } from "../defining/rule";
import { quote } from "../defining/wording";
import { extensionText, maskFix } from "./sign-masks";
import {
  isJoin,
  keptBits,
  type Part,
  partOf,
  refusesSign,
  shiftBefore,
  type Signed,
  signedSource,
  termsOf,
  widthOf,
} from "./signed-parts";

/** No number has more parts than bits. */
const MAX_PARTS = 64;
const RANDOM_WORDS = vocabulary("random rand rng seed");
const HALF_WORDS = vocabulary("lo low lower lsb lsw least bottom");
const CALENDAR_WORDS = vocabulary("month day weekday hour hours minute minutes second seconds");
const VERSION_WORDS = vocabulary("version major minor patch revision");
const KEY_WORDS = vocabulary("key");
const EITHER_SIGN_WORDS = vocabulary("x y z lat lon hash crc bits");
const UNSIGNED_WORDS = vocabulary("unsigned uint u dword size length len offset crc checksum timestamp");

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
    const level = levelOf(facts, part, signed, others);
    if (!level) continue;
    isSound = false;
    const harm = isOred(part.term) ? "overwrites the higher bits" : "changes the higher bits";
    const isNarrowShift = into === 64 && part.value !== part.term && widthOf(facts, part.value) < 64;
    const fix = maskFix(context, signed, isNarrowShift);
    report[level](part.term, `${extensionText(facts, signed, into)} and ${harm}`, fix);
  }
  if (isSound && into === 32 && join.kind === "binary") checkWidenedWord(join, parts, context);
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

function levelOf(facts: Facts, part: Part, signed: Placed, others: readonly Part[]): keyof LevelReport | undefined {
  const offsets = others.map(({ term, offset }) => (offset === 0 ? (shiftBefore(facts, term) ?? 0) : offset));
  const isByte = signed.width === 8;
  // Parts that are packed this closely hold small numbers, such as digits.
  if (offsets.some((offset) => offset && offset > (part.offset ?? Infinity) && offset < signed.top)) return undefined;
  if (!isOred(part.term)) {
    // A signed term in a sum is often just that, unless another part starts right where it ends.
    const isPacked = offsets.includes(signed.top) || (isByte && part.offset === undefined && isAccumulated(part.term));
    if (!isPacked || isMixing(facts, part.term)) return undefined;
    if (isBinary(part.term.parent, "^") && !isByte) return "unproven";
    return isByte || isRawValue(facts, part) ? "warning" : "info";
  }
  if (offsets.some((offset) => offset !== undefined && offset >= signed.top))
    return isSmallField(part) || (signed.width === 32 && (isLowField(facts, part) || packsIndexes(facts, part, others)))
      ? "info"
      : "warning";
  const meetsWiderValue = others.some(({ term }) => !facts.constant(term) && isWider(facts, term, signed.width));
  if (part.offset === undefined) return !isByte ? "unproven" : meetsWiderValue ? "warning" : "info";
  // Room of a varying width is made for a value that has no more bits than that.
  if (offsets.includes(undefined)) return isByte ? "info" : "unproven";
  // The highest part may carry the sign of the whole.
  if (part.offset > 0) return undefined;
  return meetsWiderValue ? (isByte ? "info" : "unproven") : undefined;
}

function isMixing(facts: Facts, term: Expression): boolean {
  const names = [functionNameAt(term), enclosing(term, "type")?.name];
  return isInHashCode(facts, term) || names.some((name) => mentions(name, RANDOM_WORDS));
}

function isAccumulated({ parent }: Expression): boolean {
  return parent?.kind === "assignment";
}

/** Read straight from data, as opposed to a quantity that was computed and may well be signed. */
function isRawValue(facts: Facts, { term, value }: Part): boolean {
  const read = withoutCast(value);
  if (value !== term || mentions(nameOf(read), HALF_WORDS)) return true;
  const origin = originOf(facts, read);
  return origin.kind === "index" || origin.kind === "call" || facts.variableOf(origin)?.role === "parameter";
}

/** Ids and indexes are not negative. A key is made of them, unless it is made of coordinates or hashes. */
function packsIndexes(facts: Facts, part: Part, others: readonly Part[]): boolean {
  if ([part, ...others].some(({ value }) => isNamedAsCount(value) || lastWordOf(value) === "number")) return true;
  const word = outermost(part.term);
  const isKey = mentions(destinationOf(facts, word), KEY_WORDS) || /^(get|put|contains)/i.test(spelledName(word) ?? "");
  return isKey && !mentions(nameOf(part.value), EITHER_SIGN_WORDS) && !mentions(nameOf(part.value), HALF_WORDS);
}

/** The parts of a date and of a version all stay below 128. */
function isSmallField({ value }: Part): boolean {
  return CALENDAR_WORDS.has(lastWordOf(value)) || mentionsWithin(value, VERSION_WORDS);
}

/** A plain int that is shifted by 16 is taken to be small. One that is masked to 16 bits does reach the sign. */
function isLowField(facts: Facts, { value, offset }: Part): boolean {
  return !!offset && offset < 24 && widthOf(facts, value) === 32 && isWider(facts, value, 32 - offset);
}

function isWider(facts: Facts, term: Expression, width: number): boolean {
  const range = facts.rangeOf(term);
  return !!range && range.max >= 1n << BigInt(width);
}

/** Four bytes are joined as an int, and only then become a long. */
function checkWidenedWord(join: Binary, parts: readonly Part[], context: Context): void {
  const { facts, report } = context;
  const value = join.parent?.kind === "cast" ? join.parent : join;
  const target = value === join ? facts.targetKind(join) : facts.kindOf(value);
  if ((target !== "int64" && target !== "uint64") || value.parent?.kind === "binary") return;
  if (value !== join && refusesSign(facts, value)) return;
  const isTopByte = ({ value: byte, offset }: Part): boolean => offset === 24 && facts.rangeOf(byte)?.min === 0n;
  const signed = parts.some(isTopByte) && signedSource(facts, join, 64);
  if (!signed) return;
  const isUnsigned = [destinationOf(facts, value), functionNameAt(join)].some((name) => mentions(name, UNSIGNED_WORDS));
  const message = `${quote(facts, join)} is joined as an int, so with its top bit set it widens to a negative number: 0x80000000 to -2147483648`;
  report[isUnsigned ? "warning" : "info"](join, message, maskFix(context, signed));
}
