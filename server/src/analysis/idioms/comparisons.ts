// A comparison as read from either side, and the tests that stand beside it.
import type { Facts } from "../facts";
import { isBinary, sameExpression } from "./shapes";
import { MIRRORED } from "../../numbers/intervals/compare";
import { type ComparisonOperator, isComparison } from "../../numbers/operations";
import type { Binary, Expression, Node } from "../../syntax/tree";

/** `subject operator other`. */
export interface Reading {
  readonly comparison: Binary;
  readonly subject: Expression;
  readonly operator: ComparisonOperator;
  readonly other: Expression;
}

/** `a < b`, then `b > a`. None for what is not a comparison. */
export function readingsOf(comparison: Node | undefined): Reading[] {
  if (comparison?.kind !== "binary" || !isComparison(comparison.operator)) return [];
  const { left, operator, right } = comparison;
  return [
    { comparison, subject: left, operator, other: right },
    { comparison, subject: right, operator: MIRRORED[operator], other: left },
  ];
}

export function isEquality(operator: string): boolean {
  return operator === "==" || operator === "!=";
}

export function isBelow(operator: string): boolean {
  return operator === "<" || operator === "<=";
}

/** Whether a side could be a number, by its form alone. */
export function mayBeNumber(side: Expression): boolean {
  if (side.kind === "literal") return side.form === "number" || side.form === "char";
  return side.kind !== "self" && !(side.kind === "unary" && (side.operator === "typeof" || side.operator === "!"));
}

const MAX_NEIGHBOURS = 8;

/** The nearest other terms of the run of `&&`, or of `||`, in which a test stands. */
export function neighboursOf(test: Expression): Expression[] {
  const { parent } = test;
  if (!isBinary(parent, "&&", "||")) return [];
  let top: Binary = parent;
  for (let steps = 0; steps < MAX_NEIGHBOURS && isBinary(top.parent, parent.operator); steps++) top = top.parent;
  const terms: Expression[] = [];
  const pending: Expression[] = [top];
  for (let next = pending.pop(); next && terms.length < 2 * MAX_NEIGHBOURS; next = pending.pop()) {
    if (isBinary(next, parent.operator)) pending.push(next.left, next.right);
    else if (next !== test) terms.push(next);
  }
  return terms;
}

/** The neighbouring comparisons of the same subject. */
export function companionsOf(facts: Facts, { comparison, subject }: Reading): Reading[] {
  return neighboursOf(comparison)
    .flatMap(readingsOf)
    .filter((each) => sameExpression(facts, each.subject, subject));
}
