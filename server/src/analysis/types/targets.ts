// The type that an expression is converted to by the place where it stands.
import { isShift } from "../../numbers/operations";
import type {
  ArrayLiteral,
  Assignment,
  Binary,
  Expression,
  FunctionDeclaration,
  Node,
  Property,
} from "../../syntax/tree";
import { enclosing, sidesOf } from "../../syntax/walk";
import type { Facts } from "../facts";
import { remembered } from "../memory";
import { candidatesOf, type Invocation, shortlistOf } from "./calls";
import { type Candidate, wantedType } from "./candidates";
import { awaitedTypeOf, componentTypeOf, elementTypeOf, propertyTypeOf } from "./elements";
import { typeOf } from "./expressions";
import { operationKindOf } from "./operators";
import { resolveType, withoutNullable } from "./references";
import { returnTypeOf, signaturesOf } from "./signatures";
import { agreedType, numericKindOf, primitive, type Type, UNKNOWN } from "./type";

export const targetTypeOf = remembered<Expression, Type>(UNKNOWN, (facts, node): Type => {
  const call = invocationTaking(node);
  if (call) return agreedType(wantedTypes(facts, candidatesOf(facts, call), node));
  const { parent } = node;
  switch (parent?.kind) {
    case "binary":
      return operandTarget(facts, parent, node);
    case "assignment":
      return parent.operator ? operandTarget(facts, parent, node) : declaredTargetType(facts, node);
    case "conditional":
      return parent.condition === node ? UNKNOWN : choiceTarget(facts, parent);
    case "checked":
      return targetTypeOf(facts, parent);
    case "exit": {
      const owner = parent.form === "yield" && enclosing(parent, "switchExpression");
      return owner ? choiceTarget(facts, owner) : declaredTargetType(facts, node);
    }
    case "tuple":
      return componentTypeOf(facts, targetTypeOf(facts, parent), parent.elements.indexOf(node));
    default:
      return declaredTargetType(facts, node);
  }
});

/** The types that a lambda or an `out var` may be given. They cannot depend on its own type. */
export function offeredTypes(facts: Facts, node: Expression): Type[] {
  const call = invocationTaking(node);
  if (call) return wantedTypes(facts, shortlistOf(facts, call), node);
  const { parent } = node;
  if (parent?.kind === "conditional" && parent.condition !== node) return offeredTypes(facts, parent);
  const type = parent?.kind === "cast" || parent?.kind === "assertion" ? parent.type : undefined;
  return [type ? resolveType(facts, type) : declaredTargetType(facts, node)];
}

function invocationTaking(node: Expression): Invocation | undefined {
  const { parent } = node;
  const isInvocation = parent?.kind === "call" || parent?.kind === "new" || parent?.kind === "index";
  return isInvocation && parent.args.includes(node) ? parent : undefined;
}

function wantedTypes(facts: Facts, candidates: readonly Candidate[], argument: Expression): Type[] {
  return candidates.map((candidate) => wantedType(facts, candidate, argument) ?? UNKNOWN);
}

function operandTarget(facts: Facts, parent: Binary | Assignment, operand: Expression): Type {
  if (parent.operator === "??") return parent.kind === "binary" ? choiceTarget(facts, parent) : UNKNOWN;
  if (isShift(parent.operator) && sidesOf(parent)[1] === operand) return UNKNOWN;
  const kind = operationKindOf(facts, parent);
  return kind ? primitive(kind) : UNKNOWN;
}

function choiceTarget(facts: Facts, choice: Expression): Type {
  const own = typeOf(facts, choice);
  return numericKindOf(own) ? own : targetTypeOf(facts, choice);
}

/** The target where a declaration states it: a variable, a return type, an array's element or an object's property. */
export function declaredTargetType(facts: Facts, node: Expression): Type {
  const { parent } = node;
  switch (parent?.kind) {
    case "variable":
      return parent.type && parent.init === node ? resolveType(facts, parent.type) : UNKNOWN;
    case "assignment":
      return parent.value === node && !parent.operator ? typeOf(facts, parent.target) : UNKNOWN;
    case "exit":
      return parent.form === "return" ? returnTarget(facts, enclosing(parent, "function")) : UNKNOWN;
    case "function":
      return returnTarget(facts, parent);
    case "array":
      return parent.lengths.includes(node) ? UNKNOWN : elementTarget(facts, parent, node);
    case "property":
      return parent.value === node ? propertyTarget(facts, parent) : UNKNOWN;
    case "new":
      return parent.initializer === node ? typeOf(facts, parent) : UNKNOWN;
    default:
      return UNKNOWN;
  }
}

function returnTarget(facts: Facts, owner: FunctionDeclaration | undefined): Type {
  const type = owner ? promisedType(facts, owner) : UNKNOWN;
  return owner?.modifiers.async ? awaitedTypeOf(facts, type) : type;
}

function promisedType(facts: Facts, owner: FunctionDeclaration): Type {
  const holder: Node | undefined = owner.parent;
  const written =
    owner.returnType ??
    (holder?.kind === "variable" ? holder.type : holder?.kind === "function" ? holder.returnType : undefined);
  if (written) return resolveType(facts, written);
  if (holder?.kind !== "lambda") return UNKNOWN;
  const types = invocationTaking(holder) ? [targetTypeOf(facts, holder)] : offeredTypes(facts, holder);
  const [signature] = signaturesOf(facts, agreedType(types));
  return signature ? returnTypeOf(facts, signature) : UNKNOWN;
}

function containerType(facts: Facts, container: Expression): Type {
  const hasOwnType =
    container.kind === "array" && (container.type || (container.inferred && !facts.traits.singleNumberType));
  return withoutNullable(facts, hasOwnType ? typeOf(facts, container) : agreedType(offeredTypes(facts, container)));
}

function elementTarget(facts: Facts, array: ArrayLiteral, element: Expression): Type {
  const type = containerType(facts, array);
  if (type.kind === "tuple") return componentTypeOf(facts, type, array.elements.indexOf(element));
  // The `{ key, value }` of a dictionary's initializer, and a row of a C# `[,]`.
  if (type.kind === "class" && type.declaration.name === "KeyValuePair")
    return type.args[array.elements.indexOf(element)] ?? UNKNOWN;
  const wanted = elementTypeOf(facts, type);
  return element.kind === "array" && !element.type && wanted.kind === "primitive" ? type : wanted;
}

function propertyTarget(facts: Facts, { parent, name }: Property): Type {
  return parent?.kind === "object" && name ? propertyTypeOf(facts, containerType(facts, parent), name) : UNKNOWN;
}
