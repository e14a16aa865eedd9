import { isNumericKind, type NumericKind } from "../../numbers/value";
import type { FunctionDeclaration, ObjectLiteral, Primitive, TypeDeclaration, TypeParameter } from "../../syntax/tree";

export type Bindings = ReadonlyMap<TypeParameter, Type>;

export interface PrimitiveType {
  readonly kind: "primitive";
  readonly name: Primitive;
  /** Java's `Integer`, C#'s `int?`, TypeScript's `number | undefined`. */
  readonly nullable: boolean;
}

export interface ClassType {
  readonly kind: "class";
  readonly declaration: TypeDeclaration;
  /** None for a raw type. */
  readonly args: readonly Type[];
  /** The arguments of the generic declarations around a nested type. */
  readonly outer?: Bindings;
}

export type Type =
  | PrimitiveType
  | ClassType
  /** A "dictionary" has `element` under every key. */
  | { readonly kind: "array" | "pointer" | "dictionary"; readonly element: Type }
  | { readonly kind: "parameter"; readonly parameter: TypeParameter }
  | { readonly kind: "tuple"; readonly elements: readonly Type[]; readonly names: readonly (string | undefined)[] }
  | { readonly kind: "union" | "intersection"; readonly elements: readonly Type[] }
  | { readonly kind: "function"; readonly declaration: FunctionDeclaration; readonly bindings: Bindings }
  | { readonly kind: "object"; readonly literal: ObjectLiteral }
  /** A class that we have no declaration of. Unlike an unknown type, it is no primitive. */
  | { readonly kind: "unresolved"; readonly name: string }
  | { readonly kind: "unknown" };

export const UNKNOWN: Type = { kind: "unknown" };
export const NO_BINDINGS: Bindings = new Map();

export function primitive(name: Primitive, nullable = false): PrimitiveType {
  return { kind: "primitive", name, nullable };
}

export const BOOLEAN = primitive("boolean");
export const STRING = primitive("string");

export function isPrimitive(type: Type, name: Primitive): boolean {
  return type.kind === "primitive" && type.name === name;
}

export function numericKindOf(type: Type): NumericKind | undefined {
  return type.kind === "primitive" && isNumericKind(type.name) ? type.name : undefined;
}

export function isEnum(type: Type): type is ClassType & { declaration: { form: "enum" } } {
  return type.kind === "class" && type.declaration.form === "enum";
}

/** Strings and `null` are references already, so they are never marked. */
export function withNullable(type: Type, nullable: boolean): Type {
  if (type.kind !== "primitive" || type.name === "string" || type.name === "null") return type;
  return type.nullable === nullable ? type : primitive(type.name, nullable);
}

/** A declaration's type as its own members see it. */
export function ownType(declaration: TypeDeclaration): ClassType {
  const args = declaration.typeParameters.map((parameter): Type => ({ kind: "parameter", parameter }));
  return { kind: "class", declaration, args };
}

export function bind(parameters: readonly TypeParameter[], args: readonly Type[], outer = NO_BINDINGS): Bindings {
  if (parameters.length === 0) return outer;
  const bindings = new Map(outer);
  parameters.forEach((parameter, index) => bindings.set(parameter, args[index] ?? UNKNOWN));
  return bindings;
}

export function bindingsOf(type: ClassType): Bindings {
  return bind(type.declaration.typeParameters, type.args, type.outer);
}

export function substitute(type: Type, bindings: Bindings): Type {
  if (bindings.size === 0) return type;
  switch (type.kind) {
    case "parameter":
      return bindings.get(type.parameter) ?? type;
    case "class":
      return substituteClass(type, bindings);
    case "array":
    case "pointer":
    case "dictionary":
      return { kind: type.kind, element: substitute(type.element, bindings) };
    case "tuple":
      return { ...type, elements: type.elements.map((element) => substitute(element, bindings)) };
    case "union":
      return unionOf(type.elements.map((element) => substitute(element, bindings)));
    case "intersection":
      return intersectionOf(type.elements.map((element) => substitute(element, bindings)));
    case "function":
      return { ...type, bindings: compose(type.bindings, bindings) };
    default:
      return type;
  }
}

export function substituteClass(type: ClassType, bindings: Bindings): ClassType {
  if (bindings.size === 0) return type;
  const args = type.args.map((arg) => substitute(arg, bindings));
  const around = type.declaration.parent?.kind;
  if (around === "namespace" || around === "file") return { ...type, args };
  return { ...type, args, outer: compose(type.outer ?? NO_BINDINGS, bindings) };
}

function compose(inner: Bindings, outer: Bindings): Bindings {
  if (inner.size === 0) return outer;
  const composed = new Map(outer);
  for (const [parameter, type] of inner) composed.set(parameter, substitute(type, outer));
  return composed;
}

/** An unknown type is the same as no type, itself included. */
export function sameType(a: Type, b: Type): boolean {
  if (a.kind === "primitive") return b.kind === a.kind && a.name === b.name && a.nullable === b.nullable;
  if (a.kind === "class") return b.kind === a.kind && a.declaration === b.declaration && sameTypes(a.args, b.args);
  if (a.kind === "parameter") return b.kind === a.kind && a.parameter === b.parameter;
  if (a.kind === "unresolved") return b.kind === a.kind && a.name === b.name;
  if ("element" in a) return b.kind === a.kind && sameType(a.element, b.element);
  if ("elements" in a) return b.kind === a.kind && sameTypes(a.elements, b.elements);
  return a === b && a.kind !== "unknown";
}

function sameTypes(a: readonly Type[], b: readonly Type[]): boolean {
  return a.length === b.length && a.every((type, index) => sameType(type, b[index] ?? UNKNOWN));
}

/** The type that all of them are, or unknown. */
export function agreedType(types: readonly Type[]): Type {
  const [first = UNKNOWN] = types;
  return types.every((type) => type === first || sameType(type, first)) ? first : UNKNOWN;
}

/** A wider union says nothing about numbers, and comparing its members would cost their square. */
const MAX_UNION = 40;

export function unionOf(types: readonly Type[]): Type {
  const distinct: Type[] = [];
  let nullable = false;
  for (const type of types.flatMap((each) => (each.kind === "union" ? each.elements : [each]))) {
    if (type.kind === "unknown" || distinct.length > MAX_UNION) return UNKNOWN;
    nullable ||= type.kind === "primitive" && (type.nullable || type.name === "null");
    const plain = withNullable(type, false);
    if (!isPrimitive(type, "null") && !distinct.some((seen) => sameType(seen, plain))) distinct.push(plain);
  }
  const [only] = distinct;
  if (!only) return nullable ? primitive("null") : UNKNOWN;
  // A type parameter keeps its `null` until it is substituted.
  if (only.kind === "parameter" && nullable) return { kind: "union", elements: [...distinct, primitive("null")] };
  return distinct.length === 1 ? withNullable(only, nullable) : { kind: "union", elements: distinct };
}

/** A branded number, `number & { unit: "px" }`, is a number. */
export function intersectionOf(types: readonly Type[]): Type {
  const plain = types.find((type) => type.kind === "primitive" || type.kind === "array" || type.kind === "tuple");
  return plain ?? { kind: "intersection", elements: types };
}
