// The types that operators compute in, and give.
import { isComparison, isNumericOperator, isShift, type NumericOperator } from "../../numbers/operations";
import type { NumericKind } from "../../numbers/value";
import type { Operand } from "../../syntax/language";
import type { Assignment, Binary, Expression, Unary } from "../../syntax/tree";
import { sidesOf } from "../../syntax/walk";
import type { Facts } from "../facts";
import { resultTypeOf } from "./calls";
import { fallbackType, isLifted } from "./choices";
import { awaitedTypeOf } from "./elements";
import { typeOf } from "./expressions";
import { LazyConstant } from "./lazy-constant";
import { resolveType } from "./references";
import { BOOLEAN, isEnum, isPrimitive, numericKindOf, primitive, STRING, type Type, unionOf, UNKNOWN } from "./type";

export function operandOf(facts: Facts, expression: Expression, kind: NumericKind): Operand {
  return new LazyConstant(facts, expression, kind, undefined);
}

/** The type that both operands are converted to. A shift converts only its left one. */
export function operationKindOf(facts: Facts, node: Binary | Assignment): NumericKind | undefined {
  const { operator } = node;
  if (!isNumericOperator(operator)) return undefined;
  const [left, right] = sidesOf(node);
  const types = [typeOf(facts, left), typeOf(facts, right)] as const;
  const [leftKind, rightKind] = types.map(numericKindOf);
  if (!leftKind || !rightKind) return kindFromOneSide(facts, operator, ...types);
  const areObjects =
    facts.traits.nullability === "wrapper" && types.every((type) => type.kind === "primitive" && type.nullable);
  if (areObjects && (operator === "==" || operator === "!=")) return undefined;
  return facts.language.arithmetic.binaryKind(
    operator,
    operandOf(facts, left, leftKind),
    operandOf(facts, right, rightKind),
  );
}

/** Where the code compiles, one operand can be enough: in Java, anything times a double is a double. */
function kindFromOneSide(facts: Facts, operator: NumericOperator, left: Type, right: Type): NumericKind | undefined {
  const { traits, language } = facts;
  const [leftKind, rightKind] = [numericKindOf(left), numericKindOf(right)];
  if (isShift(operator) && leftKind && !traits.singleNumberType) {
    return language.arithmetic.binaryKind(operator, { kind: leftKind }, { kind: "int32" });
  }
  if (traits.userOperators || operator === "+" || isComparison(operator)) return undefined;
  if (traits.singleNumberType) return operator === ">>>" ? "float64" : (leftKind ?? rightKind);
  return (leftKind ?? rightKind) === "float64" ? "float64" : undefined;
}

export function binaryType(facts: Facts, node: Binary): Type {
  const { operator, left, right } = node;
  if (isComparison(operator)) return BOOLEAN;
  if (operator === ",") return typeOf(facts, right);
  if (operator === "??") return fallbackType(facts, left, right);
  if (operator === "&&" || operator === "||") {
    if (facts.traits.nullability !== "union") return BOOLEAN;
    return operator === "||" ? fallbackType(facts, left, right) : unionOf([typeOf(facts, left), typeOf(facts, right)]);
  }
  const [leftType, rightType] = [typeOf(facts, left), typeOf(facts, right)];
  const kind = operationKindOf(facts, node);
  if (kind) return primitive(kind, isLifted(facts, leftType, rightType));
  if (operator === "+" && (isPrimitive(leftType, "string") || isPrimitive(rightType, "string"))) return STRING;
  if (facts.traits.singleNumberType) return UNKNOWN;
  if (isPrimitive(leftType, "boolean") || isPrimitive(rightType, "boolean")) return BOOLEAN;
  return facts.traits.userOperators ? nonNumericType(facts, node, leftType, rightType) : UNKNOWN;
}

function nonNumericType(facts: Facts, node: Binary, left: Type, right: Type): Type {
  if (left.kind === "pointer") return right.kind === "pointer" ? primitive("int64") : left;
  if (isEnum(left) && isEnum(right) && node.operator === "-") return underlyingType(facts, left);
  if (isEnum(left) || isEnum(right)) return isEnum(left) ? left : right;
  return left.kind === "unknown" || right.kind === "unknown" ? UNKNOWN : resultTypeOf(facts, node);
}

/** The number that a C# or TypeScript enum is stored as. */
export function underlyingType(facts: Facts, type: Type): Type {
  if (!isEnum(type) || facts.traits.scoping === "packages") return UNKNOWN;
  const [base] = type.declaration.bases;
  const written = base && resolveType(facts, base);
  return written?.kind === "primitive" ? written : primitive(facts.traits.singleNumberType ? "float64" : "int32");
}

export function unaryType(facts: Facts, node: Unary): Type {
  const { operator, operand } = node;
  if (operator === "!") return BOOLEAN;
  if (operator === "typeof") return STRING;
  const type = typeOf(facts, operand);
  switch (operator) {
    case "await":
      return awaitedTypeOf(facts, type);
    case "dereference":
      return type.kind === "pointer" ? type.element : UNKNOWN;
    case "...":
      return type;
    case "ref":
    case "fromEnd":
      return UNKNOWN;
  }
  const kind = numericKindOf(type);
  const result = kind && facts.language.arithmetic.unaryKind(operator, operandOf(facts, operand, kind));
  if (result) return primitive(result, isLifted(facts, type));
  if (facts.traits.singleNumberType) return operator === "+" ? primitive("float64") : UNKNOWN;
  return isEnum(type) ? type : resultTypeOf(facts, node);
}
