// Functions as types: what they take and what they give.
import type { Expression, FunctionDeclaration, Node, SwitchExpression } from "../../syntax/tree";
import { isExpression, walk } from "../../syntax/walk";
import type { Facts } from "../facts";
import { perNode, remembered } from "../memory";
import { libraryType } from "../names/globals";
import { type Found, ofKind } from "../names/meaning";
import { commonType } from "./choices";
import { allMembers, CALL_SIGNATURE, membersNamed, ownMembers } from "./members";
import { resolveType } from "./references";
import { substitute, type Type, UNKNOWN } from "./type";
import { typeOfVariable } from "./variables";

export type Signature = Found<FunctionDeclaration>;

/** The ways to call a value of this type: a function, a delegate or a functional interface. */
export function signaturesOf(facts: Facts, type: Type): Signature[] {
  if (type.kind === "function") return [type];
  if (type.kind === "union") return type.elements.flatMap((each) => signaturesOf(facts, each));
  if (type.kind !== "class") return [];
  const { form } = type.declaration;
  if (form === "delegate") return ofKind(membersNamed(facts, type, "Invoke"), "function");
  if (form !== "interface") return [];
  if (facts.traits.scoping !== "packages") return ofKind(membersNamed(facts, type, CALL_SIGNATURE), "function");
  const root = libraryType(facts, facts.traits.rootType);
  const method = ofKind(allMembers(facts, type), "function").find(
    ({ declaration }) =>
      declaration.modifiers.abstract && !(root && ownMembers(facts, root, declaration.name).length > 0),
  );
  return method ? [method] : [];
}

export function parameterTypeOf(facts: Facts, { declaration, bindings }: Signature, index: number): Type {
  const parameter = declaration.parameters[index];
  return parameter ? substitute(typeOfVariable(facts, parameter), bindings) : UNKNOWN;
}

export function returnTypeOf(facts: Facts, { declaration, bindings }: Signature): Type {
  return substitute(ownReturnType(facts, declaration), bindings);
}

const ownReturnType = remembered<FunctionDeclaration, Type>(UNKNOWN, (facts, declaration) => {
  if (declaration.returnType) return resolveType(facts, declaration.returnType);
  if (declaration.modifiers.generator) return UNKNOWN;
  const type = commonType(facts, resultsOf(declaration));
  if (!declaration.modifiers.async) return type;
  const promise = libraryType(facts, facts.traits.awaitedTypes[0]);
  return promise ? { kind: "class", declaration: promise, args: [type] } : UNKNOWN;
});

/** The expressions that a function returns, or that a switch expression yields. */
export const resultsOf = perNode((owner: FunctionDeclaration | SwitchExpression): readonly Expression[] => {
  if (owner.kind === "function" && isExpression(owner.body)) return [owner.body];
  const form = owner.kind === "function" ? "return" : "yield";
  const results: Expression[] = [];
  walk(owner, (node: Node) => {
    if (node.kind === "exit" && node.form === form && node.value) results.push(node.value);
    return node === owner || (!isExpression(node) && node.kind !== "function" && node.kind !== "type");
  });
  return results;
});
