// What a simple or dotted name means at a place in the code.
import type { Expression, MemberAccess, Name, Node, TypeDeclaration, TypeParameter } from "../../syntax/tree";
import { contains } from "../../syntax/walk";
import type { Facts } from "../facts";
import { remembered } from "../memory";
import { receiverType } from "../types/expressions";
import { hasHiddenMembers, membersNamed, ownMembers } from "../types/members";
import { resolveType, typeOfMeaning } from "../types/references";
import { bindingsOf, ownType, type Type } from "../types/type";
import { firstPart, globalsNamed, isNamespace } from "./globals";
import { inImplicitNamespaces, inNamespaceScope, inPackageScope } from "./imports";
import { localsNamed, scopeAround } from "./locals";
import { type Found, type Meaning, meaningAmong, type Query, soleMeaning, unbound, UNKNOWN_MEANING } from "./meaning";
import { exportOf, importedIn } from "./modules";
import { join } from "./qualified";

export function lookUp(facts: Facts, query: Query, use: Node): Meaning | undefined {
  // Past a class with a base that we cannot see, an outer class's member may be hidden by an inherited one.
  let mayBeInherited = false;
  for (let scope = scopeAround(use); scope; scope = scopeAround(scope)) {
    const meaning = inScope(facts, scope, query, use);
    const isMember = scope.kind === "type" && (meaning?.kind === "variable" || meaning?.kind === "functions");
    if (meaning) return mayBeInherited && isMember ? UNKNOWN_MEANING : meaning;
    if (scope.kind === "type" && query.wanted !== "type") mayBeInherited ||= hasHiddenMembers(facts, scope);
  }
  return inImplicitNamespaces(facts, query, use);
}

function inScope(facts: Facts, scope: Node, query: Query, use: Node): Meaning | undefined {
  const locals = localsNamed(scope, query.name, use, facts.traits);
  const local = locals.length > 0 && meaningAmong(facts, unbound(locals), query);
  if (local) return local;
  if (scope.kind === "function" || scope.kind === "typeAlias") return typeParameter(scope.typeParameters, query);
  if (scope.kind === "type") return inType(facts, scope, query, use);
  if (scope.kind !== "namespace" && scope.kind !== "file") return undefined;
  if (facts.traits.scoping === "modules") return importedIn(facts, scope, query);
  if (facts.traits.scoping === "packages") return inPackageScope(facts, scope, query);
  return inNamespaceScope(facts, scope, query, use);
}

function typeParameter(parameters: readonly TypeParameter[], query: Query): Meaning | undefined {
  const parameter = query.wanted === "type" && parameters.find(({ name }) => name === query.name);
  return parameter ? { kind: "type", type: { kind: "parameter", parameter } } : undefined;
}

function inType(facts: Facts, scope: TypeDeclaration, query: Query, use: Node): Meaning | undefined {
  const declaration = firstPart(facts, scope);
  const parameter = typeParameter(declaration.typeParameters, query);
  if (parameter) return parameter;
  if (facts.traits.scoping === "modules" && scope.form !== "enum") return undefined;
  // What a type inherits cannot be used to name its bases.
  if (isInBases(scope, use)) return meaningAmong(facts, unbound(ownMembers(facts, declaration, query.name)), query);
  return meaningAmong(facts, membersFor(facts, ownType(declaration), query), query);
}

/** A class's own variable or type hides all that it inherits, so its bases need not be read. */
function membersFor(facts: Facts, owner: Type, { name, wanted, arity }: Query): readonly Found[] {
  if (owner.kind === "class" && wanted !== "call" && facts.traits.scoping !== "modules") {
    const own = ownMembers(facts, owner.declaration, name).find((member) =>
      wanted === "value"
        ? member.kind === "variable"
        : member.kind === "type" && (arity ?? member.typeParameters.length) === member.typeParameters.length,
    );
    if (own) return [{ declaration: own, bindings: bindingsOf(owner) }];
  }
  return membersNamed(facts, owner, name);
}

function isInBases(type: TypeDeclaration, use: Node): boolean {
  if (!type.bases.some((base) => contains(base, use))) return false;
  // Library declarations have no spans, so the parents have to confirm it.
  let below = use;
  while (below.parent && below.parent !== type) below = below.parent;
  return type.bases.some((base) => base === below);
}

/** What `owner.name` means, where the owner is a namespace, a module or a type. */
export function lookUpIn(facts: Facts, owner: Meaning, query: Query, use: Node): Meaning | undefined {
  if (owner.kind === "module") return exportOf(facts, owner.scope, query);
  if (owner.kind === "namespace") return inNamespace(facts, owner.name, query, use);
  if (owner.kind !== "declaredType" && owner.kind !== "type") return undefined;
  return memberOf(facts, typeOfMeaning(facts, owner, []), query, true);
}

