// The type of an expression.
import { isComparison } from "../../numbers/operations";
import type { NumberLiteral } from "../../syntax/language";
import type { ArrayLiteral, Expression, Index, Literal, MemberAccess, Name, Self } from "../../syntax/tree";
import { enclosing, firstOperand } from "../../syntax/walk";
import type { Facts } from "../facts";
import { remembered } from "../memory";
import { firstPart } from "../names/globals";
import { isValue, meaningOf } from "../names/lookup";
import { resultTypeOf } from "./calls";
import { commonType } from "./choices";
import type { Source } from "./conversions";
import { componentTypeOf, elementTypeOf, propertyTypeOf, typeOfValue } from "./elements";
import { LazyConstant } from "./lazy-constant";
import { binaryType, unaryType } from "./operators";
import { nullableOf, resolveType, withoutNullable } from "./references";
import { resultsOf } from "./signatures";
import { declaredTargetType } from "./targets";
import { BOOLEAN, isPrimitive, NO_BINDINGS, ownType, primitive, STRING, type Type, unionOf, UNKNOWN } from "./type";
import { assignedType } from "./variables";

export const typeOf = remembered<Expression, Type>(
  UNKNOWN,
  (facts, node) => (endsOptionalChain(node) ? nullableOf(facts, ownTypeOf(facts, node)) : ownTypeOf(facts, node)),
  (node) => (node.kind === "binary" && isComparison(node.operator) ? undefined : firstOperand(node)),
);

/** An expression as something to convert. */
export function sourceOf(facts: Facts, expression: Expression): Source {
  return new LazyConstant(facts, expression, undefined, typeOf(facts, expression));
}

/** The type in which a member is looked for. */
export function receiverType(facts: Facts, { object, optional }: MemberAccess | Index): Type {
  const type = typeOf(facts, object);
  return optional || facts.traits.nullability === "union" ? withoutNullable(facts, type) : type;
}

export const literalOf = remembered<Literal, NumberLiteral | undefined>(undefined, (facts, literal) => {
  if (literal.form !== "number" && literal.form !== "char") return undefined;
  const negated = literal.parent?.kind === "unary" && literal.parent.operator === "-" && !literal.parens;
  return facts.language.arithmetic.literal(literal.text, negated);
});

function linkBefore(node: Expression): Expression | undefined {
  if (node.kind === "call") return node.callee;
  return node.kind === "member" || node.kind === "index" ? node.object : undefined;
}

/** In `a?.b.c`, it is the whole chain that may be null. */
function endsOptionalChain(node: Expression): boolean {
  const { parent } = node;
  const goesOn =
    parent?.kind === "call" ? parent.callee === node : !!parent && "object" in parent && parent.object === node;
  if (goesOn && !node.parens) return false;
  for (let link: Expression | undefined = node; link && (link === node || !link.parens); link = linkBefore(link)) {
    if ((link.kind === "member" || link.kind === "index") && link.optional) return true;
  }
  return false;
}

function ownTypeOf(facts: Facts, node: Expression): Type {
  switch (node.kind) {
    case "literal":
      return literalType(facts, node);
    case "name":
      return nameType(facts, node);
    case "member":
      return memberType(facts, node);
    case "self":
      return selfType(facts, node);
    case "index":
      return indexedType(facts, node);
    case "call":
      return resultTypeOf(facts, node);
    case "new":
      return node.type ? resolveType(facts, node.type) : declaredTargetType(facts, node);
    case "array":
      return arrayType(facts, node);
    case "object":
      return { kind: "object", literal: node };
    case "tuple":
      return { kind: "tuple", elements: node.elements.map((each) => typeOf(facts, each)), names: node.names };
    case "unary":
      return unaryType(facts, node);
    case "binary":
      return binaryType(facts, node);
    case "update":
    case "checked":
      return typeOf(facts, node.operand);
    case "assignment":
      return typeOf(facts, facts.traits.singleNumberType && !node.operator ? node.value : node.target);
    case "conditional":
      return commonType(facts, [node.whenTrue, node.whenFalse]);
    case "switchExpression":
      return commonType(facts, resultsOf(node));
    case "assertion":
      return node.type ? resolveType(facts, node.type) : assertedType(facts, node.operand);
    case "cast":
    case "opaque":
      return node.type ? resolveType(facts, node.type) : UNKNOWN;
    case "template":
      return STRING;
    case "patternTest":
      return BOOLEAN;
    case "lambda":
      return { kind: "function", declaration: node.function, bindings: NO_BINDINGS };
    case "declarationExpression":
      return node.declaration.kind === "variable" && node.declaration.type
        ? resolveType(facts, node.declaration.type)
        : UNKNOWN;
    case "typeExpression":
    case "methodReference":
      return UNKNOWN;
  }
}

