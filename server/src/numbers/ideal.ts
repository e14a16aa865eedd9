// What an expression would give with no rounding and no overflow.
import { exactCall } from "./exact-functions";
import { approximately, errorOf, exactly, type Ideal, idealOrder, idealStep } from "./ideal-error";
import {
  type ComparisonOperator,
  holds,
  isComparison,
  type MathFunction,
  type NumericOperator,
  type SignOperator,
} from "./operations";
import * as rational from "./rational";
import { abs, add, compare, isWhole, multiply, ONE, ratio, type Rational, subtract, ZERO } from "./rational";
import { arityOf, isRealFunction, realCall } from "./real-functions";

export type { Ideal };

type Step = (r: Rational) => bigint;

const HALF = ratio(1n, 2n);

function whole(n: bigint): Ideal {
  return { value: ratio(n), exact: true };
}

function wholeOf(a: Ideal): bigint | undefined {
  return a.exact && isWhole(a.value) ? a.value.numerator : undefined;
}

function negated(a: Ideal): Ideal {
  return { ...a, value: rational.negate(a.value) };
}

function absolute(a: Ideal): Ideal {
  return { ...a, value: abs(a.value) };
}

export function idealUnary(operator: SignOperator, a: Ideal): Ideal | undefined {
  if (operator !== "~") return operator === "-" ? negated(a) : a;
  const n = wholeOf(a);
  return n === undefined ? undefined : whole(~n);
}

/** `/` is true division, `%` takes the dividend's sign, and a comparison gives none. */
export function idealBinary(operator: NumericOperator, a: Ideal, b: Ideal): Ideal | undefined {
  if (isComparison(operator)) return undefined;
  switch (operator) {
    case "+":
      return sum(a, b);
    case "-":
      return sum(a, negated(b));
    case "*":
      return product(a, b);
    case "/":
      return quotient(a, b);
    case "%":
      return remainder(a, b, rational.truncate);
    case "**":
      return idealCall("pow", [a, b]);
    default:
      return bitwise(operator, wholeOf(a), wholeOf(b));
  }
}

/** None where inexact values are too close to call. */
export function idealComparison(operator: ComparisonOperator, a: Ideal, b: Ideal): boolean | undefined {
  const order = idealOrder(a, b);
  return order === undefined ? undefined : holds<number>(operator, order, 0);
}

function sum(a: Ideal, b: Ideal): Ideal | undefined {
  const value = add(a.value, b.value);
  if (a.exact && b.exact) return exactly(value);
  const error = add(errorOf(a), errorOf(b));
  // A term lost in the other's error could come back as a false zero: (π + 1e-80) - π.
  const margin = multiply(add(error, errorOf({ value, exact: false })), ratio(1n << 32n));
  const lost = [a, b].some((term) => term.value.numerator !== 0n && compare(abs(term.value), margin) < 0);
  return lost ? undefined : approximately(value, error, true);
}

function product(a: Ideal, b: Ideal): Ideal | undefined {
  const value = multiply(a.value, b.value);
  if (a.exact && b.exact) return exactly(value);
  return approximately(value, add(multiply(errorOf(a), abs(b.value)), multiply(errorOf(b), abs(a.value))), true);
}

function quotient(a: Ideal, b: Ideal): Ideal | undefined {
  if (a.exact && b.exact) return exactly(rational.divide(a.value, b.value));
  const value = rational.divide(ONE, b.value);
  return value && product(a, { value, exact: b.exact, error: multiply(errorOf(b), multiply(value, value)) });
}

function wholeQuotient(a: Ideal, b: Ideal, step: Step): Ideal | undefined {
  const exact = quotient(a, b);
  return exact && idealStep(exact, step);
}

function remainder(a: Ideal, b: Ideal, step: Step): Ideal | undefined {
  const times = wholeQuotient(a, b, step);
  const taken = times && product(times, b);
  return taken && sum(a, negated(taken));
}

function bitwise(operator: NumericOperator, a: bigint | undefined, b: bigint | undefined): Ideal | undefined {
  if (a === undefined || b === undefined) return undefined;
  if (operator === "&") return whole(a & b);
  if (operator === "|") return whole(a | b);
  if (operator === "^") return whole(a ^ b);
  // These have a meaning only at a fixed width.
  if (b < 0n || (operator === ">>>" && a < 0n)) return undefined;
  if (operator !== "<<") return whole(a >> b);
  return b > rational.MAX_BITS ? undefined : exactly(ratio(a << b));
}

/** The languages break ties in different ways, so a tie has no ideal result. */
function nearest(a: Ideal): Ideal | undefined {
  return a.value.denominator === 2n ? undefined : idealStep(a, (r) => rational.floor(add(r, HALF)));
}

function toPlaces(a: Ideal, places: Ideal): Ideal | undefined {
  const unit = wholeOf(places) === undefined ? undefined : idealCall("exp10", [negated(places)]);
  const units = unit && quotient(a, unit);
  const rounded = units && nearest(units);
  return rounded && unit && product(rounded, unit);
}

function extreme(direction: 1 | -1, args: readonly Ideal[]): Ideal | undefined {
  let best = args[0];
  for (const arg of args.slice(1)) {
    const order = best && idealOrder(arg, best);
    if (order === undefined) return undefined;
    if (order === direction) best = arg;
  }
  return best;
}

function clamp(a: Ideal, low: Ideal, high: Ideal): Ideal | undefined {
  const raised = idealComparison("<=", low, high) ? extreme(1, [a, low]) : undefined;
  return raised && extreme(-1, [raised, high]);
}

