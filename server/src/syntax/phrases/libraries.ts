import type { ByLanguage } from "./index";

export const IDIOMS = {
  /** `$0` in hexadecimal, with at least two digits. */
  twoHexDigits: {
    java: '{java.lang.String}.format("%02x", $0)',
    csharp: '$0.ToString("x2")',
    typescript: '$0.toString(16).padStart(2, "0")',
  },
  /** `$0` in hexadecimal, with at least six digits. */
  sixHexDigits: {
    java: '{java.lang.String}.format("%06x", $0)',
    csharp: '$0.ToString("x6")',
    typescript: '$0.toString(16).padStart(6, "0")',
  },
  /** The byte array `$0` in hexadecimal, two digits a byte. */
  bytesAsHex: { java: "{java.util.HexFormat}.of().formatHex($0)" },
  /** The milliseconds from 1970 to the date `$0`. */
  epochMilliseconds: { typescript: "$0.getTime()" },
  /** The whole milliseconds from the date `$1` to the date `$0`. */
  millisecondsBetween: { csharp: "(int)($0 - $1).TotalMilliseconds", typescript: "$0.getTime() - $1.getTime()" },
  /** The whole seconds from the date `$1` to the date `$0`. */
  secondsBetween: {
    csharp: "(int)($0 - $1).TotalSeconds",
    typescript: "{Math}.trunc(($0.getTime() - $1.getTime()) / 1000)",
  },
  /** The whole minutes from the date `$1` to the date `$0`. */
  minutesBetween: {
    csharp: "(int)($0 - $1).TotalMinutes",
    typescript: "{Math}.trunc(($0.getTime() - $1.getTime()) / 60000)",
  },
  /** What the stopwatch `$0` has measured, in the ticks of a duration. */
  elapsedDurationTicks: { csharp: "$0.Elapsed.Ticks" },
} satisfies ByLanguage<string>;

