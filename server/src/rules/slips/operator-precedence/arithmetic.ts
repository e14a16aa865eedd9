// Divisions that take less, or more, than was meant.
import type { Facts } from "../../../analysis/facts";
import { numberOf } from "../../../analysis/idioms/shapes";
import { nameOf, wordsOf } from "../../../analysis/sources/words";
import type { Evidence } from "../../../analysis/trials/witness";
import { isIntegerKind } from "../../../numbers/value";
import type { Binary, Expression } from "../../../syntax/tree";
import { isBare, isSpacedAs, type Slip } from "./slip";

const ENDS = ["min max", "low high", "lo hi", "lower upper", "start end", "begin end", "first last", "start now"];

/** `min + max / 2` and `end - start / 1000`. */
export function halfDividedSum(facts: Facts, sum: Binary): Slip | undefined {
  const { right } = sum;
  if (!isBare(right, "/")) return undefined;
  const [first, second] = [isBare(sum.left, "+", "-") ? sum.left.right : sum.left, firstFactorOf(right)];
  const isMean = sum.operator === "+" && numberOf(facts, right.right) === 2 && second === right.left;
  const isSpan = sum.operator === "-" && first === sum.left;
  const isPair = (isMean || isSpan) && areEnds(first, second);
  if (!isPair && !(isSpan && isSpanOfTime(facts, first, right))) return undefined;
  const effect = "only the second of the two is divided";
  return { at: sum, evidence: "possible", read: right, effect, meant: [[first, second]] };
}

function firstFactorOf(node: Expression): Expression {
  return isBare(node, "/") ? firstFactorOf(node.left) : node;
}

/** Names that differ in one word, as the two ends of a range do. */
function areEnds(a: Expression, b: Expression): boolean {
  const [these, those] = [wordsOf(nameOf(a)), wordsOf(nameOf(b))];
  const [own, other] = [these.filter((word) => !those.includes(word)), those.filter((word) => !these.includes(word))];
  if (own.length !== 1 || other.length !== 1) return false;
  return ENDS.includes(`${own[0]} ${other[0]}`) || ENDS.includes(`${other[0]} ${own[0]}`);
}

function isSpanOfTime(facts: Facts, first: Expression, quotient: Binary): boolean {
  return facts.hasRole(first, "millisecondClock") && numberOf(facts, quotient.right) === 1000;
}

/** `bytes / 1024 * 1024`, `ms / 1000 * 60 * 60` and `angle % 2 * Math.PI`. */
export function splitDivisor(facts: Facts, product: Binary): Slip | undefined {
  const { left: quotient } = product;
  if (!isBare(quotient, "/", "%") || quotient.right.kind !== "literal") return undefined;
  const factors = [quotient.right, product.right];
  let top = product;
  for (; isBare(top.parent, "*") && !top.parens && top.parent.right.kind === "literal"; top = top.parent)
    factors.push(top.parent.right);
  const evidence = evidenceOfSplit(facts, product, quotient, factors);
  const effect = "the rest multiplies the result";
  return evidence && { at: top, evidence, read: quotient, effect, meant: [[quotient.right, top.right]] };
}

/** The factors of an hour, a day and a week, in order of size. */
const SPANS = ["60 60 1000", "24 60 60", "24 60 60 1000", "1000 3600", "24 1000 3600", "7 24 60 60 1000"];

function evidenceOfSplit(facts: Facts, product: Binary, quotient: Binary, factors: Expression[]): Evidence | undefined {
  const values = factors.map((factor) => numberOf(facts, factor));
  if (!values.every((value) => value !== undefined) || facts.constant(quotient)) return undefined;
  const [divisor, next] = values;
  if (SPANS.includes(values.toSorted((a, b) => a - b).join(" "))) return "expected";
  if (quotient.operator === "%" && divisor === 2 && next === Math.PI) return "possible";
  // Integers are rounded down to a multiple in this way.
  if (quotient.operator === "/" && divisor === next && divisor !== 1)
    return facts.operationKind(quotient) && !isIntegerKind(facts.operationKind(quotient)) ? "possible" : undefined;
  return isSpacedAs(facts, product, quotient) ? "possible" : undefined;
}
