// How likely it is that an int operation which can overflow before it is widened really does.
import type { Facts } from "../../analysis/facts";
import { carriersOf } from "../../analysis/flow/routes";
import {
  findWithin,
  isBinary,
  isBitOperation,
  numberOf,
  otherOperand,
  sameExpression,
  wholeOf,
} from "../../analysis/idioms/shapes";
import { destinationOf, mentions, nameOf, vocabulary } from "../../analysis/sources/words";
import { fits } from "../../numbers/interval";
import type { NumericKind } from "../../numbers/value";
import type { Binary, Expression, Node } from "../../syntax/tree";
import { contains } from "../../syntax/walk";
import type { Overflow } from "./first-overflow";
import { changesUnit, isFilePosition, isFlag, isKeptAsLong, makesMilliseconds, outgrowsUnit } from "./large-inputs";
import {
  countsBytesOfArray,
  endsAsInt,
  isAddedToPointer,
  isCappedLow,
  isElementSize,
  isGrade,
  isLoopCounter,
  isMinorTerm,
  isPictureArea,
  isShortWait,
  isSmallStep,
  isUnseenConstant,
} from "./modest-inputs";
import { formulaAround } from "./quotient-use";

export interface Destination {
  readonly kind: NumericKind;
  /** The expression that is converted. */
  readonly at: Expression;
  /** On its way there it is held in a local whose type is written out. */
  readonly isDeclaredInt?: boolean;
  /** That local is also read as the int that it is. */
  readonly staysIntElsewhere?: boolean;
}

/** The gravest first. */
export const LEVELS = ["warning", "info", "unproven"] as const;
type Level = (typeof LEVELS)[number];

const VOLUME_WORDS = vocabulary("volume size bytes total cube cubed");
const LIMIT_WORDS = vocabulary("max maximum limit capacity");

/** Inputs under this are everyday ones. */
const EVERYDAY = 10_000n;

/** Minutes in a day and seconds in an hour. An int of either lasts for decades. */
const CLOCK_FACTORS: ReadonlySet<bigint> = new Set([60n, 1440n, 3600n]);

/** An int of days lasts for millions of years. */
const DAYS_IN_WEEK = 7n;

/** A shift by 16 or 24 places a field of a word, and is seldom a change of unit. */
const FIELD_PLACES: ReadonlySet<bigint> = new Set([1n << 16n, 1n << 24n]);

export function levelOf(facts: Facts, operation: Binary, overflow: Overflow, destination: Destination): Level {
  const { kind, at, isDeclaredInt, staysIntElsewhere } = destination;
  if (isTestedAgainstLimit(facts, at)) return "warning";
  if (mixesBits(facts, operation) || isShiftedOut(facts, at) || masksLowWord(facts, overflow, at)) return "unproven";
  const isCast = at.parent?.kind === "cast";
  const isLong = kind === "int64" || kind === "uint64";
  if (staysIntElsewhere) return isLong && changesUnit(overflow) ? "info" : "unproven";
  if (operation.operator === "+" || operation.operator === "-") {
    // Unsigned operands are subtracted in their known order, or are clock readings that are meant to wrap.
    if (overflow.threshold < EVERYDAY) return isLong || operation.operator === "+" ? "warning" : "info";
    return isCast && isLong && operation === at && operation.operator === "+" ? "info" : "unproven";
  }
  if (!isLong && isField(operation)) return "unproven";
  const level = isLong
    ? levelForLong(facts, operation, overflow, at)
    : levelForFloat(facts, operation, overflow, destination);
  // To have declared an int says that the result is taken to be small, though a change of unit belies that.
  const isModest =
    (isDeclaredInt && !changesUnit(overflow)) ||
    hasModestInputs(facts, overflow) ||
    isPictureArea(facts, operation) ||
    countsBytesOfArray(operation) ||
    isCastForSign(facts, operation, overflow, destination);
  return level === "warning" && isModest ? "info" : level;
}

/** A signed product is cast to `ulong` because a native call takes one, whatever its size. */
function isCastForSign(facts: Facts, operation: Binary, overflow: Overflow, { kind, at }: Destination): boolean {
  const isCast = kind === "uint64" && at.parent?.kind === "cast" && facts.kindOf(operation) === "int32";
  return isCast && operation.operator === "*" && !changesUnit(overflow);
}

