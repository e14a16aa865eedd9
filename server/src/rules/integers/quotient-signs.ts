// Signs that a quotient was taken for a fraction, where no conversion to a float can be seen.
import type { Facts } from "../../analysis/facts";
import { findWithin, isBinary, numberOf, wholeOf } from "../../analysis/idioms/shapes";
import { mentionsWithin, spelledName } from "../../analysis/members/spelled";
import { mentions, nameOf, vocabulary } from "../../analysis/sources/words";
import type { Binary, Expression, Node } from "../../syntax/tree";
import { FRACTION_WORDS, holdsFractions } from "./quotient";
import { formulaAround } from "./quotient-use";

const PERCENT_WORDS = vocabulary("percent percentage pct discount tax interest opacity scale zoom volume");
const CENTURY_WORDS = vocabulary("year years y century");

/** The `1 + p / 100` or `1 - done / total` that a quotient is in: a whole one, and a part of one. */
export function complementOf(facts: Facts, division: Binary): Binary | undefined {
  const { parent, right } = division;
  if (!isBinary(parent, "+", "-") || parent.right !== division || wholeOf(facts, parent.left) !== 1n) return undefined;
  // `1 + n / size` also counts blocks, and `1 - n / 2` is an offset from a middle.
  const divisor = wholeOf(facts, right);
  return (parent.operator === "-" ? divisor !== 2n : divisor === 100n) ? parent : undefined;
}

/** A percentage or a number of cents, over 100. */
export function isHundredths(facts: Facts, { left, right }: Binary): boolean {
  return wholeOf(facts, right) === 100n && !mentionsWithin(left, CENTURY_WORDS);
}

/** `percent / 100`, as opposed to `width * percent / 100`, which has been applied already. */
export function isNamedRate(facts: Facts, division: Binary): boolean {
  return isHundredths(facts, division) && mentions(nameOf(division.left), PERCENT_WORDS);
}

/** `(int) (a / b * c)` and `round(a / b * c)`: whoever made an integer of it thought that it was none. */
export function isMadeWhole(facts: Facts, product: Binary): boolean {
  let sum: Expression = product;
  while (isBinary(sum.parent, "*", "+", "-") && sum.parent.end - sum.parent.start < MAX_LENGTH) sum = sum.parent;
  const { parent } = sum;
  if (parent?.kind === "call") return ["round", "rint", "ceil"].includes(facts.mathFunction(parent) ?? "");
  const kind = parent?.kind === "cast" ? facts.kindOf(parent) : undefined;
  return kind === "int32" && (facts.kindOf(sum) ?? kind) === kind;
}

/** Searching longer code from each of its divisions would take their square. */
const MAX_LENGTH = 400;

/** Whether the same formula or argument list divides another integer by this number, and keeps the fraction. */
export function hasFloatTwin(facts: Facts, division: Binary): boolean {
  const divisor = numberOf(facts, division.right);
  const formula = formulaAround(division);
  const scope = formula.parent?.kind === "call" || formula.parent?.kind === "new" ? formula.parent : formula;
  if (divisor === undefined || scope.end - scope.start > MAX_LENGTH) return false;
  const isTwin = (node: Node): boolean =>
    isBinary(node, "/") && numberOf(facts, node.right) === divisor && holdsFractions(facts.kindOf(node.right));
  return !!findWithin(scope, isTwin);
}

/** `setProgress(done / total)` */
export function isPassedAsFraction(facts: Facts, division: Binary): boolean {
  if (division.parent?.kind !== "call" || isBinary(division.left, "*") || facts.constant(division.right)) return false;
  return mentions(spelledName(division.parent), FRACTION_WORDS);
}
