import type { Expression } from "../../../syntax/tree";
import type { Code } from "../../fixes/code";
import type { Context } from "../../defining/rule";

/** The remainder that is never negative, in the type that `%` gave. From Java 9, that of a long by an int is an int. */
export function floorRemainder({ facts, code }: Context, dividend: Expression, divisor: Expression): Code | undefined {
  const narrows = facts.language.id === "java" && facts.kindOf(dividend) === "int64";
  return code.idiom("nonNegativeRemainder", dividend, narrows ? code.as("int64", divisor) : divisor);
}
