// A quick slice of `npm run oracle:witnesses`.
import { describe, expect, test } from "vitest";
import { describeWith } from "../support/needs";
import { fixtureCases, randomCases, replay } from "./witnesses/oracle";

const PROGRAMS = 100;
const SEED = 1;

function testSlice(language) {
  test("those of the fixtures give the values that they quote", async () => {
    const cases = await fixtureCases(language);
    const { confirmed, failures } = replay(language, cases, false);
    expect(failures).toEqual([]);
    expect(confirmed).toBeGreaterThan(cases.length / 3);
  });

  test("those of random programs do, and a false one is noticed", async () => {
    const cases = await randomCases(language, PROGRAMS, SEED);
    const [{ witness }] = cases;
    const untrue = {
      ...cases[0],
      place: "untrue",
      witness: { ...witness, got: { kind: "int64", value: 123456789012n } },
    };
    const { confirmed, failures } = replay(language, [untrue, ...cases], true);
    expect(failures).toEqual([expect.stringMatching(/^untrue/)]);
    expect(confirmed).toBeGreaterThan(PROGRAMS / 2);
  });
}

describeWith("jdk", "witnesses on the JVM", () => testSlice("java"));
describeWith("dotnet", "witnesses on .NET", () => testSlice("csharp"));
describe("witnesses on Node", () => testSlice("typescript"));
