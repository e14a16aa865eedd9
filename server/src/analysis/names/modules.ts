// What JavaScript's imports and exports bring into scope.
import type { Import, Namespace, SourceFile } from "../../syntax/tree";
import { fileOf } from "../../syntax/walk";
import type { Facts } from "../facts";
import { perNode } from "../memory";
import { declaredIn } from "./locals";
import { type Meaning, meaningAmong, type Query, unbound, UNKNOWN_MEANING } from "./meaning";

type Module = SourceFile | Namespace;

/** The names that one search has asked each module for, because re-exports can form a circle. */
type Asked = Map<Module, Set<string>>;

/** The first directive for each name, and each `export *`. */
const directivesIn = perNode(({ imports }: Module) => {
  const [imported, exported] = [new Map<string | undefined, Import>(), new Map<string | undefined, Import>()];
  for (const each of imports.toReversed()) (each.exported ? exported : imported).set(each.name, each);
  return { imported, exported, wholesale: imports.filter((each) => each.exported && each.form === "members") };
});

type Meanings = Partial<Record<Query["wanted"], Meaning>>;

/** What each import has been found to mean in one check, for each thing that it was wanted as. */
const meaningsIn = perNode<Facts, Map<Import, Meanings>>(() => new Map());

export function importedIn(facts: Facts, scope: Module, query: Query, asked?: Asked): Meaning | undefined {
  const directive = directivesIn(scope).imported.get(query.name);
  if (!directive) return undefined;
  const meaning = (): Meaning => follow(facts, scope, directive, query, asked ?? new Map()) ?? UNKNOWN_MEANING;
  // Within a search, the answer depends on where that has been.
  if (asked) return meaning();
  const known = meaningsIn(facts);
  if (!known.has(directive)) known.set(directive, {});
  return (known.get(directive)![query.wanted] ??= meaning());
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

  const named = directivesIn(scope).exported.get(query.name);
  if (named) return follow(facts, scope, named, query, asked) ?? UNKNOWN_MEANING;
  for (const directive of query.name === "default" ? [] : directivesIn(scope).wholesale) {
    const source = moduleOf(facts, scope, directive);
    const meaning = source && exportOf(facts, source, query, asked);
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
