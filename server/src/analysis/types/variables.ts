// The type of a variable, written or inferred.
import type { Expression, Lambda, Name, Pattern, Variable } from "../../syntax/tree";
import type { Facts } from "../facts";
import { remembered } from "../memory";
import { componentTypeOf, elementTypeOf } from "./elements";
import { typeOf } from "./expressions";
import { resolveType, withoutNullable } from "./references";
import { parameterTypeOf, returnTypeOf, signaturesOf } from "./signatures";
import { offeredTypes } from "./targets";
import { agreedType, isPrimitive, NO_BINDINGS, ownType, STRING, type Type, unionOf, UNKNOWN } from "./type";

export const typeOfVariable = remembered<Variable, Type>(UNKNOWN, (facts, variable) => {
  if (variable.type) return resolveType(facts, variable.type);
  const { parent } = variable;
  if (variable.role === "enumMember") return parent?.kind === "type" ? ownType(parent) : UNKNOWN;
  const getter = variable.accessors?.find(({ role }) => role === "getter");
  if (getter) return returnTypeOf(facts, { declaration: getter, bindings: NO_BINDINGS });
  const given = givenType(facts, variable);
  if (given && given.kind !== "unknown") return variable.init ? withoutNullable(facts, given) : given;
  return variable.init ? initialType(facts, variable, variable.init) : UNKNOWN;
});

/** The type that comes from where the variable stands. */
function givenType(facts: Facts, variable: Variable): Type | undefined {
  const { parent } = variable;
  switch (parent?.kind) {
    case "forEach":
      if (parent.target !== variable) return undefined;
      return parent.keys ? STRING : elementTypeOf(facts, typeOf(facts, parent.collection));
    case "variable":
      return componentTypeOf(facts, typeOfVariable(facts, parent), variable.key);
    case "pattern":
      return matchedType(facts, parent);
    case "declarationExpression":
      return outputType(facts, parent);
    case "function":
      if (parent.parent?.kind !== "lambda" || variable.rest) return undefined;
      return lambdaParameterType(facts, parent.parent, parent.parameters.indexOf(variable));
    default:
      return undefined;
  }
}

function lambdaParameterType(facts: Facts, lambda: Lambda, index: number): Type {
  const signatures = offeredTypes(facts, lambda).map((type) => signaturesOf(facts, type)[0]);
  return agreedType(signatures.map((signature) => (signature ? parameterTypeOf(facts, signature, index) : UNKNOWN)));
}

/** Of `out var x`, and of the `var x` in `(var x, var y) = pair`. */
function outputType(facts: Facts, place: Expression): Type {
  const { parent } = place;
  if (parent?.kind === "unary") return agreedType(offeredTypes(facts, parent));
  if (parent?.kind === "tuple")
    return componentTypeOf(facts, outputType(facts, parent), parent.elements.indexOf(place));
  if (parent?.kind === "assignment" && parent.target === place) return typeOf(facts, parent.value);
  return parent?.kind === "forEach" ? elementTypeOf(facts, typeOf(facts, parent.collection)) : UNKNOWN;
}

/** The type of the value that a pattern has matched. */
function matchedType(facts: Facts, pattern: Pattern): Type {
  const written = pattern.type ?? pattern.variable?.type;
  if (written) return resolveType(facts, written);
  const { parent } = pattern;
  if (parent?.kind === "pattern") {
    return parent.form === "type" ? componentTypeOf(facts, matchedType(facts, parent), pattern.key) : UNKNOWN;
  }
  const owner = parent?.kind === "case" ? parent.parent : undefined;
  const subject = parent?.kind === "patternTest" ? parent.operand : owner && "subject" in owner && owner.subject;
  return subject ? withoutNullable(facts, typeOf(facts, subject)) : UNKNOWN;
}

function initialType(facts: Facts, variable: Variable, init: Expression): Type {
  if (facts.traits.scoping !== "modules") return typeOf(facts, init);
  if (init.kind === "array" && init.elements.length === 0)
    return { kind: "array", element: pushedType(facts, variable) };
  const type = typeOf(facts, init);
  return isPrimitive(type, "null") || isRetyped(facts, variable, type) ? UNKNOWN : type;
}

/** An empty JavaScript array holds what is pushed to it. */
function pushedType(facts: Facts, list: Variable): Type {
  const pushed = facts.definitions.readsOf(list).flatMap(({ parent }) => {
    const isPush = parent?.kind === "member" && parent.name === "push" && parent.parent?.kind === "call";
    return isPush && parent.parent?.kind === "call" ? parent.parent.args : [];
  });
  return unionOf(pushed.map((each) => typeOf(facts, each)));
}

/** JavaScript lets a number's variable take something else. Only the plain cases show without going in circles. */
function isRetyped(facts: Facts, variable: Variable, type: Type): boolean {
  if (variable.modifiers.final || type.kind !== "primitive" || type.name === "string") return false;
  return facts.definitions.writesOf(variable).some(({ value }) => value !== undefined && isPlainlyNoNumber(value));
}

function isPlainlyNoNumber(value: Expression): boolean {
  if (value.kind === "binary" && value.operator === "+") return [value.left, value.right].some(isText);
  return isText(value) || ["object", "array", "lambda", "new"].includes(value.kind);
}

function isText(value: Expression): boolean {
  return value.kind === "template" || (value.kind === "literal" && value.form === "string");
}

/** A JavaScript local that starts with no type has the type of what was last assigned to it. */
export function assignedType(facts: Facts, use: Name, variable: Variable): Type {
  if (facts.traits.scoping !== "modules" || variable.type || variable.role !== "local") return UNKNOWN;
  const writes = facts.definitions.reaching(use);
  const isAssigned = (write: (typeof writes)[number]): boolean => write.node !== variable || write.form === "plain";
  return unionOf(
    writes.filter(isAssigned).map(({ form, value }) => (form === "plain" && value ? typeOf(facts, value) : UNKNOWN)),
  );
}
