// What Java's packages and imports, and C#'s namespaces and usings, bring into scope.
import type { Import, Namespace, Node, SourceFile } from "../../syntax/tree";
import { contains, fileOf } from "../../syntax/walk";
import type { Facts } from "../facts";
import { addTo, perNode, remembered } from "../memory";
import { membersNamed } from "../types/members";
import { resolveType, typeOfMeaning } from "../types/references";
import { globalsNamed } from "./globals";
import { inNamespace, lookUpIn, lookUpPath } from "./lookup";
import { type Found, type Meaning, type Query, soleMeaning, unbound, UNKNOWN_MEANING } from "./meaning";
import { containerName, join, qualifiedName, splitLast } from "./qualified";

type Container = Namespace | SourceFile;

export function inPackageScope(facts: Facts, scope: Container, query: Query): Meaning | undefined {
  if (scope.kind === "file") return importedOnDemand(facts, scope, query);
  const file = fileOf(scope);
  if (!file) return undefined;
  const single = importedByName(facts, file, query);
  return single ?? soleMeaning(facts, unbound(globalsNamed(facts, scope.name, query.name, scope)), query);
}

const singleImportsIn = perNode(({ imports }: SourceFile) => {
  const byName = new Map<string | undefined, Import[]>();
  for (const directive of imports) if (directive.form === "single") addTo(byName, directive.path.at(-1), directive);
  return byName;
});

function importedByName(facts: Facts, file: SourceFile, query: Query): Meaning | undefined {
  const found: Found[] = [];
  let isTaken = false;
  for (const { path, static: isStatic } of singleImportsIn(file).get(query.name) ?? []) {
    if (query.wanted === "call" && !isStatic) continue;
    const owner = lookUpPath(facts, path.slice(0, -1), file, { absolute: true });
    const members = owner ? contentsNamed(facts, owner, query, file) : [];
    isTaken ||= members.length === 0;
    found.push(...members);
  }
  return isTaken ? UNKNOWN_MEANING : soleMeaning(facts, found, query);
}

export function inNamespaceScope(facts: Facts, scope: Container, query: Query, use: Node): Meaning | undefined {
  const own = scope.kind === "file" ? "" : qualifiedName(scope);
  const meaning = inNamespace(facts, own, query, use) ?? importedHere(facts, scope, query, use);
  if (meaning || scope.kind === "file") return meaning;
  // `namespace A.B` is also inside `A`.
  const around = containerName(scope);
  for (let name = splitLast(own)[0]; name.length > around.length; name = splitLast(name)[0]) {
    const outer = inNamespace(facts, name, query, use);
    if (outer) return outer;
  }
  return undefined;
}

function importedHere(facts: Facts, scope: Container, query: Query, use: Node): Meaning | undefined {
  // Usings do not apply to their neighbours.
  if (scope.imports.some((directive) => directive.type && contains(directive, use))) return undefined;
  const alias = directivesOf(facts, scope).find(({ form, name }) => form === "alias" && name === query.name);
  if (!alias?.type || query.arity || query.wanted === "call") return importedOnDemand(facts, scope, query);
  const { type } = alias;
  const named = type.kind === "namedType" ? lookUpPath(facts, type.path, type, { absolute: type.absolute }) : undefined;
  return named?.kind === "namespace" ? named : { kind: "type", type: resolveType(facts, type) };
}

const directivesOf = remembered<Container, readonly Import[]>([], (facts, scope) => {
  if (scope.kind !== "file") return scope.imports;
  return [...scope.imports, ...facts.project.globalImports(scope).map(({ directive }) => directive)];
});

/** The namespaces and types whose members a scope imports wholesale. */
export const importedOwners = remembered<Container, readonly Meaning[]>([], (facts, scope) =>
  directivesOf(facts, scope).flatMap(
    ({ form, path }) => (form === "members" && importedOwner(facts, scope, path)) || [],
  ),
);

/** A using inside a namespace may name its target relative to that namespace. */
function importedOwner(facts: Facts, scope: Container, path: readonly string[]): Meaning | undefined {
  for (let base = scope.kind === "file" ? "" : qualifiedName(scope); ; base = splitLast(base)[0]) {
    if (!base) return absoluteOwner(facts, scope, path);
    let owner: Meaning | undefined = { kind: "namespace", name: base };
    for (const name of path) owner &&= lookUpIn(facts, owner, { name, wanted: "type" }, scope);
    if (owner) return owner;
  }
}

/** What is no type is taken for a namespace. If it is none, nothing is found in it, and to make sure costs a parse. */
function absoluteOwner(facts: Facts, scope: Container, path: readonly string[]): Meaning | undefined {
  let owner: Meaning | undefined = { kind: "namespace", name: "" };
  for (const name of path) {
    const query: Query = { name, wanted: "type" };
    owner =
      owner?.kind === "namespace"
        ? (soleMeaning(facts, contentsNamed(facts, owner, query, scope), query) ?? {
            kind: "namespace",
            name: join(owner.name, name),
          })
        : owner && lookUpIn(facts, owner, query, scope);
  }
  return owner;
}

function contentsNamed(facts: Facts, owner: Meaning, query: Query, use: Node): readonly Found[] {
  if (owner.kind === "namespace") return unbound(globalsNamed(facts, owner.name, query.name, use, query.arity));
  return membersNamed(facts, typeOfMeaning(facts, owner, []), query.name).filter(
    ({ declaration }) =>
      declaration.kind === "type" || (declaration.modifiers.static && !declaration.modifiers.private),
  );
}

function importedOnDemand(facts: Facts, scope: Container, query: Query): Meaning | undefined {
  const found: Found[] = [];
  for (const owner of importedOwners(facts, scope)) found.push(...contentsNamed(facts, owner, query, scope));
  return soleMeaning(facts, found, query);
}

/** The last resort: the namespaces that need no import, then the names of the outermost namespaces. */
export function inImplicitNamespaces(facts: Facts, query: Query, use: Node): Meaning | undefined {
  const { implicitNamespaces, implicitNamespacesAreOptional, scoping } = facts.traits;
  const found = implicitNamespaces.flatMap((namespace) => globalsNamed(facts, namespace, query.name, use, query.arity));
  const meaning = soleMeaning(facts, unbound(found), query);
  if (meaning?.kind === "declaredType") return { ...meaning, assumed: implicitNamespacesAreOptional };
  if (meaning || scoping !== "packages") return meaning;
  // The unnamed package's types are out of reach from any other.
  const outermost = inNamespace(facts, "", query, use);
  return outermost?.kind === "namespace" ? outermost : undefined;
}