export function inNamespace(facts: Facts, namespace: string, query: Query, use: Node): Meaning | undefined {
  const found = unbound(globalsNamed(facts, namespace, query.name, use, query.arity));
  const meaning = soleMeaning(facts, found, query);
  if (meaning || query.wanted === "call" || query.arity || facts.traits.scoping === "modules") return meaning;
  const name = join(namespace, query.name);
  return isNamespace(facts, name) ? { kind: "namespace", name } : undefined;
}

export function memberOf(facts: Facts, owner: Type, query: Query, isStatic: boolean): Meaning | undefined {
  const found = membersFor(facts, owner, query);
  // Only in JavaScript can a static and an instance member share a name.
  if (facts.traits.scoping !== "modules" || found.length < 2) return meaningAmong(facts, found, query);
  const fitting = found.filter(({ declaration }) => Boolean(declaration.modifiers.static) === isStatic);
  return meaningAmong(facts, fitting, query);
}

/** Resolves a dotted type or namespace name. An absolute one starts at the global namespace. */
export function lookUpPath(
  facts: Facts,
  path: readonly string[],
  use: Node,
  options: { absolute?: boolean; arity?: number },
): Meaning | undefined {
  let meaning: Meaning | undefined = options.absolute ? { kind: "namespace", name: "" } : undefined;
  for (const [index, name] of path.entries()) {
    const query: Query = { name, wanted: "type", arity: index === path.length - 1 ? options.arity : undefined };
    meaning = meaning ? lookUpIn(facts, meaning, query, use) : lookUp(facts, query, use);
    if (!meaning) return undefined;
  }
  return meaning;
}

/** The arity to ask for, in a language where `Vector` and `Vector<T>` are different types. */
export function arityOf(facts: Facts, typeArguments: readonly unknown[] | undefined): number | undefined {
  return facts.traits.scoping === "namespaces" ? (typeArguments?.length ?? 0) : undefined;
}

export const meaningOf = remembered<Expression, Meaning | undefined>(undefined, (facts, node) => {
  if (node.kind === "typeExpression") return typeExpressionMeaning(facts, node);
  if (node.kind !== "name" && node.kind !== "member") return undefined;
  const wanted = node.parent?.kind === "call" && node.parent.callee === node ? "call" : "value";
  const query: Query = { name: node.name, wanted, arity: arityOf(facts, node.typeArguments) };
  const meaning = node.kind === "name" ? lookUp(facts, query, node) : memberMeaning(facts, node, query);
  return meaning?.kind === "declaredType" && node.typeArguments ? instantiated(facts, meaning, node) : meaning;
});

function typeExpressionMeaning(facts: Facts, node: Expression & { kind: "typeExpression" }): Meaning {
  const { type } = node;
  const named = type.kind === "namedType" ? lookUpPath(facts, type.path, type, { absolute: type.absolute }) : undefined;
  return named?.kind === "namespace" ? named : { kind: "type", type: resolveType(facts, type) };
}

function instantiated(facts: Facts, meaning: Meaning, node: Name | MemberAccess): Meaning {
  const args = (node.typeArguments ?? []).map((argument) => resolveType(facts, argument));
  return { kind: "type", type: typeOfMeaning(facts, meaning, args) };
}

export function isValue(meaning: Meaning | undefined): boolean {
  return !meaning || meaning.kind === "variable" || meaning.kind === "functions" || meaning.kind === "unknown";
}

function memberMeaning(facts: Facts, node: MemberAccess, query: Query): Meaning | undefined {
  const owner = meaningOf(facts, node.object);
  if (owner && !isValue(owner)) return lookUpIn(facts, owner, query, node);
  const type = receiverType(facts, node);
  const meaning = memberOf(facts, type, query, false);
  if (meaning?.kind !== "functions" || facts.traits.scoping !== "namespaces" || isNamedAsItsType(node.object, type))
    return meaning;
  // C# does not call a static method through a value: `price.Round(2)` is an extension method.
  const overloads = meaning.overloads.filter(({ declaration }) => !declaration.modifiers.static);
  return overloads.length > 0 ? { ...meaning, overloads } : undefined;
}

/** With `TimeSpan TimeSpan { get; }`, the name means the type too. */
function isNamedAsItsType(object: Expression, type: Type): boolean {
  return object.kind === "name" && type.kind === "class" && type.declaration.name === object.name;
}
