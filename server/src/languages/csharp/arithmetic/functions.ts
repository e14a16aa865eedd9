import { float } from "../../../numbers/binary-float";
import { compareDecimals, decimalFromInteger } from "../../../numbers/machine/decimal";
import { floatOutcome } from "../../../numbers/machine/float";
import { floatCall, integerCall, integersOf, numbersOf } from "../../../numbers/machine/functions";
import { integerOutcome, truth } from "../../../numbers/machine/integer";
import type { MathFunction, Outcome } from "../../../numbers/operations";
import { binaryExponent, fromNumber } from "../../../numbers/rational";
import { isFloat, isInteger, isIntegerKind, maxOf, minOf } from "../../../numbers/value";
import type { DecimalValue, FloatKind, FloatValue, Value } from "../../../numbers/value";
import { convert, OVERFLOW_EXCEPTION } from "./conversion";
import { MODE, round } from "./rounding";

const BAD_BOUNDS: Outcome = { throws: "ArgumentException" };
const DIRECTED: Partial<Record<MathFunction, number>> = { floor: MODE.down, ceil: MODE.up, trunc: MODE.toZero };

export function call(name: MathFunction, args: readonly Value[], result: Value["kind"]): Outcome | undefined {
  const [first, ...rest] = args;
  if (!first) return undefined;
  if (name === "convert") return rest.length === 0 ? converted(first, result) : undefined;
  if (first.kind === "decimal" || isFloat(first)) {
    if (name === "round") return rounded(first, numbersOf(rest));
    const mode = DIRECTED[name];
    if (mode !== undefined) return round(first, 0, mode);
  }
  if (first.kind === "decimal") return onDecimals(name, first, rest);
  const numbers = numbersOf(args);
  if (isFloat(first)) return numbers && onFloats(name, numbers, first.kind);
  const integers = integersOf(args);
  if (!integers || !isIntegerKind(result)) return undefined;
  const [, low = 0n, high = 0n] = integers;
  return name === "clamp" && low > high ? BAD_BOUNDS : integerCall(name, integers, result, OVERFLOW_EXCEPTION);
}

/** A lone second argument may count places or be a `MidpointRounding`, so a caller that knows passes both. */
function rounded(x: FloatValue | DecimalValue, options: readonly number[] | undefined): Outcome | undefined {
  if (!options) return undefined;
  const [places = 0, mode = MODE.toEven] = options;
  return options.length === 1 && places > 0 && places <= MODE.up ? undefined : round(x, places, mode);
}

/** Unlike a cast, `Convert` rounds to the nearest integer and always checks the range. */
function converted(value: Value, result: Value["kind"]): Outcome | undefined {
  if (result === "boolean") return undefined;
  if (value.kind === "boolean") {
    return result === "char" ? undefined : convert({ kind: "int32", value: BigInt(value.value) }, result, "throw");
  }
  const areIntegers = isInteger(value) && isIntegerKind(result);
  if (!areIntegers && (value.kind === "char" || result === "char")) return { throws: "InvalidCastException" };
  if (isInteger(value) || !isIntegerKind(result)) return convert(value, result, "throw");
  const whole = round(value, 0, MODE.toEven);
  return whole && "value" in whole && whole.value.kind !== "boolean" ? convert(whole.value, result, "throw") : whole;
}

function onFloats(name: MathFunction, args: readonly number[], kind: FloatKind): Outcome | undefined {
  const [x = NaN, y = NaN, z = NaN] = args;
  const pi = float(kind, Math.PI).value;
  switch (name) {
    case "pow":
      return x === 1 || (x === -1 && Math.abs(y) === Infinity) ? floatOutcome(kind, 1) : floatCall(name, args, kind);
    case "log":
      return args.length === 2 ? logarithm(x, y, kind) : floatCall(name, args, kind);
    case "sign":
      return Number.isNaN(x) ? { throws: "ArithmeticException" } : integerOutcome("int32", BigInt(Math.sign(x)));
    case "clamp":
      return y > z ? BAD_BOUNDS : clamped(x, y, z, kind);
    case "exponent":
      if (x === 0 || !Number.isFinite(x)) return integerOutcome("int32", x === 0 ? minOf("int32") : maxOf("int32"));
      return integerOutcome("int32", BigInt(binaryExponent(fromNumber(x))));
    case "toRadians":
      return floatOutcome(kind, float(kind, x * pi).value / 180);
    case "toDegrees":
      return floatOutcome(kind, float(kind, x * 180).value / pi);
    default:
      return floatCall(name, args, kind);
  }
}

/** None where `Math.Clamp`, which compares, and `double.Clamp`, which takes a maximum, differ: on NaN and on -0. */
function clamped(x: number, low: number, high: number, kind: FloatKind): Outcome | undefined {
  const compared = x < low ? low : x > high ? high : x;
  return Object.is(compared, Math.min(Math.max(x, low), high)) ? floatOutcome(kind, compared) : undefined;
}

/** The runtime divides one rounded logarithm by another, so `Math.Log(1000, 10)` is below 3. */
function logarithm(x: number, base: number, kind: FloatKind): Outcome | undefined {
  if (base === 1 || (x !== 1 && (base === 0 || base === Infinity))) return floatOutcome(kind, NaN);
  const [top, bottom] = [x, base].map((arg) => {
    const outcome = floatCall("log", [arg], kind);
    return outcome && "value" in outcome && isFloat(outcome.value) ? outcome.value.value : undefined;
  });
  if (top === undefined || bottom === undefined) return undefined;
  const value = float(kind, top / bottom);
  return Number.isFinite(value.value) && value.value !== 0 ? { value, approximate: true } : { value };
}

function onDecimals(name: MathFunction, x: DecimalValue, rest: readonly Value[]): Outcome | undefined {
  const [y = x, z = x] = rest;
  if (y.kind !== "decimal" || z.kind !== "decimal") return undefined;
  switch (name) {
    case "abs":
      return { value: { ...x, negative: false } };
    case "copySign":
      return { value: { ...x, negative: y.negative } };
    case "sign":
      return integerOutcome("int32", BigInt(compareDecimals(x, decimalFromInteger(0n))));
    case "isInteger":
      return truth(x.coefficient % 10n ** BigInt(x.scale) === 0n);
    case "min":
      return { value: compareDecimals(x, y) < 0 ? x : y };
    case "max":
      return { value: compareDecimals(x, y) >= 0 ? x : y };
    case "clamp":
      if (compareDecimals(y, z) > 0) return BAD_BOUNDS;
      return { value: compareDecimals(x, y) < 0 ? y : compareDecimals(x, z) > 0 ? z : x };
    default:
      return undefined;
  }
}
