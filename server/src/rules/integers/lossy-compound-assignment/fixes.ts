// Fixes for a compound assignment that narrows its result.
import { writerOf } from "../../../analysis/flow/writes";
import { isRepeatable } from "../../../analysis/idioms/shapes";
import { isArithmetic } from "../../../numbers/operations";
import { isIntegerKind, type NumericKind } from "../../../numbers/value";
import type { Assignment, Expression } from "../../../syntax/tree";
import type { Offer } from "../../defining/finding";
import type { Code } from "../../fixes/code";
import { canBecome } from "../../fixes/widening";
import type { Context } from "../../defining/rule";
import { typeName } from "../../defining/wording";

/** Never cosmetic, even where the value stays: a fix on save must not hide the loss. */
export function spelledOut(
  { facts, code, fixes }: Context,
  node: Assignment,
  value: Code | undefined,
  purpose: string,
): Offer | undefined {
  if (!isRepeatable(facts, node.target)) return undefined;
  return fixes.replace(node, code.write("$0 = $1", node.target, value), { purpose });
}

/** Declares a local with the wider type, if all its uses allow that. */
export function widening({ facts, fixes }: Context, node: Assignment, kind: NumericKind): Offer | undefined {
  const variable = facts.variableOf(node.target);
  if (variable?.role !== "local" || variable.type?.kind !== "primitiveType") return undefined;
  const { type, nameSpan, init } = variable;
  const { text } = facts.file;
  const isAlone =
    !text.slice(type.end, nameSpan.start).trim() &&
    /^[\s)]*;/.test(text.slice((init ?? nameSpan).end, variable.end + 20));
  const isOwnStatement = ({ parent }: Expression): boolean =>
    parent?.kind === "expressionStatement" || parent?.kind === "loop";
  const writesFit = facts.definitions.writesOf(variable).every(({ node: write }) => {
    if (write.kind === "update") return isOwnStatement(write);
    if (write.kind !== "assignment") return write === variable;
    return isOwnStatement(write) && (!write.operator || isArithmetic(write.operator) || isIntegerKind(kind));
  });
  const readsFit = facts.definitions
    .readsOf(variable)
    .every((read) => !!writerOf(read) || canBecome(facts, read, kind));
  if (!isAlone || !writesFit || !readsFit) return undefined;
  const edit = { start: type.start, end: type.end, newText: typeName(facts, kind) };
  return fixes.fromEdits([edit], { purpose: "Widen the variable", within: { start: type.start, end: nameSpan.end } });
}
