// Which of C#'s predefined operators the compiler picks.
import { fits } from "../../../numbers/machine/integer";
import { isBitwise, isShift, type NumericOperator, type SignOperator } from "../../../numbers/operations";
import { type IntegerKind, isInteger, isIntegerKind, type NumericKind } from "../../../numbers/value";
import type { Operand } from "../../../syntax/language";

/** The integer types that each converts to with no cast. All convert to `float`, `double` and `decimal`. */
const WIDER: Record<IntegerKind, readonly IntegerKind[]> = {
  int8: ["int16", "int32", "int64", "nint"],
  uint8: ["int16", "uint16", "int32", "uint32", "int64", "uint64", "nint", "nuint"],
  int16: ["int32", "int64", "nint"],
  uint16: ["int32", "uint32", "int64", "uint64", "nint", "nuint"],
  char: ["uint16", "int32", "uint32", "int64", "uint64", "nint", "nuint"],
  int32: ["int64", "nint"],
  uint32: ["int64", "uint64", "nuint"],
  int64: [],
  uint64: [],
  nint: ["int64"],
  nuint: ["uint64"],
};

/** The operand types of the predefined operators, the preferred first. */
const INTEGER_OPERATORS: readonly NumericKind[] = ["int32", "uint32", "nint", "nuint", "int64", "uint64"];
const REAL_OPERATORS: readonly NumericKind[] = ["float32", "float64", "decimal"];
const NEGATIONS: readonly NumericKind[] = ["int32", "nint", "int64"];

export function widens({ kind, constant }: Operand, target: NumericKind): boolean {
  if (kind === target) return true;
  if (!isIntegerKind(kind)) return kind === "float32" && target === "float64";
  if (!isIntegerKind(target)) return target !== "bigint";
  if (WIDER[kind].includes(target)) return true;
  const narrows = kind === "int32" ? target !== "char" : kind === "int64" && target === "uint64";
  return narrows && isInteger(constant) && fits(target, constant.value);
}

export function unaryKind(operator: SignOperator, operand: Operand): NumericKind | undefined {
  if (!isIntegerKind(operand.kind)) return operator === "~" ? undefined : operand.kind;
  return (operator === "-" ? NEGATIONS : INTEGER_OPERATORS).find((kind) => widens(operand, kind));
}

export function binaryKind(operator: NumericOperator, left: Operand, right: Operand): NumericKind | undefined {
  const areIntegers = isIntegerKind(left.kind) && isIntegerKind(right.kind);
  if (isShift(operator)) return areIntegers && widens(right, "int32") ? unaryKind("+", left) : undefined;
  if (operator === "**" || (isBitwise(operator) && !areIntegers)) return undefined;
  return (areIntegers ? INTEGER_OPERATORS : REAL_OPERATORS).find((kind) => widens(left, kind) && widens(right, kind));
}

export function conditionalKind(left: Operand, right: Operand): NumericKind | undefined {
  // Types decide before constants do: `c ? 1 : aByte` is an `int`.
  if (widens({ kind: left.kind }, right.kind)) return right.kind;
  if (widens(right, left.kind)) return left.kind;
  return widens(left, right.kind) ? right.kind : undefined;
}
