// The functions that a call, an indexing, a `new` or a user's operator may run.
import type { Binary, Call, Expression, Index, New, TypeReference, Unary } from "../../syntax/tree";
import { enclosing, stepOut } from "../../syntax/walk";
import type { Facts } from "../facts";
import { remembered } from "../memory";
import { extensionMethodsNamed } from "../names/globals";
import { importedOwners } from "../names/imports";
import { isValue, meaningOf } from "../names/lookup";
import { ofKind, unbound } from "../names/meaning";
import { qualifiedName } from "../names/qualified";
import { type Arguments, type Candidate, candidateFor, inferredBindings } from "./candidates";
import { receiverType, typeOf } from "./expressions";
import { CONSTRUCTOR, INDEXER, isFullyKnown, membersNamed } from "./members";
import { byLambdaResult, shortlist } from "./overloads";
import { resolveType, withoutNullable } from "./references";
import { returnTypeOf, type Signature, signaturesOf } from "./signatures";
import { agreedType, substitute, type Type } from "./type";

export type Invocation = Call | Index | New | Binary | Unary;

/** The candidates that the arguments allow, lambdas' bodies aside. */
export const shortlistOf = remembered<Invocation, readonly Candidate[]>([], (facts, node) => {
  const call = argumentsOf(facts, node);
  const own = applicable(facts, overloadsOf(facts, node), call);
  return own.length > 0 || node.kind !== "call" ? own : extensionsFor(facts, node, call);
});

export const candidatesOf = remembered<Invocation, readonly Candidate[]>([], (facts, node) =>
  byLambdaResult(facts, shortlistOf(facts, node)),
);

/** The result, where every function that may be called agrees on it. */
export function resultTypeOf(facts: Facts, node: Invocation): Type {
  return agreedType(
    candidatesOf(facts, node).map((candidate) => {
      const type = returnTypeOf(facts, candidate);
      return type.kind === "primitive" ? type : substitute(type, inferredBindings(facts, candidate));
    }),
  );
}

function applicable(facts: Facts, signatures: readonly Signature[], call: Arguments): readonly Candidate[] {
  const candidates = signatures.flatMap((signature) => candidateFor(facts, signature, call) ?? []);
  return shortlist(facts, candidates);
}

function argumentsOf(facts: Facts, node: Invocation): Arguments {
  if (node.kind === "binary") return { args: [node.left, node.right] };
  if (node.kind === "unary") return { args: [node.operand] };
  if (node.kind === "index") return { args: node.args };
  const typeArguments =
    node.kind === "call" ? writtenTypeArguments(node)?.map((each) => resolveType(facts, each)) : undefined;
  return { args: node.args, names: node.argumentNames, typeArguments };
}

function writtenTypeArguments({ callee, typeArguments }: Call): TypeReference[] | undefined {
  return typeArguments ?? (callee.kind === "name" || callee.kind === "member" ? callee.typeArguments : undefined);
}

function functionsNamed(facts: Facts, type: Type, name: string): Signature[] {
  return ofKind(membersNamed(facts, type, name), "function");
}

function overloadsOf(facts: Facts, node: Invocation): readonly Signature[] {
  if (node.kind === "new") return constructorsOf(facts, typeOf(facts, node));
  if (node.kind === "index") return functionsNamed(facts, receiverType(facts, node), INDEXER);
  if (node.kind !== "call") return operatorsFor(facts, node);
  const { callee } = node;
  if (callee.kind === "self") return constructorsOf(facts, typeOf(facts, callee));
  const meaning = meaningOf(facts, callee);
  if (meaning?.kind !== "functions") return signaturesOf(facts, typeOf(facts, callee));
  if (facts.traits.overloading !== "order") return meaning.overloads;
  // TypeScript hides an overloaded function's implementation, and whatever a method overrides.
  const nearest = meaning.overloads.filter(
    ({ declaration }) => declaration.parent === meaning.overloads[0]?.declaration.parent,
  );
  const declared = nearest.filter(({ declaration }) => declaration.modifiers.abstract);
  return declared.length > 0 ? declared : nearest;
}

function constructorsOf(facts: Facts, type: Type): Signature[] {
  const all = functionsNamed(facts, type, CONSTRUCTOR);
  const owner =
    facts.traits.scoping === "modules" ? all[0]?.declaration.parent : type.kind === "class" && type.declaration;
  const isOwner = (parent: unknown): boolean => parent === owner;
  return all.filter(
    ({ declaration: { parent } }) => isOwner(parent) || (parent?.kind === "type" && parent.modifiers.partial),
  );
}

function operatorsFor(facts: Facts, node: Binary | Unary): Signature[] {
  const operands = node.kind === "binary" ? [node.left, node.right] : [node.operand];
  const types = operands.map((operand) => withoutNullable(facts, typeOf(facts, operand)));
  const all = types.flatMap((type) => (type.kind === "primitive" ? [] : functionsNamed(facts, type, node.operator)));
  return all.filter((each, index) => all.findIndex(({ declaration }) => declaration === each.declaration) === index);
}

function extensionsFor(facts: Facts, { callee }: Call, call: Arguments): readonly Candidate[] {
  if (callee.kind !== "member" || facts.traits.scoping !== "namespaces") return [];
  // A member that we cannot see would come first.
  if (!isValue(meaningOf(facts, callee.object)) || !isFullyKnown(facts, receiverType(facts, callee))) return [];
  const methods = extensionMethodsNamed(facts, callee.name).filter((method) =>
    isImported(facts, method.parent, callee),
  );
  const names = call.names && [undefined, ...call.names];
  return applicable(facts, unbound(methods), { ...call, args: [callee.object, ...call.args], names });
}

function isImported(facts: Facts, holder: Signature["declaration"]["parent"], use: Expression): boolean {
  const container = holder && enclosing(holder, "namespace");
  const namespace = container ? qualifiedName(container) : "";
  if (!namespace || facts.traits.implicitNamespaces.includes(namespace)) return true;
  for (let scope = use.parent; scope; scope = stepOut(scope)) {
    if (scope.kind === "namespace" && `${qualifiedName(scope)}.`.startsWith(`${namespace}.`)) return true;
    if (scope.kind !== "namespace" && scope.kind !== "file") continue;
    const owners = importedOwners(facts, scope);
    const isHolder = (owner: (typeof owners)[number]): boolean =>
      owner.kind === "namespace"
        ? owner.name === namespace
        : owner.kind === "declaredType" && owner.declaration === holder;
    if (owners.some(isHolder)) return true;
  }
  return false;
}
