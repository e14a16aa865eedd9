// Whether, and how, a value of one type can stand where another is wanted.
import { isNumericKind, type Value } from "../../numbers/value";
import type { TypeParameter } from "../../syntax/tree";
import type { Facts } from "../facts";
import { ofKind } from "../names/meaning";
import { findSupertype, IMPLICIT_CONVERSION, isFullyKnown, membersNamed } from "./members";
import { resolveType, withoutNullable } from "./references";
import { type ClassType, isEnum, isPrimitive, type PrimitiveType, substitute, type Type, UNKNOWN } from "./type";

/** From the best to the worst. "maybe" is all that can be said where a type is out of sight. */
export const CONVERSIONS = ["identity", "widening", "boxing", "user", "maybe", "none"] as const;
export type Conversion = (typeof CONVERSIONS)[number];

export interface Source {
  readonly type: Type;
  /** Where the compiler knows it: in C#, the constant 1 converts to `byte`. */
  readonly constant?: Value;
}

export function isCertain(conversion: Conversion): boolean {
  return conversion !== "maybe" && conversion !== "none";
}

function best(conversions: readonly Conversion[]): Conversion {
  return CONVERSIONS.find((each) => conversions.includes(each)) ?? "none";
}

function worst(conversions: readonly Conversion[]): Conversion {
  return CONVERSIONS.findLast((each) => conversions.includes(each)) ?? "identity";
}

/** The `open` type parameters are still to be inferred, so they take anything within their bounds. */
export function conversionOf(facts: Facts, source: Source, to: Type, open: readonly TypeParameter[] = []): Conversion {
  const standard = standardConversion(facts, source, to, open);
  return standard === "none" && facts.traits.userOperators ? userConversion(facts, source, to, open) : standard;
}

function standardConversion(facts: Facts, source: Source, to: Type, open: readonly TypeParameter[]): Conversion {
  const from = source.type;
  if (from.kind === "unknown" || to.kind === "unknown") return "maybe";
  if (to.kind === "parameter" && open.includes(to.parameter)) return toOpenParameter(facts, from, to.parameter);
  if (isPrimitive(from, "null")) return acceptsNull(facts, to) ? "widening" : "none";
  if (to.kind === "union") return best(to.elements.map((each) => standardConversion(facts, source, each, open)));
  if (from.kind === "primitive" && to.kind === "primitive") return betweenPrimitives(facts, from, to, source);
  if (facts.traits.scoping === "modules") return structural(from, to);
  if (to.kind === "class") return toClass(facts, source, to, open);
  if (from.kind === "unresolved" || to.kind === "unresolved") return withUnresolved(facts, from, to);
  if (from.kind === "parameter") return to.kind === "parameter" ? sameParameter(from.parameter, to.parameter) : "none";
  if (from.kind === "tuple" && to.kind === "tuple") {
    const { elements } = to;
    if (from.elements.length !== elements.length) return "none";
    return worst(from.elements.map((type, index) => conversionOf(facts, { type }, elements[index] ?? UNKNOWN, open)));
  }
  if (!("element" in from) || from.kind !== to.kind) return "none";
  return isPrimitive(to.element, "void") ? "widening" : betweenElements(facts, from.element, to.element, open);
}

function sameParameter(from: TypeParameter, to: TypeParameter): Conversion {
  if (from === to) return "identity";
  return from.bounds.length > 0 ? "maybe" : "none";
}

function isValue(type: Type): type is PrimitiveType {
  return type.kind === "primitive" && type.name !== "string" && type.name !== "null";
}

function isUnboxed(facts: Facts, type: Type): boolean {
  return isValue(type) && (!type.nullable || facts.traits.nullability === "lifted");
}

function toOpenParameter(facts: Facts, from: Type, parameter: TypeParameter): Conversion {
  const breaksBound = parameter.bounds.some((reference) => {
    const bound = resolveType(facts, reference);
    if (bound.kind !== "class" || facts.traits.scoping === "modules" || !isFullyKnown(facts, from)) return false;
    // The signatures leave out many of the interfaces that a library type has.
    return bound.declaration.form === "class" && !findSupertype(facts, from, (each) => each === bound.declaration);
  });
  if (breaksBound) return "none";
  return facts.traits.nullability === "wrapper" && isUnboxed(facts, from) ? "boxing" : "identity";
}

function acceptsNull(facts: Facts, to: Type): boolean {
  if (facts.traits.nullability === "union") return true;
  if (isValue(to)) return to.nullable;
  return to.kind !== "class" || to.declaration.form !== "struct" || withoutNullable(facts, to) !== to;
}

