// What shows that a duration is short.
import type { Facts } from "../../../analysis/facts";
import { type Guard, guardsOf } from "../../../analysis/flow/guards";
import { originOf } from "../../../analysis/flow/routes";
import { isBinary, sameExpression } from "../../../analysis/idioms/shapes";
import { isSpelledAs } from "../../../analysis/members/spelled";
import type { Expression } from "../../../syntax/tree";
import { enclosing } from "../../../syntax/walk";
import { receiverOf } from "../members";

/** The library's spans that stay below a day. */
const TIME_OF_DAY = /\.(TimeOfDay|Offset|BaseUtcOffset|GetUtcOffset)$/;

export function isBounded(facts: Facts, use: Expression, span: Expression): boolean {
  if (TIME_OF_DAY.test(facts.memberName(originOf(facts, span)) ?? "")) return true;
  return guardsOf(use).some((guard) => isUpperBound(facts, guard, span)) || isInBoundedCase(facts, use, span);
}

/** `span.TotalSeconds switch { < 3600 => … }`. */
function isInBoundedCase(facts: Facts, use: Expression, span: Expression): boolean {
  const arm = enclosing(use, "case");
  const choice = arm?.parent;
  if (!arm || !choice || !("subject" in choice) || !measures(facts, choice.subject, span)) return false;
  return arm.patterns.some((pattern) => [pattern, ...pattern.parts].some(({ operator }) => operator?.startsWith("<")));
}

/** Whether a guard says that the span, or its total, is below something. */
function isUpperBound(facts: Facts, { condition, holds }: Guard, span: Expression): boolean {
  if (!isBinary(condition, "<", "<=", ">", ">=")) return false;
  return measures(facts, condition.operator.startsWith("<") === holds ? condition.left : condition.right, span);
}

function measures(facts: Facts, value: Expression, span: Expression): boolean {
  const origin = originOf(facts, value);
  const whole = isSpelledAs(facts, origin, "durationTotal") ? receiverOf(origin) : origin;
  return !!whole && sameExpression(facts, originOf(facts, whole), originOf(facts, span));
}
