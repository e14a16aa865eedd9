import { describe, expect, it } from "vitest";
import { LANGUAGE_IDS, type LanguageId } from "../../../server/src/engine/api";
import { Engine } from "../../../server/src/engine/engine";

const engine = new Engine((message) => expect.fail(message));

it.each<[LanguageId, string, object]>([
  ["java", "7.038531e-26f", { type: "float", bits: "0x15AE43FD" }],
  ["java", " ((1 + 2)) ", { type: "int", exact: "3", hex: "0x00000003", isExact: true }],
  ["java", "(1) + (2)", { exact: "3" }],
  ["java", "0.0 / 0", { exact: "NaN", bits: "0x7FF8000000000000" }],
  ["java", "-1 / 0.0", { exact: "-Infinity" }],
  [
    "java",
    "Integer.MAX_VALUE + 1",
    { exact: "-2147483648", ideal: "2147483648", deviation: { amount: "-4294967296" } },
  ],
  ["java", "65536 * 65536 + 1L", { exact: "1", ideal: "4294967297", partsAt: "65536 * 65536" }],
  ["java", "Math.pow(13, 15)", { exact: "51185893014090760", ideal: "51185893014090757", approximate: true }],
  ["java", "1 / 0", { throws: expect.stringContaining("ArithmeticException") }],
  ["csharp", "Math.Round(2.5)", { type: "double", exact: "2" }],
  ["csharp", "1.10m + 1", { type: "decimal", exact: "2.10", isExact: true }],
  ["typescript", "0.1 + 0.2 === 0.3", { type: "boolean", exact: "false", ideal: "true", isExact: false }],
  ["typescript", "2n ** 70n", { type: "bigint", exact: "1180591620717411303424" }],
  ["typescript", "-0", { type: "number", exact: "-0", bits: "0x8000000000000000" }],
  ["typescript", "9n ** 999999999n", { error: expect.stringContaining("too large") }],
  ["java", "1 + 2147483648", { error: "'2147483648' is not a number that java allows" }],
])("%s %s", async (language, expression, expected) => {
  expect(await engine.evaluate(language, expression)).toMatchObject(expected);
});

describe.each(LANGUAGE_IDS)("in %s", (language) => {
  it.each(["1 +", "(1", "1)", "1) + (2", "1; 2", "1 2", "1; }", "1 ?", "#"])("%j is no expression", async (text) => {
    expect(await engine.evaluate(language, text)).toEqual({ error: `'${text}' is not a ${language} expression` });
  });

  it("names the part that is not known", async () => {
    expect(await engine.evaluate(language, "1 + (2 * rate)")).toEqual({ error: "'rate' is not a known constant" });
  });

  it("works out a long sum", async () => {
    expect(await engine.evaluate(language, Array(5000).fill("1").join(" + "))).toMatchObject({ exact: "5000" });
  });
});
