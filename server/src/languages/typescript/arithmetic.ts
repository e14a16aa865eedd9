// JavaScript's two numeric types, which never convert to each other unasked.
import { elementaryCall } from "../../numbers/machine/elementary";
import { floatBinary, floatOutcome, floatUnary } from "../../numbers/machine/float";
import { integerBinary, integerUnary, truth } from "../../numbers/machine/integer";
import { holds, isComparison, type NumericOperator, type Outcome } from "../../numbers/operations";
import { type FloatValue, type IntegerValue, isFloat, isInteger } from "../../numbers/value";
import type { Arithmetic } from "../../syntax/language";
import { call, mathFunction, mathNames } from "./arithmetic/functions";
import { literal } from "./arithmetic/literals";

/** These work on the low 32 bits of a number. */
const BIT_OPERATORS: Partial<Record<NumericOperator, (a: number, b: number) => number>> = {
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
};

function onNumbers(operator: NumericOperator, left: FloatValue, right: number): Outcome | undefined {
  if (operator === "**") return elementaryCall("pow", [left.value, right], "float64");
  const onBits = BIT_OPERATORS[operator];
  return onBits ? floatOutcome("float64", onBits(left.value, right)) : floatBinary(operator, left, right);
}

function onBigInts(operator: NumericOperator, left: IntegerValue, right: bigint): Outcome | undefined {
  if (operator === ">>>") return { throws: "TypeError" };
  if (operator === "**" && right < 0n) return { throws: "RangeError" };
  return integerBinary(operator, left, right, { zeroDivisor: "RangeError" });
}

/** A number and a BigInt can only be ordered. Whether they are equal depends on `==` against `===`. */
function onMixed(operator: NumericOperator, left: number | bigint, right: number | bigint): Outcome | undefined {
  if (!isComparison(operator)) return { throws: "TypeError" };
  return operator === "==" || operator === "!=" ? undefined : truth(holds(operator, left, right));
}

export const arithmetic: Arithmetic = {
  typeName: (kind) => (kind === "bigint" || kind === "boolean" ? kind : "number"),
  literal,
  unaryKind: (operator, { kind }) => (operator === "+" && kind === "bigint" ? undefined : kind),
  binaryKind: (operator, { kind }, right) =>
    kind !== right.kind || (operator === ">>>" && kind === "bigint") ? undefined : kind,
  conditionalKind: ({ kind }, right) => (kind === right.kind ? kind : undefined),
  widens: ({ kind }, target) => kind === target,
  unary(operator, operand) {
    if (isInteger(operand)) return operator === "+" ? { throws: "TypeError" } : integerUnary(operator, operand);
    if (!isFloat(operand)) return undefined;
    return operator === "~" ? floatOutcome("float64", ~operand.value) : floatUnary(operator, operand);
  },
  binary(operator, left, right) {
    if (isFloat(left) && isFloat(right)) return onNumbers(operator, left, right.value);
    if (isInteger(left) && isInteger(right)) return onBigInts(operator, left, right.value);
    return left.kind === "decimal" || right.kind === "decimal" ? undefined : onMixed(operator, left.value, right.value);
  },
  convert: (value, target) => (value.kind === target ? { value } : undefined),
  mathFunction,
  mathNames,
  call,
};