function literalType(facts: Facts, literal: Literal): Type {
  if (literal.form !== "number" && literal.form !== "char") return primitive(literal.form);
  const kind = literalOf(facts, literal)?.value.kind;
  return kind ? primitive(kind) : UNKNOWN;
}

function assertedType(facts: Facts, operand: Expression): Type {
  const type = typeOf(facts, operand);
  return facts.traits.nullability === "union" ? withoutNullable(facts, type) : type;
}

function nameType(facts: Facts, name: Name): Type {
  const meaning = meaningOf(facts, name);
  const type = meaning ? typeOfValue(facts, meaning) : UNKNOWN;
  return type.kind === "unknown" && meaning?.kind === "variable"
    ? assignedType(facts, name, meaning.declaration)
    : type;
}

function memberType(facts: Facts, member: MemberAccess): Type {
  const meaning = meaningOf(facts, member);
  if (meaning) return typeOfValue(facts, meaning);
  return isValue(meaningOf(facts, member.object))
    ? propertyTypeOf(facts, receiverType(facts, member), member.name)
    : UNKNOWN;
}

function selfType(facts: Facts, self: Self): Type {
  let owner = enclosing(self, "type", "function");
  for (; owner; owner = enclosing(owner, "type", "function")) {
    if (owner.kind === "type" && (!self.qualifier || owner.name === self.qualifier)) break;
    // A JavaScript function has a `this` of its own.
    const isMember = owner.parent?.kind === "type" || owner.parent?.kind === "variable";
    if (owner.kind === "function" && facts.traits.scoping === "modules" && !owner.arrow && !isMember) return UNKNOWN;
  }
  if (owner?.kind !== "type") return UNKNOWN;
  if (!self.base) return ownType(firstPart(facts, owner));
  return owner.bases[0] ? resolveType(facts, owner.bases[0]) : UNKNOWN;
}

function indexedType(facts: Facts, index: Index): Type {
  const type = receiverType(facts, index);
  const [key] = index.args;
  if (!key) return UNKNOWN;
  if (facts.traits.scoping === "modules") return keyedType(facts, type, key);
  const keyType = typeOf(facts, key);
  if (keyType.kind === "class" && keyType.declaration.name === "Range") return type.kind === "class" ? UNKNOWN : type;
  return "element" in type ? type.element : resultTypeOf(facts, index);
}

function keyedType(facts: Facts, type: Type, key: Expression): Type {
  if (key.kind === "literal" && key.form === "string") return propertyTypeOf(facts, type, key.text.slice(1, -1));
  if (type.kind === "tuple" && key.kind === "literal") return componentTypeOf(facts, type, Number(key.text));
  if (type.kind === "dictionary") return type.element;
  if (type.kind === "object") return unionOf(type.literal.properties.map(({ value }) => typeOf(facts, value)));
  if (type.kind === "class") return propertyTypeOf(facts, type, "");
  return isPrimitive(typeOf(facts, key), "string") ? UNKNOWN : elementTypeOf(facts, type);
}

function arrayType(facts: Facts, array: ArrayLiteral): Type {
  if (array.type) return resolveType(facts, array.type);
  if (!array.inferred) return declaredTargetType(facts, array);
  if (facts.traits.nullability !== "union") return { kind: "array", element: commonType(facts, array.elements) };
  const elements = array.elements.map((element) => {
    const type = typeOf(facts, element);
    return element.kind === "unary" && element.operator === "..." ? elementTypeOf(facts, type) : type;
  });
  return { kind: "array", element: unionOf(elements) };
}
