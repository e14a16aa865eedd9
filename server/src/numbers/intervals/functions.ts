// The common library functions on ranges.
import { EMPTY, fits, floats, greatest, hasNumbers, integers, intersection, least } from "../interval";
import { NOT_A_NUMBER, rangeOfKind, union, type Bound, type Interval } from "../interval";
import type { MathFunction } from "../operations";
import { isFloatKind, type FloatKind, type NumericKind } from "../value";
import { convert, isWholeKind, toInt32, wrap } from "./convert";
import * as float from "./float";
import * as integer from "./integer";
import { asDoubles } from "./operators";

export interface Argument {
  readonly range: Interval;
  readonly kind: NumericKind;
}

/** The range of a call that returns `kind`; none where nothing is known beyond that. */
export function callRange(name: MathFunction, args: readonly Argument[], kind: NumericKind): Interval | undefined {
  const [first] = args;
  if (name === "random") return isFloatKind(kind) ? floats(0, float.below(1)) : undefined;
  if (!first) return undefined;
  if (name === "sign") return sign(first.range, kind);
  if (name === "convert") return args.length === 1 ? converted(first, kind) : undefined;
  if (kind === "decimal") return onDecimals(name, args);
  if (isFloatKind(kind)) {
    const ranges = args.map((arg) => convert(arg.range, arg.kind, kind, false));
    return extremum(name, ranges) ?? onFloats(name, ranges, kind);
  }
  if (name === "round") return kind === "int32" || kind === "int64" ? roundToInteger(first, kind) : undefined;
  if (!args.every((arg) => isWholeKind(arg.kind))) return undefined;
  const ranges = args.map((arg) => arg.range);
  const exact = extremum(name, ranges) ?? onIntegers(name, ranges);
  // The "Exact" functions throw instead of wrapping.
  return exact && (name.endsWith("Exact") ? intersection(exact, rangeOfKind(kind)) : wrap(exact, kind));
}

/** Libraries differ in what they make of a fraction or an overflow, but they keep a whole number that fits. */
function converted({ range, kind: from }: Argument, kind: NumericKind): Interval | undefined {
  return range.whole && !range.nan && fits(range, kind) ? convert(range, from, kind, false) : undefined;
}

function sign(range: Interval, kind: NumericKind): Interval {
  const signs = float.rising(range, Math.sign, true);
  return isWholeKind(kind) ? integers(signs.min, signs.max) : signs;
}

/** Java's `Math.round`, which takes a float when it returns an int. */
function roundToInteger({ range, kind: from }: Argument, kind: "int32" | "int64"): Interval {
  const parameter = kind === "int32" ? "float32" : "float64";
  return convert(float.rising(convert(range, from, parameter, true), Math.round, true), parameter, kind, true);
}

function onDecimals(name: MathFunction, args: readonly Argument[]): Interval | undefined {
  const ranges = args.map((arg) => convert(arg.range, arg.kind, "decimal", false));
  return name === "abs" ? float.abs(ranges[0]!) : extremum(name, ranges);
}

function extremum(name: MathFunction, args: readonly Interval[]): Interval | undefined {
  if (name === "min") return args.reduce((a, b) => pick(a, b, least));
  if (name === "max") return args.reduce((a, b) => pick(a, b, greatest));
  const [value, low, high] = args;
  // .NET ignores a limit that is NaN.
  if (name !== "clamp" || !value || !low || !high || low.nan || high.nan) return undefined;
  return pick(pick(value, low, greatest), high, least);
}

function pick(a: Interval, b: Interval, choose: (x: Bound, y: Bound) => Bound): Interval {
  if (!hasNumbers(a) || !hasNumbers(b)) return a.nan || b.nan ? NOT_A_NUMBER : EMPTY;
  return { ...union(a, b), min: choose(a.min, b.min), max: choose(a.max, b.max) };
}

function onIntegers(name: MathFunction, [a = EMPTY, b]: readonly Interval[]): Interval | undefined {
  if (name === "abs" || name === "absExact") return integer.abs(a);
  if (name === "negateExact") return integer.negate(a);
  if (name === "incrementExact") return integer.add(a, integers(1, 1));
  if (name === "decrementExact") return integer.subtract(a, integers(1, 1));
  if (!b) return undefined;
  if (name === "addExact") return integer.add(a, b);
  if (name === "subtractExact") return integer.subtract(a, b);
  if (name === "multiplyExact") return integer.multiply(a, b);
  if (name === "floorDiv") return integer.floorDivide(a, b);
  if (name === "floorMod") return integer.floorRemainder(b);
  return name === "ceilMod" ? integer.negate(integer.floorRemainder(b)) : undefined;
}

const ROUNDINGS: Partial<Record<MathFunction, (x: number) => number>> = {
  floor: Math.floor,
  ceil: Math.ceil,
  trunc: Math.trunc,
};

/** Functions that never decrease, with the least argument that each takes and a limit that it never goes under. */
const RISING: Partial<Record<MathFunction, { apply: (x: number) => number; from?: number; floor?: number }>> = {
  exp: { apply: Math.exp, floor: 0 },
  expm1: { apply: Math.expm1, floor: -1 },
  log: { apply: Math.log, from: 0 },
  log2: { apply: Math.log2, from: 0 },
  log10: { apply: Math.log10, from: 0 },
  cbrt: { apply: Math.cbrt },
  atan: { apply: Math.atan },
  tanh: { apply: Math.tanh },
};

function onFloats(name: MathFunction, args: readonly Interval[], kind: FloatKind): Interval | undefined {
  const [a = EMPTY, b] = args;
  if (name === "hypot") return floats(0, Infinity, { nan: args.some(({ nan }) => nan) });
  if (b) return onTwoFloats(name, a, b, kind);
  const rounding = ROUNDINGS[name];
  if (rounding) return float.rising(a, rounding, true);
  switch (name) {
    case "abs":
      return float.abs(a);
    case "round":
    case "rint":
      return roundEitherWay(a);
    case "fround":
      return float.round(a, "float32");
    case "clz32":
      return floats(0, 32, { whole: true });
    case "sqrt":
      return float.round(float.rising(restrict(a, 0), Math.sqrt), kind);
    case "sin":
    case "cos":
      return floats(-1, 1, { nan: a.nan || float.mayBeInfinite(a) });
    default:
      return approximately(name, a, kind);
  }
}

function onTwoFloats(name: MathFunction, a: Interval, b: Interval, kind: FloatKind): Interval | undefined {
  if (name === "pow") return float.power(a, b, kind);
  if (name === "imul") return asDoubles(wrap(integer.multiply(toInt32(a), toInt32(b)), "int32"));
  if (name === "atan2") return float.loosen(floats(-Math.PI, Math.PI, { nan: a.nan || b.nan }), kind);
  return name === "copySign" ? union(a, float.negate(a)) : undefined;
}

/** The languages break ties in different ways. */
function roundEitherWay(a: Interval): Interval {
  const [min, max] = float.ends(a);
  return floats(-Math.round(-min), Math.round(max), { nan: a.nan, whole: true });
}

/** The arguments from `min` up; any below it gives NaN. */
function restrict(a: Interval, min: number): Interval {
  return { ...intersection(a, floats(min, Infinity)), nan: a.nan || a.min < min };
}

function approximately(name: MathFunction, a: Interval, kind: FloatKind): Interval | undefined {
  const known = RISING[name];
  if (!known) return undefined;
  const result = float.loosen(float.rising(restrict(a, known.from ?? -Infinity), known.apply), kind);
  return intersection(result, floats(known.floor ?? -Infinity, Infinity, { nan: true }));
}
