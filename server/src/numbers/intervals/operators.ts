// Each operator on ranges, in each kind. The operands come converted to that kind, except the count of a shift.
import { floats, hasNumbers, integers, rangeOfKind, union, within, type Interval } from "../interval";
import { isBitwise, isShift } from "../operations";
import type { ArithmeticOperator, BitwiseOperator, ShiftOperator, SignOperator } from "../operations";
import { bitWidth, isFloatKind, type FloatKind, type IntegerKind, type NumericKind } from "../value";
import { isWholeKind, toInt32, wrap } from "./convert";
import * as float from "./float";
import * as integer from "./integer";

export type RangeOperator = ArithmeticOperator | ShiftOperator | BitwiseOperator;

const ON_INTEGERS = {
  "+": integer.add,
  "-": integer.subtract,
  "*": integer.multiply,
  "/": integer.divide,
  "%": integer.remainder,
  "**": integer.power,
  "&": integer.and,
  "|": integer.or,
  "^": integer.xor,
  "<<": integer.shiftLeft,
  ">>": integer.shiftRight,
  ">>>": integer.shiftRight,
};

const ON_FLOATS = {
  "+": float.add,
  "-": float.subtract,
  "*": float.multiply,
  "/": float.divide,
  "%": float.remainder,
  "**": float.power,
};

export function unary(operator: SignOperator, a: Interval, kind: NumericKind): Interval {
  if (operator === "+") return a;
  if (isWholeKind(kind)) return wrap(operator === "-" ? integer.negate(a) : integer.complement(a), kind);
  return operator === "-" ? float.negate(a) : asDoubles(integer.complement(toInt32(a)));
}

export function binary(operator: RangeOperator, a: Interval, b: Interval, kind: NumericKind): Interval {
  const result = unwrapped(operator, a, b, kind);
  if (isWholeKind(kind)) return wrap(result, kind);
  return operator === "<<" ? asDoubles(toInt32(result)) : result;
}

/** The result before it is cut to the width of `kind`. A bitwise operator on floats is JavaScript's. */
export function unwrapped(operator: RangeOperator, a: Interval, b: Interval, kind: NumericKind): Interval {
  if (kind === "decimal") return rangeOfKind(kind);
  if (isFloatKind(kind)) return onFloats(operator, a, b, kind);
  if (kind === "bigint" || !isShift(operator)) return ON_INTEGERS[operator](a, b);
  return kind === "nint" || kind === "nuint" ? rangeOfKind(kind) : shift(operator, a, b, kind);
}

/** `x * x` before it is cut to the width of `kind`. It is never negative, which `x * y` may be. */
export function unwrappedSquare(a: Interval, kind: NumericKind): Interval {
  if (isFloatKind(kind)) return float.round(float.square(a), kind);
  return kind === "decimal" ? rangeOfKind(kind) : integer.multiply(integer.abs(a), integer.abs(a));
}

function onFloats(operator: RangeOperator, a: Interval, b: Interval, kind: FloatKind): Interval {
  if (isShift(operator)) return asDoubles(shift(operator, toInt32(a), toInt32(b), "int32"));
  if (isBitwise(operator)) return asDoubles(ON_INTEGERS[operator](toInt32(a), toInt32(b)));
  return float.round(ON_FLOATS[operator](a, b, kind), kind);
}

function shift(operator: ShiftOperator, a: Interval, count: Interval, kind: IntegerKind): Interval {
  const mask = bitWidth(kind) - 1;
  const counts = within(count, integers(0, mask)) ? count : integer.and(count, integers(mask, mask));
  if (operator !== ">>>") return ON_INTEGERS[operator](a, counts);
  const unsigned = wrap(a, bitWidth(kind) === 64 ? "uint64" : "uint32");
  return integer.shiftRight(unsigned, counts);
}

export function asDoubles(range: Interval): Interval {
  return floats(...float.ends(range), range);
}

/** What a JavaScript operator makes of a number that may be null or undefined instead. */
export function orMissing(range: Interval, kind: NumericKind): Interval {
  const zero = isWholeKind(kind) ? integers(0, 0) : floats(0, 0);
  return { ...(hasNumbers(range) ? union(range, zero) : zero), nan: true };
}
