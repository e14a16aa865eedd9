import { decimalFromFloat, decimalFromInteger, decimalToDouble, roundDecimal } from "../../../numbers/machine/decimal";
import { floatOutcome, integerToFloat, saturate } from "../../../numbers/machine/float";
import { fits, integerOutcome } from "../../../numbers/machine/integer";
import type { Outcome } from "../../../numbers/operations";
import { truncate } from "../../../numbers/rational";
import { bitWidth, isFloat, isFloatKind } from "../../../numbers/value";
import type { DecimalValue, IntegerKind, NumericKind, NumericValue } from "../../../numbers/value";
import type { Overflow } from "../../../syntax/language";

export const OVERFLOW_EXCEPTION = "OverflowException";

export function exceptionOn(overflow: Overflow): string | undefined {
  return overflow === "throw" ? OVERFLOW_EXCEPTION : undefined;
}

/** A decimal that overflows throws, even in an unchecked context. */
export function decimalOutcome(value: DecimalValue | undefined): Outcome {
  return value ? { value } : { throws: OVERFLOW_EXCEPTION };
}

export function convert(
  value: NumericValue,
  target: NumericKind,
  overflow: Overflow,
  folded = false,
): Outcome | undefined {
  if (value.kind === target) return { value };
  if (target === "bigint" || target === "nint" || target === "nuint") return undefined;
  if (value.kind === "decimal") return target === "decimal" ? { value } : fromDecimal(value, target);
  if (target === "decimal") {
    return decimalOutcome(isFloat(value) ? decimalFromFloat(value) : decimalFromInteger(value.value));
  }
  if (isFloatKind(target)) {
    return isFloat(value) ? floatOutcome(target, value.value) : { value: integerToFloat(value.value, target) };
  }
  if (isFloat(value)) return floatToInteger(value.value, target, overflow, folded);
  return integerOutcome(target, value.value, exceptionOn(overflow));
}

function fromDecimal(value: DecimalValue, target: Exclude<NumericKind, "decimal">): Outcome | undefined {
  if (isFloatKind(target)) return floatOutcome(target, decimalToDouble(value));
  const { negative, coefficient } = roundDecimal(value, 0, truncate);
  return integerOutcome(target, negative ? -coefficient : coefficient, OVERFLOW_EXCEPTION);
}

function floatToInteger(x: number, target: IntegerKind, overflow: Overflow, folded: boolean): Outcome | undefined {
  const whole = Number.isFinite(x) ? BigInt(Math.trunc(x)) : undefined;
  if (whole !== undefined && fits(target, whole)) return integerOutcome(target, whole);
  if (overflow === "throw") return { throws: OVERFLOW_EXCEPTION };
  // The compiler gives 0. .NET 9 and 10 saturate, and reach a narrow type by way of `int`.
  const outcome = integerOutcome(target, folded ? 0n : saturate(x, bitWidth(target) < 32 ? "int32" : target));
  const versions = folded ? {} : { seenFrom: 9, ...(bitWidth(target) >= 32 && { settledFrom: 9 }) };
  return outcome && { ...outcome, unspecified: true, ...versions };
}
