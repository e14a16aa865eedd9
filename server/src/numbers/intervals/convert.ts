// Changes of type on ranges.
import { EMPTY, fits, floats, greatest, hasNumbers, integers, intersection, isUnbounded, least } from "../interval";
import { NOT_A_NUMBER, rangeOfKind, union, type Interval } from "../interval";
import { bitWidth, isFloatKind, isSigned, type IntegerKind, type NumericKind, type NumericValue } from "../value";
import { above, below, ends, loosen, round } from "./float";

export function isWholeKind(kind: NumericKind): kind is IntegerKind | "bigint" {
  return !isFloatKind(kind) && kind !== "decimal";
}

/** A decimal's range is the doubles around it. */
export function rangeOfValue(value: NumericValue): Interval {
  if (value.kind === "decimal") {
    const nearest = Number(`${value.negative ? "-" : ""}${value.coefficient}e-${value.scale}`);
    const exact = value.coefficient % 10n ** BigInt(value.scale) === 0n && Number.isSafeInteger(nearest);
    return exact ? floats(nearest, nearest) : floats(below(nearest), above(nearest));
  }
  if (typeof value.value === "bigint") return integers(value.value, value.value);
  return Number.isNaN(value.value) ? NOT_A_NUMBER : floats(value.value, value.value);
}

/** Keeps the low bits of whole numbers. */
export function wrap(range: Interval, kind: IntegerKind | "bigint"): Interval {
  // A native integer may have only 32 bits.
  const narrowest = kind === "nint" ? "int32" : kind === "nuint" ? "uint32" : kind;
  if (kind === "bigint" || fits(range, narrowest)) return range;
  if (narrowest !== kind || isUnbounded(range.min) || isUnbounded(range.max)) return rangeOfKind(kind);
  const low = (bound: bigint): bigint => (isSigned(kind) ? BigInt.asIntN : BigInt.asUintN)(bitWidth(kind), bound);
  const [min, max] = [BigInt(range.min), BigInt(range.max)];
  return low(max) - low(min) === max - min ? integers(low(min), low(max)) : rangeOfKind(kind);
}

/** The whole parts of the numbers, leaving out NaN. */
export function truncate(range: Interval): Interval {
  if (!hasNumbers(range)) return EMPTY;
  const [min, max] = ends(range);
  return integers(Math.min(Math.trunc(min), Number.MAX_VALUE), Math.max(Math.trunc(max), -Number.MAX_VALUE));
}

/** JavaScript's ToInt32, which makes 0 of NaN and the infinities. */
export function toInt32(range: Interval): Interval {
  return union(wrap(truncate(range), "int32"), range.nan ? integers(0, 0) : EMPTY);
}

/** A cast. `saturates` says that a float beyond an integer type stops at its limit, which only Java promises. */
export function convert(range: Interval, from: NumericKind, to: NumericKind, saturates: boolean): Interval {
  if (from === to) return range;
  if (isWholeKind(to)) {
    if (isWholeKind(from)) return wrap(range, to);
    if (saturates) return wrap(saturate(range, to === "int64" ? "int64" : "int32"), to);
    return !range.nan && fits(truncate(range), to) ? wrap(truncate(range), to) : rangeOfKind(to);
  }
  if (!hasNumbers(range)) return range;
  const doubles = floats(...ends(range), range);
  const exact = range.min >= -(2 ** 53) && range.max <= 2 ** 53 && range.whole;
  if (to === "decimal") {
    // A float keeps only 7 or 15 digits on the way.
    if (!isWholeKind(from)) return rangeOfKind(to);
    return exact ? doubles : intersection(loosen(doubles, "float64"), rangeOfKind(to));
  }
  if (exact || isFloatKind(from) || (to === "float64" && from !== "decimal" && from !== "bigint"))
    return round(doubles, to);
  // These may round twice, or toward zero.
  const loose = loosen(doubles, to);
  return floats(range.min >= 0 ? Math.max(0, ends(loose)[0]) : ends(loose)[0], ends(loose)[1], range);
}

function saturate(range: Interval, kind: IntegerKind): Interval {
  const [whole, limits] = [truncate(range), rangeOfKind(kind)];
  const [min, max] = [whole.min, whole.max].map((bound) => greatest(limits.min, least(bound, limits.max)));
  return union(hasNumbers(whole) ? integers(min!, max!) : EMPTY, range.nan ? integers(0, 0) : EMPTY);
}
