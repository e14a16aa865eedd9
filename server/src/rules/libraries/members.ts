// Recognising the use of a library member.
import type { Facts } from "../../analysis/facts";
import { withoutAssertions } from "../../analysis/flow/writes";
import { originOf } from "../../analysis/flow/routes";
import { isSpelledAs } from "../../analysis/members/spelled";
import { parameterTypeOf, signaturesOf } from "../../analysis/types/signatures";
import { offeredTypes } from "../../analysis/types/targets";
import { agreedType, type Type } from "../../analysis/types/type";
import type { Role } from "../../syntax/roles";
import type { Call, Expression } from "../../syntax/tree";

/** The `a` of `a.f` and `a.f(x)`. */
export function receiverOf(node: Expression): Expression | undefined {
  const member = node.kind === "call" ? node.callee : node;
  return member.kind === "member" ? member.object : undefined;
}

/** The call `a.f(x)`, given its `a`. */
export function callOn(receiver: Expression): Call | undefined {
  const member = receiver.parent;
  if (member?.kind !== "member") return undefined;
  return member.parent?.kind === "call" && member.parent.callee === member ? member.parent : undefined;
}

/** The call `f(x)`, given its `x`. */
export function callTaking(argument: Expression): Call | undefined {
  const { parent } = argument;
  return parent?.kind === "call" && parent.callee !== argument ? parent : undefined;
}

/** An `out` or `ref` argument. */
export function writesArgument(argument: Expression): boolean {
  return argument.kind === "declarationExpression" || (argument.kind === "unary" && argument.operator === "ref");
}

/** As `hasRole`, and also on a receiver of unknown type, where any value may have the member: untyped `x.toFixed()`. */
export function playsRole(facts: Facts, node: Expression | undefined, role: Role): boolean {
  if (!node || !isSpelledAs(facts, node, role)) return false;
  if (facts.hasRole(node, role)) return true;
  const receiver = facts.traits.singleNumberType ? receiverOf(node) : undefined;
  return !!receiver && facts.typeOf(receiver).kind === "unknown";
}

/** What a string literal holds, with its escapes as they are written. */
export function literalText(node: Expression | undefined): string | undefined {
  if (node?.kind !== "literal" || (node.form !== "string" && node.form !== "char")) return undefined;
  return node.text.replace(/^[@$]*/, "").slice(1, -1);
}

/** As `literalText`, also through variables. */
export function constantText(facts: Facts, node: Expression | undefined): string | undefined {
  return node && literalText(originOf(facts, node));
}

/** The types of the arguments that a function passed as a value will be called with. */
export function callbackArgumentTypes(facts: Facts, callback: Expression): Type[] | undefined {
  const lists = offeredTypes(facts, callback)
    .flatMap((type) => signaturesOf(facts, type))
    .map((signature) => signature.declaration.parameters.map((_, index) => parameterTypeOf(facts, signature, index)));
  const shortest = lists.toSorted((a, b) => a.length - b.length)[0];
  return shortest?.map((_, index) => agreedType(lists.map((list) => list[index]!)));
}

const MAX_ALTERNATIVES = 16;

/** The expressions that it may stand for, through variables and conditionals. One that cannot be followed stays. */
export function alternativesOf(facts: Facts, expression: Expression): Expression[] {
  const seen = new Set([expression]);
  const found: Expression[] = [];
  for (const each of seen) {
    const next = seen.size < MAX_ALTERNATIVES ? choicesOf(facts, each) : [];
    if (next.length === 0) found.push(each);
    for (const choice of next) seen.add(choice);
  }
  return found.length > 0 ? found : [expression];
}

function choicesOf(facts: Facts, node: Expression): Expression[] {
  if (node.kind === "conditional") return [node.whenTrue, node.whenFalse];
  if (node.kind === "assertion") return [withoutAssertions(node)];
  const getter = node.kind === "call" || node.kind === "member" ? facts.returnedExpression(node) : undefined;
  if (getter) return [getter];
  const writes = facts.definitions.reaching(node);
  const isPlain = writes.length <= MAX_ALTERNATIVES && writes.every(({ form }) => form === "plain");
  return isPlain ? writes.flatMap(({ value }) => value ?? []) : [];
}
