// A quick slice of `npm run oracle:ranges`.
import { describe, expect, test } from "vitest";
import { floats, integers } from "../../server/src/numbers/interval";
import { describeWith } from "../support/needs";
import { csharp } from "./ranges/csharp";
import { java } from "./ranges/java";
import { allows, checkRanges, describeViolation } from "./ranges/oracle";
import { typescript } from "./ranges/typescript";

const PROGRAMS = 100;
const SEED = 1;

function testSlice(dialect) {
  test("every value lies within its claimed range, and the claims say something", async () => {
    const { probes, narrower, violations } = await checkRanges(dialect, PROGRAMS, SEED);
    expect(violations.map(describeViolation)).toEqual([]);
    expect(probes).toBeGreaterThan(10 * PROGRAMS);
    expect(narrower / probes).toBeGreaterThan(0.2);
  });
}

describeWith("jdk", "ranges against the JVM", () => testSlice(java));
describeWith("dotnet", "ranges against .NET", () => testSlice(csharp));
describe("ranges against Node", () => testSlice(typescript));

test("the oracle notices each way to leave a range", () => {
  const seen = (form, min, max, flags = {}) => ({
    probe: 0,
    count: 2,
    form,
    min,
    max,
    nan: false,
    fraction: false,
    ...flags,
  });
  expect(allows(integers(0, 9), seen("integer", "0", "9"))).toBe(true);
  expect(allows(integers(0, 9), seen("integer", "-1", "9"))).toBe(false);
  expect(allows(integers(0, 2n ** 60n), seen("integer", "0", String(2n ** 60n + 1n)))).toBe(false);
  expect(allows(floats(0, 1), seen("float", "0.0", "Infinity"))).toBe(false);
  expect(allows(floats(0, 1), seen("float", "0.0", "1.0", { nan: true }))).toBe(false);
  expect(allows(floats(0, 1, { whole: true }), seen("float", "0.0", "1.0", { fraction: true }))).toBe(false);
  expect(allows(floats(0.1, 1), seen("decimal", "0.1", "1"))).toBe(false);
});