function timesRatio(a: Ideal, numerator: Ideal | undefined, denominator: Ideal): Ideal | undefined {
  const top = numerator && product(a, numerator);
  return top && quotient(top, denominator);
}

type IdealFunction = (a: Ideal, b: Ideal, c: Ideal) => Ideal | undefined;

/** By the number of arguments. C#'s `Round(x, n)` is absent: `n` may count places or be a `MidpointRounding`. */
const FUNCTIONS: Record<number, Partial<Record<MathFunction, IdealFunction>>> = {
  1: {
    floor: (a) => idealStep(a, rational.floor),
    ceil: (a) => idealStep(a, rational.ceil),
    trunc: (a) => idealStep(a, rational.truncate),
    round: nearest,
    rint: (a) => idealStep(a, rational.roundToEven),
    sign: (a) => idealStep(a, (r) => BigInt(rational.sign(r))),
    abs: absolute,
    absExact: absolute,
    negateExact: negated,
    incrementExact: (a) => sum(a, whole(1n)),
    decrementExact: (a) => sum(a, whole(-1n)),
    toRadians: (a) => timesRatio(a, IDEAL_CONSTANTS.pi, whole(180n)),
    toDegrees: (a) => timesRatio(a, whole(180n), IDEAL_CONSTANTS.pi),
    fround: (a) => a,
    convert: (a) => a,
  },
  2: {
    addExact: sum,
    subtractExact: (a, b) => sum(a, negated(b)),
    multiplyExact: product,
    bigMul: product,
    imul: product,
    floorDiv: (a, b) => wholeQuotient(a, b, rational.floor),
    ceilDiv: (a, b) => wholeQuotient(a, b, rational.ceil),
    floorMod: (a, b) => remainder(a, b, rational.floor),
    ceilMod: (a, b) => remainder(a, b, rational.ceil),
    ieeeRemainder: (a, b) => remainder(a, b, rational.roundToEven),
    scalb: (a, b) => timesRatio(a, idealCall("exp2", [b]), whole(1n)),
    copySign: (a, b) =>
      b.value.numerator === 0n ? undefined : idealUnary(b.value.numerator < 0n ? "-" : "+", absolute(a)),
    log: (a, base) => {
      const divisor = idealCall("log", [base]);
      return divisor && timesRatio(whole(1n), idealCall("log", [a]), divisor);
    },
  },
  3: {
    clamp,
    fma: (a, b, c) => {
      const times = product(a, b);
      return times && sum(times, c);
    },
    // Modes 0 and 1 of MidpointRounding round to the nearest; the others have a direction.
    round: (a, places, mode) => (wholeOf(mode) === 0n || wholeOf(mode) === 1n ? toPlaces(a, places) : undefined),
  },
};

export function idealCall(name: MathFunction, args: readonly Ideal[]): Ideal | undefined {
  if (name === "min" || name === "max") return extreme(name === "max" ? 1 : -1, args);
  if (isRealFunction(name) && args.length === arityOf(name)) return realResult(name, args);
  const [a, b = a, c = a] = args;
  return a && b && c && FUNCTIONS[args.length]?.[name]?.(a, b, c);
}

function realResult(name: MathFunction, args: readonly Ideal[]): Ideal | undefined {
  const values = args.map((arg) => arg.value);
  const allExact = args.every((arg) => arg.exact);
  const exact = allExact ? exactCall(name, values) : undefined;
  if (exact) return exactly(exact);
  const value = realCall(name, values);
  if (!value) return undefined;
  let error = ZERO;
  // Moving each argument by its own error shows how much of that error reaches the result.
  for (const [index, arg] of args.entries()) {
    if (arg.exact) continue;
    const moved = realCall(name, values.with(index, add(arg.value, errorOf(arg))));
    if (!moved) return undefined;
    error = add(error, abs(subtract(moved, value)));
  }
  return approximately(value, add(error, error), !allExact && values.every((arg) => isModerate(name, arg)));
}

/** At extreme arguments a function comes close to a round number without reaching it: cos(1e-40), tanh(100). */
function isModerate(name: MathFunction, arg: Rational): boolean {
  const limit = name === "tanh" || name === "expm1" ? 4 : 64;
  return arg.numerator === 0n || Math.abs(rational.binaryExponent(arg)) <= limit;
}

function irrational(name: MathFunction, arg: Rational, adjust = (r: Rational): Rational | undefined => r): Ideal {
  const result = realCall(name, [arg]);
  const value = result && adjust(result);
  if (!value) throw new RangeError(`${name} has no value for this constant.`);
  return { value, exact: false };
}

/** Each is computed when it is first read. */
export const IDEAL_CONSTANTS = {
  get pi(): Ideal {
    return irrational("acos", ratio(-1n));
  },
  get tau(): Ideal {
    return irrational("acos", ratio(-1n), (pi) => add(pi, pi));
  },
  get e(): Ideal {
    return irrational("exp", ONE);
  },
  get ln2(): Ideal {
    return irrational("log", ratio(2n));
  },
  get ln10(): Ideal {
    return irrational("log", ratio(10n));
  },
  get log2e(): Ideal {
    return irrational("log", ratio(2n), (ln2) => rational.divide(ONE, ln2));
  },
  get log10e(): Ideal {
    return irrational("log", ratio(10n), (ln10) => rational.divide(ONE, ln10));
  },
  get sqrt2(): Ideal {
    return irrational("sqrt", ratio(2n));
  },
  get sqrt1_2(): Ideal {
    return irrational("sqrt", HALF);
  },
};
