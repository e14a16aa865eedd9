// What the rules about truncated quotients share.
import { vocabulary } from "../../analysis/sources/words";
import { isFloatKind, type NumericKind } from "../../numbers/value";

/** Names of values whose fraction is most of what they say. */
export const FRACTION_WORDS = vocabulary(`
  ratio fraction frac percent percentage pct probability prob chance rate progress proportion share aspect opacity`);

export function holdsFractions(kind: NumericKind | undefined): kind is "float32" | "float64" | "decimal" {
  return isFloatKind(kind) || kind === "decimal";
}

export function isPowerOfTen(value: bigint | undefined): boolean {
  return value !== undefined && /^10+$/.test(value.toString());
}
