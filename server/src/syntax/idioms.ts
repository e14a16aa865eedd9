// The things that a fix may need to say, and that each language says in its own way. Their templates are in languages/*/idioms.ts.

export type Idiom =
  /** `$0` to the power `$1`, as a float. */
  | "power"
  /** `$0` to the power `$1`, exactly, as an `int32`, an `int64` or a big integer. It throws if that does not fit. */
  | "exactPowerInt32"
  | "exactPowerInt64"
  | "exactPowerBig"
  /** The mean of two integers that are not negative, read from their sum as unsigned. */
  | "unsignedMidpoint"
  /** The order of two 32-bit integers, as a comparator returns it. */
  | "orderOfInts"
  /** The order of two 64-bit integers. */
  | "orderOfLongs"
  /** The order of two 32-bit floats. */
  | "orderOfFloats"
  /** The order of two 64-bit floats. */
  | "orderOfDoubles"
  /** The order of two values of a type that can compare itself. */
  | "orderOfComparables"
  /** The sign of a 64-bit integer, as an int. */
  | "signOfLongAsInt"
  /** The sign of a number with a fraction, as an int. */
  | "signOfFractionAsInt"
  /** The double `$0`, rounded to the nearest `int32`. */
  | "nearestInt32"
  /** The double `$0`, rounded to the nearest `int64`. */
  | "nearestInt64"
  /** The `int64` `$0` as an `int32`. It throws if that does not fit. */
  | "narrowedExactly"
  /** The 32-bit `$0` with its sign bit cleared. */
  | "withoutSignBit32"
  /** The 64-bit `$0` with its sign bit cleared. */
  | "withoutSignBit64"
  /** The remainder of `$0` by a positive `$1`, from 0 up to `$1`. */
  | "nonNegativeRemainder"
  /** The double `$0` rounded to six decimal places. */
  | "roundedToSixPlaces"
  /** Whether `$0` is NaN. */
  | "isNaN"
  /** Whether the 32-bit float `$0` is NaN. */
  | "isFloat32NaN"
  /** Whether the nullable double `$0` holds NaN. */
  | "holdsNaN"
  /** Whether the nullable 32-bit float `$0` holds NaN. */
  | "holdsFloat32NaN"
  /** Where the first NaN is in the array `$0`. */
  | "firstIndexOfNaN"
  /** Where the last NaN is in the array `$0`. */
  | "lastIndexOfNaN"
  /** Whether `$0` is -0, and not 0. */
  | "isNegativeZero"
  /** Whether `$0` is anything but -0. */
  | "isNotNegativeZero"
  /** The lowest finite double. */
  | "lowestFloat64"
  /** The lowest finite 32-bit float. */
  | "lowestFloat32"
  /** The double that is below all others. */
  | "negativeInfinity64"
  /** The 32-bit float that is below all others. */
  | "negativeInfinity32"
  /** The bits of the signed 32-bit `$0`, read as an unsigned number. */
  | "asUnsigned32"
  /** Whether the objects `$0` and `$1` are equal, or both null. */
  | "sameValueOrNull"
  /** π as a double. */
  | "constantPi"
  /** e as a double. */
  | "constantE"
  /** The square root of 2. */
  | "constantSqrt2"
  /** The square root of 1/2. */
  | "constantSqrtHalf"
  /** The natural logarithm of 2. */
  | "constantLn2"
  /** The natural logarithm of 10. */
  | "constantLn10"
  /** The logarithm of e to base 2. */
  | "constantLog2E"
  /** The logarithm of e to base 10. */
  | "constantLog10E"
  /** What a literal that overflows is, where that compiles. */
  | "overflowedLiteral"
  /** The logarithm to base 2 of the positive `int32` `$0`, rounded down. */
  | "floorLog2Int32"
  /** The logarithm to base 2 of the positive `int64` `$0`, rounded down. */
  | "floorLog2Int64"
  /** The logarithm to base 2 of the positive `int32` `$0`, rounded up. */
  | "ceilLog2Int32"
  /** The logarithm to base 2 of the positive `int64` `$0`, rounded up. */
  | "ceilLog2Int64"
  /** `$0` in hexadecimal, with at least two digits. */
  | "twoHexDigits"
  /** `$0` in hexadecimal, with at least six digits. */
  | "sixHexDigits"
  /** The byte array `$0` in hexadecimal, two digits a byte. */
  | "bytesAsHex"
  /** The milliseconds from 1970 to the date `$0`. */
  | "epochMilliseconds"
  /** The whole milliseconds from the date `$1` to the date `$0`. */
  | "millisecondsBetween"
  /** The whole seconds from the date `$1` to the date `$0`. */
  | "secondsBetween"
  /** The whole minutes from the date `$1` to the date `$0`. */
  | "minutesBetween"
  /** What the stopwatch `$0` has measured, in the ticks of a duration. */
  | "elapsedDurationTicks"
  /** The stream of ints `$0`, added up as longs. */
  | "sumAsLongs"
  /** The number `$0` as text, with zeros before it up to the width `$1`. */
  | "zeroPadded"
  /** The number `$0` as text, in the format `$1`. */
  | "formatted"
  /** The number `$0` as text, with two places. */
  | "twoPlacesText"
  /** An angle in degrees, as radians. */
  | "radiansFromDegrees"
  /** An angle in radians, as degrees. */
  | "degreesFromRadians"
  /** `$0 - $1` on integers, which wraps in every build. */
  | "wrappingDifference"
  /** The whole of a duration, in nanoseconds. */
  | "wholeNanoseconds"
  /** `$0`, or `$1` where that is null or undefined. */
  | "valueOrDefault"
  /** The double that the text `$0` stands for, with a point before its fraction. */
  | "parsedFraction";
