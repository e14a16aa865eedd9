// Arrays whose elements provably stay as they were written.
import type { Expression, Variable } from "../../syntax/tree";
import type { Facts } from "../facts";
import type { Definitions } from "../flow/definitions";
import { isLocal, writerOf } from "../flow/writes";

/** The elements of an array that is set once, from a literal, and then only indexed, measured or looped over. */
export function tableElements(table: Variable, facts: Facts, definitions: Definitions): Expression[] | undefined {
  const { init, modifiers, parent } = table;
  if (init?.kind !== "array" || init.elements.length === 0 || !isPlainArray(table, facts)) return undefined;
  // Code in another file could change it. A top-level variable may be exported by a statement of its own.
  const hidden = isLocal(table) ? parent?.kind !== "file" && parent?.kind !== "namespace" : modifiers.private;
  if (!hidden || (parent?.kind === "type" && parent.modifiers.partial)) return undefined;
  // A member's other uses can only be found where every receiver has a known type.
  if (!isLocal(table) && (!modifiers.static || facts.language.id === "typescript")) return undefined;
  const [write, ...others] = definitions.historyOf(table).all;
  if (write?.value !== init || others.length > 0) return undefined;
  return definitions.readsOf(table).every(onlyLooks) ? init.elements : undefined;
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
