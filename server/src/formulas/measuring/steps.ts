// The operations that the host computes just as every runtime does, and the size of an error in bits.
import { FLOAT_LAYOUT, withSignOf } from "../../numbers/binary-float";
import { holds, isComparison } from "../../numbers/operations";
import { powerOfTwo } from "../../numbers/rational";
import type { FloatKind } from "../../numbers/value";
import type { Operation } from "../term";

type Step = (a: number, b: number) => number;

export const EXACT_STEPS: Partial<Record<Operation, Step>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "&&": (a, b) => a && b,
  "||": (a, b) => a || b,
  "!": (a) => Number(!a),
  negate: (a) => -a,
  float32: Math.fround,
  int32: (a) => a + 0,
  int64: (a) => a + 0,
  sqrt: Math.sqrt,
  abs: Math.abs,
  floor: Math.floor,
  ceil: Math.ceil,
  trunc: Math.trunc,
  sign: Math.sign,
  min: Math.min,
  max: Math.max,
  copySign: withSignOf,
};

/** None for a function such as `exp`. */
export function exactStep(op: Operation, a: number, b: number): number | undefined {
  return isComparison(op) ? Number(holds(op, a, b)) : EXACT_STEPS[op]?.(a, b);
}

export function precisionOf(kind: FloatKind): number {
  return FLOAT_LAYOUT[kind].fractionBits + 1;
}

/** log2(1 + ulps) between the two, and at most all the bits that the type has. */
export function bitsOfError(got: number, wanted: number, kind: FloatKind): number {
  if (got === wanted) return 0;
  const { fractionBits, bias } = FLOAT_LAYOUT[kind];
  const exponent = Math.max(Math.floor(Math.log2(Math.abs(wanted))), 1 - bias);
  const bits = Math.log2(1 + (Math.abs(got - wanted) / powerOfTwo(exponent)) * powerOfTwo(fractionBits));
  return bits < precisionOf(kind) ? bits : precisionOf(kind);
}
