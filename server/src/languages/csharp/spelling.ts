import type { MathFunction } from "../../numbers/operations";
import type { NumericKind } from "../../numbers/value";
import type { Spelling } from "../../syntax/spelling";
import type { SourceFile, Span } from "../../syntax/tree";
import { lineAfter, suffixedLiteral } from "../spelling";
import { arithmetic } from "./arithmetic";
import { idioms } from "./idioms";

const SUFFIXES = { int32: "", uint32: "U", int64: "L", uint64: "UL", float32: "f", float64: "", decimal: "m" };
const MATH_NAMES: Partial<Record<MathFunction, string>> = {
  ceil: "Ceiling",
  trunc: "Truncate",
  nextUp: "BitIncrement",
  nextDown: "BitDecrement",
  isInfinite: "IsInfinity",
  expm1: "ExpM1",
  log1p: "LogP1",
};

/** `Math` has these for every kind of number, on every version of .NET. */
const OVERLOADED: ReadonlySet<MathFunction> = new Set(["abs", "min", "max", "clamp", "sign"]);

function mathFunction(name: MathFunction, kind: NumericKind): string | undefined {
  const member = MATH_NAMES[name] ?? name[0]!.toUpperCase() + name.slice(1);
  const isFloat = kind === "float32";
  const owner = isFloat && !OVERLOADED.has(name) ? "System.MathF" : "System.Math";
  if (arithmetic.mathFunction(owner, member) === name && !member.startsWith("Is") && !member.endsWith("1"))
    return `{${owner}}.${member}`;
  return arithmetic.mathFunction("System.Double", member) === name
    ? `${isFloat ? "float" : "double"}.${member}`
    : undefined;
}

/** A `using` inside `#if` would hold for one branch only. */
function lastPlainUsing({ text, imports }: SourceFile): Span | undefined {
  const condition = text.indexOf("#if");
  return imports.findLast(({ end }) => condition < 0 || end < condition);
}

export const spelling: Spelling = {
  literal: (value) => suffixedLiteral(value, SUFFIXES),
  nonFinite: ({ kind, value }) =>
    `${arithmetic.typeName(kind)}.${value > 0 ? "PositiveInfinity" : value < 0 ? "NegativeInfinity" : "NaN"}`,
  mathFunction,
  cast: (kind) => `(${arithmetic.typeName(kind)})$0`,
  importOf: (file, name) => lineAfter(file, lastPlainUsing(file), `using ${name.slice(0, name.lastIndexOf("."))};`),
  expressionFile(expression) {
    const before = "using System; using static System.Math; class Expression { object value = ";
    return { path: "Expression.cs", text: `${before}${expression}\n; }`, start: before.length };
  },
  idioms,
};
