import type {
  Declaration,
  FunctionDeclaration,
  Namespace,
  SourceFile,
  TypeAlias,
  TypeDeclaration,
  Variable,
} from "../../syntax/tree";
import type { Facts } from "../facts";
import { type Bindings, NO_BINDINGS, type Type } from "../types/type";
import { firstPart } from "./globals";

/** A declaration, with the type arguments of the type that it was found in. */
export interface Found<D extends Declaration = Declaration> {
  readonly declaration: D;
  readonly bindings: Bindings;
}

/** What a name or a member access stands for. */
export type Meaning =
  | ({ readonly kind: "variable" } & Found<Variable>)
  | { readonly kind: "functions"; readonly overloads: readonly Found<FunctionDeclaration>[] }
  | ({
      readonly kind: "declaredType";
      /** Found only through an import that the project may or may not imply. */
      readonly assumed?: boolean;
    } & Found<TypeDeclaration | TypeAlias>)
  /** A type that has no declaration of its own: a primitive or a type parameter. */
  | { readonly kind: "type"; readonly type: Type }
  | { readonly kind: "namespace"; readonly name: string }
  | { readonly kind: "module"; readonly scope: SourceFile | Namespace }
  /** The name is taken, by something that is ambiguous or out of sight. The search stops here. */
  | { readonly kind: "unknown" };

export const UNKNOWN_MEANING: Meaning = { kind: "unknown" };

/** A name, and the place in the grammar that it has to fill. */
export interface Query {
  readonly name: string;
  readonly wanted: "value" | "call" | "type";
  /** The number of type arguments, where types are told apart by it. */
  readonly arity?: number;
}

export function unbound<D extends Declaration>(declarations: readonly D[]): Found<D>[] {
  return declarations.map((declaration) => ({ declaration, bindings: NO_BINDINGS }));
}

export function ofKind<K extends Declaration["kind"]>(
  found: readonly Found[],
  kind: K,
): Found<Declaration & { kind: K }>[] {
  return found.filter((each): each is Found<Declaration & { kind: K }> => each.declaration.kind === kind);
}

/** Picks what fits the query from declarations that share a name. None means that the search goes on. */
export function meaningAmong(facts: Facts, found: readonly Found[], query: Query): Meaning | undefined {
  if (found.length === 0) return undefined;
  if (query.wanted === "type") return typeAmong(facts, found, query);
  // Java keeps methods and variables apart. Elsewhere a variable can be called, and a function is a value.
  const apart = facts.traits.scoping === "packages";
  const [variable] = apart && query.wanted === "call" ? [] : ofKind(found, "variable");
  const overloads = apart && query.wanted === "value" ? [] : ofKind(found, "function");
  if (overloads.length > 0 && (query.wanted === "call" || !variable)) return { kind: "functions", overloads };
  if (variable) return { kind: "variable", ...variable };
  if (facts.traits.scoping === "modules") return typeAmong(facts, found.filter(isRunTimeType), query);
  return query.wanted === "value" ? typeAmong(facts, found, query) : undefined;
}

function isRunTimeType({ declaration }: Found): boolean {
  return declaration.kind === "namespace" || (declaration.kind === "type" && declaration.form !== "interface");
}

function typeAmong(facts: Facts, found: readonly Found[], { arity }: Query): Meaning | undefined {
  const types = ofKind(found, "type").filter(
    ({ declaration }) => arity === undefined || declaration.typeParameters.length === arity,
  );
  const [type] = types;
  if (type) return { kind: "declaredType", bindings: type.bindings, declaration: firstPart(facts, type.declaration) };
  const [alias] = ofKind(found, "typeAlias");
  if (alias) return { kind: "declaredType", ...alias };
  const [namespace] = ofKind(found, "namespace");
  return namespace && { kind: "module", scope: namespace.declaration };
}

/** As `meaningAmong`, for declarations from different places: two different types of one name are ambiguous. */
export function soleMeaning(facts: Facts, found: readonly Found[], query: Query): Meaning | undefined {
  const meaning = meaningAmong(facts, found, query);
  if (found.length === 1 || (meaning?.kind !== "declaredType" && meaning?.kind !== "variable")) return meaning;
  const isRival = (each: Found): boolean => {
    const other = meaningAmong(facts, [each], query);
    return other?.kind === meaning.kind && other.declaration !== meaning.declaration;
  };
  return found.some(isRival) ? UNKNOWN_MEANING : meaning;
}
