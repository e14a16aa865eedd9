import { describe, expect, test } from "vitest";
import {
  fits,
  floats,
  includes,
  integers,
  intersection,
  rangeOfKind,
  union,
  within,
} from "../../../server/src/numbers/interval";
import { narrow } from "../../../server/src/numbers/intervals/compare";
import { convert, rangeOfValue } from "../../../server/src/numbers/intervals/convert";
import { callRange } from "../../../server/src/numbers/intervals/functions";
import { binary, unary, unwrapped } from "../../../server/src/numbers/intervals/operators";

let seed = 1;
function pick(items) {
  seed = (seed * 48271) % 2147483647;
  return items[seed % items.length];
}

const signed = (values) => [...values, ...values.map((value) => -value)];
const DOUBLES = [
  ...signed([0, 5e-324, 0.1, 0.5, 1, 1.5, 2, 2.5, 3, 7, 31, 32, 255, 2 ** 24 + 1, 2 ** 31, 2 ** 32, 2 ** 53, 1e300]),
  ...[Infinity, -Infinity, NaN],
];
const INTEGERS = signed([
  0n,
  1n,
  2n,
  3n,
  5n,
  8n,
  31n,
  32n,
  63n,
  100n,
  255n,
  256n,
  2n ** 31n - 1n,
  2n ** 31n,
  2n ** 63n - 1n,
]);

/** A value, and a range that holds it and up to two others. */
function sample(kind, values) {
  const chosen = Array.from({ length: pick([1, 2, 3, 3]) }, () => pick(values));
  const range = chosen.map((value) => rangeOfValue({ kind, value })).reduce(union);
  const open = kind === "bigint" && pick([{}, {}, { min: -Infinity }, { max: Infinity }]);
  return { value: chosen[0], range: { ...range, ...open }, kind };
}

function holds(range, value) {
  if (Number.isNaN(value)) return range.nan;
  return includes(range, value) && (!range.whole || typeof value === "bigint" || Math.floor(value) === value);
}

/** Runs `trial` on many samples; it returns the claimed range and the real value. */
function expectSound(kind, values, trial) {
  for (let round = 0; round < 3000; round++) {
    const [a, b] = [sample(kind, values), sample(kind, values)];
    const outcome = trial(a, b);
    if (outcome && !holds(...outcome)) expect({ a, b, outcome }).toBe("a value within its range");
  }
}

const host = (operator) => new Function("a", "b", `return a ${operator} b`);
const OPERATORS = ["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>"];

