// Java's types, promotions, operators and casts.
import { floatBinary, floatOutcome, floatUnary, integerToFloat, saturate } from "../../numbers/machine/float";
import { fits, integerBinary, integerOutcome, integerUnary } from "../../numbers/machine/integer";
import { isBitwise, isShift, type NumericOperator, type Outcome } from "../../numbers/operations";
import { isFloat, isFloatKind, isInteger, isIntegerKind } from "../../numbers/value";
import type { NumericKind, NumericValue, Value } from "../../numbers/value";
import type { Arithmetic, Operand } from "../../syntax/language";
import { ARITHMETIC_EXCEPTION, call, mathFunction, mathNames } from "./arithmetic/functions";
import { literal } from "./arithmetic/literals";

const NAMES: Partial<Record<Value["kind"], string>> = {
  int8: "byte",
  int16: "short",
  int32: "int",
  int64: "long",
  float32: "float",
  float64: "double",
};

/** Each widens to those after it. `char` widens as `short` does, and nothing widens to it. */
const WIDENING: readonly NumericKind[] = ["int8", "int16", "int32", "int64", "float32", "float64"];

function rank(kind: NumericKind): number {
  return WIDENING.indexOf(kind === "char" ? "int16" : kind);
}

function promoted(left: NumericKind, right = left): NumericKind | undefined {
  return WIDENING[Math.max(rank(left), rank(right), rank("int32"))];
}

function binaryKind(operator: NumericOperator, left: Operand, right: Operand): NumericKind | undefined {
  if (operator === "**") return undefined;
  const needsIntegers = isShift(operator) || isBitwise(operator);
  if (needsIntegers && !(isIntegerKind(left.kind) && isIntegerKind(right.kind))) return undefined;
  return isShift(operator) ? promoted(left.kind) : promoted(left.kind, right.kind);
}

function conditionalKind(left: Operand, right: Operand): NumericKind | undefined {
  if (takesIn(left.kind, right)) return left.kind;
  return takesIn(right.kind, left) ? right.kind : promoted(left.kind, right.kind);
}

/** Whether a conditional keeps the type `kind` of one branch, with `other` as its other branch. */
function takesIn(kind: NumericKind, other: Operand): boolean {
  if (kind === other.kind || (kind === "int16" && other.kind === "int8")) return true;
  return other.kind === "int32" && isInteger(other.constant) && isIntegerKind(kind) && fits(kind, other.constant.value);
}

function convert(value: NumericValue, target: NumericKind): Outcome | undefined {
  if (value.kind === "decimal") return undefined;
  if (isFloatKind(target)) {
    return isFloat(value) ? floatOutcome(target, value.value) : { value: integerToFloat(value.value, target) };
  }
  if (!isIntegerKind(target)) return undefined;
  // A float goes to a narrow type by way of `int`.
  return integerOutcome(
    target,
    isFloat(value) ? saturate(value.value, target === "int64" ? target : "int32") : value.value,
  );
}

export const arithmetic: Arithmetic = {
  typeName: (kind) => NAMES[kind] ?? kind,
  literal,
  unaryKind: (operator, { kind }) => (operator === "~" && !isIntegerKind(kind) ? undefined : promoted(kind)),
  binaryKind,
  conditionalKind,
  widens: ({ kind }, target) => kind === target || (target !== "char" && rank(kind) < rank(target)),
  unary(operator, operand) {
    if (isFloat(operand)) return floatUnary(operator, operand);
    if (!isInteger(operand)) return undefined;
    return integerUnary(operator, { kind: operand.kind === "int64" ? "int64" : "int32", value: operand.value });
  },
  binary(operator, left, right) {
    if (isFloat(left) && isFloat(right)) return floatBinary(operator, left, right.value);
    if (!isInteger(left) || !isInteger(right)) return undefined;
    return integerBinary(operator, left, right.value, { zeroDivisor: ARITHMETIC_EXCEPTION });
  },
  convert,
  mathFunction,
  mathNames,
  call,
};
