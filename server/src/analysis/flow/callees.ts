// The small functions whose code a call is certain to run.
import type { Call, Expression, FunctionDeclaration, Node } from "../../syntax/tree";
import { fileOf, isExpression, overlaps, walk } from "../../syntax/walk";
import type { Facts } from "../facts";
import { remembered } from "../memory";
import { meaningOf } from "../names/lookup";
import { variesByBuild } from "./builds";
import { leaves } from "./guards";
import { spellingsIn } from "./spellings";
import { originOf } from "./routes";
import { writerOf } from "./writes";

/** The most nodes in the body of a function that is followed. */
export const MAX_CALLEE = 150;

export interface Callee {
  readonly declaration: FunctionDeclaration;
  /** What it may return. */
  readonly results: readonly Expression[];
}

/** The function that a call certainly runs, here or in another file, if it is small and always returns a value. */
export function calleeOf(facts: Facts, call: Call): Callee | undefined {
  const declaration = facts.functionOf(call);
  const callee = declaration?.body && asCallee(facts, declaration);
  if (!callee || variesByBuild(facts, declaration, call)) return undefined;
  return isNamedBy(facts, call, declaration) ? callee : undefined;
}

export function isOverridable({ modifiers, parent }: FunctionDeclaration): boolean {
  return !!modifiers.overridable && !(parent?.kind === "type" && parent.modifiers.final);
}

/** A variable of a function's type may hold any other function. */
function isNamedBy(facts: Facts, { callee }: Call, declaration: FunctionDeclaration): boolean {
  if (declaration.role === "lambda") return originOf(facts, callee) === declaration.parent;
  const meaning = meaningOf(facts, callee);
  if (meaning?.kind !== "functions" || (declaration.role !== "method" && declaration.role !== "function")) return false;
  if (!facts.traits.singleNumberType) return true;
  // JavaScript takes the last of two declarations, and a subclass's static method where it is called through `this`.
  const { static: isStatic, private: isPrivate } = declaration.modifiers;
  const isOpen =
    isStatic && !isPrivate && callee.kind === "member" && meaningOf(facts, callee.object)?.kind !== "declaredType";
  return meaning.overloads.length === 1 && !isOpen;
}

const asCallee = remembered<FunctionDeclaration, Callee | undefined>(undefined, (facts, declaration) => {
  const { body, modifiers } = declaration;
  if (!body || modifiers.async || modifiers.generator || isOverridable(declaration)) return undefined;
  if (!isSmall(body) || mayBeReplaced(facts, declaration)) return undefined;
  if (isExpression(body)) return { declaration, results: [body] };
  // Only JavaScript lets a function run off its end.
  const results = !facts.traits.singleNumberType || leaves(body) ? resultsOf(body) : undefined;
  return results && { declaration, results };
});

function mayBeReplaced(facts: Facts, declaration: FunctionDeclaration): boolean {
  const file = fileOf(declaration);
  if (!file || file.choices?.some((choice) => overlaps(choice, declaration))) return true;
  const mentions = facts.traits.singleNumberType ? spellingsIn(file).mentions.get(declaration.name) : undefined;
  return !!mentions && isAnyWritten(facts, mentions);
}

const isAnyWritten = remembered<readonly Expression[], boolean>(true, (facts, mentions) =>
  mentions.some((mention) => writerOf(mention) && !facts.variableOf(mention)),
);

/** Code that did not parse may hide a `return`. */
function isSmall(body: Node): boolean {
  let size = 0;
  walk(body, (node) => (size += node.kind === "opaque" && node.broken ? Infinity : 1) <= MAX_CALLEE);
  return size <= MAX_CALLEE;
}

/** None if some `return` has no value, or there is none: a stub that only throws says nothing of what is to come. */
function resultsOf(body: Node): Expression[] | undefined {
  const results: (Expression | undefined)[] = [];
  walk(body, (node) => {
    if (node.kind === "exit" && node.form === "return") results.push(node.value);
    return node.kind !== "function" && node.kind !== "type";
  });
  return results.length > 0 && results.every((result) => result !== undefined) ? results : undefined;
}
