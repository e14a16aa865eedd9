// What JavaScript's imports and exports bring into scope.
import type { Import, Namespace, SourceFile } from "../../syntax/tree";
import { fileOf } from "../../syntax/walk";
import type { Facts } from "../facts";
import { declaredIn } from "./locals";
import { type Meaning, meaningAmong, type Query, unbound, UNKNOWN_MEANING } from "./meaning";

type Module = SourceFile | Namespace;

/** The names that one search has asked each module for, because re-exports can form a circle. */
type Asked = Map<Module, Set<string>>;

export function importedIn(facts: Facts, scope: Module, query: Query, asked: Asked = new Map()): Meaning | undefined {
  const directive = scope.imports.find(({ name, exported }) => name === query.name && !exported);
  return directive && (follow(facts, scope, directive, query, asked) ?? UNKNOWN_MEANING);
}

export function exportOf(facts: Facts, scope: Module, query: Query, asked: Asked = new Map()): Meaning | undefined {
  const names = asked.get(scope) ?? new Set();
  if (names.has(query.name)) return undefined;
  asked.set(scope, names.add(query.name));

  const declared =
    query.name === "default" ? [...declaredIn(scope).values()].flat() : declaredIn(scope).get(query.name);
  const exported = (declared ?? []).filter(({ modifiers }) => modifiers.exportedAs === query.name);
  const own = meaningAmong(facts, unbound(exported), query);
  if (own) return own;

  const named = scope.imports.find(({ name, exported }) => exported && name === query.name);
  if (named) return follow(facts, scope, named, query, asked) ?? UNKNOWN_MEANING;
  for (const directive of scope.imports) {
    const source = directive.exported && directive.form === "members" && moduleOf(facts, scope, directive);
    const meaning = source && query.name !== "default" && exportOf(facts, source, query, asked);
    if (meaning) return meaning;
  }
  return undefined;
}

function follow(facts: Facts, scope: Module, directive: Import, query: Query, asked: Asked): Meaning | undefined {
  const original = { ...query, name: directive.path[0] ?? "" };
  if (directive.module === undefined) {
    const local = meaningAmong(facts, unbound(declaredIn(scope).get(original.name) ?? []), original);
    return local ?? (directive.exported && importedIn(facts, scope, original, asked));
  }
  const source = moduleOf(facts, scope, directive);
  if (!source) return undefined;
  return directive.form === "alias" ? { kind: "module", scope: source } : exportOf(facts, source, original, asked);
}

function moduleOf(facts: Facts, scope: Module, { module }: Import): SourceFile | undefined {
  const from = fileOf(scope);
  const source = from && module !== undefined ? facts.project.module(from, module) : undefined;
  return source?.path === facts.file.path ? facts.file : source;
}
