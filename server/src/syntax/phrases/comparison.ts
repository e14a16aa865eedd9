import type { ByLanguage } from "./index";

export const IDIOMS = {
  /** Whether `$0` is NaN. */
  isNaN: { java: "{java.lang.Double}.isNaN($0)", csharp: "double.IsNaN($0)", typescript: "{Number}.isNaN($0)" },
  /** Whether the 32-bit float `$0` is NaN. */
  isFloat32NaN: { java: "{java.lang.Float}.isNaN($0)", csharp: "float.IsNaN($0)" },
  /** Whether the nullable double `$0` holds NaN. */
  holdsNaN: { csharp: "$0 is double.NaN" },
  /** Whether the nullable 32-bit float `$0` holds NaN. */
  holdsFloat32NaN: { csharp: "$0 is float.NaN" },
  /** Where the first NaN is in the array `$0`. */
  firstIndexOfNaN: { typescript: "$0.findIndex({Number}.isNaN)" },
  /** Where the last NaN is in the array `$0`. */
  lastIndexOfNaN: { typescript: "$0.findLastIndex({Number}.isNaN)" },
  /** Whether `$0` is -0, and not 0. */
  isNegativeZero: {
    java: "{java.lang.Double}.compare($0, -0.0) == 0",
    csharp: "$0 == 0 && double.IsNegative($0)",
    typescript: "{Object}.is($0, -0)",
  },
  /** Whether `$0` is anything but -0. */
  isNotNegativeZero: {
    java: "{java.lang.Double}.compare($0, -0.0) != 0",
    csharp: "$0 != 0 || !double.IsNegative($0)",
    typescript: "!{Object}.is($0, -0)",
  },
  /** The lowest finite double. */
  lowestFloat64: { java: "-{java.lang.Double}.MAX_VALUE", typescript: "-{Number}.MAX_VALUE" },
  /** The lowest finite 32-bit float. */
  lowestFloat32: { java: "-{java.lang.Float}.MAX_VALUE" },
  /** The double that is below all others. */
  negativeInfinity64: { java: "{java.lang.Double}.NEGATIVE_INFINITY", typescript: "-{Infinity}" },
  /** The 32-bit float that is below all others. */
  negativeInfinity32: { java: "{java.lang.Float}.NEGATIVE_INFINITY" },
  /** The bits of the signed 32-bit `$0`, read as an unsigned number. */
  asUnsigned32: {
    java: "{java.lang.Integer}.toUnsignedLong($0)",
    csharp: "unchecked((uint)$0)",
    typescript: "$0 >>> 0",
  },
} satisfies ByLanguage<string>;

export const ROLES = {
  /** The constant NaN. */
  notANumber: {
    java: ["java.lang.Double.NaN", "java.lang.Float.NaN"],
    csharp: ["System.Double.NaN", "System.Single.NaN", "System.Half.NaN"],
    typescript: ["NaN", "NumberConstructor.NaN"],
  },
  /** Looks for an element with the equality operator, and so never finds NaN. */
  searchByOperator: {
    typescript: [
      "Array.indexOf",
      "Array.lastIndexOf",
      "ReadonlyArray.indexOf",
      "ReadonlyArray.lastIndexOf",
      "Float32Array.indexOf",
      "Float32Array.lastIndexOf",
      "Float64Array.indexOf",
      "Float64Array.lastIndexOf",
    ],
  },
  /** The smallest float above 0. */
  smallestPositiveFloat: {
    java: ["java.lang.Double.MIN_VALUE", "java.lang.Float.MIN_VALUE"],
    csharp: ["System.Double.Epsilon", "System.Single.Epsilon"],
    typescript: ["NumberConstructor.MIN_VALUE"],
  },
  /** The gap between 1 and the next double. */
  machineEpsilon: { typescript: ["NumberConstructor.EPSILON"] },
} satisfies ByLanguage<readonly string[]>;
