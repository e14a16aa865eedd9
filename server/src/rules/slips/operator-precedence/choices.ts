// Defaults, conditionals and negations that take in more, or less, than one operand.
import type { Facts } from "../../../analysis/facts";
import { isBinary, numberOf, sameExpression } from "../../../analysis/idioms/shapes";
import { spelledName } from "../../../analysis/members/spelled";
import { isPrimitive } from "../../../analysis/types/type";
import { isComparison } from "../../../numbers/operations";
import type { Binary, Conditional, Expression } from "../../../syntax/tree";
import { callTaking } from "../../libraries/members";
import { firstOf, isBare, type Slip } from "./slip";

/** `total + item.price ?? 0`, and the same with JavaScript's `||`. */
export function defaultOfSum(facts: Facts, node: Binary): Slip | undefined {
  const { left: sum, right: fallback } = node;
  if (!isBare(sum, "+", "-", "*", "/") || facts.constant(sum.right)) return undefined;
  const value = numberOf(facts, fallback);
  if (value === undefined) return undefined;
  const slip = { at: node, read: sum, meant: [[sum.right, fallback]] } as const;
  if (node.operator === "??" && facts.traits.singleNumberType)
    return { ...slip, evidence: "always", effect: "the default is never used: arithmetic gives NaN, not undefined" };
  const isNeutral = isBinary(sum, "+", "-") ? value === 0 : value === 1 && node.operator === "??";
  if (!isNeutral) return undefined;
  const effect = "the default replaces the whole result when the last operand is missing";
  if (node.operator === "??") {
    const isOnlyNullable = facts.isNullable(sum.right) && !!facts.kindOf(sum.left) && !facts.isNullable(sum.left);
    return isOnlyNullable ? { ...slip, evidence: "expected", effect } : undefined;
  }
  if (isRunningTotal(facts, node, firstOf(sum, "+", "-"))) return { ...slip, evidence: "expected", effect };
  // After a difference, `|| 0` is the usual guard against NaN.
  const mayBeMissing = facts.isNullable(sum.right) || (sum.operator === "+" && sum.right.kind !== "binary");
  return mayBeMissing ? { ...slip, evidence: "possible", effect } : undefined;
}

function isRunningTotal(facts: Facts, { parent }: Binary, first: Expression): boolean {
  if (parent?.kind === "assignment") return sameExpression(facts, parent.target, first);
  const variable = facts.variableOf(first);
  const owner = variable?.parent;
  if (owner?.kind !== "function" || owner.parameters[0] !== variable || owner.parent?.kind !== "lambda") return false;
  return spelledName(callTaking(owner.parent)) === "reduce";
}

/** JavaScript's `width + hasBorder ? 2 : 0`. */
export function sumAsCondition(facts: Facts, node: Conditional): Slip | undefined {
  const { condition, whenTrue, whenFalse } = node;
  if (!isBare(condition, "+", "-", "*") || facts.constant(condition.right)) return undefined;
  const isTruth = isPrimitive(facts.typeOf(condition.right), "boolean");
  if (isPrimitive(facts.typeOf(condition.left), "boolean")) return undefined;
  const neutral = condition.operator === "*" ? 1 : 0;
  const isTerm = [whenTrue, whenFalse].some((arm) => numberOf(facts, arm) === neutral);
  // `a - b ? x : 0` asks whether they differ.
  if (isTruth ? !facts.kindOf(node) && !isTerm : !isTerm || condition.operator === "-") return undefined;
  const effect = "it only serves as the condition";
  const evidence = isTruth ? "expected" : "possible";
  return { at: node, evidence, read: condition, effect, meant: [[condition.right, whenFalse]] };
}

/** JavaScript's `!count % 2` and `!index >= 0`. */
export function negatedOperand(facts: Facts, node: Binary): Slip | undefined {
  const { left, right, operator, operatorSpan } = node;
  if (left.kind !== "unary" || left.operator !== "!" || left.parens) return undefined;
  const value = numberOf(facts, right);
  if (value === undefined || isPrimitive(facts.typeOf(left.operand), "boolean")) return undefined;
  // `!length > 0` and `!length == 0` come to what was meant.
  const isLoose = isBinary(node, "==", "!=") && operatorSpan.end - operatorSpan.start === 2;
  if (value === 0 && (operator === ">" || isLoose)) return undefined;
  const effect = `${operator === "%" || operator === "&" ? "the operand" : "what is compared"} is true or false`;
  return { at: node, evidence: "always", read: left, effect, meant: [[left.operand, right]] };
}

/** JavaScript's `0 < a < b`. */
export function isChainedComparison(facts: Facts, { left, operator, right }: Binary): boolean {
  if (left.kind !== "binary" || left.parens || !isComparison(left.operator)) return false;
  if (operator !== "==" && operator !== "!=") return true;
  return left.operator === operator && facts.kindOf(right) === "float64";
}
