// The calls of a function in its own file.
import type { Call, Expression, FunctionDeclaration, Variable } from "../../syntax/tree";
import { fileOf } from "../../syntax/walk";
import type { Facts } from "../facts";
import { addTo, remembered } from "../memory";
import { meaningOf } from "../names/lookup";
import { candidatesOf } from "../types/calls";
import { isHidden } from "./hidden";
import { spellingsIn } from "./spellings";

export interface Callers {
  /** A function that calls itself is among its own callers. */
  readonly calls: readonly Call[];
  /** No other code can call it, nor pass it on as a value. */
  readonly areAll: boolean;
}

const NONE: Callers = { calls: [], areAll: false };

export const callersOf = remembered<FunctionDeclaration, Callers>(NONE, (facts, owner) => {
  if (fileOf(owner) !== facts.file) return NONE;
  if (owner.role === "lambda") return callersOfLambda(facts, owner);
  if (owner.role !== "method" && owner.role !== "function") return NONE;
  const mentions = spellingsIn(facts.file).mentions.get(owner.name);
  const uses = mentions && usesOfName(facts, mentions);
  const calls = uses?.calls.get(owner);
  if (!uses || !calls) return NONE;
  // A C# collection initializer calls `Add` without naming it.
  return { calls, areAll: uses.areAll && owner.name !== "Add" && isHidden(facts, owner) };
});

interface Uses {
  readonly calls: ReadonlyMap<FunctionDeclaration, readonly Call[]>;
  /** Each mention is one of these calls, or means a variable. */
  readonly areAll: boolean;
}

/** Overloads share a name, so its mentions are resolved once for all of them. */
const usesOfName = remembered<readonly Expression[], Uses | undefined>(undefined, (facts, mentions) => {
  const calls = new Map<FunctionDeclaration, Call[]>();
  let areAll = true;
  for (const mention of mentions) {
    if (meaningOf(facts, mention)?.kind === "variable" && mention.parent?.kind !== "opaque") continue;
    const call = callOf(mention);
    const callee = call && facts.functionOf(call);
    if (callee) addTo(calls, callee, call);
    else areAll = false;
  }
  return { calls, areAll };
});

/** JavaScript's `const scale = (x) => …`. A function expression with a name of its own can also be called by that. */
function callersOfLambda(facts: Facts, { parent, name }: FunctionDeclaration): Callers {
  const holder = parent?.parent;
  if (holder?.kind !== "variable" || holder.role !== "local" || !holder.modifiers.final || holder.type) return NONE;
  const reads = facts.definitions.readsOf(holder);
  const calls = reads.flatMap((read) => callOf(read) ?? []);
  return { calls, areAll: calls.length > 0 && calls.length === reads.length && !name && isHidden(facts, holder) };
}

function callOf(mention: Expression): Call | undefined {
  const { parent } = mention;
  return parent?.kind === "call" && parent.callee === mention ? parent : undefined;
}

/** What a call passes for a parameter. None for a default, a list of arguments, or a reference. */
export function argumentFor(facts: Facts, call: Call, parameter: Variable): Expression | undefined {
  if (parameter.rest || parameter.byReference || hasSpread(call)) return undefined;
  return candidatesOf(facts, call)[0]?.slots.find((slot) => slot.parameter === parameter)?.argument;
}

/** The expressions one of which a parameter holds as a call begins, its default among them. None if that is not known. */
export function valuesPassed(facts: Facts, call: Call, parameter: Variable): Expression[] | undefined {
  const { init, parent, rest, byReference } = parameter;
  if (rest || byReference || hasSpread(call) || facts.functionOf(call) !== parent) return undefined;
  const argument = argumentFor(facts, call, parameter);
  if (!argument) return init && [init];
  if (!facts.traits.singleNumberType) return [argument];
  // JavaScript takes the default for an argument that turns out to be undefined.
  return facts.isNullable(argument) ? undefined : init ? [argument, init] : [argument];
}

function hasSpread({ args }: Call): boolean {
  return args.some((arg) => arg.kind === "unary" && arg.operator === "...");
}
