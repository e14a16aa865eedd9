import { prefixRadix, type Radix, readInteger, shortInteger, withoutSeparators } from "../../../numbers/numeral";
import { bitWidth, maxOf } from "../../../numbers/value";
import type { NumberLiteral } from "../../../syntax/language";
import { charLiteral, floatLiteral, integerLiteral } from "../../literals";

const ESCAPES = new Map(Object.entries({ b: 8, t: 9, n: 10, f: 12, r: 13, s: 32, '"': 34, "'": 39, "\\": 92 }));

export function literal(text: string, negated: boolean): NumberLiteral | undefined {
  const short = shortInteger(text);
  if (short !== undefined) return integerLiteral("int32", short, 10);
  if (text.startsWith("'")) return charLiteral(withUnicodeEscapesRead(text), escape);
  const radix = prefixRadix(text);
  const body = withoutSeparators(radix === 10 ? text : text.slice(2), radix)?.toLowerCase();
  if (body === undefined || radix === 8) return undefined;
  if (radix === 16 && body.includes("p")) return floating(body, 16);
  if (radix === 10 && /[.efd]/.test(body)) return floating(body, 10);
  return integer(body, radix === 10 && /^0\d/.test(body) ? 8 : radix, negated);
}

function floating(body: string, radix: 10 | 16): NumberLiteral | undefined {
  if (body.endsWith("f")) return floatLiteral("float32", body.slice(0, -1), radix);
  return floatLiteral("float64", body.endsWith("d") ? body.slice(0, -1) : body, radix);
}

function integer(body: string, radix: Radix, negated: boolean): NumberLiteral | undefined {
  const kind = body.endsWith("l") ? "int64" : "int32";
  const written = readInteger(kind === "int64" ? body.slice(0, -1) : body, radix);
  // Any radix but ten may set the sign bit.
  const limit = radix === 10 ? maxOf(kind) + (negated ? 1n : 0n) : (1n << BigInt(bitWidth(kind))) - 1n;
  return written === undefined || written > limit ? undefined : integerLiteral(kind, written, radix);
}

/** Java reads these before anything else, so one can spell the backslash of another escape. */
function withUnicodeEscapesRead(text: string): string {
  return text.replace(/\\\\|\\u+([\da-fA-F]{4})/g, (all, hex?: string) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : all,
  );
}

function escape(rest: string): number | undefined {
  return /^[0-3]?[0-7]{1,2}$/.test(rest) ? parseInt(rest, 8) : ESCAPES.get(rest);
}
