// What shows that a duration is short.
import type { Facts } from "../../../analysis/facts";
import { type Guard, guardsOf } from "../../../analysis/flow/guards";
import { originOf } from "../../../analysis/flow/routes";
import { isBinary, sameExpression } from "../../../analysis/idioms/shapes";
import { isSpelledAs } from "../../../analysis/members/spelled";
import type { Expression } from "../../../syntax/tree";
import { receiverOf } from "../members";

/** The library's spans that stay below a day. */
const TIME_OF_DAY = /\.(TimeOfDay|Offset|BaseUtcOffset|GetUtcOffset)$/;

export function isBounded(facts: Facts, use: Expression, span: Expression): boolean {
  if (TIME_OF_DAY.test(facts.memberName(originOf(facts, span)) ?? "")) return true;
  return guardsOf(use).some((guard) => isUpperBound(facts, guard, span));
}

/** Whether a guard says that the span, or its total, is below something. */
function isUpperBound(facts: Facts, { condition, holds }: Guard, span: Expression): boolean {
  if (!isBinary(condition, "<", "<=", ">", ">=")) return false;
  const lesser = originOf(facts, condition.operator.startsWith("<") === holds ? condition.left : condition.right);
  const bounded = isSpelledAs(facts, lesser, "durationTotal") ? receiverOf(lesser) : lesser;
  return !!bounded && sameExpression(facts, originOf(facts, bounded), originOf(facts, span));
}
