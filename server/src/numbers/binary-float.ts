import { binaryExponent, fromNumber, type Rational, roundToBits, scaled } from "./rational";
import type { FloatKind, FloatValue } from "./value";

export interface FloatLayout {
  readonly bits: number;
  readonly exponentBits: number;
  readonly fractionBits: number;
  /** Also the largest exponent. The least exponent of a normal number is `1 - bias`. */
  readonly bias: number;
}

export const FLOAT_LAYOUT: Record<FloatKind, FloatLayout> = {
  float32: { bits: 32, exponentBits: 8, fractionBits: 23, bias: 127 },
  float64: { bits: 64, exponentBits: 11, fractionBits: 52, bias: 1023 },
};

/** The size up to which a float holds every whole number. */
export function exactLimit(kind: FloatKind): number {
  return 2 ** (FLOAT_LAYOUT[kind].fractionBits + 1);
}

/** The three fields of IEEE 754, as stored: the exponent has its bias. */
export interface FloatFields {
  readonly sign: 0 | 1;
  readonly exponent: number;
  readonly fraction: bigint;
}

const scratch = new DataView(new ArrayBuffer(8));

/** A double, narrowed to `kind`. */
export function float(kind: FloatKind, value: number): FloatValue {
  return { kind, value: kind === "float32" ? Math.fround(value) : value };
}

/** The nearest float, rounded once, a tie to the even one. */
export function roundToFloat(r: Rational, kind: FloatKind): FloatValue {
  const { fractionBits, bias } = FLOAT_LAYOUT[kind];
  return float(kind, roundToBits(r, fractionBits + 1, 1 - bias - fractionBits));
}

/** Whether the sign bit is set, as it is in -0. */
export function isNegative(x: number): boolean {
  return x < 0 || Object.is(x, -0);
}

/** `size` with the sign of `source`. */
export function withSignOf(size: number, source: number): number {
  return isNegative(source) ? -Math.abs(size) : Math.abs(size);
}

/** A NaN's sign and payload depend on the processor and are not kept: every NaN gives the quiet, positive one. */
export function bitsOf({ kind, value }: FloatValue): bigint {
  if (Number.isNaN(value)) return kind === "float32" ? 0x7fc00000n : 0x7ff8000000000000n;
  if (kind === "float32") {
    scratch.setFloat32(0, value);
    return BigInt(scratch.getUint32(0));
  }
  scratch.setFloat64(0, value);
  return scratch.getBigUint64(0);
}

export function fromBits(bits: bigint, kind: FloatKind): FloatValue {
  scratch.setBigUint64(0, bits);
  return { kind, value: kind === "float32" ? scratch.getFloat32(4) : scratch.getFloat64(0) };
}

export function fieldsOf(value: FloatValue): FloatFields {
  const { exponentBits, fractionBits } = FLOAT_LAYOUT[value.kind];
  const bits = bitsOf(value);
  return {
    sign: isNegative(value.value) ? 1 : 0,
    exponent: Number(BigInt.asUintN(exponentBits, bits >> BigInt(fractionBits))),
    fraction: BigInt.asUintN(fractionBits, bits),
  };
}

/** What the last bit is worth: the gap to the next float away from zero. */
export function ulp({ kind, value }: FloatValue): FloatValue {
  if (!Number.isFinite(value)) return { kind, value: Math.abs(value) };
  const { fractionBits, bias } = FLOAT_LAYOUT[kind];
  const exponent = value === 0 ? -Infinity : binaryExponent(fromNumber(value));
  return roundToFloat(scaled(1n, 2n, Math.max(exponent, 1 - bias) - fractionBits), kind);
}

export function nextUp(x: FloatValue): FloatValue {
  if (Number.isNaN(x.value) || x.value === Infinity) return x;
  if (x.value === 0) return fromBits(1n, x.kind);
  return fromBits(bitsOf(x) + (x.value > 0 ? 1n : -1n), x.kind);
}

export function nextDown({ kind, value }: FloatValue): FloatValue {
  return { kind, value: -nextUp({ kind, value: -value }).value };
}
