import { describe, expect, it } from "vitest";
import * as r from "../../../server/src/numbers/rational";
import { ratio } from "../../../server/src/numbers/rational";

describe("rationals", () => {
  it("are reduced, with a positive denominator", () => {
    expect(ratio(6n, -4n)).toEqual({ numerator: -3n, denominator: 2n });
    expect(ratio(0n, 8n)).toEqual(r.ZERO);
    expect(() => ratio(1n, 0n)).toThrow(RangeError);
  });

  it("add, multiply and divide exactly", () => {
    expect(r.add(ratio(1n, 10n), ratio(2n, 10n))).toEqual(ratio(3n, 10n));
    expect(r.multiply(ratio(2n, 3n), ratio(9n, 4n))).toEqual(ratio(3n, 2n));
    expect(r.divide(r.ONE, ratio(-2n, 3n))).toEqual(ratio(-3n, 2n));
    expect(r.divide(r.ONE, r.ZERO)).toBeUndefined();
  });

  it("stay reduced, on either side of what a double holds", () => {
    const parts = [1n, 6n, 35n, 2n ** 53n - 1n, 2n ** 53n, 2n ** 53n + 1n, 21n * 10n ** 30n, 3n ** 70n];
    const all = [0n, ...parts, -10n, -(3n ** 40n)].flatMap((n) => parts.map((d) => ratio(n, d)));
    const gcd = (a, b) => (b === 0n ? a : gcd(b, a % b));
    const isReduced = ({ numerator, denominator }, n, d) =>
      denominator > 0n && numerator * d === n * denominator && gcd(r.magnitude(numerator), denominator) === 1n;
    const agree = (a, b) =>
      isReduced(
        r.add(a, b),
        a.numerator * b.denominator + b.numerator * a.denominator,
        a.denominator * b.denominator,
      ) &&
      isReduced(r.multiply(a, b), a.numerator * b.numerator, a.denominator * b.denominator) &&
      (b.numerator === 0n || isReduced(r.divide(a, b), a.numerator * b.denominator, a.denominator * b.numerator));
    expect(all.flatMap((a) => all.filter((b) => !agree(a, b)).map((b) => [a, b]))).toEqual([]);
  });

  it.each([
    [5n, 2n, 3n, 2n, 2n],
    [7n, 3n, 4n, 3n, 4n],
    [-5n, -3n, -2n, -2n, -2n],
    [-4n, -2n, -2n, -2n, -2n],
  ])("round %d/2 in each direction", (n, ...expected) => {
    expect([r.floor, r.ceil, r.truncate, r.roundToEven].map((step) => step(ratio(n, 2n)))).toEqual(expected);
  });

  it("know their exponents on either side of a power", () => {
    expect([ratio(1023n), ratio(1024n), ratio(-1n, 1024n), ratio(1n, 1025n)].map(r.binaryExponent)).toEqual([
      9, 10, -10, -11,
    ]);
    expect([ratio(999n), ratio(1000n), ratio(1n, 1000n), ratio(1n, 1001n)].map(r.decimalExponent)).toEqual([
      2, 3, -3, -4,
    ]);
  });

  it("refuse a power that is too long, but not one that stays short", () => {
    expect(r.power(ratio(9n), 999_999_999n)).toBeUndefined();
    expect(r.power(r.ZERO, -1n)).toBeUndefined();
    expect(r.power(ratio(-1n), 999_999_999n)).toEqual(ratio(-1n));
    expect(r.power(ratio(2n, 3n), -2n)).toEqual(ratio(9n, 4n));
  });

  it.each([0.1, -1e23, 5e-324, 2.2250738585072014e-308, Number.MAX_VALUE])("hold %d and give it back", (x) => {
    expect(r.toNumber(r.fromNumber(x))).toBe(x);
  });
});