describe("a real result lies within the claimed range", () => {
  test.each([...OPERATORS, ">>>", "**"])("number %s", (operator) => {
    const apply = host(operator);
    expectSound("float64", DOUBLES, (a, b) => [binary(operator, a.range, b.range, "float64"), apply(a.value, b.value)]);
  });

  test.each(["+", "-", "*", "/", "%"])("float %s", (operator) => {
    const apply = host(operator);
    expectSound("float32", DOUBLES.map(Math.fround), (a, b) => [
      binary(operator, a.range, b.range, "float32"),
      Math.fround(apply(a.value, b.value)),
    ]);
  });

  describe.each([
    ["int32", 32, BigInt.asIntN],
    ["int64", 64, BigInt.asIntN],
    ["uint32", 32, BigInt.asUintN],
  ])("%s", (kind, bits, cut) => {
    test.each([...OPERATORS, ">>>"])("%s", (operator) => {
      const apply = host(operator.replace(">>>", ">>"));
      const values = INTEGERS.map((value) => cut(bits, value));
      expectSound(kind, values, (a, b) => {
        if ("/%".includes(operator) && b.value === 0n) return undefined;
        const left = operator === ">>>" ? BigInt.asUintN(bits, a.value) : a.value;
        const right = operator.length > 1 ? b.value & BigInt(bits - 1) : b.value;
        return [binary(operator, a.range, b.range, kind), cut(bits, apply(left, right))];
      });
    });
  });

  test.each([...OPERATORS, "**"])("bigint %s", (operator) => {
    const apply = host(operator);
    expectSound("bigint", INTEGERS, (a, b) => {
      if ("/%".includes(operator) && b.value === 0n) return undefined;
      if (operator.length > 1 && (b.value > 300n || b.value < (operator === "**" ? 0n : -300n))) return undefined;
      return [binary(operator, a.range, b.range, "bigint"), apply(a.value, b.value)];
    });
  });

  test.each(["-", "~"])("unary %s", (operator) => {
    const apply = new Function("a", `return ${operator}a`);
    expectSound("float64", DOUBLES, (a) => [unary(operator, a.range, "float64"), apply(a.value)]);
    expectSound("bigint", INTEGERS, (a) => [unary(operator, a.range, "bigint"), apply(a.value)]);
  });

  const UNARY = "abs floor ceil trunc round sign sqrt cbrt exp expm1 log log2 log10 sin cos atan tanh fround clz32";
  test.each([...UNARY.split(" "), "min", "max", "pow", "hypot", "imul", "atan2"])("Math.%s", (name) => {
    expectSound("float64", DOUBLES, (...both) => {
      const args = both.slice(0, Math[name].length);
      return [callRange(name, args, "float64"), Math[name](...args.map(({ value }) => value))];
    });
  });

  test.each(["<", "<=", ">", ">=", "==", "!="])("after %s", (operator) => {
    const compare = host(operator);
    const trial = (a, b) => [narrow(a.range, a.kind, operator, b.range, compare(a.value, b.value)), a.value];
    expectSound("float64", DOUBLES, trial);
    expectSound("bigint", INTEGERS, trial);
    expectSound("bigint", INTEGERS, (a) => trial(a, sample("float64", DOUBLES)));
    expectSound("float64", DOUBLES, (a) => trial(a, sample("bigint", INTEGERS)));
  });

  test("casts", () => {
    const toInt = (value) => BigInt(Math.trunc(Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, value))) || 0);
    expectSound("float64", DOUBLES, (a) => [
      convert(a.range, "float64", "int8", true),
      BigInt.asIntN(8, toInt(a.value)),
    ]);
    expectSound("float64", DOUBLES, (a) => [convert(a.range, "float64", "int32", true), toInt(a.value)]);
    expectSound("int64", INTEGERS, (a) => [convert(a.range, "int64", "char", true), BigInt.asUintN(16, a.value)]);
    expectSound("int64", INTEGERS, (a) => [convert(a.range, "int64", "float32", true), Math.fround(Number(a.value))]);
  });
});

describe("ranges are tight", () => {
  const int = rangeOfKind("int32");

  test("masks, shifts and remainders", () => {
    expect(binary("&", int, integers(255, 255), "int32")).toEqual(integers(0, 255));
    expect(binary(">>>", int, integers(24, 24), "int32")).toEqual(integers(0, 255));
    expect(binary("%", int, integers(10, 10), "int32")).toEqual(integers(-9, 9));
    expect(binary("|", integers(0, 0xff00), integers(0, 0xff), "int32")).toEqual(integers(0, 0xffff));
  });

  test("a product is kept apart from its wrapped value", () => {
    const days = integers(0, 30);
    expect(unwrapped("*", days, integers(86400000, 86400000), "int32")).toEqual(integers(0, 2592000000));
    expect(binary("*", days, integers(86400000, 86400000), "int32")).toEqual(int);
  });

  test("abs leaves the least int negative", () => {
    expect(callRange("abs", [{ range: int, kind: "int32" }], "int32")).toEqual(int);
    expect(callRange("abs", [{ range: integers(-5, 3), kind: "int32" }], "int32")).toEqual(integers(0, 5));
  });

  test("set operations", () => {
    expect(intersection(integers(0, 9), integers(5, 20))).toEqual(integers(5, 9));
    expect(within(floats(0, 1, { nan: true }), floats(0, 1))).toBe(false);
    expect(fits(floats(0, 1), "int32")).toBe(false);
    expect(fits(floats(0, 1, { whole: true }), "int32")).toBe(true);
  });
});
