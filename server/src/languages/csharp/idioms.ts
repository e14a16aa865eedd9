import type { Idioms } from "../../syntax/spelling";

/** Without it, a half goes to the even neighbour. */
export const HALF_UP = "{System.MidpointRounding}.AwayFromZero";

export const idioms: Idioms = {
  // Powers
  power: "{System.Math}.Pow($0, $1)",
  exactPowerBig: "{System.Numerics.BigInteger}.Pow($0, $1)",
  exactPowerInt32: "(int){System.Numerics.BigInteger}.Pow($0, $1)",
  exactPowerInt64: "(long){System.Numerics.BigInteger}.Pow($0, $1)",

  // Overflow and large values
  orderOfInts: "$0.CompareTo($1)",
  orderOfLongs: "$0.CompareTo($1)",
  orderOfFloats: "$0.CompareTo($1)",
  orderOfDoubles: "$0.CompareTo($1)",
  orderOfComparables: "$0.CompareTo($1)",
  signOfLongAsInt: "{System.Math}.Sign($0)",
  // `Math.Sign` throws on NaN.
  signOfFractionAsInt: "$0.CompareTo(0)",

  // Division and signs
  nearestInt32: `(int){System.Math}.Round($0, ${HALF_UP})`,
  nearestInt64: `(long){System.Math}.Round($0, ${HALF_UP})`,
  narrowedExactly: "checked((int)$0)",

  // Hashes, random numbers and scaling
  withoutSignBit32: "$0 & int.MaxValue",
  withoutSignBit64: "$0 & long.MaxValue",
  nonNegativeRemainder: "($0 % $1 + $1) % $1",
  roundedToSixPlaces: `{System.Math}.Round($0, 6, ${HALF_UP})`,

  // Comparison
  isNaN: "double.IsNaN($0)",
  isFloat32NaN: "float.IsNaN($0)",
  holdsNaN: [{ syntax: 7, template: "$0 is double.NaN" }],
  holdsFloat32NaN: [{ syntax: 7, template: "$0 is float.NaN" }],
  isNegativeZero: [
    { library: 2.1, template: "$0 == 0 && double.IsNegative($0)" },
    { template: "$0 == 0 && 1 / $0 < 0" },
  ],
  isNotNegativeZero: [
    { library: 2.1, template: "$0 != 0 || !double.IsNegative($0)" },
    { template: "$0 != 0 || 1 / $0 > 0" },
  ],
  asUnsigned32: "unchecked((uint)$0)",

  // Literals and mathematics
  constantPi: "{System.Math}.PI",
  constantE: "{System.Math}.E",

  // Libraries
  twoHexDigits: '$0.ToString("x2")',
  sixHexDigits: '$0.ToString("x6")',
  millisecondsBetween: "(int)($0 - $1).TotalMilliseconds",
  secondsBetween: "(int)($0 - $1).TotalSeconds",
  minutesBetween: "(int)($0 - $1).TotalMinutes",
  elapsedDurationTicks: "$0.Elapsed.Ticks",

  // Shown values
  formatted: "$0.ToString($1)",
  twoPlacesText: '$0.ToString("F2")',

  // NaN, clocks and units
  radiansFromDegrees: "$0 * {System.Math}.PI / 180",
  degreesFromRadians: "$0 * 180 / {System.Math}.PI",
  wrappingDifference: "unchecked($0 - $1)",

  // Slips and library traps
  parsedFraction: "double.Parse($0, {System.Globalization.CultureInfo}.InvariantCulture)",
};