export const ROLES = {
  /** Types, not members: their methods compute a number and change nothing. */
  immutableNumberType: {
    java: [
      "java.lang.Math",
      "java.lang.StrictMath",
      "java.lang.Byte",
      "java.lang.Short",
      "java.lang.Integer",
      "java.lang.Long",
      "java.lang.Float",
      "java.lang.Double",
      "java.math.BigDecimal",
      "java.math.BigInteger",
    ],
    csharp: [
      "System.Math",
      "System.MathF",
      "System.Decimal",
      "System.Double",
      "System.Single",
      "System.Half",
      "System.Int16",
      "System.Int32",
      "System.Int64",
      "System.UInt32",
      "System.UInt64",
      "System.Numerics.BigInteger",
      "System.Numerics.BitOperations",
      "System.Numerics.Complex",
    ],
    typescript: ["Math", "Number", "BigInt", "BigIntConstructor"],
  },
  /** Types, not members: a method that returns the type itself returns a new value. */
  immutableTimeType: {
    java: [
      "java.time.Duration",
      "java.time.Period",
      "java.time.Instant",
      "java.time.LocalDate",
      "java.time.LocalTime",
      "java.time.LocalDateTime",
      "java.time.OffsetDateTime",
      "java.time.ZonedDateTime",
    ],
    csharp: ["System.TimeSpan", "System.DateTime", "System.DateTimeOffset", "System.DateOnly", "System.TimeOnly"],
  },
  /** Reads a number from text, and never throws. */
  lenientNumberReader: {
    typescript: ["parseInt", "parseFloat", "Number", "NumberConstructor.parseInt", "NumberConstructor.parseFloat"],
  },
  /** Gives its receiver with so many places, rounded by the mode in its second argument. */
  roundsToScale: { java: ["java.math.BigDecimal.setScale"] },
  /** Types, not members: the ways to round. */
  roundingModeType: { java: ["java.math.RoundingMode"] },
  /** The rounding mode that throws where it would have to round. */
  forbidsRounding: { java: ["java.math.RoundingMode.UNNECESSARY", "java.math.BigDecimal.ROUND_UNNECESSARY"] },
  /** Runs a callback for each element, and drops what it returns. */
  dropsCallbackResult: {
    java: ["java.lang.Iterable.forEach", "java.util.stream.Stream.forEachOrdered", "java.util.Optional.ifPresent"],
    csharp: ["System.Collections.Generic.List.ForEach"],
    typescript: ["Array.forEach"],
  },
  /** Writes its receiver as text with a set number of digits. */
  fixedDigitsText: { typescript: ["Number.toFixed", "Number.toPrecision", "Number.toExponential"] },
  /** Writes its argument in hexadecimal, with no padding. */
  hexOfArgument: { java: ["java.lang.Integer.toHexString", "java.lang.Long.toHexString"] },
  /** Writes its first argument in the radix that its second gives. */
  argumentInRadix: {
    java: [
      "java.lang.Integer.toString",
      "java.lang.Integer.toUnsignedString",
      "java.lang.Long.toString",
      "java.lang.Long.toUnsignedString",
    ],
    csharp: ["System.Convert.ToString"],
  },
  /** Writes its receiver in the radix that its argument gives. */
  receiverInRadix: { java: ["java.math.BigInteger.toString"], typescript: ["Number.toString", "BigInt.toString"] },
  /** Writes its receiver in the format that its argument gives, such as "X". */
  receiverInFormat: { csharp: ["System.IFormattable.ToString"] },
  /** Fills a format whose fields are written as `%x`. */
  printfFormat: {
    java: [
      "java.lang.String.format",
      "java.lang.String.formatted",
      "java.io.PrintStream.printf",
      "java.io.PrintStream.format",
      "java.io.PrintWriter.printf",
      "java.io.PrintWriter.format",
      "java.util.Formatter.format",
    ],
  },
  /** Fills a format whose fields are written as `{0:X}`. */
  compositeFormat: {
    csharp: [
      "System.String.Format",
      "System.Text.StringBuilder.AppendFormat",
      "System.Console.Write",
      "System.Console.WriteLine",
      "System.IO.TextWriter.Write",
      "System.IO.StreamWriter.Write",
    ],
  },
  /** Makes one number from an array of bytes. */
  numberFromBytes: { java: ["java.math.BigInteger.<new>"] },
  /** Types, not members: arrays of bytes whose elements are typed as plain numbers. */
  byteArrayType: { typescript: ["Uint8Array", "Uint8ClampedArray", "Buffer"] },
  /** Gives the code of a character in a string. */
  characterCode: { java: ["java.lang.String.charAt"], typescript: ["String.charCodeAt"] },
  /** Gives its receiver in capitals or in small letters. */
  changesCase: {
    java: ["java.lang.String.toUpperCase", "java.lang.String.toLowerCase"],
    csharp: [
      "System.String.ToUpper",
      "System.String.ToLower",
      "System.String.ToUpperInvariant",
      "System.String.ToLowerInvariant",
    ],
    typescript: ["String.toUpperCase", "String.toLowerCase"],
  },
  /** Reads the length of a string, or sets it. */
  measuresOrPadsText: {
    java: ["java.lang.String.length", "java.lang.String.substring"],
    csharp: ["System.String.Length", "System.String.PadLeft", "System.String.Substring"],
    typescript: ["String.length", "String.padStart", "String.slice", "String.substr", "String.substring"],
  },
  /** Gives its receiver followed by its argument. */
  concatenates: { java: ["java.lang.String.concat"], typescript: ["String.concat"] },
  /** Adds text to the end of its receiver. */
  appendsText: {
    java: [
      "java.lang.StringBuilder.append",
      "java.io.PrintStream.print",
      "java.io.PrintStream.printf",
      "java.io.Writer.write",
    ],
    csharp: [
      "System.Text.StringBuilder.Append",
      "System.Text.StringBuilder.AppendFormat",
      "System.IO.TextWriter.Write",
    ],
  },
  /** Adds an element to the end of a list. */
  addsToList: {
    java: ["java.util.List.add"],
    csharp: ["System.Collections.Generic.List.Add"],
    typescript: ["Array.push"],
  },
  /** Makes a list of what a callback returns for each element. */
  mapsList: {
    java: ["java.util.stream.Stream.map", "java.util.stream.IntStream.mapToObj"],
    csharp: ["System.Linq.Enumerable.Select", "System.Array.ConvertAll"],
    typescript: ["Array.map", "ArrayConstructor.from", "Function.call"],
  },
  /** Calls back with the result so far and each element. */
  foldsList: {
    java: ["java.util.stream.Stream.reduce"],
    csharp: ["System.Linq.Enumerable.Aggregate"],
    typescript: ["Array.reduce"],
  },
  /** Gives the same elements in another list or order. */
  keepsElements: {
    java: ["java.util.stream.Stream.toList"],
    csharp: ["System.Linq.Enumerable.ToArray", "System.Linq.Enumerable.ToList", "System.Linq.Enumerable.Reverse"],
    typescript: ["Array.reverse", "Array.toReversed"],
  },
  /** Gathers elements in the way that its argument says. */
  collectsWith: { java: ["java.util.stream.Stream.collect"] },
  /** Joins strings with nothing between them, when it is given no separator. */
  joinsWithNothing: { java: ["java.util.stream.Collectors.joining"], csharp: ["System.String.Concat"] },
  /** Joins strings with the separator that it is given. */
  joinsWithSeparator: {
    java: ["java.util.stream.Collectors.joining", "java.lang.String.join"],
    csharp: ["System.String.Join"],
    typescript: ["Array.join"],
  },
  /** The empty string. */
  emptyText: { csharp: ["System.String.Empty"] },
  /** The part of a duration that is left over from the next larger unit. */
  durationComponent: {
    csharp: [
      "System.TimeSpan.Hours",
      "System.TimeSpan.Minutes",
      "System.TimeSpan.Seconds",
      "System.TimeSpan.Milliseconds",
      "System.TimeSpan.Microseconds",
      "System.TimeSpan.Nanoseconds",
    ],
  },
  /** The whole of a duration in one unit. */
  durationTotal: {
    csharp: [
      "System.TimeSpan.TotalDays",
      "System.TimeSpan.TotalHours",
      "System.TimeSpan.TotalMinutes",
      "System.TimeSpan.TotalSeconds",
      "System.TimeSpan.TotalMilliseconds",
      "System.TimeSpan.TotalMicroseconds",
      "System.TimeSpan.TotalNanoseconds",
    ],
  },
  /** Makes a duration from a count of the unit that its name ends with. */
  durationFromUnit: {
    csharp: [
      "System.TimeSpan.FromDays",
      "System.TimeSpan.FromHours",
      "System.TimeSpan.FromMinutes",
      "System.TimeSpan.FromSeconds",
      "System.TimeSpan.FromMilliseconds",
    ],
  },

  /** The minutes, seconds or milliseconds that a clock shows. */
  clockComponent: {
    csharp: [
      "System.DateTime.Minute",
      "System.DateTime.Second",
      "System.DateTime.Millisecond",
      "System.DateTimeOffset.Minute",
      "System.DateTimeOffset.Second",
      "System.DateTimeOffset.Millisecond",
    ],
    typescript: [
      "Date.getMinutes",
      "Date.getSeconds",
      "Date.getMilliseconds",
      "Date.getUTCMinutes",
      "Date.getUTCSeconds",
      "Date.getUTCMilliseconds",
    ],
  },
  /** Sets or shifts the milliseconds of a date. */
  setsClockComponent: {
    csharp: ["System.DateTime.AddMilliseconds"],
    typescript: ["Date.setMilliseconds", "Date.setUTCMilliseconds"],
  },
  /** Gives the milliseconds since 1970. */
  epochMillisecondsReader: {
    csharp: ["System.DateTimeOffset.ToUnixTimeMilliseconds"],
    typescript: ["DateConstructor.now", "Date.getTime"],
  },
  /** Makes a date from the milliseconds since 1970, when it has one argument. */
  dateFromMilliseconds: { typescript: ["Date.<new>"] },
  /** Gives ticks whose length depends on the machine. */
  stopwatchTicks: {
    csharp: ["System.Diagnostics.Stopwatch.ElapsedTicks", "System.Diagnostics.Stopwatch.GetTimestamp"],
  },
  /** The number of a stopwatch's ticks in a second. */
  stopwatchFrequency: { csharp: ["System.Diagnostics.Stopwatch.Frequency"] },
  /** What a stopwatch has measured, as a duration. */
  stopwatchElapsed: { csharp: ["System.Diagnostics.Stopwatch.Elapsed"] },
  /** A number of ticks of 100 nanoseconds. */
  durationTicks: {
    csharp: [
      "System.TimeSpan.Ticks",
      "System.TimeSpan.TicksPerMicrosecond",
      "System.TimeSpan.TicksPerMillisecond",
      "System.TimeSpan.TicksPerSecond",
      "System.TimeSpan.TicksPerMinute",
      "System.TimeSpan.TicksPerHour",
      "System.TimeSpan.TicksPerDay",
      "System.DateTime.Ticks",
      "System.DateTimeOffset.Ticks",
    ],
  },
  /** Takes ticks of 100 nanoseconds, when it has one argument. */
  takesDurationTicks: {
    csharp: [
      "System.TimeSpan.<new>",
      "System.TimeSpan.FromTicks",
      "System.DateTime.<new>",
      "System.DateTime.AddTicks",
      "System.DateTimeOffset.AddTicks",
    ],
  },
} satisfies ByLanguage<readonly string[]>;
