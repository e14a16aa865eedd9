// What .NET's members compute.
import type { MathFunction } from "../../../numbers/operations";

const INTEGER_TYPES = ["SByte", "Byte", "Int16", "UInt16", "Int32", "UInt32", "Int64", "UInt64"];
const REAL_TYPES = ["Single", "Double", "Decimal"];

const OF_INTEGERS: Record<string, MathFunction> = {
  ...{ Abs: "abs", Sign: "sign", Min: "min", Max: "max", Clamp: "clamp", CopySign: "copySign", BigMul: "bigMul" },
};

const OF_REALS: Record<string, MathFunction> = {
  ...OF_INTEGERS,
  ...{ Pow: "pow", Sqrt: "sqrt", Cbrt: "cbrt", Hypot: "hypot", Exp: "exp", Exp2: "exp2", Exp10: "exp10" },
  ...{ Log: "log", Log2: "log2", Log10: "log10", ILogB: "exponent", ScaleB: "scalb" },
  ...{ Sin: "sin", Cos: "cos", Tan: "tan", Asin: "asin", Acos: "acos", Atan: "atan", Atan2: "atan2" },
  ...{ Sinh: "sinh", Cosh: "cosh", Tanh: "tanh", Asinh: "asinh", Acosh: "acosh", Atanh: "atanh" },
  ...{ DegreesToRadians: "toRadians", RadiansToDegrees: "toDegrees" },
  ...{ Floor: "floor", Ceiling: "ceil", Round: "round", Truncate: "trunc" },
  ...{ IEEERemainder: "ieeeRemainder", Ieee754Remainder: "ieeeRemainder", FusedMultiplyAdd: "fma" },
  ...{ BitIncrement: "nextUp", BitDecrement: "nextDown" },
  ...{ IsNaN: "isNaN", IsInfinity: "isInfinite", IsFinite: "isFinite", IsInteger: "isInteger" },
};

const CONVERSIONS: Record<string, MathFunction> = Object.fromEntries(
  [...INTEGER_TYPES, ...REAL_TYPES, "Char"].map((type) => [`To${type}`, "convert"]),
);

// `ExpM1` and `LogP1` are absent: .NET computes them as `Exp(x) - 1` and `Log(x + 1)`, with no extra accuracy.
const OWNERS = new Map([
  ...INTEGER_TYPES.map((type) => [`System.${type}`, OF_INTEGERS] as const),
  ...["Math", "MathF", ...REAL_TYPES].map((type) => [`System.${type}`, OF_REALS] as const),
  ["System.Convert", CONVERSIONS],
]);

export const mathNames = new Set([...OWNERS.values()].flatMap((members) => Object.keys(members)));

export function mathFunction(owner: string, member: string): MathFunction | undefined {
  const members = OWNERS.get(owner);
  return members && Object.hasOwn(members, member) ? members[member] : undefined;
}
