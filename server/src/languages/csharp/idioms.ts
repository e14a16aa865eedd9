import type { Idioms } from "../../syntax/spelling";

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
  signOfFractionAsInt: "{System.Math}.Sign($0)",

  // Division and signs
  nearestInt32: "(int){System.Math}.Round($0)",
  nearestInt64: "(long){System.Math}.Round($0)",
  narrowedExactly: "checked((int)$0)",

  // Hashes, random numbers and scaling
  withoutSignBit32: "$0 & int.MaxValue",
  withoutSignBit64: "$0 & long.MaxValue",
  nonNegativeRemainder: "($0 % $1 + $1) % $1",
  roundedToSixPlaces: "{System.Math}.Round($0, 6)",

  // Comparison
  isNaN: "double.IsNaN($0)",
  isFloat32NaN: "float.IsNaN($0)",
  holdsNaN: "$0 is double.NaN",
  holdsFloat32NaN: "$0 is float.NaN",
  isNegativeZero: "$0 == 0 && double.IsNegative($0)",
  isNotNegativeZero: "$0 != 0 || !double.IsNegative($0)",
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
};
