// Reads the value that a user gives to a variable, in a field of the inspector or after `--var`.
import type { Constant } from "../../analysis/constants/constant";
import { sampleOf } from "../../analysis/sources/samples";
import { snippet } from "../../explain/text";
import { float, roundToFloat } from "../../numbers/binary-float";
import { numeralFloat, numeralValue, readNumeral, withoutSeparators } from "../../numbers/numeral";
import { negate, type Rational, rationalOf } from "../../numbers/rational";
import {
  isFloat,
  isFloatKind,
  isIntegerKind,
  maxOf,
  minOf,
  type NumericKind,
  type NumericValue,
  type Value,
} from "../../numbers/value";
import type { Language } from "../../syntax/language";
import { constantOf, type Failure } from "../evaluate";

export interface Variable {
  readonly name: string;
  readonly value: NumericValue;
}

const KINDS: readonly NumericKind[] = [
  ...(["float64", "float32", "decimal", "bigint", "char"] as const),
  ...(["int8", "uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64"] as const),
];

const DEFINITION = /^\s*(?:(\S+)\s+)?([\p{ID_Start}_$][\p{ID_Continue}$]*)\s*=(.*)$/su;

/** `x=1e15`, `n=30L` or `int days=30`. */
export function readVariable(language: Language, definition: string): Variable | Failure {
  const [, type, name, text] = DEFINITION.exec(definition) ?? [];
  if (!name) return { error: 'it must be NAME=VALUE, such as x=1e15, or "TYPE NAME=VALUE"' };
  const kind = KINDS.find((each) => language.arithmetic.typeName(each) === type && hasKind(language, each));
  if (type && !kind) {
    const types = KINDS.filter((each) => hasKind(language, each)).map((each) => language.arithmetic.typeName(each));
    return { error: `'${snippet(type)}' is not one of ${language.id}'s number types: ${types.join(", ")}` };
  }
  const value = readValue(language, text!, kind);
  if ("error" in value) return value;
  return value.kind === "boolean" ? { error: `'${snippet(text!)}' is not a number` } : { name, value };
}

/** Reads each `--var`. `noun` says what one gives to its name, which may have only one. */
export function readEach<Given extends { readonly name: string }>(
  definitions: readonly string[],
  noun: "value" | "range",
  read: (definition: string) => Given | Failure,
): Map<string, Given> | Failure {
  const all = new Map<string, Given>();
  for (const definition of definitions) {
    const given = read(definition);
    const failure = (cause: string): Failure => ({ error: `--var '${snippet(definition)}': ${cause}` });
    if ("error" in given) return failure(given.error);
    if (all.has(given.name)) return failure(`${given.name} has a ${noun} already`);
    all.set(given.name, given);
  }
  return all;
}

function hasKind(language: Language, kind: NumericKind): boolean {
  const found = constantOf(language, language.spelling.cast(kind).replace(/[{}]/g, "").replace("$0", "0"));
  return kind === "float64" || ("constant" in found && found.constant.value.kind === kind);
}

/** A number or any constant expression. With no kind asked for, it is a double unless its spelling says otherwise. */
export function readValue(language: Language, input: string, kind?: Value["kind"]): Value | Failure {
  const text = input.trim();
  if (text === "") return { error: "it has no value" };
  if (kind === "boolean")
    return text === "true" || text === "false"
      ? { kind, value: text === "true" }
      : { error: "it must be true or false" };
  const plain = readPlain(language, text, kind ?? "float64");
  if (plain) return plain;
  const found = constantOf(language, text);
  if ("error" in found) return found.throws ? found : { error: `'${snippet(text)}' is not a number in ${language.id}` };
  const { value } = found.constant;
  const wanted = kind ?? (hasNoSuffix(found.constant) ? "float64" : value.kind);
  if (wanted === "boolean" || wanted === value.kind) return value;
  if (isFloat(value) && isFloatKind(wanted)) return inRange(language, text, value, float(wanted, value.value));
  return fromExact(language, text, rationalOf(value), wanted);
}

function hasNoSuffix({ expression }: Constant): boolean {
  const digits = expression.kind === "unary" ? expression.operand : expression;
  return digits.kind === "literal" && digits.form === "number" && /^(0x[\da-f_]+|0[bo][\d_]+|\d+)$/i.test(digits.text);
}

/** Decimal digits go straight to the kind, so they are rounded once, and need not fit an int on the way. */
function readPlain(language: Language, text: string, kind: NumericKind): Value | Failure | undefined {
  if (isFloatKind(kind) && /^(NaN|[+-]?Infinity)$/.test(text)) return float(kind, Number(text));
  const [isNegative, digits] = [text.startsWith("-"), withoutSeparators(text.replace(/^[+-]/, ""), 10)];
  // In Java, 010 is 8.
  const numeral = digits && !/^0\d+$/.test(digits) ? readNumeral(digits, 10) : undefined;
  if (!numeral) return undefined;
  if (kind === "decimal") return asDecimal(language, text);
  if (isFloatKind(kind)) {
    const { value } = numeralFloat(numeral, kind);
    return Number.isFinite(value) ? float(kind, isNegative ? -value : value) : tooLarge(language, text, kind);
  }
  const size = numeralValue(numeral);
  return fromExact(language, text, size && (isNegative ? negate(size) : size), kind);
}

function asDecimal(language: Language, text: string): Value | Failure {
  const found = constantOf(language, `${text}m`);
  return "error" in found ? { error: `'${snippet(text)}' does not fit a decimal` } : found.constant.value;
}

function fromExact(language: Language, text: string, exact: Rational | undefined, kind: NumericKind): Value | Failure {
  if (exact && isFloatKind(kind)) return roundToFloat(exact, kind);
  const limits = isIntegerKind(kind) ? `, which holds the whole numbers from ${minOf(kind)} to ${maxOf(kind)}` : "";
  const error = `'${snippet(text)}' does not fit the type ${language.arithmetic.typeName(kind)}${limits}`;
  return (exact && sampleOf(exact, kind)?.value) ?? { error };
}

function inRange(language: Language, text: string, from: Value, to: Value & { kind: NumericKind }): Value | Failure {
  return rationalOf(from) && !rationalOf(to) ? tooLarge(language, text, to.kind) : to;
}

function tooLarge(language: Language, text: string, kind: NumericKind): Failure {
  return { error: `'${snippet(text)}' is too large for a ${language.arithmetic.typeName(kind)}` };
}
