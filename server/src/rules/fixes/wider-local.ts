// A wider type for a local that a compound assignment builds up.
import { writerOf } from "../../analysis/flow/writes";
import { isArithmetic } from "../../numbers/operations";
import { isIntegerKind, type NumericKind } from "../../numbers/value";
import type { Assignment, Expression } from "../../syntax/tree";
import type { Offer } from "../defining/finding";
import { canBecome } from "./widening";
import type { Context } from "../defining/rule";
import { typeName } from "../defining/wording";

/** Declares a local with the wider type, if all its uses allow that. */
export function widerLocal({ facts, fixes }: Context, node: Assignment, kind: NumericKind): Offer | undefined {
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
