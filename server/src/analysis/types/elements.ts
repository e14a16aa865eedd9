// The types of a value's parts: its elements, its properties, and what it resolves to.
import type { Facts } from "../facts";
import { memberOf } from "../names/lookup";
import type { Meaning } from "../names/meaning";
import { typeOf } from "./expressions";
import { INDEXER, supertypeNamed } from "./members";
import { withoutNullable } from "./references";
import { parameterTypeOf, returnTypeOf } from "./signatures";
import { agreedType, isPrimitive, primitive, substitute, type Type, unionOf, UNKNOWN } from "./type";
import { typeOfVariable } from "./variables";

/** What a for-each loop over this type gets. */
export function elementTypeOf(facts: Facts, type: Type): Type {
  if (type.kind === "array" || type.kind === "pointer") return type.element;
  if (type.kind === "tuple") return unionOf(type.elements);
  if (type.kind === "union") return unionOf(type.elements.map((each) => elementTypeOf(facts, each)));
  if (isPrimitive(type, "string")) return facts.traits.singleNumberType ? type : primitive("char");
  const { iterableTypes } = facts.traits;
  const iterable = supertypeNamed(facts, type, iterableTypes);
  if (iterable) return iterable.args[0] ?? UNKNOWN;
  return supertypeNamed(facts, resultOfMethod(facts, type, "[Symbol.iterator]"), iterableTypes)?.args[0] ?? UNKNOWN;
}

function resultOfMethod(facts: Facts, type: Type, name: string): Type {
  const method = memberOf(facts, type, { name, wanted: "call" }, false);
  return method?.kind === "functions" ? agreedType(method.overloads.map((each) => returnTypeOf(facts, each))) : UNKNOWN;
}

export function awaitedTypeOf(facts: Facts, type: Type): Type {
  const promise = supertypeNamed(facts, type, facts.traits.awaitedTypes);
  if (promise) return promise.args[0] ?? UNKNOWN;
  return type.kind === "primitive" || type.kind === "array" ? type : UNKNOWN;
}

/** The type of a variable, getter or function that is read by name. */
export function typeOfValue(facts: Facts, meaning: Meaning): Type {
  if (meaning.kind === "variable") return substitute(typeOfVariable(facts, meaning.declaration), meaning.bindings);
  if (meaning.kind !== "functions") return UNKNOWN;
  const getter = meaning.overloads.find(({ declaration }) => declaration.role === "getter");
  if (getter) return returnTypeOf(facts, getter);
  const [only, other] = meaning.overloads;
  if (only?.declaration.role === "setter") return parameterTypeOf(facts, only, 0);
  return only && !other ? { kind: "function", ...only } : UNKNOWN;
}

export function propertyTypeOf(facts: Facts, type: Type, name: string): Type {
  if (type.kind === "union") return unionOf(type.elements.map((each) => propertyTypeOf(facts, each, name)));
  if (type.kind === "dictionary") return type.element;
  if (type.kind === "object") {
    // A later spread may replace it.
    const property = type.literal.properties.findLast((each) => each.name === name || each.name === undefined);
    return property?.name === undefined ? UNKNOWN : typeOf(facts, property.value);
  }
  if (type.kind === "tuple") {
    const position = type.names.findIndex((each, index) => each === name || name === `Item${index + 1}`);
    if (position >= 0) return type.elements[position] ?? UNKNOWN;
  }
  const member = memberOf(facts, type, { name, wanted: "value" }, false);
  if (member) return typeOfValue(facts, member);
  if (facts.traits.scoping === "modules") return resultOfMethod(facts, type, INDEXER);
  return type.kind === "array" && name === "length" ? primitive("int32") : UNKNOWN;
}

/** The part that destructuring takes by name or position. */
export function componentTypeOf(facts: Facts, whole: Type, key: string | number | undefined): Type {
  const type = withoutNullable(facts, whole);
  if (key === undefined) return UNKNOWN;
  if (typeof key === "string") return propertyTypeOf(facts, type, key);
  if (type.kind === "tuple") return type.elements[key] ?? UNKNOWN;
  if (facts.traits.scoping === "modules" || type.kind === "array") return elementTypeOf(facts, type);
  const method = memberOf(facts, type, { name: "Deconstruct", wanted: "call" }, false);
  if (method?.kind === "functions")
    return agreedType(method.overloads.map((each) => parameterTypeOf(facts, each, key)));
  const fields = type.kind === "class" && facts.traits.scoping === "packages" ? type.declaration.members : [];
  const field = fields.filter((member) => member.kind === "variable" && !member.modifiers.static)[key];
  return field ? propertyTypeOf(facts, type, field.name) : UNKNOWN;
}
