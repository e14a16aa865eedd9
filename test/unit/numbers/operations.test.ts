// Cases that are worth knowing by name. test/oracles/values.test.ts compares the rest with the real runtimes.
import { describe, expect, it } from "vitest";
import { LANGUAGES, show, valueOf } from "./arithmetic";

describe("promotion", () => {
  const constant = (value) => ({ kind: "int32", constant: { kind: "int32", value } });

  it.each([
    ["csharp", "+", "uint32", constant(1n), "uint32"],
    ["csharp", "+", "uint32", constant(-1n), "int64"],
    ["csharp", "+", "uint32", { kind: "int32" }, "int64"],
    ["csharp", "+", "uint64", { kind: "int32" }, undefined],
    ["csharp", "+", "nint", { kind: "uint32" }, "int64"],
    ["csharp", "*", "decimal", { kind: "float64" }, undefined],
    ["csharp", "<<", "uint8", { kind: "int64" }, undefined],
    ["java", "<<", "int8", { kind: "int64" }, "int32"],
    ["java", "+", "int64", { kind: "float32" }, "float32"],
    ["java", "^", "int32", { kind: "float64" }, undefined],
    ["typescript", "+", "bigint", { kind: "float64" }, undefined],
  ])("%s: %s on %s, case %#", (language, operator, kind, right, expected) => {
    expect(LANGUAGES[language].binaryKind(operator, { kind }, right)).toBe(expected);
  });

  it("lets a constant keep a conditional narrow in Java, but not in C#", () => {
    expect(LANGUAGES.java.conditionalKind({ kind: "int8" }, constant(1n))).toBe("int8");
    expect(LANGUAGES.java.conditionalKind({ kind: "int8" }, constant(128n))).toBe("int32");
    expect(LANGUAGES.csharp.conditionalKind({ kind: "int8" }, constant(1n))).toBe("int32");
  });
});

it.each([
  ["java", "2147483647", "+", "1", "wrap", "int -2147483648"],
  ["java", "-2147483648", "/", "-1", "wrap", "int -2147483648"],
  ["java", "1", "<<", "33", "wrap", "int 2"],
  ["java", "-1L", ">>>", "60", "wrap", "long 15"],
  ["java", "1", "%", "0", "wrap", "ArithmeticException"],
  ["csharp", "2147483647", "+", "1", "throw", "OverflowException"],
  ["csharp", "-2147483648", "%", "-1", "wrap", "OverflowException"],
  ["csharp", "1.10m", "*", "2.0m", "wrap", "decimal 2.200"],
  ["csharp", "2m", "/", "3m", "wrap", "decimal 0.6666666666666666666666666667"],
  ["csharp", "1.00m", "/", "4m", "wrap", "decimal 0.25"],
  ["csharp", "79228162514264337593543950335m", "+", "0.5m", "wrap", "OverflowException"],
  ["typescript", "4294967297", "|", "0", "wrap", "number 1"],
  ["typescript", "9n", "**", "999999999n", "wrap", "none"],
  ["typescript", "1n", "<<", "999999999999n", "wrap", "none"],
  ["typescript", "-5n", ">>", "999999999999n", "wrap", "bigint -1"],
  ["typescript", "2n", "**", "-1n", "wrap", "RangeError"],
])("%s: %s %s %s (%s) gives %s", (language, left, operator, right, overflow, expected) => {
  const outcome = LANGUAGES[language].binary(operator, valueOf(language, left), valueOf(language, right), overflow);
  expect(show(language, outcome)).toBe(expected);
});

it.each([
  ["java", "1e20", "int32", "int 2147483647"],
  ["java", "1e20", "int8", "byte -1"],
  ["java", NaN, "int64", "long 0"],
  ["java", "9007199791611905L", "float32", "float 9007200000000000"],
  ["csharp", "1e20", "int32", "int 2147483647 unspecified"],
  ["csharp", "-0.9", "uint32", "uint 0"],
  ["csharp", "1e20m", "int32", "OverflowException"],
  ["csharp", "0.1f", "decimal", "decimal 0.1"],
  ["csharp", "1", "nint", "none"],
])("%s: %s as %s is %s", (language, source, target, expected) => {
  expect(show(language, LANGUAGES[language].convert(valueOf(language, source), target, "wrap"))).toBe(expected);
});

describe("library functions", () => {
  const OWNERS = { java: "java.lang.Math", csharp: "System.Math", typescript: "Math" };

  function call(language, member, args, result = "float64") {
    const name = LANGUAGES[language].mathFunction(OWNERS[language], member);
    const values = args.map((arg) => valueOf(language, arg));
    return show(language, LANGUAGES[language].call(name, values, result));
  }

  it.each([
    ["java", "pow", [13, 15], "double 51185893014090760 approximate"],
    ["typescript", "pow", [13, 15], "number 51185893014090760 approximate"],
    ["typescript", "hypot", [99, 20], "number 101 approximate"],
    ["java", "pow", [2, 10], "double 1024"],
    ["java", "pow", [1, Infinity], "double NaN"],
    ["csharp", "Pow", [1, Infinity], "double 1"],
    ["java", "pow", [-0, -3], "double -Infinity"],
    ["java", "pow", [-8, 1 / 3], "double NaN"],
    ["java", "pow", [9, 999999999], "double Infinity"],
    ["java", "round", [-2.5], "long -2"],
    ["java", "round", [0.49999999999999994], "long 0"],
    ["typescript", "round", [-0.2], "number -0"],
    ["csharp", "Round", [2.5], "double 2"],
    ["csharp", "Round", ["2.345m", "2", "1"], "decimal 2.35"],
    ["csharp", "Log", [1000, 10], "double 2.9999999999999996 approximate"],
    ["csharp", "Sign", [NaN], "ArithmeticException"],
    ["java", "min", [0, -0], "double -0"],
    ["csharp", "Max", [1, NaN], "double NaN"],
    ["typescript", "max", [], "number -Infinity"],
    ["java", "copySign", [1, NaN], "none"],
    ["java", "clamp", [1, 0, -0], "IllegalArgumentException"],
    ["java", "random", [], "none"],
  ])("%s: %s(%s) gives %s", (language, member, args, expected) => {
    expect(call(language, member, args)).toBe(expected);
  });

  it("wraps or throws on the least integer", () => {
    expect(call("java", "abs", ["-2147483648"], "int32")).toBe("int -2147483648");
    expect(call("csharp", "Abs", ["-2147483648"], "int32")).toBe("OverflowException");
  });

  it("divides towards either infinity", () => {
    const results = ["floorDiv", "floorMod", "ceilDiv", "ceilMod"].map((name) =>
      call("java", name, ["7", "-2"], "int32"),
    );
    expect(results).toEqual(["int -4", "int -1", "int -3", "int 1"]);
  });

  it.each(Object.keys(OWNERS))("%s knows no member that objects inherit", (language) => {
    expect(LANGUAGES[language].mathFunction(OWNERS[language], "constructor")).toBeUndefined();
  });
});
