// C#'s types and operators.
import { compareDecimals, decimalBinary } from "../../numbers/machine/decimal";
import { floatBinary, floatUnary } from "../../numbers/machine/float";
import { integerBinary, integerUnary, truth } from "../../numbers/machine/integer";
import { holds, isArithmetic, isComparison } from "../../numbers/operations";
import type { NumericOperator, Outcome, SignOperator } from "../../numbers/operations";
import { isFloat, isInteger, isIntegerKind, minOf } from "../../numbers/value";
import type { DecimalValue, NumericValue, Value } from "../../numbers/value";
import type { Arithmetic, Overflow } from "../../syntax/language";
import { convert, decimalOutcome, exceptionOn, OVERFLOW_EXCEPTION } from "./arithmetic/conversion";
import { call } from "./arithmetic/functions";
import { literal } from "./arithmetic/literals";
import { mathFunction, mathNames } from "./arithmetic/members";
import { binaryKind, conditionalKind, unaryKind, widens } from "./arithmetic/promotion";

const ZERO_DIVISOR = "DivideByZeroException";

const NAMES: Partial<Record<Value["kind"], string>> = {
  boolean: "bool",
  int8: "sbyte",
  uint8: "byte",
  int16: "short",
  uint16: "ushort",
  int32: "int",
  uint32: "uint",
  int64: "long",
  uint64: "ulong",
  float32: "float",
  float64: "double",
};

function unary(operator: SignOperator, operand: NumericValue, overflow: Overflow): Outcome | undefined {
  const kind = unaryKind(operator, operand);
  if (!kind) return undefined;
  if (isFloat(operand)) return floatUnary(operator, operand);
  if (operand.kind === "decimal") return { value: { ...operand, negative: operand.negative !== (operator === "-") } };
  return isIntegerKind(kind)
    ? integerUnary(operator, { kind, value: operand.value }, exceptionOn(overflow))
    : undefined;
}

function binary(
  operator: NumericOperator,
  left: NumericValue,
  right: NumericValue,
  overflow: Overflow,
  folded = false,
): Outcome | undefined {
  if (isFloat(left) && isFloat(right)) return floatBinary(operator, left, right.value);
  if (left.kind === "decimal" && right.kind === "decimal") return onDecimals(operator, left, right);
  if (!isInteger(left) || !isInteger(right) || left.kind === "bigint") return undefined;
  // Unlike the compiler, the runtime throws here even in an unchecked context.
  const dividesByMinusOne = (operator === "/" || operator === "%") && right.value === -1n;
  if (dividesByMinusOne && !folded && left.value === minOf(left.kind)) return { throws: OVERFLOW_EXCEPTION };
  return integerBinary(operator, left, right.value, { zeroDivisor: ZERO_DIVISOR, overflow: exceptionOn(overflow) });
}

function onDecimals(operator: NumericOperator, left: DecimalValue, right: DecimalValue): Outcome | undefined {
  if (isComparison(operator)) return truth(holds(operator, compareDecimals(left, right), 0));
  if (!isArithmetic(operator) || operator === "**") return undefined;
  if (right.coefficient === 0n && (operator === "/" || operator === "%")) return { throws: ZERO_DIVISOR };
  return decimalOutcome(decimalBinary(operator, left, right));
}

export const arithmetic: Arithmetic = {
  typeName: (kind) => NAMES[kind] ?? kind,
  literal,
  unaryKind,
  binaryKind,
  conditionalKind,
  widens,
  unary,
  binary,
  convert,
  mathFunction,
  mathNames,
  call,
};
