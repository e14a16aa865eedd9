// The float operations whose result IEEE 754 fixes. A double holds enough bits that narrowing a sum, product, quotient
// or square root of floats gives the correctly rounded float.
import { float, roundToFloat, withSignOf } from "../binary-float";
import { holds, isComparison, type NumericOperator, type Outcome, type SignOperator } from "../operations";
import { add, fromNumber, multiply, ratio, roundToEven, scaled, subtract } from "../rational";
import { type FloatKind, type FloatValue, type IntegerKind, maxOf, minOf } from "../value";
import { truth } from "./integer";

export function floatOutcome(kind: FloatKind, value: number): Outcome {
  return { value: float(kind, value) };
}

export function floatUnary(operator: SignOperator, { kind, value }: FloatValue): Outcome | undefined {
  return operator === "~" ? undefined : floatOutcome(kind, operator === "-" ? -value : value);
}

export function floatBinary(
  operator: NumericOperator,
  { kind, value }: FloatValue,
  right: number,
): Outcome | undefined {
  if (isComparison(operator)) return truth(holds(operator, value, right));
  switch (operator) {
    case "+":
      return floatOutcome(kind, value + right);
    case "-":
      return floatOutcome(kind, value - right);
    case "*":
      return floatOutcome(kind, value * right);
    case "/":
      return floatOutcome(kind, value / right);
    case "%":
      return floatOutcome(kind, value % right);
    default:
      return undefined;
  }
}

/** Rounded once: by way of a double, a `long` can end on the wrong float. */
export function integerToFloat(n: bigint, kind: FloatKind): FloatValue {
  const double = Number(n);
  return kind === "float64" || Number.isSafeInteger(double) ? float(kind, double) : roundToFloat(ratio(n), kind);
}

/** Truncates, and stops at the ends of the type. NaN gives 0. */
export function saturate(x: number, kind: IntegerKind): bigint {
  if (Number.isNaN(x)) return 0n;
  if (x <= minOf(kind)) return minOf(kind);
  return x >= maxOf(kind) ? maxOf(kind) : BigInt(Math.trunc(x));
}

export function roundHalfEven(x: number): number {
  const up = Math.round(x);
  return withSignOf(up - x === 0.5 && up % 2 !== 0 ? up - 1 : up, x);
}

export function roundHalfAway(x: number): number {
  return withSignOf(Math.round(Math.abs(x)), x);
}

export function fusedMultiplyAdd(kind: FloatKind, a: number, b: number, c: number): number {
  if (!Number.isFinite(a) || !Number.isFinite(b) || a === 0 || b === 0) return a * b + c;
  if (!Number.isFinite(c)) return c;
  return roundToFloat(add(multiply(fromNumber(a), fromNumber(b)), fromNumber(c)), kind).value;
}

export function ieeeRemainder(kind: FloatKind, x: number, y: number): number {
  if (!Number.isFinite(x) || !Number.isFinite(y) || y === 0) return x % y;
  const [a, b] = [fromNumber(x), fromNumber(y)];
  const times = roundToEven(ratio(a.numerator * b.denominator, a.denominator * b.numerator));
  return roundToFloat(subtract(a, multiply(ratio(times), b)), kind).value || withSignOf(0, x);
}

/** Scaling by more than this takes any float to zero or infinity. */
const WIDEST_SCALE = 2200;

export function scaleByPowerOfTwo(kind: FloatKind, x: number, exponent: number): number {
  if (!Number.isFinite(x) || x === 0) return x;
  const factor = scaled(1n, 2n, Math.max(-WIDEST_SCALE, Math.min(exponent, WIDEST_SCALE)));
  return roundToFloat(multiply(fromNumber(x), factor), kind).value;
}
