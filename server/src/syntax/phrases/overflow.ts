import type { ByLanguage } from "./index";

export const IDIOMS = {
  /** The mean of two integers that are not negative, read from their sum as unsigned. */
  unsignedMidpoint: { java: "($0 + $1) >>> 1" },
  /** The order of two 32-bit integers, as a comparator returns it. */
  orderOfInts: { java: "{java.lang.Integer}.compare($0, $1)", csharp: "$0.CompareTo($1)" },
  /** The order of two 64-bit integers. */
  orderOfLongs: { java: "{java.lang.Long}.compare($0, $1)", csharp: "$0.CompareTo($1)" },
  /** The order of two 32-bit floats. */
  orderOfFloats: { java: "{java.lang.Float}.compare($0, $1)", csharp: "$0.CompareTo($1)" },
  /** The order of two 64-bit floats. */
  orderOfDoubles: { java: "{java.lang.Double}.compare($0, $1)", csharp: "$0.CompareTo($1)" },
  /** The order of two values of a type that can compare itself. */
  orderOfComparables: { java: "$0.compareTo($1)", csharp: "$0.CompareTo($1)" },
  /** The sign of a 64-bit integer, as an int. */
  signOfLongAsInt: { java: "{java.lang.Long}.signum($0)", csharp: "{System.Math}.Sign($0)" },
  /** The sign of a number with a fraction, as an int. */
  signOfFractionAsInt: { java: "(int) {java.lang.Math}.signum($0)", csharp: "{System.Math}.Sign($0)" },
} satisfies ByLanguage<string>;

export const ROLES = {
  /** Reads a clock or a date, in milliseconds since 1970. */
  millisecondClock: {
    java: [
      "java.lang.System.currentTimeMillis",
      "java.util.Date.getTime",
      "java.util.Calendar.getTimeInMillis",
      "java.time.Instant.toEpochMilli",
      "java.time.Clock.millis",
      "java.time.InstantSource.millis",
      "java.io.File.lastModified",
      "java.nio.file.attribute.FileTime.toMillis",
    ],
    csharp: ["System.DateTimeOffset.ToUnixTimeMilliseconds"],
    typescript: [
      "DateConstructor.now",
      "DateConstructor.parse",
      "DateConstructor.UTC",
      "Date.getTime",
      "Date.valueOf",
      "File.lastModified",
      "Performance.timeOrigin",
    ],
  },
  /** Reads a clock or a date, in seconds since 1970. */
  secondClock: {
    java: [
      "java.time.Instant.getEpochSecond",
      "java.time.OffsetDateTime.toEpochSecond",
      "java.time.chrono.ChronoZonedDateTime.toEpochSecond",
      "java.time.chrono.ChronoLocalDateTime.toEpochSecond",
    ],
    csharp: ["System.DateTimeOffset.ToUnixTimeSeconds"],
  },
  /** Reads a date, in steps of 100 nanoseconds since a day that is centuries ago. */
  tickClock: {
    csharp: [
      "System.DateTime.Ticks",
      "System.DateTime.ToFileTime",
      "System.DateTime.ToFileTimeUtc",
      "System.DateTimeOffset.Ticks",
      "System.DateTimeOffset.UtcTicks",
      "System.DateTimeOffset.ToFileTime",
    ],
  },
  /** Reads a clock that counts nanoseconds, or steps nearly as fine, since the machine started. */
  nanosecondClock: { java: ["java.lang.System.nanoTime"], csharp: ["System.Diagnostics.Stopwatch.GetTimestamp"] },
  /** Reads the milliseconds since the machine started. */
  uptimeClock: { csharp: ["System.Environment.TickCount", "System.Environment.TickCount64"] },
  /** Reads the size in bytes of a file, a disk or the memory. */
  storageSize: {
    java: [
      "java.io.File.length",
      "java.io.File.getTotalSpace",
      "java.io.File.getFreeSpace",
      "java.io.File.getUsableSpace",
      "java.io.RandomAccessFile.length",
      "java.nio.file.Files.size",
      "java.lang.Runtime.maxMemory",
      "java.lang.Runtime.totalMemory",
      "java.lang.Runtime.freeMemory",
    ],
    csharp: ["System.IO.FileInfo.Length", "System.IO.FileStream.Length", "System.IO.Stream.Length"],
    typescript: ["Blob.size"],
  },
  /** Gives 64 bits that identify something, each of which counts. */
  identifyingBits: { java: ["java.util.UUID.getMostSignificantBits", "java.util.UUID.getLeastSignificantBits"] },
  /** Waits for the time that it is given, which is seldom long. */
  pausesThread: { java: ["java.lang.Thread.sleep", "java.lang.Thread.join", "java.lang.Object.wait"] },
  /** Gives a boxed or big number as an int, whatever is lost. */
  intValueOfObject: {
    java: [
      "java.lang.Number.intValue",
      "java.lang.Long.intValue",
      "java.lang.Float.intValue",
      "java.lang.Double.intValue",
      "java.math.BigInteger.intValue",
      "java.math.BigDecimal.intValue",
    ],
  },
  /** Subtracts its argument from its receiver, both of a type that can compare itself. */
  differenceOfComparables: {
    java: ["java.math.BigInteger.subtract", "java.math.BigDecimal.subtract"],
    csharp: ["System.DateTime.Subtract", "System.DateTimeOffset.Subtract", "System.TimeSpan.Subtract"],
  },
  /** Reads the whole length of a span of time, in some unit. */
  lengthOfTimeSpan: {
    csharp: [
      "System.TimeSpan.Ticks",
      "System.TimeSpan.TotalMilliseconds",
      "System.TimeSpan.TotalSeconds",
      "System.TimeSpan.TotalMinutes",
      "System.TimeSpan.TotalHours",
      "System.TimeSpan.TotalDays",
    ],
  },
} satisfies ByLanguage<readonly string[]>;