/** To have chosen a long says that the result may be large. */
function levelForLong(facts: Facts, operation: Binary, overflow: Overflow, at: Expression): Level {
  const { threshold, degree, factor, inputs } = overflow;
  const { parent } = at;
  const hasCount = inputs.some(({ isCount }) => isCount);
  const isFixedShift = operation.operator === "<<" && degree === 1 && !hasCount;
  // Only the top byte of a word has its sign bit set in ordinary use.
  if (isFixedShift && isField(operation)) return factor < 1n << 24n ? "info" : "warning";
  if (isFixedShift && FIELD_PLACES.has(factor) && parent?.kind !== "cast") return "info";
  // A value that is scaled up by some bits is mostly left with room for them, unlike a flag or a field.
  if (degree > 0 && hasCount && scalesUnknown(facts, operation)) return "info";
  if (hasCount) return isFlag(operation, overflow, at) ? "warning" : "info";
  if (threshold < EVERYDAY && degree < 2 && !makesMilliseconds(overflow)) return "warning";
  if (isCappedLow(facts, at) || isWidenedForLater(at, operation)) return "info";
  if (degree > 1 || (degree === 0 && factor < 1000n)) return needsLong(facts, overflow, at) ? "warning" : "info";
  if (factor === DAYS_IN_WEEK) return "unproven";
  if (CLOCK_FACTORS.has(factor) || (parent?.kind === "call" && facts.hasRole(parent, "pausesThread"))) return "info";
  if (isMinorTerm(facts, at)) return "info";
  // `(long) (margin + row * 25)` and `(long) (high * 256 + low)` are cast for what takes them.
  const isSmallTerm = operation !== at && (factor <= 256n || factor === 65536n);
  if (parent?.kind === "cast" && inputs.length === 1 && !makesMilliseconds(overflow))
    return isSmallTerm ? "info" : "warning";
  const staysLow = inputs.some(
    ({ node }) => isLoopCounter(facts, node) || isShortWait(node) || (factor < 10_000n && isGrade(node)),
  );
  return changesUnit(overflow) && !staysLow && outgrowsUnit(facts, overflow, at) ? "warning" : "info";
}

/** For a product of unknown factors, which mostly are small. */
function needsLong(facts: Facts, overflow: Overflow, at: Expression): boolean {
  const { parent } = at;
  if (overflow.inputs.some(({ node }) => isShortWait(node)) || isAddedToPointer(at) || isSmallStep(facts, at))
    return false;
  const isHeldUnderLimit =
    isBinary(parent, "<", "<=", ">", ">=") && mentions(nameOf(otherOperand(parent, at)), LIMIT_WORDS);
  return isHeldUnderLimit || (!isBinary(at, "+", "-") && isKeptAsLong(at)) || isFilePosition(overflow, at);
}

/** A factor of six digits or more that is not round scrambles bits, and is meant to wrap. */
function mixesBits(facts: Facts, operation: Binary): boolean {
  const isMixer = (node: Node): boolean => {
    const value = node.kind === "literal" && isBinary(node.parent, "*") ? wholeOf(facts, node) : undefined;
    return !!value && value > 100_000n && value % 2n === 1n;
  };
  return !!findWithin(formulaAround(operation), isMixer);
}

/** `high << 32` loses the upper half, and with it whatever the widening put there. */
function isShiftedOut(facts: Facts, at: Expression): boolean {
  if (!isBinary(at, "|")) return false;
  const reads = carriersOf(facts, at.parent?.kind === "cast" ? at.parent : at).slice(1);
  const isShifted = (read: Expression): boolean =>
    isBinary(read.parent, "<<") && read.parent.left === read && (numberOf(facts, read.parent.right) ?? 0) >= 32;
  return reads.length > 0 && reads.every(isShifted);
}

/** In `address & (0xFF << place)`, the ones that the mask gains meet the zeros of a value that has 32 bits. */
function masksLowWord(facts: Facts, { inputs }: Overflow, at: Expression): boolean {
  const range = isBinary(at.parent, "&") && facts.rangeOf(otherOperand(at.parent, at));
  return !!range && fits(range, "uint32") && inputs.every(({ isCount, max }) => isCount && max < 32n);
}

