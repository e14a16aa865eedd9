// Whether a message states the value that a runtime gave.
import Decimal from "decimal.js";

const NUMBER = /-?0x[\dA-F]+|-?\d+(?:\.\d+)?…?(?:e[+-]?\d+)?|-?Infinity|NaN/gi;

/** Two runtimes' `pow` and its like may be this many last places apart. */
const ULPS = 2;

function floatOf(type: string, hex: string): number {
  const bits = BigInt(`0x${hex}`);
  return type === "float"
    ? new Float32Array(Uint32Array.of(Number(bits)).buffer)[0]
    : new Float64Array(BigUint64Array.of(bits).buffer)[0];
}

/** The same for a float and a double of one value, but not for 0 and -0. */
export function valueOf(result: string): string {
  const [type, text] = result.split(" ");
  if (type !== "float" && type !== "double") return result;
  const value = floatOf(type, text);
  if (Object.is(value, -0)) return "exact -0";
  return `exact ${Number.isInteger(value) ? BigInt(value) : value}`;
}

/** A number that ends in "…" stands for all that start with its digits, or round to them. */
function isCutFrom(token: string, value: Decimal): boolean {
  const shown = new Decimal(token.replace("…", ""));
  const digits = token.split("…")[0].replace(/^[-0.]+|\./g, "").length;
  return shown
    .minus(value)
    .abs()
    .lte(`1e${shown.e - digits + 1}`);
}

function isFloat(token: string, type: string, value: number, approximate: boolean): boolean {
  const round = type === "float" ? Math.fround : (x: number) => x;
  const stated = round(Number(token.replace("…", "")));
  if (Object.is(stated, value) || (token.includes("…") && isCutFrom(token, new Decimal(value)))) return true;
  const ulp = Math.abs(value) * (type === "float" ? 2 ** -23 : Number.EPSILON);
  return approximate && Math.abs(stated - value) <= ULPS * ulp;
}

export function states(message: string, result: string, approximate: boolean): boolean {
  const [type, text] = result.split(" ");
  if (type === "throws" || type === "boolean") return message.includes(text);
  return (message.match(NUMBER) ?? []).some((token) => {
    if (type !== "exact") return isFloat(token, type, floatOf(type, text), approximate);
    if (token.includes("…")) return isCutFrom(token, new Decimal(text));
    const stated = new Decimal(token);
    return (
      stated.eq(text) ||
      (approximate &&
        stated
          .minus(text)
          .abs()
          .lte(stated.abs().times(ULPS * Number.EPSILON)))
    );
  });
}
