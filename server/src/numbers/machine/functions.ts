// The library functions on which the languages agree. Each language answers first wherever it differs.
import { nextDown, nextUp, ulp, withSignOf } from "../binary-float";
import type { MathFunction, Outcome } from "../operations";
import { magnitude } from "../rational";
import { isRealFunction } from "../real-functions";
import { type FloatKind, type IntegerValue, isFloat, isInteger, type Value } from "../value";
import { elementaryCall } from "./elementary";
import { floatOutcome, fusedMultiplyAdd, ieeeRemainder, roundHalfEven, scaleByPowerOfTwo } from "./float";
import { integerOutcome, truth } from "./integer";

/** The arguments as doubles; none unless all are floats or integers. */
export function numbersOf(args: readonly Value[]): number[] | undefined {
  return args.every((arg) => isFloat(arg) || isInteger(arg)) ? args.map((arg) => Number(arg.value)) : undefined;
}

/** None unless all are integers. */
export function integersOf(args: readonly Value[]): bigint[] | undefined {
  return args.every(isInteger) ? args.map((arg) => arg.value) : undefined;
}

/** `kind` is the type of the float arguments. */
export function floatCall(name: MathFunction, args: readonly number[], kind: FloatKind): Outcome | undefined {
  if (isRealFunction(name) && name !== "sqrt") return elementaryCall(name, args, kind);
  const result = exactResult(name, args, kind);
  if (result === undefined) return undefined;
  return typeof result === "boolean" ? truth(result) : floatOutcome(kind, result);
}

function exactResult(name: MathFunction, args: readonly number[], kind: FloatKind): number | boolean | undefined {
  if (name === "min") return args.reduce((a, b) => Math.min(a, b), Infinity);
  if (name === "max") return args.reduce((a, b) => Math.max(a, b), -Infinity);
  const [x, y, z] = args;
  if (x === undefined) return undefined;
  if (y === undefined) return OF_ONE[name]?.(x, kind);
  if (z === undefined) return OF_TWO[name]?.(x, y, kind);
  return name === "fma" ? fusedMultiplyAdd(kind, x, y, z) : undefined;
}

const OF_ONE: Partial<Record<MathFunction, (x: number, kind: FloatKind) => number | boolean>> = {
  sqrt: Math.sqrt,
  floor: Math.floor,
  ceil: Math.ceil,
  trunc: Math.trunc,
  rint: roundHalfEven,
  abs: Math.abs,
  sign: Math.sign,
  ulp: (value, kind) => ulp({ kind, value }).value,
  nextUp: (value, kind) => nextUp({ kind, value }).value,
  nextDown: (value, kind) => nextDown({ kind, value }).value,
  isNaN: Number.isNaN,
  isFinite: Number.isFinite,
  isInfinite: (x) => Math.abs(x) === Infinity,
  isInteger: Number.isInteger,
};

const OF_TWO: Partial<Record<MathFunction, (x: number, y: number, kind: FloatKind) => number | undefined>> = {
  // The sign of a NaN depends on the processor.
  copySign: (x, y) => (Number.isNaN(y) && !Number.isNaN(x) ? undefined : withSignOf(x, y)),
  ieeeRemainder: (x, y, kind) => ieeeRemainder(kind, x, y),
  scalb: (x, y, kind) => scaleByPowerOfTwo(kind, x, y),
  nextAfter: (value, goal, kind) => {
    if (Number.isNaN(goal) || value === goal) return goal;
    return (value < goal ? nextUp : nextDown)({ kind, value }).value;
  },
};

/** A result that does not fit throws `exception` if there is one, and otherwise wraps. */
export function integerCall(
  name: MathFunction,
  args: readonly bigint[],
  kind: IntegerValue["kind"],
  exception?: string,
): Outcome | undefined {
  const [a, b, c] = args;
  if (a === undefined) return undefined;
  const result = b === undefined ? ofOneInteger(name, a) : ofIntegers(name, a, b, c);
  return result === undefined ? undefined : integerOutcome(kind, result, exception);
}

function ofOneInteger(name: MathFunction, a: bigint): bigint | undefined {
  if (name === "abs") return magnitude(a);
  return name === "sign" ? BigInt(Math.sign(Number(a))) : undefined;
}

function ofIntegers(name: MathFunction, a: bigint, b: bigint, c: bigint | undefined): bigint | undefined {
  if (c !== undefined) return name === "clamp" ? (a < b ? b : a > c ? c : a) : undefined;
  switch (name) {
    case "min":
      return a < b ? a : b;
    case "max":
      return a > b ? a : b;
    case "bigMul":
      return a * b;
    case "copySign":
      return b < 0n ? -magnitude(a) : magnitude(a);
    default:
      return undefined;
  }
}

/** A table of members. Each of `same` is named as the function that it computes. */
export function functionTable(
  same: readonly MathFunction[],
  renamed: Record<string, MathFunction> = {},
): ReadonlyMap<string, MathFunction> {
  return new Map([...same.map((name) => [name, name] as const), ...Object.entries(renamed)]);
}
