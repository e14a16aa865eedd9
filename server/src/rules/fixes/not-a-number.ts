// JavaScript's bit operators turn NaN into 0, and so must what a fix puts in their place.
import type { Expression } from "../../syntax/tree";
import type { Context } from "../defining/rule";
import type { Code, Part } from "./code";

/** `result` is NaN exactly when `operand` is. */
export function zeroForNaN({ facts, code }: Context, operand: Expression, result: Part): Code | undefined {
  const mayBeNaN = facts.isNullable(operand) || (facts.rangeOf(operand)?.nan ?? true);
  return code.write(mayBeNaN ? "$0 || 0" : "$0", result);
}
