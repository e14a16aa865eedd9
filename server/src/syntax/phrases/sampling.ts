import type { ByLanguage } from "./index";

export const IDIOMS = {
  /** The 32-bit `$0` with its sign bit cleared. */
  withoutSignBit32: { java: "$0 & {java.lang.Integer}.MAX_VALUE", csharp: "$0 & int.MaxValue" },
  /** The 64-bit `$0` with its sign bit cleared. */
  withoutSignBit64: { java: "$0 & {java.lang.Long}.MAX_VALUE", csharp: "$0 & long.MaxValue" },
  /** The remainder of `$0` by a positive `$1`, from 0 up to `$1`. */
  nonNegativeRemainder: {
    java: "{java.lang.Math}.floorMod($0, $1)",
    csharp: "($0 % $1 + $1) % $1",
    typescript: "(($0 % $1) + $1) % $1",
  },
  /** The double `$0` rounded to six decimal places. */
  roundedToSixPlaces: {
    java: "{java.lang.Math}.rint($0 * 1e6) / 1e6",
    csharp: "{System.Math}.Round($0, 6)",
    typescript: "{Math}.round($0 * 1e6) / 1e6",
  },
} satisfies ByLanguage<string>;

export const ROLES = {
  /** With no argument, draws a fraction from 0 up to 1. */
  randomFraction: {
    java: [
      "java.lang.Math.random",
      "java.lang.StrictMath.random",
      "java.util.Random.nextDouble",
      "java.util.Random.nextFloat",
      "java.util.SplittableRandom.nextDouble",
      "java.util.concurrent.ThreadLocalRandom.nextDouble",
      "java.util.concurrent.ThreadLocalRandom.nextFloat",
      "java.util.random.RandomGenerator.nextDouble",
      "java.util.random.RandomGenerator.nextFloat",
    ],
    csharp: ["System.Random.NextDouble", "System.Random.NextSingle"],
    typescript: ["Math.random"],
  },
  /** Draws an integer below its last argument, from 0 or from the argument before it. */
  randomBelowBound: {
    java: [
      "java.util.Random.nextInt",
      "java.util.Random.nextLong",
      "java.util.SplittableRandom.nextInt",
      "java.util.SplittableRandom.nextLong",
      "java.util.concurrent.ThreadLocalRandom.nextInt",
      "java.util.concurrent.ThreadLocalRandom.nextLong",
      "java.util.random.RandomGenerator.nextInt",
      "java.util.random.RandomGenerator.nextLong",
      "org.apache.commons.lang3.RandomUtils.nextInt",
    ],
    csharp: [
      "System.Random.Next",
      "System.Random.NextInt64",
      "System.Security.Cryptography.RandomNumberGenerator.GetInt32",
      "UnityEngine.Random.Range",
    ],
    typescript: ["crypto.randomInt"],
  },
  /** With no argument, draws any value of its integer type, of either sign. */
  randomOfEitherSign: {
    java: [
      "java.util.Random.nextInt",
      "java.util.Random.nextLong",
      "java.util.SplittableRandom.nextInt",
      "java.util.SplittableRandom.nextLong",
      "java.util.concurrent.ThreadLocalRandom.nextInt",
      "java.util.concurrent.ThreadLocalRandom.nextLong",
      "java.util.random.RandomGenerator.nextInt",
      "java.util.random.RandomGenerator.nextLong",
    ],
  },
  /** With fewer than two arguments, a stream of integers of either sign. */
  randomIntegerStream: {
    java: [
      "java.util.Random.ints",
      "java.util.Random.longs",
      "java.util.SplittableRandom.ints",
      "java.util.SplittableRandom.longs",
      "java.util.concurrent.ThreadLocalRandom.ints",
      "java.util.concurrent.ThreadLocalRandom.longs",
      "java.util.random.RandomGenerator.ints",
      "java.util.random.RandomGenerator.longs",
    ],
  },
  /** Gives a hash of either sign, though its name does not end in "hash code". */
  signedHash: { java: ["java.util.Objects.hash"], csharp: ["System.HashCode.Combine"] },
  /** Gives an integer that is any pattern of bits. */
  arbitraryBits: {
    java: ["java.util.UUID.getMostSignificantBits", "java.util.UUID.getLeastSignificantBits"],
    csharp: ["System.BitConverter.ToInt32", "System.BitConverter.ToInt64"],
  },
  /** Reads a counter that goes on from the greatest value of its type to the least. */
  wrappingCounter: {
    java: [
      "java.util.concurrent.atomic.AtomicInteger.getAndIncrement",
      "java.util.concurrent.atomic.AtomicInteger.incrementAndGet",
      "java.util.concurrent.atomic.AtomicInteger.getAndAdd",
      "java.util.concurrent.atomic.AtomicInteger.addAndGet",
    ],
    csharp: ["System.Threading.Interlocked.Increment", "System.Environment.TickCount"],
  },
  /** Its first argument is the position of an existing element of its receiver. */
  takesElementPosition: {
    java: [
      "java.util.List.get",
      "java.util.List.set",
      "java.util.List.remove",
      "java.util.Vector.elementAt",
      "java.lang.CharSequence.charAt",
      "java.util.concurrent.atomic.AtomicReferenceArray.get",
    ],
    csharp: [
      "System.Linq.Enumerable.ElementAt",
      "System.Collections.Generic.List.RemoveAt",
      "System.Collections.Generic.IList.RemoveAt",
      "System.Array.GetValue",
    ],
    typescript: ["String.charAt", "String.charCodeAt"],
  },
  /** As `takesElementPosition`, but a negative position counts from the end. */
  takesPositionFromEitherEnd: { typescript: ["Array.at", "ReadonlyArray.at", "String.at", "Array.splice"] },
  /** Drops the fraction of its first argument. */
  truncatesArgument: { typescript: ["parseInt", "NumberConstructor.parseInt"] },
  /** Drops the fraction of its receiver. */
  truncatesReceiver: {
    java: [
      "java.lang.Double.intValue",
      "java.lang.Double.longValue",
      "java.lang.Float.intValue",
      "java.lang.Float.longValue",
      "java.math.BigDecimal.intValue",
      "java.math.BigDecimal.longValue",
      "java.math.BigDecimal.toBigInteger",
    ],
  },
  /** Gives its one argument, or else its receiver, as an object or as text, with no digit rounded away. */
  rewrapsNumber: {
    java: [
      "java.lang.Double.valueOf",
      "java.lang.Double.<new>",
      "java.lang.Float.valueOf",
      "java.lang.Float.<new>",
      "java.math.BigDecimal.valueOf",
      "java.math.BigDecimal.<new>",
    ],
    typescript: ["String", "Number.toString"],
  },
} satisfies ByLanguage<readonly string[]>;
