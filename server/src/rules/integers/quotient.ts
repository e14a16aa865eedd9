// What the rules about truncated quotients share.
import { isFloatKind, type NumericKind } from "../../numbers/value";

export function holdsFractions(kind: NumericKind | undefined): kind is "float32" | "float64" | "decimal" {
  return isFloatKind(kind) || kind === "decimal";
}

export function isPowerOfTen(value: bigint | undefined): boolean {
  return value !== undefined && /^10+$/.test(value.toString());
}