function betweenPrimitives(facts: Facts, from: PrimitiveType, to: PrimitiveType, source: Source): Conversion {
  const { nullability } = facts.traits;
  const isSame = from.name === to.name;
  if (isSame && (from.nullable === to.nullable || nullability === "union")) return "identity";
  if (!isSame && !widens(facts, from, to, source)) return "none";
  if (nullability === "lifted") return from.nullable && !to.nullable ? "none" : "widening";
  if (to.nullable) return isSame ? "boxing" : "none";
  return from.nullable ? "boxing" : "widening";
}

function widens(facts: Facts, { name: kind }: PrimitiveType, { name: target }: PrimitiveType, source: Source): boolean {
  if (!isNumericKind(kind) || !isNumericKind(target)) return false;
  const { arithmetic } = facts.language;
  return arithmetic.widens({ kind }, target) || arithmetic.widens({ kind, constant: source.constant }, target);
}

/** TypeScript compares shapes, which is not modelled: only a primitive is told from an object. */
function structural(from: Type, to: Type): Conversion {
  const isObject = (type: Type): boolean => ["array", "tuple", "function", "object"].includes(type.kind);
  if (to.kind === "primitive") return isObject(from) || (from.kind === "class" && !isEnum(from)) ? "none" : "maybe";
  const hasFields =
    to.kind === "class" && !isEnum(to) && to.declaration.members.some(({ kind }) => kind === "variable");
  // A string has a length, so it passes for some interfaces.
  return from.kind === "primitive" && (isObject(to) || (hasFields && from.name !== "string")) ? "none" : "maybe";
}

function withUnresolved(facts: Facts, from: Type, to: Type): Conversion {
  if (from.kind === "unresolved" && to.kind === "unresolved" && from.name === to.name) return "identity";
  const isClosed = [from, to].some(({ kind }) => kind === "primitive" || kind === "array");
  return isClosed && !facts.traits.userOperators ? "none" : "maybe";
}

function toClass(facts: Facts, source: Source, to: ClassType, open: readonly TypeParameter[]): Conversion {
  const from = source.type;
  const underlying = withoutNullable(facts, to);
  if (underlying !== to && withoutNullable(facts, from) === from) {
    return worst([standardConversion(facts, source, underlying, open), "widening"]);
  }
  if (isEnum(to) && facts.traits.userOperators && isValue(from)) return isZero(source.constant) ? "widening" : "none";
  const instance = findSupertype(facts, from, (declaration) => declaration === to.declaration);
  if (!instance) return isFullyKnown(facts, from) ? "none" : "maybe";
  const args = instance.args.map((arg, index) => betweenArguments(facts, arg, to.args[index] ?? UNKNOWN, open));
  if (from.kind === "class" && from.declaration === to.declaration) return worst(args);
  return worst([...args, isUnboxed(facts, from) ? "boxing" : "widening"]);
}

function isZero(value: Value | undefined): boolean {
  return value !== undefined && value.kind !== "decimal" && value.value === 0n;
}

/** Variance is not modelled. It is enough to tell `IEnumerable<int>` from `IEnumerable<double>`. */
function betweenArguments(facts: Facts, from: Type, to: Type, open: readonly TypeParameter[]): Conversion {
  if (facts.traits.nullability === "wrapper" && (!isValue(from) || !isValue(to))) return "identity";
  const conversion = betweenElements(facts, from, to, open);
  return conversion === "none" && from.kind === "class" && to.kind === "class" ? "maybe" : conversion;
}

function betweenElements(facts: Facts, from: Type, to: Type, open: readonly TypeParameter[]): Conversion {
  const conversion = standardConversion(facts, { type: from }, to, open);
  const keepsLayout = conversion === "identity" || conversion === "maybe" || !(isUnboxed(facts, from) || isValue(to));
  return keepsLayout ? conversion : "none";
}

function userConversion(facts: Facts, source: Source, to: Type, open: readonly TypeParameter[]): Conversion {
  const holders = [source.type, withoutNullable(facts, to)].filter(
    (type) => type.kind === "class" || isPrimitive(type, "string"),
  );
  const operators = holders.flatMap((type) => ofKind(membersNamed(facts, type, IMPLICIT_CONVERSION), "function"));
  const ways = operators.map(({ declaration: { parameters, returnType }, bindings }) => {
    const [taken, given] = [parameters[0]?.type, returnType];
    if (!taken || !given) return "maybe";
    const into = standardConversion(facts, source, substitute(resolveType(facts, taken), bindings), open);
    const onward = standardConversion(facts, { type: substitute(resolveType(facts, given), bindings) }, to, open);
    return worst([into, onward, "user"]);
  });
  return best(ways);
}
