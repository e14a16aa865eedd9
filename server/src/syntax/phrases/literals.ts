import type { ByLanguage } from "./index";

export const IDIOMS = {
  /** π as a double. */
  constantPi: { java: "{java.lang.Math}.PI", csharp: "{System.Math}.PI", typescript: "{Math}.PI" },
  /** e as a double. */
  constantE: { java: "{java.lang.Math}.E", csharp: "{System.Math}.E", typescript: "{Math}.E" },
  /** The square root of 2. */
  constantSqrt2: { typescript: "{Math}.SQRT2" },
  /** The square root of 1/2. */
  constantSqrtHalf: { typescript: "{Math}.SQRT1_2" },
  /** The natural logarithm of 2. */
  constantLn2: { typescript: "{Math}.LN2" },
  /** The natural logarithm of 10. */
  constantLn10: { typescript: "{Math}.LN10" },
  /** The logarithm of e to base 2. */
  constantLog2E: { typescript: "{Math}.LOG2E" },
  /** The logarithm of e to base 10. */
  constantLog10E: { typescript: "{Math}.LOG10E" },
  /** What a literal that overflows is, where that compiles. */
  overflowedLiteral: { typescript: "Infinity" },
  /** The logarithm to base 2 of the positive `int32` `$0`, rounded down. */
  floorLog2Int32: { java: "31 - {java.lang.Integer}.numberOfLeadingZeros($0)" },
  /** The logarithm to base 2 of the positive `int64` `$0`, rounded down. */
  floorLog2Int64: { java: "63 - {java.lang.Long}.numberOfLeadingZeros($0)" },
  /** The logarithm to base 2 of the positive `int32` `$0`, rounded up. */
  ceilLog2Int32: { java: "32 - {java.lang.Integer}.numberOfLeadingZeros($0 - 1)" },
  /** The logarithm to base 2 of the positive `int64` `$0`, rounded up. */
  ceilLog2Int64: { java: "64 - {java.lang.Long}.numberOfLeadingZeros($0 - 1)" },
} satisfies ByLanguage<string>;

export const ROLES = {
  /** Folds a sequence with a function of two arguments. */
  foldsSequence: {
    java: [
      "java.util.stream.Stream.reduce",
      "java.util.stream.DoubleStream.reduce",
      "java.util.stream.IntStream.reduce",
      "java.util.stream.LongStream.reduce",
    ],
    csharp: ["System.Linq.Enumerable.Aggregate"],
    typescript: ["Array.reduce", "ReadonlyArray.reduce", "Float64Array.reduce", "Float32Array.reduce"],
  },
} satisfies ByLanguage<readonly string[]>;
