// Which function or member an expression uses, and what the platform calls it.
import type { MathFunction } from "../../numbers/operations";
import type { Call, Declaration, Expression, FunctionDeclaration } from "../../syntax/tree";
import { fileOf, isExpression } from "../../syntax/walk";
import { aliasedMember } from "./aliases";
import type { Facts } from "../facts";
import { variesByBuild } from "../flow/builds";
import { perNode, remembered } from "../memory";
import { meaningOf } from "../names/lookup";
import { ofKind } from "../names/meaning";
import { containerName, join, qualifiedName, splitLast } from "../names/qualified";
import { candidatesOf } from "../types/calls";
import { receiverType, typeOf } from "../types/expressions";
import { memberKey, membersNamed } from "../types/members";
import { ownType } from "../types/type";

/** Empty for the user's own declarations. */
const libraryName = perNode((declaration: Declaration): string => {
  if (fileOf(declaration)) return "";
  return declaration.kind === "function"
    ? join(containerName(declaration), memberKey(declaration))
    : qualifiedName(declaration);
});

function agreedName(declarations: readonly Declaration[]): string | undefined {
  const [first, ...others] = declarations.map(libraryName);
  return first && others.every((name) => name === first) ? first : undefined;
}

/**
 * The library member that an expression reads or calls, by the type that declares it: "java.lang.String.length",
 * "System.Collections.Generic.List.Count", "Uint8Array.[]", "java.math.BigDecimal.<new>", "parseInt", "[].length".
 */
export const memberNameOf = remembered<Expression, string | undefined>(undefined, (facts, node) => {
  if (node.kind === "call") return calledMember(facts, node);
  if (node.kind === "index") return agreedName(candidatesOf(facts, node).map(({ declaration }) => declaration));
  if (node.kind === "new") {
    const type = typeOf(facts, node);
    const owner =
      type.kind === "primitive"
        ? facts.traits.wrappers[type.name]
        : type.kind === "class" && libraryName(type.declaration);
    return owner ? `${owner}.<new>` : undefined;
  }
  const meaning = meaningOf(facts, node);
  if (meaning?.kind === "variable") {
    // In `const e = Math.E` it is `Math.E` that names the number, and `e` is a constant like any other.
    const member = aliasedMember(facts, meaning.declaration);
    return agreedName([
      member && (member.kind === "function" || meaning.declaration.key !== undefined) ? member : meaning.declaration,
    ]);
  }
  if (meaning?.kind === "functions")
    return agreedName(meaning.overloads.slice(0, 1).map(({ declaration }) => declaration));
  return node.kind === "member" && node.name === "length" && receiverType(facts, node).kind === "array"
    ? "[].length"
    : undefined;
});

function calledMember(facts: Facts, call: Call): string | undefined {
  const meaning = meaningOf(facts, call.callee);
  // Most names belong to one type, and then there is no need to pick an overload.
  const sole = meaning?.kind === "functions" && agreedName(meaning.overloads.map(({ declaration }) => declaration));
  if (sole || meaning?.kind === "variable") return sole || memberNameOf(facts, call.callee);
  return agreedName(candidatesOf(facts, call).map(({ declaration }) => declaration));
}

export const mathFunctionOf = remembered<Call, MathFunction | undefined>(undefined, (facts, call) => {
  const name = memberNameOf(facts, call);
  const found = name === undefined ? undefined : facts.language.arithmetic.mathFunction(...splitLast(name));
  // `aDouble.isNaN()` has the name of the static function, and no argument.
  return call.args.length > 0 || found === "random" || facts.traits.singleNumberType ? found : undefined;
});

/** The one function that a call runs, as far as types tell. */
export function functionOf(facts: Facts, call: Call): FunctionDeclaration | undefined {
  const [candidate, rival] = candidatesOf(facts, call);
  return rival ? undefined : candidate?.declaration;
}

/** The library methods that a method overrides or implements. */
export function overriddenNames(facts: Facts, method: FunctionDeclaration | undefined): string[] {
  if (method?.parent?.kind !== "type" || method.modifiers.static) return [];
  return ofKind(membersNamed(facts, ownType(method.parent), method.name), "function")
    .filter(({ declaration }) => declaration !== method && declaration.parameters.length === method.parameters.length)
    .map(({ declaration }) => libraryName(declaration))
    .filter((name) => name !== "");
}

/** The getter, or the method with no parameters, that an expression runs. */
export function getterOf(facts: Facts, node: Expression): FunctionDeclaration | undefined {
  if (node.kind === "call") return node.args.length === 0 ? functionOf(facts, node) : undefined;
  const meaning = meaningOf(facts, node);
  const functions = meaning?.kind === "functions" ? meaning.overloads.map(({ declaration }) => declaration) : undefined;
  return (meaning?.kind === "variable" ? meaning.declaration.accessors : functions)?.find(
    ({ role }) => role === "getter",
  );
}

/** The expression of a body that does nothing but return it. */
export function soleResultOf({ body, modifiers }: FunctionDeclaration): Expression | undefined {
  if (!body || modifiers.async || modifiers.generator) return undefined;
  if (isExpression(body)) return body;
  const [statement, other] = body.statements;
  return !other && statement?.kind === "exit" && statement.form === "return" ? statement.value : undefined;
}

/** What a getter certainly returns: no subclass can replace it. */
export function returnedExpression(facts: Facts, node: Expression): Expression | undefined {
  const getter = getterOf(facts, node);
  if (!getter || getter.role === "lambda" || getter.parameters.length > 0) return undefined;
  const member = getter.parent?.kind === "variable" ? getter.parent : getter;
  if (variesByBuild(facts, member, node)) return undefined;
  const isSealed = member.parent?.kind === "type" && member.parent.modifiers.final;
  return member.modifiers.overridable && !isSealed ? undefined : soleResultOf(getter);
}
