import { describe, expect, it } from "vitest";
import { ball, ballOf, Balls, NO_VALUE, settledFloat, UNSETTLED } from "../../../server/src/numbers/balls/ball";
import { BALL_FUNCTIONS } from "../../../server/src/numbers/balls/functions";
import { roundToFloat } from "../../../server/src/numbers/binary-float";
import { elementaryCall } from "../../../server/src/numbers/machine/elementary";
import { abs, binaryExponent, fromNumber, scaled, sign, subtract } from "../../../server/src/numbers/rational";
import { arityOf, isRealFunction, realCall } from "../../../server/src/numbers/real-functions";

const SIZES = [3e-17, 1e-7, 0.2499, 0.4, 0.75, 0.99999999, 1.0000001, 1.5707963267948966, 3, 41.5, 700.25];
const VALUES = [...SIZES, ...SIZES.map((size) => -size)];

describe("a function of balls", () => {
  it.each(Object.keys(BALL_FUNCTIONS).filter(isRealFunction))("%s holds the value that decimal.js gives", (name) => {
    for (const [index, x] of VALUES.entries()) {
      const args = [x, VALUES[(index * 7 + 2) % VALUES.length]].slice(0, arityOf(name));
      const exact = realCall(name, args.map(fromNumber));
      // So few bits that the bound is put to the test.
      const [rough, fine] = [60, 160].map((bits) => BALL_FUNCTIONS[name](new Balls(bits), ...args.map(ballOf)));
      if (!exact) {
        if (name !== "pow") expect(fine, `${name}(${args})`).toBe(NO_VALUE);
        continue;
      }
      const miss = abs(subtract(exact, scaled(rough.digits, 2n, rough.exponent)));
      const isHeld =
        rough === UNSETTLED || sign(miss) === 0 || binaryExponent(miss) < Math.max(rough.error, rough.size - 200);
      expect(isHeld, `${name}(${args})`).toBe(true);
      expect(settledFloat(fine, "float64"), `${name}(${args})`).toBe(roundToFloat(exact, "float64").value);
    }
  });

  it.each(Object.keys(BALL_FUNCTIONS).filter(isRealFunction))("%s gives the machine decimal.js's float", (name) => {
    for (const [index, x] of SIZES.entries()) {
      const args = [x, VALUES[(index * 7 + 2) % VALUES.length]].slice(0, arityOf(name));
      const exact = realCall(name, args.map(fromNumber));
      for (const kind of exact ? (["float32", "float64"] as const) : [])
        expect(elementaryCall(name, args, kind), `${name}(${args})`).toMatchObject({
          value: roundToFloat(exact, kind),
        });
    }
  });

  it("reduces the largest angle", () => {
    const sine = BALL_FUNCTIONS.sin(new Balls(88), ballOf(Number.MAX_VALUE));
    expect(settledFloat(sine, "float64")).toBe(
      roundToFloat(realCall("sin", [fromNumber(Number.MAX_VALUE)]), "float64").value,
    );
  });
});

describe("a ball", () => {
  const on = new Balls(88);

  it("is not settled where its digits have cancelled", () => {
    const lost = (bits) => new Balls(bits).subtract(new Balls(bits).add(ballOf(1e300), ballOf(1)), ballOf(1e300));
    expect(settledFloat(lost(88), "float64")).toBeUndefined();
    expect(on.divide(ballOf(1), lost(88))).toBe(UNSETTLED);
    expect(settledFloat(lost(1200), "float64")).toBe(1);
  });

  it("keeps an exact result exact", () => {
    expect(on.subtract(on.sqrt(ballOf(6.25)), on.divide(ballOf(10), ballOf(4)))).toEqual(ball(0n));
    expect(on.divide(ballOf(1), ball(0n))).toBe(NO_VALUE);
  });

  it.each([
    [ball(3n, -1075), "float64", 1e-323],
    [ball(1n, -1075), "float64", 0],
    [ball(2n ** 54n - 1n, 970), "float64", Infinity],
    [ball(2n ** 24n + 1n), "float32", 16777216],
    [ball(-(2n ** 24n) - 3n), "float32", -16777220],
  ])("rounds once, at the ends of a type too: %#", (exact, kind, nearest) => {
    expect(settledFloat(exact, kind)).toBe(nearest);
  });

  it.each([2.5, -2.5, 0.25, -0.25, 7, -1e300])("has the floor of %d", (x) => {
    expect(settledFloat(on.floor(ballOf(x)), "float64")).toBe(Math.floor(x));
  });
});
