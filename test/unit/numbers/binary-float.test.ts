import { describe, expect, it } from "vitest";
import {
  bitsOf,
  fieldsOf,
  float,
  fromBits,
  nextDown,
  nextUp,
  roundToFloat,
  ulp,
} from "../../../server/src/numbers/binary-float";
import { ratio, scaled } from "../../../server/src/numbers/rational";

const double = (x) => float("float64", x);

describe("binary floats", () => {
  it.each([
    [ratio(16_777_217n), 16_777_216],
    [ratio(16_777_219n), 16_777_220],
    [scaled(1n, 2n, -150), 0],
    [scaled(-1n, 2n, -150), -0],
    [scaled(3n, 2n, -150), 2 ** -148],
    [ratio(2n ** 128n - 2n ** 103n), Infinity],
    [ratio(2n ** 128n - 2n ** 103n - 1n), 3.4028234663852886e38],
  ])("round a tie to even, in case %#", (exact, expected) => {
    expect(roundToFloat(exact, "float32").value).toBe(expected);
  });

  it("have the bits of IEEE 754", () => {
    expect(bitsOf(double(0.1))).toBe(0x3fb999999999999an);
    expect(bitsOf(float("float32", -0))).toBe(0x80000000n);
    expect(fromBits(0x3dcccccdn, "float32")).toEqual(float("float32", 0.1));
    expect(fieldsOf(double(-1.5))).toEqual({ sign: 1, exponent: 1023, fraction: 1n << 51n });
  });

  it("step to their neighbours, through zero and to infinity", () => {
    expect([1, -5e-324, -0, Number.MAX_VALUE].map((x) => nextUp(double(x)).value)).toEqual([
      1 + 2 ** -52,
      -0,
      5e-324,
      Infinity,
    ]);
    expect([1, 0, Infinity].map((x) => nextDown(double(x)).value)).toEqual([1 - 2 ** -53, -5e-324, Number.MAX_VALUE]);
  });

  it("know their last place", () => {
    expect([0, -1, 2 ** 53, -Infinity].map((x) => ulp(double(x)).value)).toEqual([5e-324, 2 ** -52, 2, Infinity]);
    expect(ulp(float("float32", 1)).value).toBe(2 ** -23);
  });
});
