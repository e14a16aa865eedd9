// Giving a variable a wider type, where all that reads it still compiles.
import type { Facts } from "../../analysis/facts";
import type { NumericKind } from "../../numbers/value";
import type { Variable } from "../../syntax/tree";
import { childrenOf } from "../../syntax/walk";
import type { Edit } from "../defining/finding";
import { typeName } from "../defining/wording";
import { canBecome } from "./widening";

/** The edit to its declaration. None where code that cannot be seen, or another variable, depends on the type. */
export function retyping(facts: Facts, variable: Variable, kind: NumericKind): Edit | undefined {
  const { type, role, modifiers, parent } = variable;
  const isPartial = parent?.kind === "type" && parent.modifiers.partial;
  const isHidden = role === "local" || (role === "field" && modifiers.private && !isPartial);
  if (type?.kind !== "primitiveType" || !isHidden || !parent) return undefined;
  const isShared = childrenOf(parent).some(
    (other) => other !== variable && other.kind === "variable" && other.type?.start === type.start,
  );
  const isLent = facts.definitions.writesOf(variable).some(({ form }) => form === "unknown");
  if (isShared || isLent) return undefined;
  if (!facts.definitions.readsOf(variable).every((read) => canBecome(facts, read, kind))) return undefined;
  return { start: type.start, end: type.end, newText: typeName(facts, kind) };
}
