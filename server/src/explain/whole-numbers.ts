// The hex, the binary and the distance to overflow of a whole number.
import { magnitude, rationalOf } from "../numbers/rational";
import { bitWidth, isIntegerKind, maxOf, minOf, type Value } from "../numbers/value";
import type { Row } from "./hover";

/** From here on, an integer's square overflows 32 bits, and its size is worth a look. */
const LARGE = 65536n;

const MAX_SAFE_INTEGER = BigInt(Number.MAX_SAFE_INTEGER);
const MAX_BITS_SHOWN = 64;

function wholeNumberOf(value: Value): bigint | undefined {
  const exact = value.kind === "decimal" || value.kind === "float32" ? undefined : rationalOf(value);
  return exact?.denominator === 1n ? exact.numerator : undefined;
}

export function isLarge(value: Value): boolean {
  return magnitude(wholeNumberOf(value) ?? 0n) >= LARGE;
}

/** A `float64` here is a JavaScript number in use as an integer. */
export function wholeNumberRows(value: Value, type: string): Row[] {
  const whole = wholeNumberOf(value);
  if (whole === undefined) return [];
  return [...digitRows(value, whole), ...(isLarge(value) ? limitRows(value, whole, type) : [])];
}

function digitRows({ kind }: Value, whole: bigint): Row[] {
  const width = isIntegerKind(kind) ? bitWidth(kind) : 0;
  const pattern = width ? BigInt.asUintN(width, whole) : magnitude(whole);
  const sign = whole < 0n && !width ? "-" : "";
  const binary = pattern.toString(2);
  if (binary.length > MAX_BITS_SHOWN) return [];
  const bytes = binary.padStart(Math.ceil(binary.length / 8) * 8, "0").match(/.{8}/g)!;
  return [
    [
      "hex",
      `${sign}0x${pattern
        .toString(16)
        .toUpperCase()
        .padStart(width / 4, "0")}`,
    ],
    ["binary", sign + bytes.join(" ")],
  ];
}

function limitRows({ kind }: Value, whole: bigint, type: string): Row[] {
  if (kind === "bigint") return [];
  const isNegative = whole < 0n;
  const fixedWidth = isIntegerKind(kind);
  const limit = fixedWidth ? magnitude(isNegative ? minOf(kind) : maxOf(kind)) : MAX_SAFE_INTEGER;
  const name = `the ${isNegative ? "least" : "largest"} ${fixedWidth ? type : "safe integer"}`;
  const room = limit - magnitude(whole);
  if (room <= 0n)
    return [["limit", room === 0n ? `it is ${name}` : `past ${name}, where whole numbers start to be skipped`]];
  const factor = `times ${limit / magnitude(whole) + 1n} ${fixedWidth ? "overflows" : "passes it"}`;
  return [["limit", `${room} ${isNegative ? "above" : "below"} ${name}; ${factor}`]];
}
