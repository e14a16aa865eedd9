// Signs that the operands of a product stay far below their type's limit. They lower a finding, and never hide it.
import type { Facts } from "../../analysis/facts";
import { lastWordOf } from "../../analysis/sources/quantities";
import { originOf } from "../../analysis/flow/routes";
import { isBinary, numberOf, otherOperand, sameExpression } from "../../analysis/idioms/shapes";
import { mentions, nameOf, vocabulary, wordsOf } from "../../analysis/sources/words";
import type { Binary, Expression } from "../../syntax/tree";
import { sidesOf } from "../../syntax/walk";
import { formulaAround } from "./quotient-use";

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

/** `count * sizeof(int)` is the size of one array in memory. */
export function countsBytesOfArray(operation: Binary): boolean {
  return operation.operator === "*" && sidesOf(operation).some((side) => side.kind === "opaque" && !!side.value);
}

/** It is named as a constant, so it does not grow with the data, though its value cannot be seen. */
export function isUnseenConstant(node: Expression): boolean {
  return (node.kind === "name" || node.kind === "member") && /^[A-Z][A-Z\d]*(_[A-Z\d]+)+$|^[A-Z]{4,}$/.test(node.name);
}

export function isLoopCounter(facts: Facts, node: Expression): boolean {
  return facts.variableOf(node)?.parent?.kind === "loop";
}

const WAIT_WORDS = vocabulary(
  "delay interval sleep pause wait poll retry repeat warmup cooldown snooze tick tz tzoffset zone timezone",
);

/** A pause, or a time zone's offset, is far from the 25 days that an int holds in milliseconds. */
export function isShortWait(node: Expression): boolean {
  return namesShortWait(nameOf(node));
}

export function namesShortWait(name: string | undefined): boolean {
  return mentions(name, WAIT_WORDS);
}

const GRADE_WORDS = vocabulary("factor rate ratio percentage level scale rank score weight priority number");

/** `rate * 1000` keeps three more digits, and is no change of unit. */
export function isGrade(node: Expression): boolean {
  const named = isBinary(node, "??") ? node.left : node;
  return GRADE_WORDS.has(lastWordOf(named));
}

/** `min(256, n * n)` is to be small, whatever type it is then kept in. */
export function isCappedLow(facts: Facts, value: Expression): boolean {
  if (value.kind !== "call" || facts.mathFunction(value) !== "min") return false;
  return value.args.some((arg) => (numberOf(facts, arg) ?? Infinity) < 2 ** 24);
}

const POINTER_WORDS = vocabulary("ptr pointer address addr scan");

/** `pixels + y * stride` stays within one allocation, which seldom has 2 GB. */
export function isAddedToPointer({ parent }: Expression): boolean {
  if (!isBinary(parent, "+")) return false;
  let base: Expression = parent.left;
  while (isBinary(base, "+")) base = base.left;
  // C# reads a pointer as `start.ToInt64()`.
  const isRead = base.kind === "call" && base.args.length === 0 && nameOf(base) === "ToInt64";
  return isRead || mentions(nameOf(base), POINTER_WORDS);
}

/** In `piece * pieceLength + block * BLOCK_SIZE`, with a long first product, the second stays within one piece. */
export function isMinorTerm(facts: Facts, term: Expression): boolean {
  const { parent } = term;
  if (!isBinary(parent, "+") || parent.right !== term || !isBinary(parent.left, "*")) return false;
  return sidesOf(parent.left).every((factor) => !facts.constant(factor));
}

const ROUNDINGS_AND_ROOTS = vocabulary("round rint floor ceil trunc sqrt cbrt");

/** A float's formula that is cast back to an int, through any rounding or root, is taken to be small. */
export function endsAsInt(facts: Facts, value: Expression): boolean {
  const formula = formulaAround(value);
  const { parent } = formula;
  const isPassedOn = parent?.kind === "call" && ROUNDINGS_AND_ROOTS.has(facts.mathFunction(parent) ?? "");
  const result = isPassedOn ? formulaAround(parent) : formula;
  return result !== value && facts.kindOf(result) === "int32";
}

const VIEW_WORDS = vocabulary("scroll cursor caret");

/** `scroll + lines * columns` moves by what a window can show. It is the position that needs the long. */
export function isSmallStep(facts: Facts, value: Expression): boolean {
  const { parent } = value;
  if (!isBinary(parent, "+", "-")) return false;
  return mentions(nameOf(originOf(facts, otherOperand(parent, value))), VIEW_WORDS);
}

/** `image.width * image.height` counts pixels that are already held in one array. */
export function isPictureArea(facts: Facts, { operator, left, right }: Binary): boolean {
  const [first, second] = [left, right].map((side) => (side.kind === "call" ? side.callee : side));
  if (operator !== "*" || first?.kind !== "member" || second?.kind !== "member") return false;
  const initials = [left, right].map((side) => /^(w|width|h|height)$/.exec(lastWordOf(side))?.[0][0]);
  const isOthers = first.object.kind !== "self" && sameExpression(facts, first.object, second.object);
  return isOthers && initials.sort().join() === "h,w";
}
