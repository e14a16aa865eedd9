import { floatOutcome } from "../../../numbers/machine/float";
import { floatCall, functionTable } from "../../../numbers/machine/functions";
import { integerOutcome, truth } from "../../../numbers/machine/integer";
import type { MathFunction, Outcome } from "../../../numbers/operations";
import { isFloat, type Value } from "../../../numbers/value";

const OWNERS = new Map([
  [
    "Math",
    functionTable([
      ...(["pow", "sqrt", "cbrt", "hypot", "exp", "expm1", "log", "log1p", "log2", "log10", "random"] as const),
      ...(["sin", "cos", "tan", "asin", "acos", "atan", "atan2"] as const),
      ...(["sinh", "cosh", "tanh", "asinh", "acosh", "atanh"] as const),
      ...(["floor", "ceil", "round", "trunc", "abs", "sign", "min", "max", "imul", "clz32", "fround"] as const),
    ]),
  ],
  ["NumberConstructor", functionTable(["isNaN", "isFinite", "isInteger", "isSafeInteger"])],
  ["", functionTable(["isNaN", "isFinite"], { BigInt: "convert", Number: "convert" })],
]);

export const mathNames = new Set([...OWNERS.values()].flatMap((members) => [...members.keys()]));

export function mathFunction(owner: string, member: string): MathFunction | undefined {
  return OWNERS.get(owner)?.get(member);
}

export function call(name: MathFunction, args: readonly Value[], result: Value["kind"]): Outcome | undefined {
  if (name === "convert") return args[0] && converted(args[0], result);
  if (!args.every(isFloat)) return undefined;
  const numbers = args.map((arg) => arg.value);
  const [x = NaN, y = NaN] = numbers;
  switch (name) {
    case "round":
    case "fround":
    case "clz32":
      return floatOutcome("float64", Math[name](x));
    case "imul":
      return floatOutcome("float64", Math.imul(x, y));
    case "isSafeInteger":
      return truth(Number.isSafeInteger(x));
    default:
      return floatCall(name, numbers, "float64");
  }
}

function converted(arg: Value, result: Value["kind"]): Outcome | undefined {
  if (arg.kind === "decimal") return undefined;
  if (result !== "bigint") return floatOutcome("float64", Number(arg.value));
  if (isFloat(arg) && !Number.isInteger(arg.value)) return { throws: "RangeError" };
  return integerOutcome("bigint", BigInt(arg.value));
}
