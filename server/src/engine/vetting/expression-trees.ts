// C# code that is not run but kept as data, for a library such as Entity Framework to translate.
import type { Facts } from "../../analysis/facts";
import { supertypeNamed } from "../../analysis/types/members";
import { offeredTypes } from "../../analysis/types/targets";
import type { Type } from "../../analysis/types/type";
import type { Expression, Lambda, Node, Opaque } from "../../syntax/tree";
import { firstOperand, isExpression, stepOut } from "../../syntax/walk";

/** "maybe" where the type that decides it cannot be seen. */
export type InTree = "surely" | "maybe" | undefined;

export function treeAround(facts: Facts, node: Node): InTree {
  if (facts.namesWithRole("queryType").length === 0) return undefined;
  let found: InTree;
  // A tree holds no statements.
  for (let above = stepOut(node); above && above.kind !== "block" && found !== "surely"; above = stepOut(above)) {
    if (above.kind === "lambda") found = lambdaAsTree(facts, above) ?? found;
    if (above.kind === "opaque" && above.query) found = queryAsTree(facts, above) ?? found;
  }
  return found;
}

function lambdaAsTree(facts: Facts, lambda: Lambda): InTree {
  const { parent } = lambda;
  if (parent?.kind === "variable" && !parent.type) return undefined;
  const types = offeredTypes(facts, lambda);
  if (types.length > 0 && types.every(isDelegate)) return undefined;
  const isOnQuery = parent?.kind === "call" && startsFromQuery(facts, parent.callee);
  return isOnQuery || types.some((type) => isQueryType(facts, type)) ? "surely" : "maybe";
}

function queryAsTree(facts: Facts, { children }: Opaque): InTree {
  const source = children.find(isExpression);
  if (!source) return "maybe";
  if (startsFromQuery(facts, source)) return "surely";
  const type = facts.typeOf(source);
  const isInMemory = type.kind === "array" || !!supertypeNamed(facts, type, facts.traits.iterableTypes);
  return isInMemory ? undefined : "maybe";
}

function isDelegate(type: Type): boolean {
  return type.kind === "class" && type.declaration.form === "delegate";
}

/** The nearest link of a chain of calls that has a known type decides. */
function startsFromQuery(facts: Facts, chain: Expression): boolean {
  for (let link: Expression | undefined = chain; link; link = firstOperand(link)) {
    const type = facts.typeOf(link);
    if (type.kind !== "unknown" && type.kind !== "function") return isQueryType(facts, type);
  }
  return false;
}

function isQueryType(facts: Facts, type: Type): boolean {
  const name = type.kind === "class" ? type.declaration.name : type.kind === "unresolved" ? type.name : "";
  return facts.namesWithRole("queryType").includes(name.slice(name.lastIndexOf(".") + 1));
}
