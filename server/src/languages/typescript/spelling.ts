import { exactText, shortestText } from "../../numbers/format";
import type { MathFunction } from "../../numbers/operations";
import type { NumericKind, NumericValue } from "../../numbers/value";
import type { Destination, Spelling } from "../../syntax/spelling";
import type { Target } from "../../syntax/target";
import type { SourceFile } from "../../syntax/tree";
import { walkWith } from "../../syntax/walk";
import { arithmetic } from "./arithmetic";
import { idioms } from "./idioms";

const BIG_INTEGERS_SINCE = 2020;

/** A file that has a BigInt already shows that its target has them, whatever is declared. */
function hasKind(kind: NumericKind, destination: Destination): boolean {
  if (kind !== "bigint" || hasBigLiterals(destination)) return true;
  return destination.target.library >= BIG_INTEGERS_SINCE || bigIntegersIn(destination.file).has("call");
}

function hasBigLiterals({ file, target }: Destination): boolean {
  return target.syntax >= BIG_INTEGERS_SINCE || bigIntegersIn(file).has("literal");
}

function mayHoldBigInteger(code: string): boolean {
  return /BigInt|\b\d\w*n\b/.test(code);
}

const bigIntegers = new WeakMap<SourceFile, Set<"literal" | "call">>();

function bigIntegersIn(file: SourceFile): ReadonlySet<"literal" | "call"> {
  const found = bigIntegers.get(file) ?? new Set();
  if (bigIntegers.has(file)) return found;
  walkWith(file, mayHoldBigInteger, (node) => {
    if (node.kind === "literal" && node.form === "number" && node.text.endsWith("n")) found.add("literal");
    if (node.kind === "call" && node.callee.kind === "name" && node.callee.name === "BigInt") found.add("call");
  });
  bigIntegers.set(file, found);
  return found;
}

function literal(value: NumericValue, destination?: Destination): string | undefined {
  if (value.kind === "float64")
    return Number.isFinite(value.value) ? shortestText(value).replace("e+", "e") : undefined;
  if (value.kind !== "bigint") return undefined;
  const digits = exactText(value);
  if (!destination || hasBigLiterals(destination)) return `${digits}n`;
  return `{BigInt}(${Number.isSafeInteger(Number(digits)) ? digits : `"${digits}"`})`;
}

/** All others came with ES2015. */
const IN_ES5: ReadonlySet<MathFunction> = new Set([
  ...(["abs", "min", "max", "floor", "ceil", "round", "pow", "sqrt", "exp", "log", "random"] as const),
  ...(["sin", "cos", "tan", "asin", "acos", "atan", "atan2"] as const),
]);

function mathFunction(name: MathFunction, _: NumericKind, { library }: Target): string | undefined {
  if (library < 2015 && !IN_ES5.has(name)) return undefined;
  if (arithmetic.mathFunction("Math", name) === name) return `{Math}.${name}`;
  return arithmetic.mathFunction("NumberConstructor", name) === name ? `{Number}.${name}` : undefined;
}

export const spelling: Spelling = {
  literal,
  hasKind,
  nonFinite: ({ value }) => String(value),
  mathFunction,
  cast: (kind) => (kind === "bigint" ? "{BigInt}($0)" : "{Number}($0)"),
  // All of the library is global.
  importOf: () => undefined,
  globalPrefix: "globalThis.",
  expressionFile(expression, parameters) {
    const list =
      parameters && [...parameters].map(([name, kind]) => `${name}: ${arithmetic.typeName(kind)}`).join(", ");
    const before = `const value = ${list ? `(${list}) => ` : ""}`;
    return { path: "expression.ts", text: `${before}${expression}\n;`, start: before.length };
  },
  idioms,
};
