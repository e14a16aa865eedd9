// Powers, logarithms and trigonometry on floats: IEEE 754's special cases, and otherwise the correctly rounded result.
import { Balls, settledFloat } from "../balls/ball";
import { BALL_FUNCTIONS, type BallFunction } from "../balls/functions";
import { isNegative, roundToFloat, withSignOf } from "../binary-float";
import { exactCall, isNearIdentity } from "../exact-functions";
import type { MathFunction, Outcome } from "../operations";
import { add, equal, fromNumber, multiply, ONE, type Rational, rationalOf, toNumber, ZERO } from "../rational";
import { arityOf, realCall } from "../real-functions";
import type { FloatKind, FloatValue } from "../value";
import { floatOutcome } from "./float";

/** 2 to this power is beyond every float, and its inverse rounds to zero. */
const OUT_OF_RANGE = 1100;
const EXPONENTIAL: ReadonlySet<MathFunction> = new Set(["exp", "exp2", "exp10", "expm1", "sinh", "cosh", "tanh"]);
/** Runtimes miss even a whole result of these: V8's `hypot(99, 20)` is below 101. */
const LOOSE: ReadonlySet<MathFunction> = new Set(["hypot", "cbrt"]);
const CACHE_SIZE = 2000;
const cache = new Map<string, Outcome | undefined>();

/**
 * The result is `approximate` unless the true value is a float, which any runtime that errs by less than one unit in
 * the last place must give. `pow(±1, ±∞)` and `pow(1, NaN)` are NaN, as in Java and JavaScript.
 */
export function elementaryCall(name: MathFunction, args: readonly number[], kind: FloatKind): Outcome | undefined {
  if (name !== "hypot" && args.length !== arityOf(name)) return undefined;
  const special = specialCase(name, args);
  if (special !== undefined) return floatOutcome(kind, special);
  const key = `${name} ${kind} ${args.map((arg) => (Object.is(arg, -0) ? "-0" : arg)).join()}`;
  if (cache.size >= CACHE_SIZE) cache.clear();
  if (!cache.has(key)) cache.set(key, compute(name, args, kind));
  const outcome = cache.get(key);
  return outcome && LOOSE.has(name) ? { ...outcome, approximate: true } : outcome;
}

function compute(name: MathFunction, args: readonly number[], kind: FloatKind): Outcome | undefined {
  const [x = NaN, y = NaN] = args;
  if (name === "atan2") return rounded("atan2", direction(x, y), kind, x);
  if (name === "atan" && !Number.isFinite(x)) return rounded("atan2", [ONE, ZERO], kind, x);
  if (EXPONENTIAL.has(name))
    return rounded(name, [fromNumber(Math.max(-OUT_OF_RANGE, Math.min(x, OUT_OF_RANGE)))], kind);
  const exact = args.map(fromNumber);
  if (name !== "hypot" || args.length === 2) return rounded(name, exact, kind);
  return rounded("sqrt", [exact.reduce((sum, side) => add(sum, multiply(side, side)), ZERO)], kind);
}

function rounded(name: MathFunction, args: readonly Rational[], kind: FloatKind, sign?: number): Outcome | undefined {
  const exact = exactCall(name, args);
  const nearest = exact ? roundToFloat(exact, kind) : nearestResult(name, args, kind);
  if (!nearest) return undefined;
  const value = sign === undefined ? nearest : { kind, value: withSignOf(nearest.value, sign) };
  const stored = rationalOf(nearest);
  const isCertain = !stored || (exact !== undefined && equal(exact, stored));
  return isCertain ? { value } : { value, approximate: true };
}

const QUICK = new Balls(88);
/** Arguments and results past this, or below its inverse, are left to decimal.js, which says where a function ends. */
const MAX_PLAIN = 1e30;

/** Balls settle nearly every result, and far sooner than 70 digits do. */
function nearestResult(name: MathFunction, args: readonly Rational[], kind: FloatKind): FloatValue | undefined {
  const isPlain = (x: number): boolean => 1 / MAX_PLAIN < Math.abs(x) && Math.abs(x) < MAX_PLAIN;
  if (name in BALL_FUNCTIONS && args.every((arg) => isPlain(toNumber(arg)))) {
    const [x, y] = args.map((arg) => QUICK.of(arg));
    const value = settledFloat(BALL_FUNCTIONS[name as BallFunction](QUICK, x!, y!), kind);
    if (value !== undefined && isPlain(value)) return { kind, value };
  }
  const real = realCall(name, args);
  return real && roundToFloat(real, kind);
}

/** A finite point in the upper half plane at the same angle as (x, |y|). */
function direction(y: number, x: number): Rational[] {
  if (Number.isFinite(y) && Number.isFinite(x) && y !== 0) return [fromNumber(Math.abs(y)), fromNumber(x)];
  if (Number.isFinite(y)) return [ZERO, fromNumber(withSignOf(1, x))];
  return [ONE, Number.isFinite(x) ? ZERO : fromNumber(Math.sign(x))];
}

function specialCase(name: MathFunction, args: readonly number[]): number | undefined {
  const [x = NaN, y = NaN] = args;
  if (name === "pow") return specialPower(x, y);
  if (name === "hypot" && args.some((side) => Math.abs(side) === Infinity)) return Infinity;
  if (args.some(Number.isNaN)) return NaN;
  if (name === "hypot" && args.every((side) => side === 0)) return 0;
  if (x === 0 && (isNearIdentity(name) || name === "cbrt")) return x;
  switch (name) {
    case "log":
    case "log2":
    case "log10":
      return specialLogarithm(x, 0);
    case "log1p":
      return specialLogarithm(x, -1);
    case "acosh":
      return x < 1 ? NaN : x === Infinity ? x : undefined;
    case "asin":
    case "acos":
      return Math.abs(x) > 1 ? NaN : undefined;
    case "atanh":
      return Math.abs(x) > 1 ? NaN : Math.abs(x) === 1 ? x * Infinity : undefined;
    case "sin":
    case "cos":
    case "tan":
      return Number.isFinite(x) ? undefined : NaN;
    case "cbrt":
    case "asinh":
      return Number.isFinite(x) ? undefined : x;
    case "tanh":
      return Number.isFinite(x) ? undefined : Math.sign(x);
    case "expm1":
      return x === -Infinity ? -1 : undefined;
    case "exp":
    case "exp2":
    case "exp10":
      return x < -OUT_OF_RANGE ? 0 : undefined;
    default:
      return undefined;
  }
}

function specialLogarithm(x: number, pole: number): number | undefined {
  if (x <= pole) return x === pole ? -Infinity : NaN;
  return x === Infinity ? x : undefined;
}

function specialPower(x: number, y: number): number | undefined {
  if (y === 0) return 1;
  if (y === 1) return x;
  const size = Math.abs(x);
  if (Number.isNaN(x) || Number.isNaN(y) || (size === 1 && !Number.isFinite(y))) return NaN;
  if (x < 0 && Number.isFinite(x) && Number.isFinite(y) && !Number.isInteger(y)) return NaN;
  const sign = isNegative(x) && Math.abs(y % 2) === 1 ? -1 : 1;
  if (size === 1) return sign;
  // The host's logarithm only tells whether the result is far out of range, as it is with any zero or infinite operand.
  const exponent = y * Math.log2(size);
  if (Math.abs(exponent) <= OUT_OF_RANGE) return undefined;
  return sign * (exponent > 0 ? Infinity : 0);
}
