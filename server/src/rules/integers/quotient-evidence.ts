// How likely it is that an integer division was meant to keep its fraction.
import type { Facts } from "../../analysis/facts";
import { lastWordOf, quantityOf } from "../../analysis/sources/quantities";
import { originOf } from "../../analysis/flow/routes";
import { findWithin, isBinary, numberOf, otherOperand, sameExpression, wholeOf } from "../../analysis/idioms/shapes";
import { destinationOf, mentions, nameOf, vocabulary } from "../../analysis/sources/words";
import { magnitude } from "../../numbers/rational";
import { isIntegerKind } from "../../numbers/value";
import type { Binary, Expression, Node } from "../../syntax/tree";
import { isExpression, sidesOf } from "../../syntax/walk";
import { type LevelReport } from "../defining/rule";
import { isElementSize, isUnseenConstant } from "./modest-inputs";
import { FRACTION_WORDS, holdsFractions, isPowerOfTen } from "./quotient";
import { complementOf, hasFloatTwin, isHundredths } from "./quotient-signs";
import { formulaAround, type QuotientUse } from "./quotient-use";

const AVERAGE_WORDS = vocabulary("average avg mean median");
const PIXEL_WORDS = vocabulary("width height w h x y");
const ROUNDINGS = vocabulary("round rint floor ceil trunc convert");
const SCALE_WORDS = vocabulary("scale factor zoom per slope");
const COUNT_WORDS = vocabulary("whole full complete completed row col column index idx bucket page tile");
const BIT_WORDS = vocabulary("bit bits bpp depth");
const WORD_SIZES: ReadonlySet<bigint | undefined> = new Set([8n, 16n, 32n, 64n]);
const TIME_STEPS: ReadonlySet<bigint> = new Set([7n, 12n, 24n, 60n, 365n, 1440n, 3600n, 86400n]);

/** None where the truncation is evidently meant. */
export function levelOf(facts: Facts, division: Binary, use: QuotientUse): keyof LevelReport | undefined {
  const formula = formulaAround(use.value);
  const destination = use.through?.name ?? destinationOf(facts, formula);
  const wantsFraction = mentions(destination, FRACTION_WORDS) || mentions(destination, AVERAGE_WORDS);
  if (isBelowOne(facts, division) && (use.through?.type === undefined || division.left.kind === "literal"))
    return "warning";
  if (use.through?.type) return wantsFraction ? "info" : "unproven";
  const { parent } = use.value;
  // A duration is only short by less than one of its units.
  const isDuration = parent?.kind === "call" && facts.hasRole(parent, "durationFromAmount");
  if (isWrittenFraction(division)) return isDuration && losesLittle(facts, division) ? "info" : "warning";
  if (undoesScaling(facts, division)) return "warning";
  if (keepsDigits(facts, division) || cutsClock(facts, division)) return undefined;
  if (use.decimals === "perhaps" || isDuration) return "info";
  // Bytes or samples come in whole frames.
  if (isFrameSize(facts, division.right)) return "info";
  if (isHalfTerm(facts, division)) return "info";
  if (wantsFraction || use.decimals || isPercentage(facts, division) || complementOf(facts, division)) return "warning";
  const endsWhole = formula !== use.value && isIntegerKind(facts.kindOf(formula));
  const mayBeWhole =
    endsWhole ||
    (formula !== use.value && losesLittle(facts, division)) ||
    countsBlocks(facts, division) ||
    mentions(destination, COUNT_WORDS) ||
    isScaledOffset(facts, division, use) ||
    isDrawnAt(division, formula) ||
    isFixedPart(facts, division) ||
    measuresPixels(destination) ||
    meetsCast(facts, division);
  if (!isStep(facts, division) || isHundredths(facts, division)) return mayBeWhole ? "info" : "warning";
  // Half a pixel is rarely missed in a position that ends as an integer, but a divisor that is cut to 0 is.
  const isDivisor = isBinary(division.parent, "/") && division.parent.right === division;
  return endsWhole && !isDivisor && !hasFloatTwin(facts, division) ? "unproven" : "info";
}

/** `left + i * width / count` multiplies first, as integer code does on purpose, and is off by less than 1. */
function isScaledOffset(facts: Facts, division: Binary, { value }: QuotientUse): boolean {
  const { left, right } = division;
  if (!isBinary(left, "*") || !isBinary(value, "+", "-") || isBinary(division.parent, "*")) return false;
  return right.kind !== "literal" && !!facts.kindOf(value);
}

const DRAWING = /^(draw|fill|(move|line|quad|curve|cubic|arc)To$)/i;

/** A coordinate that is not scaled up afterwards is off by less than a pixel. */
function isDrawnAt(division: Binary, { parent }: Expression): boolean {
  return parent?.kind === "call" && DRAWING.test(nameOf(parent) ?? "") && !isBinary(division.parent, "*", "/");
}

/** `2 + width / tileSize` counts whole tiles, and adds for those at the edges. */
function countsBlocks(facts: Facts, division: Binary): boolean {
  const { parent, right } = division;
  if (!isBinary(parent, "+") || !isIntegerKind(facts.kindOf(parent)) || lastWordOf(right) !== "size") return false;
  return wholeOf(facts, otherOperand(parent, division)) !== undefined;
}

function isFrameSize(facts: Facts, divisor: Expression): boolean {
  const size = isBinary(divisor, "/") ? divisor.left : divisor;
  return (isBinary(size, "*") ? sidesOf(size) : [size]).every((factor) => isElementSize(facts, factor));
}

