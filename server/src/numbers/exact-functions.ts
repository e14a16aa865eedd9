// The cases in which a root, power, logarithm or trigonometric function of rational numbers is itself rational.
import type { MathFunction } from "./operations";
import {
  add,
  binaryExponent,
  bitLength,
  decimalExponent,
  equal,
  multiply,
  ONE,
  power,
  ratio,
  type Rational,
  sign,
  ZERO,
} from "./rational";

const TWO = ratio(2n);
const TEN = ratio(10n);

function wholeRoot(n: bigint, degree: bigint): bigint | undefined {
  if (n < 0n) {
    const root = degree % 2n === 1n ? wholeRoot(-n, degree) : undefined;
    return root === undefined ? undefined : -root;
  }
  if (n <= 1n) return n;
  const length = BigInt(bitLength(n));
  if (degree >= length) return undefined;
  // Bisection suits the short roots of high degree, on which Newton's method crawls.
  const root = length / degree < 64n ? bisectRoot(n, degree, length / degree) : newtonRoot(n, degree, length / degree);
  return root ** degree === n ? root : undefined;
}

function bisectRoot(n: bigint, degree: bigint, topBit: bigint): bigint {
  let root = 0n;
  for (let bit = 1n << topBit; bit > 0n; bit >>= 1n) if ((root | bit) ** degree <= n) root |= bit;
  return root;
}

function newtonRoot(n: bigint, degree: bigint, topBit: bigint): bigint {
  for (let root = 2n << topBit; ;) {
    const next = ((degree - 1n) * root + n / root ** (degree - 1n)) / degree;
    if (next >= root) return root;
    root = next;
  }
}

function exactPower(base: Rational, exponent: Rational): Rational | undefined {
  if (exponent.denominator === 1n) return power(base, exponent.numerator);
  const numerator = wholeRoot(base.numerator, exponent.denominator);
  const denominator = wholeRoot(base.denominator, exponent.denominator);
  if (numerator === undefined || denominator === undefined) return undefined;
  return power({ numerator, denominator }, exponent.numerator);
}

function exactLogarithm(x: Rational, base: Rational, exponentOf: (r: Rational) => number): Rational | undefined {
  if (sign(x) <= 0) return undefined;
  const exponent = BigInt(exponentOf(x));
  return equal(power(base, exponent) ?? ZERO, x) ? ratio(exponent) : undefined;
}

/** None where the result is irrational, undefined or too large to hold. */
export function exactCall(name: MathFunction, [x, y]: readonly Rational[]): Rational | undefined {
  if (!x) return undefined;
  switch (name) {
    case "pow":
      return y && exactPower(x, y);
    case "sqrt":
      return exactPower(x, ratio(1n, 2n));
    case "cbrt":
      return exactPower(x, ratio(1n, 3n));
    case "hypot":
      return y && exactCall("sqrt", [add(multiply(x, x), multiply(y, y))]);
    case "exp2":
      return exactPower(TWO, x);
    case "exp10":
      return exactPower(TEN, x);
    case "log2":
      return exactLogarithm(x, TWO, binaryExponent);
    case "log10":
      return exactLogarithm(x, TEN, decimalExponent);
    case "exp":
    case "cos":
    case "cosh":
      return sign(x) === 0 ? ONE : undefined;
    case "log":
    case "acos":
    case "acosh":
      return equal(x, ONE) ? ZERO : undefined;
    case "atan2":
      return y && sign(x) === 0 && sign(y) > 0 ? ZERO : undefined;
    default:
      return sign(x) === 0 && isNearIdentity(name) ? ZERO : undefined;
  }
}

const NEAR_IDENTITY: ReadonlySet<MathFunction> = new Set<MathFunction>([
  ...(["sin", "tan", "asin", "atan", "sinh", "tanh", "asinh", "atanh", "expm1", "log1p"] as const),
]);

/** Whether f(x) tends to x as x tends to zero. */
export function isNearIdentity(name: MathFunction): boolean {
  return NEAR_IDENTITY.has(name);
}
