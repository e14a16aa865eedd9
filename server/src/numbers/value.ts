/** `nint` and `nuint` are as wide as the machine's pointers, so they have a type but never a known value. */
export type IntegerKind =
  "int8" | "uint8" | "int16" | "uint16" | "char" | "int32" | "uint32" | "int64" | "uint64" | "nint" | "nuint";
export type FloatKind = "float32" | "float64";

/** A machine representation. Each language has its own names for these: JavaScript's `number` is `float64`. */
export type NumericKind = IntegerKind | FloatKind | "decimal" | "bigint";

export interface IntegerValue {
  readonly kind: IntegerKind | "bigint";
  readonly value: bigint;
}

/** A `float32` is held in the double of the same value. */
export interface FloatValue {
  readonly kind: FloatKind;
  readonly value: number;
}

/** System.Decimal: `coefficient / 10^scale`, with a sign of its own because it has a negative zero. */
export interface DecimalValue {
  readonly kind: "decimal";
  readonly negative: boolean;
  readonly coefficient: bigint;
  readonly scale: number;
}

export interface BooleanValue {
  readonly kind: "boolean";
  readonly value: boolean;
}

export type NumericValue = IntegerValue | FloatValue | DecimalValue;

/** What the machine holds, bit for bit. */
export type Value = NumericValue | BooleanValue;

const INTEGER_LAYOUT: Record<IntegerKind, { bits: number; signed: boolean }> = {
  int8: { bits: 8, signed: true },
  uint8: { bits: 8, signed: false },
  int16: { bits: 16, signed: true },
  uint16: { bits: 16, signed: false },
  char: { bits: 16, signed: false },
  int32: { bits: 32, signed: true },
  uint32: { bits: 32, signed: false },
  int64: { bits: 64, signed: true },
  uint64: { bits: 64, signed: false },
  nint: { bits: 64, signed: true },
  nuint: { bits: 64, signed: false },
};

export function isIntegerKind(kind: string | undefined): kind is IntegerKind {
  return kind !== undefined && Object.hasOwn(INTEGER_LAYOUT, kind);
}

export function isFloatKind(kind: string | undefined): kind is FloatKind {
  return kind === "float64" || kind === "float32";
}

export function isNumericKind(kind: string | undefined): kind is NumericKind {
  return isFloatKind(kind) || isIntegerKind(kind) || kind === "decimal" || kind === "bigint";
}

export function isInteger(value: Value | undefined): value is IntegerValue {
  return value?.kind === "bigint" || isIntegerKind(value?.kind);
}

export function isFloat(value: Value | undefined): value is FloatValue {
  return isFloatKind(value?.kind);
}

export function bitWidth(kind: IntegerKind): number {
  return INTEGER_LAYOUT[kind].bits;
}

export function isSigned(kind: IntegerKind): boolean {
  return INTEGER_LAYOUT[kind].signed;
}

export function minOf(kind: IntegerKind): bigint {
  return isSigned(kind) ? -(1n << BigInt(bitWidth(kind) - 1)) : 0n;
}

export function maxOf(kind: IntegerKind): bigint {
  return (1n << BigInt(bitWidth(kind) - (isSigned(kind) ? 1 : 0))) - 1n;
}
