// Signs in the code that a quotient was taken for a fraction.
import { originOf } from "../../../analysis/flow/routes";
import { magnitude } from "../../../numbers/rational";
import { sidesOf } from "../../../syntax/walk";
import { isStep } from "./whole";
import type { Facts } from "../../../analysis/facts";
import { findWithin, isBinary, numberOf, sameExpression, wholeOf } from "../../../analysis/idioms/shapes";
import type { Binary, Expression, Node } from "../../../syntax/tree";
import { holdsFractions } from "../quotient";
import { arithmeticAround } from "./use";

/** The `1 + p / 100` or `1 - done / total` that a quotient is in: a whole one, and a part of one. */
export function complementOf(facts: Facts, division: Binary): Binary | undefined {
  const { parent, right } = division;
  if (!isBinary(parent, "+", "-") || parent.right !== division || wholeOf(facts, parent.left) !== 1n) return undefined;
  // `1 + n / size` also counts blocks, and `1 - n / 2` is an offset from a middle.
  const divisor = wholeOf(facts, right);
  return (parent.operator === "-" ? divisor !== 2n : divisor === 100n) ? parent : undefined;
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
  const formula = arithmeticAround(division);
  const scope = formula.parent?.kind === "call" || formula.parent?.kind === "new" ? formula.parent : formula;
  if (divisor === undefined || scope.end - scope.start > MAX_LENGTH) return false;
  const isTwin = (node: Node): boolean =>
    isBinary(node, "/") && numberOf(facts, node.right) === divisor && holdsFractions(facts.kindOf(node.right));
  return !!findWithin(scope, isTwin);
}

/** Whether the quotient is 0 for all but the most extreme operands: `1 / n`, or a colour channel over 255. */
export function isBelowOne(facts: Facts, { left, right }: Binary): boolean {
  const [range, divisor] = [facts.rangeOf(left), wholeOf(facts, right)];
  const limit = divisor === undefined ? 1n : magnitude(divisor);
  return !!range && range.max <= limit && range.min >= -limit && (divisor !== 2n || range.min === range.max);
}

export function isWrittenFraction({ left, right }: Binary): boolean {
  return (left.kind === "unary" ? left.operand : left).kind === "literal" && right.kind === "literal";
}

/** 100, or the top of a channel or a sample: what is divided by these is brought to between 0 and 1. */
export function isFullScale(facts: Facts, { right }: Binary): boolean {
  return [100n, 255n, 32767n, 65535n].includes(wholeOf(facts, right) ?? 0n);
}

/** `part / whole * 100`. A dividend that is scaled up first makes a rate. */
export function isPercentage(facts: Facts, division: Binary): boolean {
  const product = division.parent?.kind === "cast" ? division.parent.parent : division.parent;
  if (!isBinary(product, "*") || isBinary(division.left, "*") || isStep(facts, division)) return false;
  return sidesOf(product).some((factor) => wholeOf(facts, factor) === 100n);
}

/** `(a + b + c) / 3`, where the divisor counts the terms. */
export function isMean(facts: Facts, { left, right }: Binary): boolean {
  let terms = 1n;
  for (let sum = left; isBinary(sum, "+") && !facts.constant(sum.right); sum = sum.left) terms++;
  return terms > 1n && wholeOf(facts, right) === terms;
}

const ROUNDINGS: ReadonlySet<string> = new Set(["round", "rint", "floor", "ceil", "trunc", "convert"]);

/** `Math.round(x * 100) / 100`, which was to keep two places. */
export function undoesScaling(facts: Facts, { left, right }: Binary): boolean {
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
