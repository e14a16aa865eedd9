import { decimalFromNumeral } from "../../../numbers/machine/decimal";
import { fits } from "../../../numbers/machine/integer";
import { numeralValue, prefixRadix, type Radix, readInteger, readNumeral } from "../../../numbers/numeral";
import { shortInteger, withoutSeparators } from "../../../numbers/numeral";
import { type IntegerKind, minOf } from "../../../numbers/value";
import type { NumberLiteral } from "../../../syntax/language";
import { charLiteral, floatLiteral, integerLiteral } from "../../literals";

const ESCAPES = new Map(
  Object.entries({ 0: 0, a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27, '"': 34, "'": 39, "\\": 92 }),
);

/** An integer has the first of its suffix's types that holds it. */
const KINDS: Record<string, readonly IntegerKind[]> = {
  "": ["int32", "uint32", "int64", "uint64"],
  u: ["uint32", "uint64"],
  l: ["int64", "uint64"],
  ul: ["uint64"],
  lu: ["uint64"],
};

export function literal(text: string, negated: boolean): NumberLiteral | undefined {
  const short = shortInteger(text);
  if (short !== undefined) return integerLiteral("int32", short, 10);
  if (text.startsWith("'")) return charLiteral(text, escape);
  const radix = prefixRadix(text);
  // A separator may follow the prefix, so a digit takes the prefix's place.
  const body = withoutSeparators(radix === 10 ? text : text.slice(2).replace(/^_/, "0_"), radix)?.toLowerCase();
  if (body === undefined || radix === 8) return undefined;
  return radix === 10 && /[.efdm]/.test(body) ? real(body) : integer(body, radix, negated);
}

function real(body: string): NumberLiteral | undefined {
  if (/\.(?!\d)/.test(body)) return undefined;
  const digits = /[fdm]$/.test(body) ? body.slice(0, -1) : body;
  if (!body.endsWith("m")) return floatLiteral(body.endsWith("f") ? "float32" : "float64", digits, 10);
  const numeral = readNumeral(digits, 10);
  const value = numeral && decimalFromNumeral(numeral);
  return value && { value, written: numeralValue(numeral), radix: 10 };
}

function integer(body: string, radix: Radix, negated: boolean): NumberLiteral | undefined {
  const suffix = /[ul]{0,2}$/.exec(body)?.[0] ?? "";
  const written = readInteger(body.slice(0, body.length - suffix.length), radix);
  if (written === undefined) return undefined;
  const kind = KINDS[suffix]?.find((each) => fits(each, written) || (negated && -written === minOf(each)));
  return kind && integerLiteral(kind, written, radix);
}

function escape(rest: string): number | undefined {
  const isHexadecimal = /^(?:x[\da-fA-F]{1,4}|(?:u|U0000)[\da-fA-F]{4})$/.test(rest);
  return isHexadecimal ? parseInt(rest.slice(1), 16) : ESCAPES.get(rest);
}
