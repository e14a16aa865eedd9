import { describe, expect, it } from "vitest";
import { exactCall } from "../../../server/src/numbers/exact-functions";
import { rationalText } from "../../../server/src/numbers/format";
import { IDEAL_CONSTANTS, idealBinary, idealCall, idealComparison } from "../../../server/src/numbers/ideal";
import { ratio, scaled } from "../../../server/src/numbers/rational";
import { realCall } from "../../../server/src/numbers/real-functions";

const exact = (n, d = 1n) => ({ value: ratio(n, d), exact: true });

describe("exact functions", () => {
  it("find rational roots and logarithms", () => {
    expect(exactCall("pow", [ratio(8n, 27n), ratio(-2n, 3n)])).toEqual(ratio(9n, 4n));
    expect(exactCall("cbrt", [ratio(-(10n ** 90n))])).toEqual(ratio(-(10n ** 30n)));
    expect(exactCall("hypot", [ratio(3n), ratio(4n)])).toEqual(ratio(5n));
    expect(exactCall("log10", [ratio(1n, 1000n)])).toEqual(ratio(-3n));
  });

  it("have no result where it is irrational or undefined", () => {
    expect(exactCall("sqrt", [ratio(2n)])).toBeUndefined();
    expect(exactCall("sqrt", [ratio(-4n)])).toBeUndefined();
    expect(exactCall("log2", [ratio(0n)])).toBeUndefined();
  });
});

describe("real functions", () => {
  it.each([
    ["exp", ratio(1n), "2.7182818284590452353…"],
    ["log", ratio(2n), "0.69314718055994530941…"],
    ["sin", ratio(10n ** 22n), "-0.85220084976718880177…"],
    ["expm1", scaled(1n, 10n, -10), "1.0000000000500000000…e-10"],
  ])("give the digits of %s", (name, x, text) => {
    expect(rationalText(realCall(name, [x]))).toBe(text);
  });

  it("have no result out of domain or range", () => {
    expect(realCall("log", [ratio(-1n)])).toBeUndefined();
    expect(realCall("exp", [ratio(10n ** 9n)])).toBeUndefined();
  });
});

describe("ideal values", () => {
  it("do not round or overflow", () => {
    expect(idealBinary("+", exact(1n, 10n), exact(2n, 10n))).toEqual(exact(3n, 10n));
    expect(idealBinary("<<", exact(1n), exact(70n))).toEqual(exact(2n ** 70n));
    expect(idealBinary("%", exact(-7n), exact(2n))).toEqual(exact(-1n));
    expect(idealCall("floorMod", [exact(-7n), exact(2n)])).toEqual(exact(1n));
  });

  it("are exact again where irrational steps cancel", () => {
    const root = idealCall("sqrt", [exact(2n)]);
    expect(root.exact).toBe(false);
    expect(idealBinary("*", root, root)).toEqual(exact(2n));
    expect(idealCall("log", [exact(1000n), exact(10n)])).toEqual(exact(3n));
    expect(idealCall("sin", [IDEAL_CONSTANTS.pi])).toEqual(exact(0n));
  });

  it("do not take a close number for a round one", () => {
    expect(idealCall("tanh", [exact(100n)])).toBeUndefined();
    expect(idealBinary("+", IDEAL_CONSTANTS.pi, exact(1n, 10n ** 80n))).toBeUndefined();
    expect(idealComparison("==", IDEAL_CONSTANTS.pi, IDEAL_CONSTANTS.pi)).toBeUndefined();
    expect(idealComparison("<", IDEAL_CONSTANTS.pi, exact(22n, 7n))).toBe(true);
  });

  it("leave a tie and a division by zero open", () => {
    expect(idealCall("round", [exact(5n, 2n)])).toBeUndefined();
    expect(idealBinary("/", exact(1n), exact(0n))).toBeUndefined();
  });
});
