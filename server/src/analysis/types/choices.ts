// The type of an expression that gives one of several values.
import type { Expression } from "../../syntax/tree";
import { fileOf } from "../../syntax/walk";
import type { Facts } from "../facts";
import { conversionOf, isCertain, type Source } from "./conversions";
import { sourceOf, typeOf } from "./expressions";
import { nullableOf, withoutNullable } from "./references";
import { isPrimitive, numericKindOf, primitive, sameType, type Type, unionOf, UNKNOWN } from "./type";

function isThrow(expression: Expression): boolean {
  return expression.kind === "opaque" && fileOf(expression)?.text.startsWith("throw", expression.start) === true;
}

/** Of a conditional's arms, a switch's results, an array's elements or a function's returns. */
export function commonType(facts: Facts, options: readonly Expression[]): Type {
  const values = options.filter((option) => !isThrow(option));
  if (facts.traits.nullability === "union") return unionOf(values.map((option) => typeOf(facts, option)));
  const [first, ...others] = values.map((option) => sourceOf(facts, option));
  return first ? others.reduce((left, right) => ({ type: eitherOf(facts, left, right) }), first).type : UNKNOWN;
}

/** Of `left ?? right`, and JavaScript's `left || right`. */
export function fallbackType(facts: Facts, left: Expression, right: Expression): Type {
  const present = withoutNullable(facts, typeOf(facts, left));
  if (isThrow(right)) return present;
  if (facts.traits.nullability === "union") return unionOf([present, typeOf(facts, right)]);
  const fallback = sourceOf(facts, right);
  return isCertain(conversionOf(facts, fallback, present)) ? present : eitherOf(facts, { type: present }, fallback);
}

function eitherOf(facts: Facts, left: Source, right: Source): Type {
  if (sameType(left.type, right.type)) return left.type;
  if (isPrimitive(left.type, "null")) return nullableOf(facts, right.type);
  if (isPrimitive(right.type, "null")) return nullableOf(facts, left.type);
  const [leftKind, rightKind] = [numericKindOf(left.type), numericKindOf(right.type)];
  if (leftKind && rightKind) {
    const kind = facts.language.arithmetic.conditionalKind(
      { kind: leftKind, constant: left.constant },
      { kind: rightKind, constant: right.constant },
    );
    return kind ? primitive(kind, isLifted(facts, left.type, right.type)) : UNKNOWN;
  }
  if (isCertain(conversionOf(facts, left, right.type))) return right.type;
  return isCertain(conversionOf(facts, right, left.type)) ? left.type : UNKNOWN;
}

/** Whether an operation on these gives null for null. */
export function isLifted(facts: Facts, ...types: Type[]): boolean {
  return facts.traits.nullability === "lifted" && types.some((type) => type.kind === "primitive" && type.nullable);
}
