// What the rules on mathematical functions share.
import type { Facts } from "../../analysis/facts";
import { originOf } from "../../analysis/flow/routes";
import { isFloatKind } from "../../numbers/value";
import type { Expression } from "../../syntax/tree";
import type { Code, CodeWriter, Part } from "../fixes/code";

/** What a value comes from, through variables and casts between floats. */
export function floatOriginOf(facts: Facts, expression: Expression): Expression {
  const origin = originOf(facts, expression);
  const isFloatCast = origin.kind === "cast" && isFloatKind(facts.kindOf(origin));
  return isFloatCast ? originOf(facts, origin.operand) : origin;
}

/** A power as it is spelt, with other operands. */
export function withArgumentsOf(facts: Facts, code: CodeWriter, power: Expression, ...parts: Part[]): Code | undefined {
  if (power.kind === "binary") return code.write("$0 ** $1", ...parts);
  return code.math("pow", facts.kindOf(power) ?? "float64", ...parts);
}
