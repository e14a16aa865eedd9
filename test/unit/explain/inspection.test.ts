import { expect, it } from "vitest";
import { Engine } from "../../../server/src/engine/engine";
import type { Inspection } from "../../../server/src/explain/inspection";

const engine = new Engine(expect.fail);
const inspect = async (language, subject) => (await engine.inspect(language, subject)) as Inspection;

it("gives the fields, the line, both widths and each step", async () => {
  const { fields, line, widths, steps, literal } = await inspect("java", "0.1 + 0.2");
  expect(literal).toBe("0.30000000000000004");
  expect(fields.map(({ name, meaning }) => `${name} ${meaning}`)).toEqual([
    "sign +",
    "exponent 2^-2",
    "fraction × 1.2000000000000001776…",
  ]);
  expect(line).toMatchObject({ below: { at: -1, label: "0.3" }, above: { at: 1 }, ideal: { at: -0.8, label: "0.3" } });
  expect(widths.map(({ type, exact }) => `${type} ${exact.slice(0, 20)}`)).toEqual([
    "float 0.300000011920928955",
    "double 0.299999999999999988",
  ]);
  expect(steps.map(({ source, isOrigin }) => [source, isOrigin])).toEqual([
    ["0.1", true],
    ["0.2", false],
    ["0.1 + 0.2", false],
  ]);
});

it("has a nearer neighbour below a power of two, and none past the limits", async () => {
  expect((await inspect("csharp", "1f")).line).toMatchObject({
    below: { at: -0.5, label: "0.99999994" },
    above: { at: 1 },
  });
  expect((await inspect("java", "Integer.MAX_VALUE")).line!.above).toBeUndefined();
  expect((await inspect("java", "Double.MAX_VALUE")).line!.above).toMatchObject({ label: "Infinity" });
});

it.each([
  ["java", "float32", `1${"01111111"}${"0".repeat(23)}`, "-1f"],
  ["csharp", "float32", `0${"1".repeat(8)}${"0".repeat(23)}`, "float.PositiveInfinity"],
  ["java", "int8", "10000000", "(byte) (-128)"],
  ["typescript", "float64", `${"0".repeat(63)}1`, "5e-324"],
])("turns bits into %s code that gives them back", async (language, kind, bits, source) => {
  expect((await inspect(language, { kind, bits })).source).toBe(source);
  expect((await inspect(language, source)).pattern).toEqual({ kind, bits });
});

it("keeps a NaN's own bits, and refuses bits that do not fit", async () => {
  const bits = `1${"1".repeat(8)}${"0".repeat(22)}1`;
  expect(await inspect("java", { kind: "float32", bits })).toMatchObject({
    pattern: { bits },
    value: { bits: "0xFF800001" },
  });
  expect(await inspect("java", { kind: "float32", bits: "01" })).toHaveProperty("error");
});

it("reads a selection with the names of its place", async () => {
  const text = "const RATE = 0.07; f(RATE * 100);";
  const span = { start: text.indexOf("(RATE"), end: text.length };
  const inspection = await engine.inspectSpan({ language: "typescript", path: "a.ts", text }, span);
  expect(inspection).toMatchObject({ source: "RATE * 100", value: { shortest: "7.000000000000001" } });
});
