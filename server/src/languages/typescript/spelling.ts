import { exactText, shortestText } from "../../numbers/format";
import type { MathFunction } from "../../numbers/operations";
import type { NumericValue } from "../../numbers/value";
import type { Spelling } from "../../syntax/spelling";
import { arithmetic } from "./arithmetic";
import { idioms } from "./idioms";

function literal(value: NumericValue): string | undefined {
  if (value.kind === "bigint") return `${exactText(value)}n`;
  return value.kind === "float64" && Number.isFinite(value.value) ? shortestText(value).replace("e+", "e") : undefined;
}

function mathFunction(name: MathFunction): string | undefined {
  if (arithmetic.mathFunction("Math", name) === name) return `{Math}.${name}`;
  return arithmetic.mathFunction("NumberConstructor", name) === name ? `{Number}.${name}` : undefined;
}

export const spelling: Spelling = {
  literal,
  nonFinite: ({ value }) => String(value),
  mathFunction,
  cast: (kind) => (kind === "bigint" ? "{BigInt}($0)" : "{Number}($0)"),
  // All of the library is global.
  importOf: () => ({ start: 0, end: 0, newText: "" }),
  expressionFile(expression) {
    const before = "const value = ";
    return { path: "expression.ts", text: `${before}${expression}\n;`, start: before.length };
  },
  idioms,
};
