// What the program generator needs to know of a language, and the numbers that programs and inputs are made of.
import type { LanguageId } from "../../../server/src/syntax/language";

export interface NumberType {
  name: string;
  /** The least and greatest value of an integer type. */
  limits?: [bigint, bigint];
  /** The types that convert to it with no cast. */
  from: string[];
  /** The binary operators that give this type. A type narrower than `int` has none. */
  operators: string[];
  /** None where the type has no such literal. */
  literal(digits: string): string | undefined;
}

export interface Program {
  name: string;
  text: string;
  /** The types of the parameters of `run`. */
  parameters: string[];
}

/** What one probe saw in all the runs of its program. Numbers are as the runtime prints them. */
export interface Observation {
  probe: number;
  count: number;
  /** How to read `min` and `max`, which are missing if it only saw NaN. */
  form: "integer" | "float" | "decimal";
  min?: string;
  max?: string;
  nan: boolean;
  fraction: boolean;
}

/** How to run each program, and the numbers from which its arguments are drawn. */
export interface Inputs {
  seed: number;
  runs: number;
  /** The loop passes and calls that one run may make. */
  fuel: number;
  integers: bigint[];
  floats: number[];
}

/** The code of the members beside `run`, which are all of one type. */
export interface Members {
  type: string;
  fixedValue: string;
  getterValue: string;
  /** The initializer of `this.tuned`. */
  initial: string;
  /** The body of `this.helper(first, second)`. */
  helper: string;
}

/**
 * Templates have holes. A hole with a digit, such as `$var1`, is the same throughout its template.
 * - `$int` (any type's name): an expression of that type; `$same`: one of the type in hand, whose name is `$type`
 * - `$var`, `$read`: a variable of that type that may be written, or only read; `$literal`: a literal of it
 * - `$low`, `$high`: small integers, the first below the second; `$name`: a new name; `$id`: a new probe's number
 * - `$test`: a condition; `$probe`: a probe statement
 * - `$body`: statements; `$loop`: a loop's body; `$apart`: statements that no jump may leave
 */
export interface Dialect {
  id: LanguageId;
  title: string;
  types: NumberType[];
  /** Each by the names of the types that it suits, or under "any". An expression gives the type in hand. */
  expressions: Record<string, string[]>;
  tests: Record<string, string[]>;
  statements: Record<string, string[]>;
  /** Whether a lambda can only see variables that are never written. */
  capturesOnlyFixed: boolean;
  /** Whether `break` and `continue` can name a loop. */
  labelledLoops: boolean;
  boolean: string;
  /** A template that exchanges `$var1` and `$var2`. */
  swap: string;
  cast(text: string, from: string, to: string): string;
  declare(type: string, name: string, value: string, fixed: boolean): string;
  closure(name: string, body: string): { declaration: string; call: string };
  forEach(type: string, name: string, items: string): string;
  table(type: string, name: string, items: string[]): string;
  /** A class with the members `this.changing`, `this.settled`, `this.tuned`, `this.getter()`, `this.helper()` and `run`. */
  program(name: string, members: Members, parameters: { type: string; name: string }[], body: string): string;
  run(programs: Program[], inputs: Inputs): Observation[];
}

export const ARITHMETIC = ["+", "-", "*", "/", "%"];
export const BITWISE = ["&", "|", "^", "<<", ">>"];

export function signed(bits: bigint): [bigint, bigint] {
  return [-(1n << (bits - 1n)), (1n << (bits - 1n)) - 1n];
}

export function unsigned(bits: bigint): [bigint, bigint] {
  return [0n, (1n << bits) - 1n];
}

/** `named` is how `holder` spells NaN and the two infinities. */
export function floatLiteral(
  holder: string,
  named: string[],
  suffix: string,
  round: (value: number) => number,
): NumberType["literal"] {
  return (digits) => {
    const special = named[["NaN", "Infinity", "-Infinity"].indexOf(digits)];
    if (special) return `${holder}.${special}`;
    const [written, stored] = [Number(digits), round(Number(digits))];
    return Number.isFinite(stored) && (stored !== 0 || written === 0) ? digits + suffix : undefined;
  };
}

/** A template for each of the space-separated `names`. */
export function calls(owner: string, names: string, args: string): string[] {
  return names.split(" ").map((name) => `${owner}.${name}(${args})`);
}

export const SMALL_INTEGERS = [0n, 0n, 1n, 1n, 2n, 3n, 4n, 5n, 7n, 8n, 10n, 15n, 16n, 24n, 100n, 255n, -1n, -2n, -10n];

/** Each side of every limit of a type, a shift count or a float's exact integers. */
export const EDGE_INTEGERS = [5n, 6n, 7n, 8n, 15n, 16n, 24n, 31n, 32n, 53n, 63n, 64n]
  .flatMap((bits) => [-3n, -2n, -1n, 0n, 1n].map((offset) => (1n << bits) + offset))
  .concat(1000n, 46340n, 46341n, 86_400_000n)
  .flatMap((value) => [value, -value]);

export const FRACTIONS = [0.1, 0.25, 0.5, 0.49999999999999994, 0.9999999999999999, 1.5, 2.5, 99.99, 1e-7].flatMap(
  (value) => [value, -value],
);

export const EDGE_FLOATS = [0, 5e-324, 1.5e-45, 1e-30, 1e19, 1e28, 3.4028234e38, 1e300, Number.MAX_VALUE, Infinity]
  .flatMap((value) => [value, -value])
  .concat(NaN, NaN, NaN);

/** The input of Probe.java and Probe.cs. */
export function inputText({ seed, runs, fuel, integers, floats }: Inputs): string {
  const spelt = floats.map((value) => (Object.is(value, -0) ? "-0.0" : value));
  return [[seed, runs, fuel], integers.map((value) => BigInt.asIntN(64, value)), spelt]
    .map((line) => `${line.join(" ")}\n`)
    .join("");
}

/** Reads their output. */
export function parseObservations(output: string): Observation[] {
  return output
    .split("\n")
    .filter(Boolean)
    .map((line) => {
      const [probe, count, form, nan, fraction, min, max] = line.split(" ");
      const flags = { nan: nan === "1", fraction: fraction === "1" };
      return { probe: Number(probe), count: Number(count), form: form as Observation["form"], min, max, ...flags };
    });
}
