// A BigDecimal that is made from a float which was itself made from a decimal.
import type { Facts } from "../../analysis/facts";
import { originOf } from "../../analysis/flow/routes";
import { sameExpression } from "../../analysis/idioms/shapes";
import { spelledName } from "../../analysis/members/spelled";
import { isPrimitive } from "../../analysis/types/type";
import type { Expression } from "../../syntax/tree";
import { bigDecimalMember } from "./big-decimals";
import { receiverOf } from "./members";

export const PARSERS: ReadonlySet<string | undefined> = new Set([
  "java.lang.Double.parseDouble",
  "java.lang.Double.valueOf",
  "java.lang.Float.parseFloat",
  "java.lang.Float.valueOf",
]);

/** The text or BigDecimal that a float was made from. */
export function decimalBehind(facts: Facts, argument: Expression): Expression | undefined {
  const origin = originOf(facts, argument);
  if (origin.kind !== "call") return undefined;
  if (["doubleValue", "floatValue"].includes(bigDecimalMember(facts, origin) ?? "")) return receiverOf(origin);
  const [text] = origin.args;
  return text && PARSERS.has(facts.memberName(origin)) && isPrimitive(facts.typeOf(text), "string") ? text : undefined;
}

/** In `valueOf(x.doubleValue()).equals(x)`, or with `compareTo`, the copy is made to see what the float has lost. */
export function isComparedWithSource(facts: Facts, copy: Expression): boolean {
  const [float] = copy.kind === "call" || copy.kind === "new" ? copy.args : [];
  const source = float && decimalBehind(facts, float);
  const test = copy.parent?.kind === "member" ? copy.parent.parent : copy.parent;
  if (!source || test?.kind !== "call" || !["equals", "compareTo"].includes(spelledName(test) ?? "")) return false;
  return [receiverOf(test), ...test.args].some((operand) => operand && sameExpression(facts, operand, source));
}
