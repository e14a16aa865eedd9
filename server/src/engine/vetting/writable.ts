// Whether an assignment to an expression surely compiles.
import type { Facts } from "../../analysis/facts";
import { isDeclarationStatement, isLocal } from "../../analysis/flow/writes";
import { remembered } from "../../analysis/memory";
import type { Expression, Node, Variable } from "../../syntax/tree";
import { contains, enclosing, fileOf, firstOperand, walk } from "../../syntax/walk";

export function isWritable(facts: Facts, target: Expression): boolean {
  if (isBehindReadOnlyType(facts, target)) return false;
  if (target.kind === "index") return !target.optional && facts.typeOf(target.object).kind === "array";
  const variable = facts.variableOf(target);
  if (!variable || variable.modifiers.final || variable.readOnly) return false;
  if (isLocal(variable)) return isWritableLocal(facts, variable);
  return isWritableMember(facts, variable, target) && !isPartOfReadOnlyValue(facts, variable, target);
}

function isWritableLocal(facts: Facts, variable: Variable): boolean {
  const isOwn =
    variable.role === "parameter" ? variable.parent?.parent?.kind !== "lambda" : isDeclarationStatement(variable);
  return (
    isOwn && fileOf(variable) === facts.file && !(facts.traits.scoping === "packages" && isCaptured(facts, variable))
  );
}

/** Java lets a lambda or an inner class use only a local that is never assigned again. */
const isCaptured = remembered<Variable, boolean>(true, (facts, variable) => {
  const owner = enclosing(variable, "function");
  const inner: Node[] = [];
  walk(owner ?? variable, (node) => {
    const isInner = node !== owner && (node.kind === "function" || node.kind === "type");
    if (isInner) inner.push(node);
    return !isInner;
  });
  return facts.definitions.readsOf(variable).some((read) => inner.some((scope) => contains(scope, read)));
});

function isWritableMember(facts: Facts, member: Variable, use: Expression): boolean {
  if (fileOf(member) !== facts.file || (use.kind === "member" && use.optional)) return false;
  if (member.accessors && !member.accessors.some(({ role }) => role === "setter")) return false;
  return !member.restrictedSetter || contains(member.parent!, use);
}

/** A struct's field can be set only where the struct itself can, and a property gives a copy. */
function isPartOfReadOnlyValue(facts: Facts, member: Variable, use: Expression): boolean {
  if (member.parent?.kind !== "type" || member.parent.form !== "struct" || member.modifiers.static) return false;
  if (use.kind !== "member" || use.object.kind === "self") return enclosing(use, "function")?.readOnly ?? false;
  return facts.variableOf(use.object)?.role === "property" || !isWritable(facts, use.object);
}

/** TypeScript's `readonly T[]`, `Readonly<T>` and `as const` are not modelled, so the declaration's text has to tell. */
function isBehindReadOnlyType(facts: Facts, target: Expression): boolean {
  if (!facts.traits.singleNumberType) return false;
  for (let holder = firstOperand(target); holder; holder = firstOperand(holder)) {
    const variable = facts.variableOf(holder);
    if (!variable) continue;
    if (fileOf(variable) !== facts.file) return true;
    if (/readonly|\bas const\b|\.freeze\b/i.test(facts.file.text.slice(variable.nameSpan.end, variable.end)))
      return true;
  }
  return false;
}
