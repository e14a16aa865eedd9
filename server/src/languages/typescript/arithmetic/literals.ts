import {
  areDigits,
  prefixRadix,
  type Radix,
  readInteger,
  shortInteger,
  withoutSeparators,
} from "../../../numbers/numeral";
import { ratio } from "../../../numbers/rational";
import type { NumberLiteral } from "../../../syntax/language";
import { floatLiteral, integerLiteral } from "../../literals";

export function literal(text: string): NumberLiteral | undefined {
  const short = shortInteger(text);
  if (short !== undefined) return wholeNumber(short, 10);
  const radix = prefixRadix(text);
  const body = withoutSeparators(radix === 10 ? text : text.slice(2), radix);
  if (body === undefined || text.includes("__")) return undefined;
  if (/^0[\d_]/.test(text)) return withLeadingZero(text);
  if (body.endsWith("n")) {
    const written = readInteger(body.slice(0, -1), radix);
    return written === undefined ? undefined : integerLiteral("bigint", written, radix);
  }
  return radix === 10 ? floatLiteral("float64", body, 10) : inRadix(body, radix);
}

/** Outside strict mode `017` is octal, and `018` decimal. */
function withLeadingZero(text: string): NumberLiteral | undefined {
  if (areDigits(text, 8)) return inRadix(text, 8);
  return /^[0-7]*[89]/.test(text) ? floatLiteral("float64", text, 10) : undefined;
}

function inRadix(digits: string, radix: Radix): NumberLiteral | undefined {
  return areDigits(digits, radix) ? wholeNumber(readInteger(digits, radix), radix) : undefined;
}

/** With no `written`, it is too long to hold. */
function wholeNumber(written: bigint | undefined, radix: Radix): NumberLiteral {
  if (written === undefined) return { value: { kind: "float64", value: Infinity }, written, radix };
  return { value: { kind: "float64", value: Number(written) }, written: ratio(written), radix };
}
