// Arrays whose elements stay as they were written.
import type { Expression, Variable } from "../../syntax/tree";
import { fileOf } from "../../syntax/walk";
import type { Facts } from "../facts";
import { isHidden } from "../flow/hidden";
import { hasKnownUses } from "../flow/private-fields";
import { isLocal, withoutAssertions, writerOf } from "../flow/writes";

/**
 * The elements of an array that is set once, from a literal, and then only indexed, measured or looped over.
 * With `asUsed`, it is enough that its own file does no more with a constant that other files can see.
 */
export function tableElements(facts: Facts, table: Variable, asUsed: boolean): Expression[] | undefined {
  const { init } = table;
  const literal = init && withoutAssertions(init);
  if (literal?.kind !== "array" || literal.elements.length === 0 || !isPlainArray(table, facts)) return undefined;
  // The outline of another file leaves out most of its code.
  if (fileOf(table) !== facts.file && !(isLocal(table) && !isTopLevel(table))) return undefined;
  if (!(isOwn(facts, table) || (asUsed && isSharedConstant(table)))) return undefined;
  if (!isLocal(table) && !isNamedByType(facts, table) && !hasKnownUses(facts, table)) return undefined;
  const [write, ...others] = facts.definitions.historyOf(table).all;
  if (write?.value !== init || others.length > 0) return undefined;
  return facts.definitions.readsOf(table).every(onlyLooks) ? literal.elements : undefined;
}

/** No other file can change it. */
function isOwn(facts: Facts, table: Variable): boolean {
  const { modifiers, parent } = table;
  if (isLocal(table)) return !isTopLevel(table) || isHidden(facts, table);
  return !!modifiers.private && !(parent?.kind === "type" && parent.modifiers.partial);
}

function isTopLevel({ parent }: Variable): boolean {
  return parent?.kind === "file" || parent?.kind === "namespace";
}

function isSharedConstant(table: Variable): boolean {
  const { modifiers, parent } = table;
  if (modifiers.annotated || (parent?.kind === "type" && parent.modifiers.partial)) return false;
  return !!modifiers.final && (isLocal(table) || !!modifiers.static);
}

/** Other members' uses can only be found where every receiver has a known type. */
function isNamedByType({ language }: Facts, { modifiers }: Variable): boolean {
  return !!modifiers.static && language.id !== "typescript";
}

/** A C# collection expression can also make a type with an indexer of its own. */
function isPlainArray({ type }: Variable, facts: Facts): boolean {
  return facts.language.id !== "csharp" || !type || type.kind === "arrayType";
}

function onlyLooks(use: Expression): boolean {
  const { parent } = use;
  if (parent?.kind === "forEach") return parent.collection === use;
  if (parent?.kind === "member") return parent.name.toLowerCase() === "length" && !writerOf(parent);
  if (parent?.kind !== "index" || parent.object !== use || writerOf(parent)) return false;
  // JavaScript's `delete table[0]` and `table["push"](1)`.
  return parent.parent?.kind !== "opaque" && !(parent.parent?.kind === "call" && parent.parent.callee === parent);
}
