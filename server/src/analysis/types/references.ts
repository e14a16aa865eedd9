// From a type as it is written to the type that it names.
import type { Primitive, TypeAlias, TypeDeclaration, TypeReference } from "../../syntax/tree";
import type { Traits } from "../../syntax/traits";
import { fileOf } from "../../syntax/walk";
import type { Facts } from "../facts";
import { perNode, remembered } from "../memory";
import { libraryType } from "../names/globals";
import { arityOf, lookUpPath } from "../names/lookup";
import type { Meaning } from "../names/meaning";
import { qualifiedName } from "../names/qualified";
import {
  bind,
  type Bindings,
  intersectionOf,
  NO_BINDINGS,
  primitive,
  substitute,
  type Type,
  unionOf,
  UNKNOWN,
  withNullable,
} from "./type";

export const resolveType = remembered<TypeReference, Type>(UNKNOWN, (facts, reference) => {
  const resolve = (inner: TypeReference): Type => resolveType(facts, inner);
  switch (reference.kind) {
    case "primitiveType":
      return primitive(reference.name);
    case "namedType":
      return namedType(facts, reference);
    case "arrayType":
      return { kind: "array", element: resolve(reference.element) };
    case "pointerType":
      return { kind: "pointer", element: resolve(reference.element) };
    case "nullableType":
      return nullableOf(facts, resolve(reference.element));
    case "wildcardType":
      // Reading through `? super T` gives only Object, but what gets read through it is a lambda's parameter, a T.
      return reference.bound ? resolve(reference.bound) : UNKNOWN;
    case "tupleType":
      return { kind: "tuple", elements: reference.elements.map(resolve), names: reference.names };
    case "unionType":
      return unionOf(reference.elements.map(resolve));
    case "intersectionType":
      return intersectionOf(reference.elements.map(resolve));
    case "objectType":
      return { kind: "class", declaration: reference.declaration, args: [] };
    case "functionType":
      return { kind: "function", declaration: reference.declaration, bindings: NO_BINDINGS };
    case "unknownType":
      return UNKNOWN;
  }
});

function namedType(facts: Facts, reference: TypeReference & { kind: "namedType" }): Type {
  const { path, absolute } = reference;
  const args = reference.args.map((argument) => resolveType(facts, argument));
  const meaning = lookUpPath(facts, path, reference, { absolute, arity: arityOf(facts, args) });
  const builtIn = !meaning || (meaning.kind === "declaredType" && !fileOf(meaning.declaration));
  const utility = builtIn ? utilityType(facts.traits, path.join("."), args) : undefined;
  const type = utility ?? (meaning ? typeOfMeaning(facts, meaning, args) : UNKNOWN);
  // A TypeScript name that we cannot see may well be an alias of `number`.
  if (type.kind !== "unknown" || facts.traits.scoping === "modules") return type;
  return { kind: "unresolved", name: path.at(-1) ?? "" };
}

function utilityType(traits: Traits, name: string, args: readonly Type[]): Type | undefined {
  const [first = UNKNOWN] = args;
  if (traits.arrayAliases.includes(name)) return { kind: "array", element: first };
  if (traits.dictionaryTypes.includes(name)) return { kind: "dictionary", element: args.at(-1) ?? UNKNOWN };
  return traits.transparentTypes.includes(name) ? first : undefined;
}

export function typeOfMeaning(facts: Facts, meaning: Meaning, args: readonly Type[]): Type {
  if (meaning.kind === "type") return meaning.type;
  if (meaning.kind !== "declaredType") return UNKNOWN;
  const { declaration, bindings } = meaning;
  const all = withFallbacks(facts, declaration, args);
  if (declaration.kind === "type") return classType(facts, declaration, all, bindings);
  return substitute(resolveType(facts, declaration.type), bind(declaration.typeParameters, all));
}

function withFallbacks(
  facts: Facts,
  { typeParameters }: TypeDeclaration | TypeAlias,
  args: readonly Type[],
): readonly Type[] {
  if (!typeParameters[args.length]?.fallback) return args;
  return typeParameters.map(
    ({ fallback }, index) => args[index] ?? (fallback ? resolveType(facts, fallback) : UNKNOWN),
  );
}

const primitivesByClass = perNode(
  (traits: Traits) => new Map(Object.entries(traits.wrappers).map(([name, wrapper]) => [wrapper, name as Primitive])),
);

/** `Int32`, `Integer` and `String` are primitives by another name. */
export function classType(
  facts: Facts,
  declaration: TypeDeclaration,
  args: readonly Type[],
  outer: Bindings = NO_BINDINGS,
): Type {
  const { traits } = facts;
  const name = traits.nullability === "union" ? undefined : primitivesByClass(traits).get(qualifiedName(declaration));
  if (name) return withNullable(primitive(name), traits.nullability === "wrapper");
  if (args[0]?.kind === "primitive" && qualifiedName(declaration) === traits.nullableType)
    return withNullable(args[0], true);
  return outer.size > 0 ? { kind: "class", declaration, args, outer } : { kind: "class", declaration, args };
}

/** `T?`: for a reference type, that is T. */
export function nullableOf(facts: Facts, type: Type): Type {
  const isValueType = type.kind === "class" && (type.declaration.form === "struct" || type.declaration.form === "enum");
  const nullable =
    isValueType && withoutNullable(facts, type) === type && libraryType(facts, facts.traits.nullableType);
  return nullable ? { kind: "class", declaration: nullable, args: [type] } : withNullable(type, true);
}

export function withoutNullable(facts: Facts, type: Type): Type {
  if (type.kind === "union")
    return unionOf(type.elements.filter((each) => each.kind !== "primitive" || each.name !== "null"));
  const wraps = type.kind === "class" && qualifiedName(type.declaration) === facts.traits.nullableType;
  return wraps ? (type.args[0] ?? UNKNOWN) : withNullable(type, false);
}
