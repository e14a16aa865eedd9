// The type arguments of a generic call.
import type { Expression, TypeParameter } from "../../syntax/tree";
import type { Facts } from "../facts";
import { meaningOf, isValue, lookUpIn, memberOf } from "../names/lookup";
import { elementTypeOf } from "./elements";
import { typeOf } from "./expressions";
import { findSupertype } from "./members";
import { typeOfMeaning, withoutNullable } from "./references";
import { returnTypeOf, signaturesOf } from "./signatures";
import {
  agreedType,
  type Bindings,
  isPrimitive,
  NO_BINDINGS,
  sameType,
  type Type,
  UNKNOWN,
  withNullable,
} from "./type";

/** An argument that takes its own type from the parameter, so it cannot be looked at until a function is picked. */
export function isFunctionArgument(argument: Expression): boolean {
  return argument.kind === "lambda" || argument.kind === "methodReference";
}

/** What a lambda or a named method returns. */
export function resultOfFunctionArgument(facts: Facts, argument: Expression): Type {
  if (argument.kind === "lambda") return returnTypeOf(facts, { declaration: argument.function, bindings: NO_BINDINGS });
  if (argument.kind !== "methodReference") return UNKNOWN;
  const owner = meaningOf(facts, argument.object);
  const isType = owner && !isValue(owner);
  if (argument.name === "new") return isType ? typeOfMeaning(facts, owner, []) : UNKNOWN;
  const query = { name: argument.name, wanted: "call" } as const;
  const method = isType
    ? lookUpIn(facts, owner, query, argument)
    : memberOf(facts, typeOf(facts, argument.object), query, false);
  return method?.kind === "functions" ? agreedType(method.overloads.map((each) => returnTypeOf(facts, each))) : UNKNOWN;
}

/** Gathers what the arguments say about some type parameters. One that gets two answers is unknown. */
export class Inference {
  private readonly found = new Map<TypeParameter, Type>();

  constructor(
    private readonly facts: Facts,
    private readonly open: readonly TypeParameter[],
  ) {}

  bindings(): Bindings {
    return new Map(this.open.map((parameter) => [parameter, this.found.get(parameter) ?? UNKNOWN]));
  }

  /** A lambda's result settles only what the other arguments left open. */
  matchFunction(wanted: Type, argument: Expression): void {
    if (this.open.every((parameter) => this.found.has(parameter))) return;
    const [signature] = signaturesOf(this.facts, wanted);
    if (!signature) return;
    const settled = new Map(this.found);
    this.match(returnTypeOf(this.facts, signature), resultOfFunctionArgument(this.facts, argument));
    for (const [parameter, type] of settled) this.found.set(parameter, type);
  }

  match(wanted: Type, given: Type): void {
    if (this.open.length === 0 || isPrimitive(given, "null")) return;
    if (wanted.kind === "parameter") return this.record(wanted.parameter, given);
    if (wanted.kind === "union") return this.matchUnion(wanted.elements, given);
    if (wanted.kind === "tuple" && given.kind === "tuple") return this.matchAll(wanted.elements, given.elements);
    if ("element" in wanted)
      return this.match(wanted.element, "element" in given ? given.element : elementTypeOf(this.facts, given));
    if (given.kind === "function") return this.matchResult(wanted, returnTypeOf(this.facts, given));
    if (wanted.kind !== "class" || wanted.args.length === 0) return;
    const underlying = withoutNullable(this.facts, wanted);
    if (underlying !== wanted) return this.match(underlying, withoutNullable(this.facts, given));
    const instance = findSupertype(this.facts, given, (declaration) => declaration === wanted.declaration);
    if (instance) return this.matchAll(wanted.args, instance.args);
    const element = elementTypeOf(this.facts, wanted);
    if (element.kind !== "unknown") this.match(element, elementTypeOf(this.facts, given));
  }

  private matchResult(wanted: Type, result: Type): void {
    const [signature] = signaturesOf(this.facts, wanted);
    if (signature) this.match(returnTypeOf(this.facts, signature), result);
  }

  /** In `T | T[]`, an array is the second. */
  private matchUnion(options: readonly Type[], given: Type): void {
    const bare = options.find(({ kind }) => kind === "parameter");
    const others = options.filter((option) => option !== bare && option.kind !== "primitive");
    if (bare && (given.kind === "primitive" || others.length === 0)) return this.match(bare, given);
    for (const option of others) this.match(option, given);
  }

  private matchAll(wanted: readonly Type[], given: readonly Type[]): void {
    wanted.forEach((each, index) => this.match(each, given[index] ?? UNKNOWN));
  }

  private record(parameter: TypeParameter, given: Type): void {
    if (!this.open.includes(parameter)) return;
    const type = this.facts.traits.nullability === "wrapper" ? withNullable(given, true) : given;
    const earlier = this.found.get(parameter);
    this.found.set(parameter, !earlier || sameType(earlier, type) ? type : UNKNOWN);
  }
}
