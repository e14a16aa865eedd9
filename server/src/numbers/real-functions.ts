// Irrational results, to far more digits than any float holds. This is the only file that uses decimal.js.
import { Decimal } from "decimal.js";
import { isNearIdentity } from "./exact-functions";
import type { MathFunction } from "./operations";
import { abs, decimalExponent, ONE, type Rational, scaled, sign, subtract } from "./rational";

/** The hardest doubles to round need about 48 digits. */
const DIGITS = 70;
/** Enough to reduce the largest double by π. */
const MAX_EXTRA_DIGITS = 330;
/** Results beyond 10 to this power, or below its inverse, are not computed. */
const MAX_EXPONENT = 4000;
const CACHE_SIZE = 2000;

type Real = typeof Decimal;
type RealFunction = (real: Real, x: Decimal, y: Decimal) => Decimal;

/** decimal.js takes time in proportion to the argument, so one that is out of range is not tried. */
function exp(real: Real, x: Decimal): Decimal {
  return x.abs().lte(MAX_EXPONENT * 3) ? real.exp(x) : new real(NaN);
}

function tanh(real: Real, x: Decimal): Decimal {
  const square = exp(real, x.times(2));
  return square.minus(1).div(square.plus(1));
}

function pow(real: Real, x: Decimal, y: Decimal): Decimal {
  if (x.isNegative() && !y.isInteger()) return new real(NaN);
  const size = exp(real, x.abs().ln().times(y));
  return x.isNegative() && !y.mod(2).isZero() ? size.neg() : size;
}

// The library's own tan loses digits near π/2, and its hyperbolic functions are slow on large arguments.
const FUNCTIONS: Partial<Record<MathFunction, RealFunction>> = {
  pow,
  sqrt: (_, x) => x.sqrt(),
  cbrt: (_, x) => x.cbrt(),
  hypot: (real, x, y) => real.hypot(x, y),
  exp,
  expm1: (real, x) => exp(real, x).minus(1),
  exp2: (real, x) => pow(real, new real(2), x),
  exp10: (real, x) => pow(real, new real(10), x),
  log: (_, x) => x.ln(),
  log1p: (_, x) => x.plus(1).ln(),
  log2: (real, x) => x.ln().div(real.ln(2)),
  log10: (real, x) => x.ln().div(real.ln(10)),
  sin: (_, x) => x.sin(),
  cos: (_, x) => x.cos(),
  tan: (_, x) => x.sin().div(x.cos()),
  asin: (_, x) => x.asin(),
  acos: (_, x) => x.acos(),
  atan: (_, x) => x.atan(),
  atan2: (real, y, x) => (y.isZero() && x.isZero() ? new real(NaN) : real.atan2(y, x)),
  sinh: (real, x) => exp(real, x).minus(exp(real, x.neg())).div(2),
  cosh: (real, x) => exp(real, x).plus(exp(real, x.neg())).div(2),
  tanh,
  asinh: (_, x) => x.abs().asinh().times(x.s),
  acosh: (_, x) => x.acosh(),
  atanh: (_, x) => x.atanh(),
};

const PERIODIC: ReadonlySet<MathFunction> = new Set<MathFunction>(["sin", "cos", "tan"]);
const ROOTS: ReadonlySet<MathFunction> = new Set<MathFunction>(["sqrt", "cbrt", "hypot"]);
const cache = new Map<string, Rational | undefined>();
let working: Real | undefined;

export function isRealFunction(name: MathFunction): boolean {
  return name in FUNCTIONS;
}

export function arityOf(name: MathFunction): 1 | 2 {
  return name === "pow" || name === "hypot" || name === "atan2" ? 2 : 1;
}

/** `name(args)` to about 65 digits; none outside its domain, or where the result is too large or small to hold. */
export function realCall(name: MathFunction, args: readonly Rational[]): Rational | undefined {
  const key = [name, ...args.map((arg) => `${arg.numerator.toString(32)}/${arg.denominator.toString(32)}`)].join();
  if (cache.has(key)) return cache.get(key);
  if (cache.size >= CACHE_SIZE) cache.clear();
  const result = compute(name, args);
  cache.set(key, result);
  return result;
}

function compute(name: MathFunction, args: readonly Rational[]): Rational | undefined {
  const realFunction = FUNCTIONS[name];
  const [x, y] = args;
  if (!realFunction || !x || args.length !== arityOf(name)) return undefined;
  const exponent = exponentOf(x);
  if (exponent < -DIGITS && isNearIdentity(name)) return x;
  if (exponent < -DIGITS && name === "cos") return ONE;
  const extra = extraDigits(name, x, exponent);
  if (extra > MAX_EXTRA_DIGITS) return undefined;
  const real = (working ??= Decimal.clone({ defaults: true })).set({ precision: DIGITS + extra });
  return fromDecimal(realFunction(real, toDecimal(real, x), toDecimal(real, y ?? ONE)));
}

function exponentOf(x: Rational): number {
  return sign(x) === 0 ? 0 : decimalExponent(x);
}

/** The digits that cancel: in a large angle, and in an argument close to zero or one. */
function extraDigits(name: MathFunction, x: Rational, exponent: number): number {
  if (ROOTS.has(name)) return 0;
  if (PERIODIC.has(name)) return Math.max(exponent, 0);
  return Math.max(isNearIdentity(name) ? -exponent : 0, -exponentOf(subtract(abs(x), ONE)), 0);
}

function toDecimal(real: Real, r: Rational): Decimal {
  return real.div(r.numerator.toString(), r.denominator.toString());
}

function fromDecimal(x: Decimal): Rational | undefined {
  if (!x.isFinite() || Math.abs(x.e) > MAX_EXPONENT) return undefined;
  const [digits = ""] = x.toExponential(DIGITS - 1).split("e");
  return scaled(BigInt(digits.replace(".", "")), 10n, x.e - (DIGITS - 1));
}
