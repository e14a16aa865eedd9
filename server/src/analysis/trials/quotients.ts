// Trials in which a division keeps its fraction. In any other, cutting it is what was meant.
import {
  add,
  divide,
  isWhole,
  magnitude,
  multiply,
  negate,
  type Rational,
  rationalOf,
  subtract,
} from "../../numbers/rational";
import type { Binary, Expression } from "../../syntax/tree";
import { contains } from "../../syntax/walk";
import type { Facts } from "../facts";
import { originOf } from "../flow/routes";
import { isBinary, wholeOf } from "../idioms/shapes";
import { groundsFor } from "./grounds";
import type { TrialOptions, Visit } from "./search";
import type { Trials } from "./trials";
import type { Grounds } from "./witness";

/** None where the division comes out even on all that gets to it. */
export function lostFraction(context: { facts: Facts; trials: Trials }, division: Binary): Grounds | undefined {
  const { facts } = context;
  const judge = (visit: Visit): { wanted: { value: Rational; exact: true } } | undefined => {
    const value = withFraction(facts, division, division, visit);
    return value && !isWhole(value) ? { wanted: { value, exact: true } } : undefined;
  };
  return groundsFor(context, division, judge, quotientOptions(facts, division));
}

/** One and a half divisors make the plainest example, and a guard may ask for a large dividend. */
export function quotientOptions(facts: Facts, { left, right }: Binary): TrialOptions {
  const divisor = wholeOf(facts, right);
  const least = facts.rangeOf(left)?.min;
  const samples = [divisor && (3n * magnitude(divisor)) / 2n, typeof least === "bigint" && least > 1n && least + 1n];
  return { samples: samples.filter(Boolean).map(String), ignoresUse: true };
}

const OPERATIONS = { "+": add, "-": subtract, "*": multiply, "/": divide };

/** What a formula would be if this one division in it were exact. */
export function withFraction(facts: Facts, formula: Expression, division: Binary, visit: Visit): Rational | undefined {
  const node = contains(formula, division) ? formula : originOf(facts, formula);
  if (!contains(node, division)) {
    const known = visit.valueAt(formula);
    return known && rationalOf(known.value);
  }
  if (node.kind === "unary" && node.operator === "-") {
    const operand = withFraction(facts, node.operand, division, visit);
    return operand && negate(operand);
  }
  if (!isBinary(node, "+", "-", "*", "/")) return undefined;
  const [left, right] = [node.left, node.right].map((side) => withFraction(facts, side, division, visit));
  return left && right && OPERATIONS[node.operator as keyof typeof OPERATIONS](left, right);
}