/** Whole seconds or minutes since an epoch are a unit of their own. The time between two readings is another matter. */
function cutsClock(facts: Facts, { left, right }: Binary): boolean {
  const isReading = (node: Node): boolean => isExpression(node) && quantityOf(facts, node)?.sort === "time";
  const value = originOf(facts, left);
  if (facts.hasRole(value, "millisecondClock") || facts.hasRole(value, "tickClock")) return true;
  const isShifted = isBinary(left, "+") && isReading(left.left);
  return (isReading(left) || isShifted) && (!!facts.constant(right) || isUnseenConstant(right));
}

/** `1.0 / (gap + thickness / 2)`: the half is one term of a whole length, and the fraction comes from the outer division. */
function isHalfTerm(facts: Facts, division: Binary): boolean {
  const { right, parent } = division;
  if (wholeOf(facts, right) !== 2n || !isBinary(parent, "+", "-") || parent.right !== division) return false;
  return isIntegerKind(facts.kindOf(parent)) && isBinary(parent.parent, "/") && parent.parent.right === parent;
}

/** `level / 3` and `height * 2 / 3` are short by less than 1. `(f - 32) * 5 / 9` is a formula that needs its fraction. */
function isFixedPart(facts: Facts, division: Binary): boolean {
  const { left, right } = division;
  if (isHundredths(facts, division) || (right.kind !== "literal" && !isUnseenConstant(right))) return false;
  if (findWithin(left, (node) => isExpression(node) && measuresPixels(nameOf(node)))) return true;
  const hasNumerator = isBinary(left, "*") && sidesOf(left).some((side) => side.kind === "literal");
  return !hasNumerator && !facts.constant(left);
}

export function measuresPixels(name: string | undefined): boolean {
  return mentions(name, PIXEL_WORDS) && !mentions(name, SCALE_WORDS);
}

/** In `total / columns / (float) least`, whoever cast one operand chose not to cast the others. */
function meetsCast(facts: Facts, division: Binary): boolean {
  const { parent } = division;
  if (!isBinary(parent, "/") || parent.left !== division) return false;
  return parent.right.kind === "cast" && holdsFractions(facts.kindOf(parent.right));
}

/** Whether the quotient is 0 for all but the most extreme operands: `1 / n`, or a colour channel over 255. */
export function isBelowOne(facts: Facts, { left, right }: Binary): boolean {
  const [range, divisor] = [facts.rangeOf(left), wholeOf(facts, right)];
  const limit = divisor === undefined ? 1n : magnitude(divisor);
  return !!range && range.max <= limit && range.min >= -limit && (divisor !== 2n || range.min === range.max);
}

/** `1000 / 32` loses under one part in thirty. */
export function losesLittle(facts: Facts, division: Binary): boolean {
  return (numberOf(facts, division) ?? 0) >= 30;
}

export function isWrittenFraction({ left, right }: Binary): boolean {
  return (left.kind === "unary" ? left.operand : left).kind === "literal" && right.kind === "literal";
}

/** `part / whole * 100`, where the whole is no fixed unit. A dividend that is scaled up first makes a rate. */
export function isPercentage(facts: Facts, division: Binary): boolean {
  const product = division.parent?.kind === "cast" ? division.parent.parent : division.parent;
  if (!isBinary(product, "*") || isBinary(division.left, "*") || isStep(facts, division)) return false;
  return sidesOf(product).some((factor) => wholeOf(facts, factor) === 100n);
}

/** `Math.round(x * 100) / 100`, which was to keep two places. */
function undoesScaling(facts: Facts, { left, right }: Binary): boolean {
  let scaled = originOf(facts, left);
  for (let steps = 0; steps < 3; steps++) {
    if (scaled.kind === "cast") scaled = scaled.operand;
    else if (scaled.kind === "call" && ROUNDINGS.has(facts.mathFunction(scaled) ?? ""))
      scaled = scaled.args[0] ?? scaled;
  }
  if (isBinary(scaled, "+")) scaled = scaled.left;
  if (!isBinary(scaled, "*") || !holdsFractions(facts.kindOf(scaled))) return false;
  const divisor = wholeOf(facts, right);
  const isDivisor = (factor: Expression): boolean =>
    divisor === undefined ? sameExpression(facts, factor, right) : wholeOf(facts, factor) === divisor;
  return sidesOf(scaled).some(isDivisor);
}

/** `millis / 100 / 10.0` and `done * 1000 / total / 10.0` cut to a number of decimal places. */
function keepsDigits(facts: Facts, division: Binary): boolean {
  const value = division.parent?.kind === "cast" ? division.parent : division;
  const { parent } = value;
  if (!isBinary(parent, "/") || parent.left !== value) return false;
  const places = wholeOf(facts, otherOperand(parent, value));
  const scales = [division.right, ...(isBinary(division.left, "*") ? sidesOf(division.left) : [])];
  return isPowerOfTen(places) && scales.some((scale) => isPowerOfTen(wholeOf(facts, scale)));
}

/** Halving, a change of unit, a fixed part of a size in pixels, or how many fields fit in a word. */
export function isStep(facts: Facts, { left, right }: Binary): boolean {
  const divisor = wholeOf(facts, right);
  if (divisor === undefined) return WORD_SIZES.has(wholeOf(facts, left)) && mentions(nameOf(right), BIT_WORDS);
  const variable = facts.variableOf(right);
  // A local that merely holds a known value here, or a length, is a quantity and no unit, kilobytes aside.
  if (right.kind === "call" || (variable && !variable.modifiers.final && divisor % 1024n !== 0n)) return false;
  let unit = magnitude(divisor);
  if ((unit & (unit - 1n)) === 0n || mentions(nameOf(left), PIXEL_WORDS)) return true;
  while (unit % 1000n === 0n) unit /= 1000n;
  return unit === 1n || isPowerOfTen(unit) || TIME_STEPS.has(unit);
}
