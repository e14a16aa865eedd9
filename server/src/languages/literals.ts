// The steps that all languages take to read a literal.
import { numeralFloat, numeralValue, type Radix, readNumeral } from "../numbers/numeral";
import { ratio } from "../numbers/rational";
import { wrap } from "../numbers/machine/integer";
import type { FloatKind, IntegerValue } from "../numbers/value";
import type { NumberLiteral } from "../syntax/language";

/** The value wraps where `written` is beyond the type. */
export function integerLiteral(kind: IntegerValue["kind"], written: bigint, radix: Radix): NumberLiteral {
  return { value: { kind, value: kind === "bigint" ? written : wrap(kind, written) }, written: ratio(written), radix };
}

/** `text` has no prefix, suffix or separator. */
export function floatLiteral(kind: FloatKind, text: string, radix: 10 | 16): NumberLiteral | undefined {
  const numeral = readNumeral(text, radix);
  return numeral && { value: numeralFloat(numeral, kind), written: numeralValue(numeral), radix };
}

/** `escape` gives the code of what follows a backslash. */
export function charLiteral(text: string, escape: (rest: string) => number | undefined): NumberLiteral | undefined {
  if (!text.endsWith("'")) return undefined;
  const body = text.slice(1, -1);
  const plain = body.length === 1 && !"'\r\n".includes(body) ? body.charCodeAt(0) : undefined;
  const code = body.startsWith("\\") ? escape(body.slice(1)) : plain;
  return code === undefined ? undefined : integerLiteral("char", BigInt(code), 10);
}
