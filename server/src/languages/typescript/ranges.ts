// What JavaScript's built-in members can return. The `undefined` past the end of an array counts as NaN.
import { integers, rangeOfKind, type Interval } from "../../numbers/interval";
import { memberTable, type Arguments, type MemberRow } from "../../numbers/intervals/members";

const SIZE = integers(0, Number.MAX_SAFE_INTEGER);
const POSITION = integers(-1, Number.MAX_SAFE_INTEGER);
const TIME = integers(-8.64e15, 8.64e15);

const ELEMENTS = Object.entries({
  Int8: rangeOfKind("int8"),
  Uint8: rangeOfKind("uint8"),
  Int16: rangeOfKind("int16"),
  Uint16: rangeOfKind("uint16"),
  Int32: rangeOfKind("int32"),
  Uint32: rangeOfKind("uint32"),
  BigInt64: rangeOfKind("int64"),
  BigUint64: rangeOfKind("uint64"),
});

const TYPED_ARRAYS = [...ELEMENTS.map(([name]) => name), "Uint8Clamped", "Float32", "Float64"]
  .map((name) => `${name}Array`)
  .join(" ");

function orNaN(range: Interval): Interval {
  return { ...range, nan: true };
}

/** Every part of an invalid date is NaN. */
function datePart(part: string, min: number, max: number): MemberRow {
  return ["Date", `get${part} getUTC${part}`, orNaN(integers(min, max))];
}

/** `BigInt.asIntN` and `asUintN`, for the usual widths. */
function lowBits(signed: boolean): (args: Arguments) => Interval {
  return ([bits]) => {
    if (!bits || bits.max > 1024) return integers(signed ? -Infinity : 0, Infinity);
    const size = 1n << BigInt(Math.max(1, Math.ceil(Number(bits.max))));
    return signed ? integers(-size / 2n, size / 2n - 1n) : integers(0, size - 1n);
  };
}

export const memberRange = memberTable({
  "": [
    ["Array ReadonlyArray", "length push unshift", integers(0, 2 ** 32 - 1)],
    ["Array ReadonlyArray", "indexOf lastIndexOf findIndex findLastIndex", integers(-1, 2 ** 32 - 2)],
    [`String ${TYPED_ARRAYS}`, "length", SIZE],
    [`String ${TYPED_ARRAYS}`, "indexOf lastIndexOf findIndex search", POSITION],
    [`ArrayBuffer DataView ${TYPED_ARRAYS}`, "byteLength byteOffset", SIZE],
    ["Map Set ReadonlyMap ReadonlySet", "size", SIZE],
    ["String", "charCodeAt", orNaN(integers(0, 0xffff))],
    ["String", "codePointAt", orNaN(integers(0, 0x10ffff))],
    ["Uint8ClampedArray", "[] at", orNaN(integers(0, 255))],
    ...ELEMENTS.flatMap(([name, range]): MemberRow[] => [
      [`${name}Array`, "[] at", orNaN(range)],
      ["DataView", `get${name}`, range],
    ]),
    ["BigInt BigIntConstructor", "asIntN", lowBits(true)],
    ["BigInt BigIntConstructor", "asUintN", lowBits(false)],
    ["Date DateConstructor", "now", TIME],
    ["Date DateConstructor", "getTime valueOf parse UTC", orNaN(TIME)],
    datePart("FullYear", -271_821, 275_760),
    datePart("Month", 0, 11),
    datePart("Date", 1, 31),
    datePart("Day", 0, 6),
    datePart("Hours", 0, 23),
    datePart("Minutes", 0, 59),
    datePart("Seconds", 0, 59),
    datePart("Milliseconds", 0, 999),
  ],
});
