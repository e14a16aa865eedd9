// The least input on which an integer power that is computed as a float comes out wrong.
import { exactLimit, roundToFloat } from "../../numbers/binary-float";
import { ratio } from "../../numbers/rational";
import { type FloatKind, isIntegerKind, maxOf, type NumericKind } from "../../numbers/value";

export interface Failure {
  readonly input: bigint;
  /** Otherwise it fits, but the float cannot hold all its digits. */
  readonly overflows: boolean;
}

function failureOf(input: bigint, power: bigint, through: FloatKind, target: NumericKind): Failure | undefined {
  const { value } = roundToFloat(ratio(power), through);
  if (!Number.isFinite(value) || (isIntegerKind(target) && power > maxOf(target))) return { input, overflows: true };
  return BigInt(value) === power ? undefined : { input, overflows: false };
}

export function firstWrongExponent(base: bigint, through: FloatKind, target: NumericKind): Failure | undefined {
  const size = base < 0n ? -base : base;
  if (size < 2n) return undefined;
  for (let exponent = 1n; ; exponent++) {
    const failure = failureOf(exponent, size ** exponent, through, target);
    if (failure) return failure;
  }
}

export function firstWrongBase(exponent: bigint, through: FloatKind, target: NumericKind): Failure | undefined {
  if (exponent < 2n || exponent > 64n) return undefined;
  const exactUpTo = Math.min(exactLimit(through), isIntegerKind(target) ? Number(maxOf(target)) : Infinity);
  // Start safely below the root, which is itself computed in floating point.
  for (let base = BigInt(Math.max(2, Math.floor(exactUpTo ** (1 / Number(exponent))) - 2)); ; base++) {
    const failure = failureOf(base, base ** exponent, through, target);
    if (failure) return failure;
  }
}
