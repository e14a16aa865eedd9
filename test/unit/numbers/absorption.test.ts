import { expect, test } from "vitest";
import { stallOf } from "../../../server/src/numbers/absorption";

test.each([
  [0, 1],
  [0, 0.1],
  [1_000_000, 3],
  [0.3, 2.5],
])("a float total from %d in steps of %d stalls where adding one by one does", (from, by) => {
  const [start, step] = [Math.fround(from), Math.fround(by)];
  let [at, additions] = [start, 0];
  for (; Math.fround(at + step) !== at; additions++) at = Math.fround(at + step);
  expect(stallOf(start, step, "float32")).toEqual({ at, additions });
});

test("a total that overflows first does not stall", () => {
  expect(stallOf(0, 1e37, "float32")).toBeUndefined();
  expect(stallOf(0, 1e307, "float64")).toBeUndefined();
});
