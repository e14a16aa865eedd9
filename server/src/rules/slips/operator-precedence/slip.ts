// What the checks of this rule have in common.
import type { Facts } from "../../../analysis/facts";
import { isBinary } from "../../../analysis/idioms/shapes";
import type { Evidence } from "../../../analysis/trials/witness";
import type { Binary, BinaryOperator, Expression, Node } from "../../../syntax/tree";
import { outerSpan } from "../../../syntax/walk";

/** From one operand to a later one. */
export type Run = readonly [first: Expression, last: Expression];

export interface Slip {
  readonly at: Expression;
  readonly evidence: Evidence;
  /** What the language takes first. */
  readonly read: Expression;
  /** What follows from that, as the end of a sentence. */
  readonly effect: string;
  /** What to put in parentheses. */
  readonly meant: readonly Run[];
}

/** An operator that its author has not put in parentheses. */
export function isBare(
  node: Node | undefined,
  ...operators: BinaryOperator[]
): node is Binary & { operator: BinaryOperator; matched?: true } {
  return isBinary(node, ...operators) && !node.parens;
}

/** The `a` of `a + b + c`. */
export function firstOf(node: Expression, ...operators: BinaryOperator[]): Expression {
  let first = node;
  while (isBare(first, ...operators)) first = first.left;
  return first;
}

function gapIn({ file }: Facts, { left, right }: Binary): string {
  return file.text.slice(outerSpan(left).end, outerSpan(right).start);
}

/** Whether the spaces group it as `a<<8 + b` does: none around one operator, and some around the other. */
export function isSpacedAs(facts: Facts, tight: Binary, loose: Binary): boolean {
  return !/\s/.test(gapIn(facts, tight)) && /^ \S+ $/.test(gapIn(facts, loose));
}
