// Signs in the code that the whole part of a quotient is meant, or is as good.
import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { isBinary, numberOf, otherOperand, wholeOf } from "../../../analysis/idioms/shapes";
import { magnitude } from "../../../numbers/rational";
import { isIntegerKind } from "../../../numbers/value";
import type { Binary, Expression } from "../../../syntax/tree";
import { sidesOf } from "../../../syntax/walk";
import { holdsFractions, isPowerOfTen } from "../quotient";

const WORD_SIZES: ReadonlySet<bigint | undefined> = new Set([8n, 16n, 32n, 64n]);
const TIME_STEPS: ReadonlySet<bigint> = new Set([7n, 12n, 24n, 60n, 365n, 1440n, 3600n, 86400n]);

/** Halving, a change of unit, or how many fields fit in a word. */
export function isStep(facts: Facts, { left, right }: Binary): boolean {
  const divisor = wholeOf(facts, right);
  if (divisor === undefined) return WORD_SIZES.has(wholeOf(facts, left));
  const variable = facts.variableOf(right);
  // A local that merely holds a known value here, or a length, is a quantity and no unit, kilobytes aside.
  if (right.kind === "call" || (variable && !variable.modifiers.final && divisor % 1024n !== 0n)) return false;
  const unit = magnitude(divisor);
  return (unit & (unit - 1n)) === 0n || unit % 1000n === 0n || isPowerOfTen(unit) || TIME_STEPS.has(unit);
}

/** `level / 3` and `height * 2 / 3`. But `(f - 32) * 5 / 9` is a formula that needs its fraction. */
export function isFixedPart(facts: Facts, { left, right }: Binary): boolean {
  if (right.kind !== "literal" || facts.constant(left)) return false;
  const numerator = isBinary(left, "*") ? sidesOf(left).find((side) => side.kind === "literal") : undefined;
  if (!numerator) return true;
  const [parts, whole] = [numberOf(facts, numerator)!, numberOf(facts, right)!];
  return parts < whole && whole <= 20 && otherOperand(left as Binary, numerator).kind !== "binary";
}

/** `1000 / 32` loses under one part in thirty. */
export function losesLittle(facts: Facts, division: Binary): boolean {
  return (numberOf(facts, division) ?? 0) >= 30;
}

/** `left + i * width / count` and `2 + width / tile`: a term of a whole sum, which is off by less than 1. */
export function isOffset(facts: Facts, { left, right, parent }: Binary): boolean {
  if (!isBinary(parent, "+", "-") || !isIntegerKind(facts.kindOf(parent)) || right.kind === "literal") return false;
  return isBinary(left, "*") || sidesOf(parent).some((term) => term.kind === "literal");
}

/** In `total / columns / (float) least`, whoever made a float of one operand chose not to for the others. */
export function meetsFloat(facts: Facts, division: Binary): boolean {
  const { parent } = division;
  return isBinary(parent, "/") && parent.left === division && holdsFractions(facts.kindOf(parent.right));
}

/** `lineTo(width / parts, top)`: the method takes floats, and is given whole numbers throughout. */
export function isAmongWholeArguments(facts: Facts, value: Expression): boolean {
  const call = value.parent;
  if ((call?.kind !== "call" && call?.kind !== "new") || facts.mathFunction(call)) return false;
  const isWidened = (other: Expression): boolean =>
    other !== value && isIntegerKind(facts.kindOf(other)) && holdsFractions(facts.targetKind(other));
  return call.args.some(isWidened);
}

/** Whole seconds since an epoch are a unit of their own. The time between two readings is another matter. */
export function cutsClock(facts: Facts, { left }: Binary): boolean {
  const value = originOf(facts, left);
  return facts.hasRole(value, "millisecondClock") || facts.hasRole(value, "tickClock");
}

/** `millis / 100 / 10.0` and `done * 1000 / total / 10.0` cut to a number of decimal places. */
export function keepsDigits(facts: Facts, division: Binary): boolean {
  const value = division.parent?.kind === "cast" ? division.parent : division;
  const { parent } = value;
  if (!isBinary(parent, "/") || parent.left !== value) return false;
  const places = wholeOf(facts, otherOperand(parent, value));
  const scales = [division.right, ...(isBinary(division.left, "*") ? sidesOf(division.left) : [])];
  return isPowerOfTen(places) && scales.some((scale) => isPowerOfTen(wholeOf(facts, scale)));
}
