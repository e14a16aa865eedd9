// What the compiler itself takes for a constant. That decides some types, and whether overflow is an error.
import type { Outcome } from "../../numbers/operations";
import type { Value } from "../../numbers/value";
import type { Overflow } from "../../syntax/language";
import type { Expression, Node } from "../../syntax/tree";
import { firstOperand, isExpression, stepOut } from "../../syntax/walk";
import type { Facts } from "../facts";
import { remembered } from "../memory";

export const isCompileTimeConstant = remembered<Expression, boolean>(
  false,
  (facts, node) => {
    const all = (...parts: Expression[]): boolean => parts.every((part) => isCompileTimeConstant(facts, part));
    switch (node.kind) {
      case "literal":
        return node.form !== "null";
      case "unary":
      case "checked":
        return all(node.operand);
      case "cast":
        return !facts.isNullable(node) && all(node.operand);
      case "binary":
        return all(node.left, node.right);
      case "conditional":
        return all(node.condition, node.whenTrue, node.whenFalse);
      case "opaque":
        return node.value !== undefined;
      default:
        return isConstantVariable(facts, node);
    }
  },
  firstOperand,
);

function isConstantVariable(facts: Facts, node: Expression): boolean {
  const variable = facts.variableOf(node);
  if (!variable) return false;
  if (variable.modifiers.constant || variable.role === "enumMember") return true;
  // In Java, `final` with a constant initializer is enough.
  if (facts.traits.scoping !== "packages" || !variable.modifiers.final || facts.isNullable(node)) return false;
  return variable.init ? isCompileTimeConstant(facts, variable.init) : variable.value !== undefined;
}

export function compileTimeValue(facts: Facts, expression: Expression): Value | undefined {
  return isCompileTimeConstant(facts, expression) ? facts.constant(expression)?.value : undefined;
}

/** The C# compiler keeps the sign of `-0m` while it folds, and then emits `decimal.Zero` in its place. */
export function asEmitted(facts: Facts, node: Expression, outcome: Outcome | undefined): Outcome | undefined {
  const value = outcome && "value" in outcome ? outcome.value : undefined;
  if (value?.kind !== "decimal" || !value.negative || value.coefficient !== 0n || value.scale !== 0) return outcome;
  const isFoldedFurther = isExpression(node.parent) && isCompileTimeConstant(facts, node.parent);
  return isFoldedFurther || !isCompileTimeConstant(facts, node) ? outcome : { value: { ...value, negative: false } };
}

/** What the nearest `checked` or `unchecked` says, if there is one. */
export function statedOverflow(node: Node): Overflow | undefined {
  for (let above = node.parent; above; above = stepOut(above)) {
    const checked = above.kind === "checked" || above.kind === "block" ? above.checked : undefined;
    if (checked !== undefined) return checked ? "throw" : "wrap";
  }
  return undefined;
}
