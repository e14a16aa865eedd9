import type { Idioms } from "../../syntax/spelling";

export const idioms: Idioms = {
  // Powers
  power: [{ syntax: 2016, template: "$0 ** $1" }, { template: "{Math}.pow($0, $1)" }],
  exactPowerBig: [{ syntax: 2016, template: "$0 ** $1" }],

  // Hashes, random numbers and scaling
  nonNegativeRemainder: "(($0 % $1) + $1) % $1",
  roundedToSixPlaces: "{Math}.round($0 * 1e6) / 1e6",

  // Comparison
  isNaN: [{ library: 2015, template: "{Number}.isNaN($0)" }, { template: "$0 !== $0" }],
  firstIndexOfNaN: [{ library: 2015, template: "$0.findIndex({Number}.isNaN)" }],
  lastIndexOfNaN: [
    { library: 2023, template: "$0.findLastIndex({Number}.isNaN)" },
    { library: 2015, template: "{Array}.from($0, {Number}.isNaN).lastIndexOf(true)" },
  ],
  isNegativeZero: [{ library: 2015, template: "{Object}.is($0, -0)" }],
  isNotNegativeZero: [{ library: 2015, template: "!{Object}.is($0, -0)" }],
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
  twoHexDigits: [
    { library: 2017, template: '$0.toString(16).padStart(2, "0")' },
    // Unlike `slice(-2)`, this cuts nothing from a value that turns out to be larger.
    { template: '$0.toString(16).replace(/^.$/, "0$&")' },
  ],
  sixHexDigits: [
    { library: 2017, template: '$0.toString(16).padStart(6, "0")' },
    { template: '("00000" + $0.toString(16)).slice(-6)' },
  ],
  epochMilliseconds: "$0.getTime()",
  millisecondsBetween: "$0.getTime() - $1.getTime()",
  secondsBetween: [{ library: 2015, template: "{Math}.trunc(($0.getTime() - $1.getTime()) / 1000)" }],
  minutesBetween: [{ library: 2015, template: "{Math}.trunc(($0.getTime() - $1.getTime()) / 60000)" }],

  // Shown values
  zeroPadded: [
    { library: 2017, template: '{String}($0).padStart($1, "0")' },
    { template: '$0.toLocaleString("en", { minimumIntegerDigits: $1, useGrouping: false })' },
  ],
  twoPlacesText: "$0.toFixed(2)",

  // NaN, clocks and units
  radiansFromDegrees: "($0 * {Math}.PI) / 180",
  degreesFromRadians: "($0 * 180) / {Math}.PI",

  // Slips and library traps
  valueOrDefault: [{ syntax: 2020, template: "$0 ?? $1" }, { template: "$0 != null ? $0 : $1" }],
  parsedFraction: [{ library: 2015, template: "{Number}.parseFloat($0)" }],
};
