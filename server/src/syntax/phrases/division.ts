import type { ByLanguage } from "./index";

export const IDIOMS = {
  /** The double `$0`, rounded to the nearest `int32`. */
  nearestInt32: { java: "(int) {java.lang.Math}.round($0)", csharp: "(int){System.Math}.Round($0)" },
  /** The double `$0`, rounded to the nearest `int64`. */
  nearestInt64: { java: "{java.lang.Math}.round($0)", csharp: "(long){System.Math}.Round($0)" },
  /** The `int64` `$0` as an `int32`. It throws if that does not fit. */
  narrowedExactly: { java: "{java.lang.Math}.toIntExact($0)", csharp: "checked((int)$0)" },
} satisfies ByLanguage<string>;

export const ROLES = {
  /** Makes a decimal number of its one argument. */
  decimalFromNumber: {
    java: ["java.math.BigDecimal.valueOf", "java.math.BigDecimal.<new>"],
    csharp: ["System.Decimal.<new>"],
  },
  /** Writes the integer that it is called on, in the format that its first argument gives. */
  integerFormatter: { csharp: ["System.Int32.ToString", "System.Int64.ToString"] },
  /** Divides the number that it is called on by its first argument, and throws if that is zero. */
  dividesReceiver: {
    java: [
      "java.math.BigDecimal.divide",
      "java.math.BigDecimal.remainder",
      "java.math.BigDecimal.divideAndRemainder",
      "java.math.BigDecimal.divideToIntegralValue",
      "java.math.BigInteger.divide",
      "java.math.BigInteger.remainder",
      "java.math.BigInteger.divideAndRemainder",
      "java.math.BigInteger.mod",
      "java.time.Duration.dividedBy",
    ],
  },
  /** Divides its first argument by its second, and throws if that is zero. */
  dividesArguments: {
    java: [
      "java.lang.Math.floorDiv",
      "java.lang.Math.floorMod",
      "java.lang.Math.ceilDiv",
      "java.lang.Math.ceilMod",
      "java.lang.Math.divideExact",
      "java.lang.StrictMath.floorDiv",
      "java.lang.StrictMath.floorMod",
      "java.lang.Integer.divideUnsigned",
      "java.lang.Integer.remainderUnsigned",
      "java.lang.Long.divideUnsigned",
      "java.lang.Long.remainderUnsigned",
    ],
    csharp: [
      "System.Math.DivRem",
      "System.Decimal.Divide",
      "System.Decimal.Remainder",
      "System.Numerics.BigInteger.Divide",
      "System.Numerics.BigInteger.Remainder",
      "System.Numerics.BigInteger.DivRem",
    ],
  },
  /** The zero of a class of numbers. */
  zeroObject: {
    java: ["java.math.BigDecimal.ZERO", "java.math.BigInteger.ZERO"],
    csharp: ["System.Numerics.BigInteger.Zero"],
  },
  /** Makes a number object with the value of its one argument. */
  numberObjectFactory: {
    java: [
      "java.math.BigDecimal.valueOf",
      "java.math.BigDecimal.<new>",
      "java.math.BigInteger.valueOf",
      "java.math.BigInteger.<new>",
    ],
    csharp: ["System.Numerics.BigInteger.<new>"],
  },
  /** With no parameters, it must give a byte as 0 to 255, and -1 at the end of the stream. */
  singleByteReader: { java: ["java.io.InputStream.read"], csharp: ["System.IO.Stream.ReadByte"] },
  /** Writes the bits of its one argument as unsigned digits. */
  unsignedDigitWriter: {
    java: [
      "java.lang.Integer.toHexString",
      "java.lang.Integer.toOctalString",
      "java.lang.Integer.toBinaryString",
      "java.lang.Long.toHexString",
      "java.lang.Long.toOctalString",
      "java.lang.Long.toBinaryString",
    ],
  },
} satisfies ByLanguage<readonly string[]>;
