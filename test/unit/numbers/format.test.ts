import { describe, expect, it } from "vitest";
import { float } from "../../../server/src/numbers/binary-float";
import { exactText, rationalText, shortestText } from "../../../server/src/numbers/format";
import { ratio, scaled } from "../../../server/src/numbers/rational";

describe("the text of a number", () => {
  it.each([
    [float("float64", 0.1), "0.1000000000000000055511151231257827021181583404541015625", "0.1"],
    [float("float64", 1e23), "99999999999999991611392", "1e+23"],
    [float("float32", -0.1), "-0.100000001490116119384765625", "-0.1"],
    [float("float32", 16777217), "16777216", "16777216"],
    [float("float64", -0), "-0", "-0"],
    [float("float32", NaN), "NaN", "NaN"],
    [{ kind: "decimal", negative: true, coefficient: 50n, scale: 3 }, "-0.050", "-0.050"],
    [{ kind: "decimal", negative: true, coefficient: 0n, scale: 1 }, "0.0", "0.0"],
  ])("is exact or shortest, in case %#", (value, exact, shortest) => {
    expect([exactText(value), shortestText(value)]).toEqual([exact, shortest]);
  });

  it("reads back for every power of two that a float holds", () => {
    for (let exponent = -149; exponent < 128; exponent++) {
      expect(Math.fround(Number(shortestText(float("float32", 2 ** exponent))))).toBe(2 ** exponent);
    }
  });

  it.each([
    [ratio(-1n, 8n), "-0.125"],
    [ratio(2n, 3n), "0.66666666666666666666…"],
    [ratio(13n ** 15n), "51185893014090757"],
    [scaled(15n, 10n, 99), "1.5e+100"],
    [scaled(1n, 10n, -30), "1e-30"],
  ])("is cut, never rounded, in case %#", (value, text) => {
    expect(rationalText(value)).toBe(text);
  });
});
