import type { Idioms } from "../../syntax/spelling";

export const idioms: Idioms = {
  // Powers
  power: "{java.lang.Math}.pow($0, $1)",
  exactPowerInt32: [{ library: 8, template: "{java.math.BigInteger}.valueOf($0).pow($1).intValueExact()" }],
  exactPowerInt64: [{ library: 8, template: "{java.math.BigInteger}.valueOf($0).pow($1).longValueExact()" }],

  // Overflow and large values
  unsignedMidpoint: "($0 + $1) >>> 1",
  orderOfInts: [{ library: 7, template: "{java.lang.Integer}.compare($0, $1)" }],
  orderOfLongs: [{ library: 7, template: "{java.lang.Long}.compare($0, $1)" }],
  orderOfFloats: "{java.lang.Float}.compare($0, $1)",
  orderOfDoubles: "{java.lang.Double}.compare($0, $1)",
  orderOfComparables: "$0.compareTo($1)",
  signOfLongAsInt: "{java.lang.Long}.signum($0)",
  signOfFractionAsInt: "(int) {java.lang.Math}.signum($0)",

  // Division and signs
  nearestInt32: "(int) {java.lang.Math}.round($0)",
  nearestInt64: "{java.lang.Math}.round($0)",
  narrowedExactly: [{ library: 8, template: "{java.lang.Math}.toIntExact($0)" }],

  // Hashes, random numbers and scaling
  withoutSignBit32: "$0 & {java.lang.Integer}.MAX_VALUE",
  withoutSignBit64: "$0 & {java.lang.Long}.MAX_VALUE",
  nonNegativeRemainder: [
    { library: 8, template: "{java.lang.Math}.floorMod($0, $1)" },
    { template: "($0 % $1 + $1) % $1" },
  ],
  roundedToSixPlaces: "{java.lang.Math}.rint($0 * 1e6) / 1e6",

  // Comparison
  isNaN: "{java.lang.Double}.isNaN($0)",
  isFloat32NaN: "{java.lang.Float}.isNaN($0)",
  isNegativeZero: "{java.lang.Double}.compare($0, -0.0) == 0",
  isNotNegativeZero: "{java.lang.Double}.compare($0, -0.0) != 0",
  lowestFloat64: "-{java.lang.Double}.MAX_VALUE",
  lowestFloat32: "-{java.lang.Float}.MAX_VALUE",
  negativeInfinity64: "{java.lang.Double}.NEGATIVE_INFINITY",
  negativeInfinity32: "{java.lang.Float}.NEGATIVE_INFINITY",
  asUnsigned32: [{ library: 8, template: "{java.lang.Integer}.toUnsignedLong($0)" }, { template: "$0 & 0xFFFFFFFFL" }],
  sameValueOrNull: [{ library: 7, template: "{java.util.Objects}.equals($0, $1)" }],

  // Literals and mathematics
  constantPi: "{java.lang.Math}.PI",
  constantE: "{java.lang.Math}.E",
  floorLog2Int32: "31 - {java.lang.Integer}.numberOfLeadingZeros($0)",
  floorLog2Int64: "63 - {java.lang.Long}.numberOfLeadingZeros($0)",
  ceilLog2Int32: "32 - {java.lang.Integer}.numberOfLeadingZeros($0 - 1)",
  ceilLog2Int64: "64 - {java.lang.Long}.numberOfLeadingZeros($0 - 1)",

  // Libraries
  twoHexDigits: '{java.lang.String}.format("%02x", $0)',
  sixHexDigits: '{java.lang.String}.format("%06x", $0)',
  bytesAsHex: [{ library: 17, template: "{java.util.HexFormat}.of().formatHex($0)" }],

  // Narrow types
  sumAsLongs: [{ library: 8, template: "$0.asLongStream().sum()" }],

  // Shown values
  formatted: "{java.lang.String}.format($1, $0)",
  twoPlacesText: '{java.lang.String}.format({java.util.Locale}.ROOT, "%.2f", $0)',

  // NaN, clocks and units
  radiansFromDegrees: "{java.lang.Math}.toRadians($0)",
  degreesFromRadians: "{java.lang.Math}.toDegrees($0)",
  wrappingDifference: "$0 - $1",
  wholeNanoseconds: "$0.toNanos()",

  // Slips and library traps
  parsedFraction: "{java.lang.Double}.parseDouble($0)",
};
