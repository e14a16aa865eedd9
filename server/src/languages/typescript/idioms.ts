import type { Idioms } from "../../syntax/spelling";

export const idioms: Idioms = {
  // Powers
  power: "$0 ** $1",
  exactPowerBig: "$0 ** $1",

  // Hashes, random numbers and scaling
  nonNegativeRemainder: "(($0 % $1) + $1) % $1",
  roundedToSixPlaces: "{Math}.round($0 * 1e6) / 1e6",

  // Comparison
  isNaN: "{Number}.isNaN($0)",
  firstIndexOfNaN: "$0.findIndex({Number}.isNaN)",
  lastIndexOfNaN: "$0.findLastIndex({Number}.isNaN)",
  isNegativeZero: "{Object}.is($0, -0)",
  isNotNegativeZero: "!{Object}.is($0, -0)",
  lowestFloat64: "-{Number}.MAX_VALUE",
  negativeInfinity64: "-{Infinity}",
  asUnsigned32: "$0 >>> 0",

  // Literals and mathematics
  constantPi: "{Math}.PI",
  constantE: "{Math}.E",
  constantSqrt2: "{Math}.SQRT2",
  constantSqrtHalf: "{Math}.SQRT1_2",
  constantLn2: "{Math}.LN2",
  constantLn10: "{Math}.LN10",
  constantLog2E: "{Math}.LOG2E",
  constantLog10E: "{Math}.LOG10E",
  overflowedLiteral: "Infinity",

  // Libraries
  twoHexDigits: '$0.toString(16).padStart(2, "0")',
  sixHexDigits: '$0.toString(16).padStart(6, "0")',
  epochMilliseconds: "$0.getTime()",
  millisecondsBetween: "$0.getTime() - $1.getTime()",
  secondsBetween: "{Math}.trunc(($0.getTime() - $1.getTime()) / 1000)",
  minutesBetween: "{Math}.trunc(($0.getTime() - $1.getTime()) / 60000)",
};
