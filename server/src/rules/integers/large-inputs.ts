// Signs that the operands of a product do grow large enough to overflow it. A warning needs one.
import type { Facts } from "../../analysis/facts";
import { isBinary, isBitOperation, otherOperand } from "../../analysis/idioms/shapes";
import { mentionsWithin } from "../../analysis/members/spelled";
import { destinationOf, mentions, nameOf, vocabulary, wordsOf } from "../../analysis/sources/words";
import type { Binary, Expression } from "../../syntax/tree";
import type { Overflow } from "./first-overflow";
import { isShortWait, namesShortWait } from "./modest-inputs";
import { formulaAround } from "./quotient-use";

const [SECOND, MINUTE, DAY] = [1000n, 60_000n, 86_400_000n];

/** Times that do pass the 25 days which an int holds in milliseconds. */
const LONG_TIME_WORDS = vocabulary(`
  hours day days week weeks month months year years lifetime ttl uptime retention validity expiry expiration expires
  lease`);
/** Seconds that are counted from 1970 overflow at once. */
const INSTANT_WORDS = vocabulary("time timestamp epoch unix date created modified updated");
/** Units that a disk or a memory has millions of. */
const DATA_WORDS = vocabulary("kb kib kilobytes kbytes page pages block blocks sector sectors");
const POSITION_WORDS = vocabulary("seek position pos offset");

/** Seconds to milliseconds, days to seconds, kilobytes to bytes. */
export function changesUnit({ degree, factor }: Overflow): boolean {
  return degree === 1 && [1000n, 1024n, 86_400n].some((unit) => factor % unit === 0n);
}

/** Seconds, minutes or hours, to milliseconds. */
export function makesMilliseconds({ degree, factor }: Overflow): boolean {
  return degree === 1 && (factor === SECOND || (factor % MINUTE === 0n && factor < DAY && factor % 1_000_000n !== 0n));
}

/** Whether a change of unit is of a time that can last for weeks, or of data that can have gigabytes. */
export function outgrowsUnit(facts: Facts, overflow: Overflow, at: Expression): boolean {
  const { factor, inputs } = overflow;
  const names = (words: ReadonlySet<string>): boolean =>
    mentions(takerOf(facts, at), words) || inputs.some(({ node }) => mentionsWithin(node, words));
  // What is given its last factor as a long was written with the overflow in mind.
  if (isScaledFurther(facts, at)) return false;
  if (!makesMilliseconds(overflow)) return factor >= 86_400n || names(DATA_WORDS);
  const taker = takerOf(facts, at);
  const isInstant =
    inputs.some(({ node }) => !isShortWait(node) && mentionsWithin(node, INSTANT_WORDS)) ||
    (formulaAround(at) === at && mentions(taker, INSTANT_WORDS));
  // A "time" that is scheduled or waited for is a delay.
  const isDelay = namesShortWait(taker) || (at.parent?.kind === "call" && /^schedule/i.test(nameOf(at.parent) ?? ""));
  return names(LONG_TIME_WORDS) || (factor === SECOND && isInstant && !isDelay);
}

/** `days * 86400 * 1000L` */
function isScaledFurther(facts: Facts, at: Expression): boolean {
  return isBinary(at.parent, "*") && !!facts.constant(otherOperand(at.parent, at));
}

/** Whether a long was chosen for the product itself, and not by a parameter or by the other side of an operator. */
export function isKeptAsLong(at: Expression): boolean {
  let value = at;
  while (isBinary(value.parent, "%") && value.parent.left === value) value = value.parent;
  const { parent } = value;
  if (parent?.kind === "assignment") return !parent.operator;
  return ["variable", "exit", "function", "cast"].includes(parent?.kind ?? "");
}

/** `seek(block * blockSize)` and `start + line * bytesPerLine` are places in a file, which can pass 2 GB. */
export function isFilePosition({ inputs }: Overflow, at: Expression): boolean {
  const isExtent = inputs.some(({ node }) => wordsOf(nameOf(node)).join(" ").includes("bytes per"));
  const taker = formulaAround(at).parent;
  const base = isBinary(at.parent, "+") ? otherOperand(at.parent, at) : undefined;
  return (
    isExtent || [base, taker?.kind === "call" && taker].some((each) => each && mentions(nameOf(each), POSITION_WORDS))
  );
}

/** A bit that is set, tested or kept can be any of the 64. A power of two in a formula is a scale, and small. */
export function isFlag(operation: Binary, overflow: Overflow, at: Expression): boolean {
  if (shiftsByWidth(overflow) || testsLowWord(overflow, at)) return false;
  return isBitOperation(operation.parent) || isBitOperation(at.parent) || isKeptAsLong(at);
}

/** `(flags & 1 << i) != 0` up to bit 31 is right wherever the long holds only 32 flags. */
function testsLowWord({ inputs }: Overflow, { parent }: Expression): boolean {
  return isBinary(parent, "&") && isBinary(parent.parent, "==", "!=") && inputs.every(({ max }) => max < 32n);
}

const WIDTH_WORDS = vocabulary("bits width size length len zoom");

/** `1 << bits` and `1 << zoom` are sizes, whose width is set by a format. A flag's place runs over the whole word. */
function shiftsByWidth({ inputs }: Overflow): boolean {
  return inputs.some(({ node, isCount }) => isCount && mentionsWithin(node, WIDTH_WORDS));
}

/** The name of the variable, the function or the class that gets the result. */
function takerOf(facts: Facts, at: Expression): string | undefined {
  const formula = formulaAround(at);
  const { parent } = formula;
  if (parent?.kind === "new" && parent.type?.kind === "namedType") return parent.type.path.at(-1);
  return destinationOf(facts, formula);
}
