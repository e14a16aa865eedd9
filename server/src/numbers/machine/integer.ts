// Integers of a fixed width, and BigInt.
import { holds, isComparison, isShift, type NumericOperator, type Outcome, type SignOperator } from "../operations";
import { bitLength, MAX_BITS, power, ratio } from "../rational";
import { bitWidth, type IntegerKind, type IntegerValue, isSigned } from "../value";

export function truth(value: boolean): Outcome {
  return { value: { kind: "boolean", value } };
}

/** The low bits of `n`, read as `kind`. */
export function wrap(kind: IntegerKind, n: bigint): bigint {
  return isSigned(kind) ? BigInt.asIntN(bitWidth(kind), n) : BigInt.asUintN(bitWidth(kind), n);
}

export function fits(kind: IntegerKind, n: bigint): boolean {
  return wrap(kind, n) === n;
}

/** `n` as a `kind`. Where it does not fit, it throws `exception` if there is one, and otherwise wraps. */
export function integerOutcome(kind: IntegerValue["kind"], n: bigint, exception?: string): Outcome | undefined {
  if (kind === "nint" || kind === "nuint") return undefined;
  if (kind === "bigint") return bitLength(n) > MAX_BITS ? undefined : { value: { kind, value: n } };
  const value = wrap(kind, n);
  return exception !== undefined && value !== n ? { throws: exception } : { value: { kind, value } };
}

export function integerUnary(operator: SignOperator, x: IntegerValue, exception?: string): Outcome | undefined {
  if (operator === "~") return integerOutcome(x.kind, ~x.value);
  return integerOutcome(x.kind, operator === "-" ? -x.value : x.value, exception);
}

/** The names of what a language throws. With no `overflow`, it wraps. */
export interface IntegerExceptions {
  readonly zeroDivisor: string;
  readonly overflow?: string;
}

export function integerBinary(
  operator: NumericOperator,
  left: IntegerValue,
  right: bigint,
  exceptions: IntegerExceptions,
): Outcome | undefined {
  const { kind, value } = left;
  if (isComparison(operator)) return truth(holds(operator, value, right));
  if (right === 0n && (operator === "/" || operator === "%")) return { throws: exceptions.zeroDivisor };
  if (isShift(operator) && kind !== "bigint") {
    const count = right & BigInt(bitWidth(kind) - 1);
    const bits = operator === ">>>" ? BigInt.asUintN(bitWidth(kind), value) : value;
    return integerOutcome(kind, operator === "<<" ? bits << count : bits >> count);
  }
  const exact = unbounded(operator, value, right);
  return exact === undefined ? undefined : integerOutcome(kind, exact, exceptions.overflow);
}

function unbounded(operator: NumericOperator, a: bigint, b: bigint): bigint | undefined {
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
      return a / b;
    case "%":
      return a % b;
    case "**":
      return b < 0n ? undefined : power(ratio(a), b)?.numerator;
    case "&":
      return a & b;
    case "|":
      return a | b;
    case "^":
      return a ^ b;
    case "<<":
      return shiftLeft(a, b);
    case ">>":
      return shiftLeft(a, -b);
    default:
      return undefined;
  }
}

function shiftLeft(n: bigint, count: bigint): bigint | undefined {
  return n !== 0n && count > MAX_BITS ? undefined : n << count;
}
