import { fieldsOf, FLOAT_LAYOUT, isNegative } from "../../../numbers/binary-float";
import { floatOutcome, saturate } from "../../../numbers/machine/float";
import { floatCall, functionTable, integerCall, integersOf, numbersOf } from "../../../numbers/machine/functions";
import { integerOutcome } from "../../../numbers/machine/integer";
import type { MathFunction, Outcome } from "../../../numbers/operations";
import { ceil, floor, magnitude, ratio } from "../../../numbers/rational";
import { type FloatKind, type IntegerKind, isFloat, isIntegerKind, type Value } from "../../../numbers/value";

export const ARITHMETIC_EXCEPTION = "ArithmeticException";
const BAD_BOUNDS: Outcome = { throws: "IllegalArgumentException" };

const MATH = functionTable(
  [
    ...(["pow", "sqrt", "cbrt", "hypot", "exp", "expm1", "log", "log1p", "log10", "sinh", "cosh", "tanh"] as const),
    ...(["sin", "cos", "tan", "asin", "acos", "atan", "atan2", "toRadians", "toDegrees", "random"] as const),
    ...(["floor", "ceil", "round", "rint", "abs", "min", "max", "clamp", "copySign", "fma", "scalb"] as const),
    ...(["floorDiv", "floorMod", "ceilDiv", "ceilMod", "ulp", "nextUp", "nextDown", "nextAfter"] as const),
    ...(["addExact", "subtractExact", "multiplyExact", "negateExact", "absExact", "multiplyHigh"] as const),
    ...(["incrementExact", "decrementExact"] as const),
  ],
  {
    signum: "sign",
    IEEEremainder: "ieeeRemainder",
    getExponent: "exponent",
    multiplyFull: "bigMul",
    toIntExact: "convert",
  },
);
const FLOAT_BOX = functionTable(["min", "max", "isNaN", "isInfinite", "isFinite"]);
const INTEGER_BOX = functionTable(["min", "max"], { signum: "sign" });

const OWNERS = new Map([
  ["java.lang.Math", MATH],
  ["java.lang.StrictMath", MATH],
  ["java.lang.Double", FLOAT_BOX],
  ["java.lang.Float", FLOAT_BOX],
  ["java.lang.Integer", INTEGER_BOX],
  ["java.lang.Long", INTEGER_BOX],
]);

export const mathNames = new Set([...OWNERS.values()].flatMap((members) => [...members.keys()]));

export function mathFunction(owner: string, member: string): MathFunction | undefined {
  return OWNERS.get(owner)?.get(member);
}

export function call(name: MathFunction, args: readonly Value[], result: Value["kind"]): Outcome | undefined {
  const [first] = args;
  const numbers = numbersOf(args);
  if (isFloat(first)) return numbers && onFloats(name, numbers, first.kind);
  const integers = integersOf(args);
  return integers && isIntegerKind(result) ? onIntegers(name, integers, result) : undefined;
}

function onFloats(name: MathFunction, args: readonly number[], kind: FloatKind): Outcome | undefined {
  const [x = NaN, low = NaN, high = NaN] = args;
  switch (name) {
    case "round": {
      const result = kind === "float32" ? "int32" : "int64";
      return integerOutcome(result, saturate(Math.round(x), result));
    }
    case "exponent":
      return integerOutcome("int32", BigInt(fieldsOf({ kind, value: x }).exponent - FLOAT_LAYOUT[kind].bias));
    case "toRadians":
      return floatOutcome(kind, x * (Math.PI / 180));
    case "toDegrees":
      return floatOutcome(kind, x * (180 / Math.PI));
    case "clamp":
      if (!(low <= high) || (isNegative(high) && !isNegative(low))) return BAD_BOUNDS;
      return floatOutcome(kind, Math.min(high, Math.max(x, low)));
    default:
      return floatCall(name, args, kind);
  }
}

/** These throw where the result does not fit. */
const EXACT: Partial<Record<MathFunction, (a: bigint, b: bigint) => bigint>> = {
  addExact: (a, b) => a + b,
  subtractExact: (a, b) => a - b,
  multiplyExact: (a, b) => a * b,
  negateExact: (a) => -a,
  absExact: magnitude,
  incrementExact: (a) => a + 1n,
  decrementExact: (a) => a - 1n,
  convert: (a) => a,
};

const DIVISIONS: Partial<Record<MathFunction, (a: bigint, b: bigint) => bigint>> = {
  floorDiv: (a, b) => floor(ratio(a, b)),
  ceilDiv: (a, b) => ceil(ratio(a, b)),
  floorMod: (a, b) => a - b * floor(ratio(a, b)),
  ceilMod: (a, b) => a - b * ceil(ratio(a, b)),
};

function onIntegers(name: MathFunction, args: readonly bigint[], result: IntegerKind): Outcome | undefined {
  const [a = 0n, b = 0n, c = 0n] = args;
  const exact = EXACT[name];
  if (exact) return integerOutcome(result, exact(a, b), ARITHMETIC_EXCEPTION);
  const division = DIVISIONS[name];
  if (division) return b === 0n ? { throws: ARITHMETIC_EXCEPTION } : integerOutcome(result, division(a, b));
  if (name === "multiplyHigh") return integerOutcome(result, (a * b) >> 64n);
  return name === "clamp" && b > c ? BAD_BOUNDS : integerCall(name, args, result);
}