/** `x << zoom`, as opposed to `1 << bit` and `word |= part << place`. */
function scalesUnknown(facts: Facts, operation: Binary): boolean {
  const { operator, left, parent } = operation;
  return operator === "<<" && !facts.constant(left) && !isBitOperation(parent) && parent?.kind !== "cast";
}

/** In `(long) (a * b) << 16`, or `(long) x * dot` on a local, it is the next step that needs the room. */
function isWidenedForLater(at: Expression, operation: Binary): boolean {
  const { parent } = at;
  if (parent?.kind === "cast") return isBinary(parent.parent, "<<") && parent.parent.left === parent;
  return !contains(at, operation) && isBinary(parent, "*");
}

/** A float is mostly chosen for its fraction, which says nothing about size. */
function levelForFloat(facts: Facts, operation: Binary, overflow: Overflow, { kind, at }: Destination): Level {
  const { threshold, degree, factor, inputs } = overflow;
  // A power of two that is only a scale has a small exponent, but one that is kept in a double may not.
  if (inputs.some(({ isCount }) => isCount))
    return kind === "float64" && at.parent?.kind === "variable" ? "info" : "unproven";
  if (threshold < EVERYDAY) {
    const isShortTime = makesMilliseconds(overflow) && !outgrowsUnit(facts, overflow, at);
    const isModest = isShortTime || isScaledCount(overflow, at) || degree === 2 || operation.operator === "<<";
    return isModest || isPlaceOnGrid(facts, overflow, at) ? "info" : "warning";
  }
  if (degree === 1) return factor < 1000n || CLOCK_FACTORS.has(factor) || kind === "float32" ? "unproven" : "info";
  // A cast of the argument of `sqrt` only spells out what the call does anyway.
  const isCast = at.parent?.kind === "cast" && !facts.mathFunction(at.parent.parent as Expression);
  if (kind === "float32") return isCast ? "info" : "unproven";
  return countsPairs(facts, operation) && !endsAsInt(facts, at) ? "warning" : "info";
}

/** `column * step * scale`, as opposed to a volume, or a formula in sample sizes such as `n * m * (n + m + 1)`. */
function isPlaceOnGrid(facts: Facts, { degree, inputs }: Overflow, at: Expression): boolean {
  if (degree !== 3 || inputs.length !== 3 || inputs.some(({ node }) => isBinary(node, "+"))) return false;
  return !mentions(destinationOf(facts, at), VOLUME_WORDS) && at.parent?.kind !== "cast";
}

/** `bits / (tries * 1000000)` averages over a few, and changes the unit on the way. */
function isScaledCount({ degree }: Overflow, at: Expression): boolean {
  return degree === 1 && isBinary(at.parent, "/") && at.parent.right === at;
}

/** `high << 16 | low` puts a value into its place in a word. */
function isField(operation: Binary): boolean {
  return operation.operator === "<<" && isBinary(operation.parent, "|");
}

/** All operands but one are small or fixed, so the example in the message is out of reach. */
function hasModestInputs(facts: Facts, overflow: Overflow): boolean {
  const { inputs } = overflow;
  const open = inputs.filter(({ node }) => !isElementSize(facts, node) && !isUnseenConstant(node));
  return open.length === 0 || (open.length === 1 && inputs.length > 1 && !changesUnit(overflow));
}

/** `n * (n - 1)`, where `n` is the size of some data. */
function countsPairs(facts: Facts, { left, right }: Binary): boolean {
  const isNext = (a: Expression, b: Expression): boolean =>
    isBinary(a, "+", "-") && numberOf(facts, a.right) === 1 && sameExpression(facts, a.left, b);
  return isNext(left, right) || isNext(right, left);
}

/** `long size = a * b; if (size > Integer.MAX_VALUE)` looks for the very overflow that has already happened. */
function isTestedAgainstLimit(facts: Facts, at: Expression): boolean {
  return carriersOf(facts, at.parent?.kind === "cast" ? at.parent : at).some((carrier) => {
    const { parent } = carrier;
    return (
      isBinary(parent, "<", "<=", ">", ">=") && (numberOf(facts, otherOperand(parent, carrier)) ?? 0) >= 2 ** 31 - 1
    );
  });
}
