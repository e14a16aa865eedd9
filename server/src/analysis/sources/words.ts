// What the names in the code say about a value. This is evidence of intent, never of a type or a range.
import type { Expression, Node } from "../../syntax/tree";
import { enclosing } from "../../syntax/walk";
import type { Facts } from "../facts";
import { candidatesOf } from "../types/calls";

/** "maxHTTPRetries_2" gives max, http, retries and 2. */
export function wordsOf(name: string | undefined): string[] {
  if (name && /^[a-z]+$/.test(name)) return [name];
  return name?.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\d+/gu)?.map((word) => word.toLowerCase()) ?? [];
}

export function vocabulary(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/));
}

export function mentions(name: string | undefined, words: ReadonlySet<string>): boolean {
  return wordsOf(name).some((word) => words.has(word));
}

/** The name that a value is read by: a variable's, a member's, a called method's or an indexed array's. */
export function nameOf(expression: Expression): string | undefined {
  let inner = expression;
  while (inner.kind !== "name" && inner.kind !== "member") {
    const next =
      inner.kind === "call"
        ? inner.callee
        : inner.kind === "index"
          ? inner.object
          : "operand" in inner && inner.operand;
    if (!next) return undefined;
    inner = next;
  }
  return inner.name;
}

/** The name of what takes the value: a variable, a property, a parameter, or the function that returns it. */
export function destinationOf(facts: Facts, expression: Expression): string | undefined {
  const { parent } = expression;
  switch (parent?.kind) {
    case "variable":
    case "property":
      return parent.name;
    case "assignment":
      return nameOf(parent.target);
    case "exit":
    case "function":
      return functionNameAt(expression);
    case "call":
    case "new":
      return candidatesOf(facts, parent)[0]?.slots.find(({ argument }) => argument === expression)?.parameter.name;
    default:
      return undefined;
  }
}

/** The name of the nearest function around a node that has one, be it through the variable or property that holds it. */
export function functionNameAt(node: Node): string | undefined {
  for (let owner = enclosing(node, "function"); owner; owner = enclosing(owner, "function")) {
    const holder = owner.parent?.kind === "lambda" ? owner.parent.parent : owner.parent;
    const name = owner.name || nameGivenBy(holder);
    if (name) return name;
  }
  return undefined;
}

function nameGivenBy(holder: Node | undefined): string | undefined {
  if (holder?.kind === "assignment") return holder.operator ? undefined : nameOf(holder.target);
  return holder?.kind === "variable" || holder?.kind === "property" ? holder.name : undefined;
}
