import { prefixed, type Roles } from "../../syntax/roles";

const UNITS = "Milliseconds Seconds Minutes Hours Days";

export const roles: Roles = {
  // Overflow and large values
  millisecondClock: ["System.DateTimeOffset.ToUnixTimeMilliseconds"],
  secondClock: ["System.DateTimeOffset.ToUnixTimeSeconds"],
  tickClock: [
    "System.DateTime.Ticks",
    "System.DateTime.ToFileTime",
    "System.DateTime.ToFileTimeUtc",
    "System.DateTimeOffset.Ticks",
    "System.DateTimeOffset.UtcTicks",
    "System.DateTimeOffset.ToFileTime",
  ],
  dateFromMilliseconds: ["System.DateTimeOffset.FromUnixTimeMilliseconds"],
  nanosecondClock: ["System.Diagnostics.Stopwatch.GetTimestamp"],
  uptimeClock: ["System.Environment.TickCount", "System.Environment.TickCount64"],
  storageSize: [
    "System.IO.DriveInfo.AvailableFreeSpace",
    "System.IO.DriveInfo.TotalFreeSpace",
    "System.IO.DriveInfo.TotalSize",
    "System.Diagnostics.Process.WorkingSet64",
    "System.Diagnostics.Process.PrivateMemorySize64",
    "System.Diagnostics.Process.VirtualMemorySize64",
    "System.GC.GetTotalMemory",
    "System.IO.FileInfo.Length",
    "System.IO.FileStream.Length",
    "System.IO.Stream.Length",
  ],
  differenceOfComparables: ["System.DateTime.Subtract", "System.DateTimeOffset.Subtract", "System.TimeSpan.Subtract"],
  lengthOfTimeSpan: [
    "System.TimeSpan.Ticks",
    "System.TimeSpan.TotalMilliseconds",
    "System.TimeSpan.TotalSeconds",
    "System.TimeSpan.TotalMinutes",
    "System.TimeSpan.TotalHours",
    "System.TimeSpan.TotalDays",
  ],

  // Division and signs
  durationFromAmount: ["Days", "Hours", "Minutes", "Seconds", "Milliseconds"].map(
    (unit) => `System.TimeSpan.From${unit}`,
  ),
  decimalFromNumber: ["System.Decimal.<new>"],
  integerFormatter: ["System.Int32.ToString", "System.Int64.ToString"],
  dividesArguments: [
    "System.Math.DivRem",
    "System.Decimal.Divide",
    "System.Decimal.Remainder",
    "System.Numerics.BigInteger.Divide",
    "System.Numerics.BigInteger.Remainder",
    "System.Numerics.BigInteger.DivRem",
  ],
  zeroObject: ["System.Numerics.BigInteger.Zero"],
  defaultRoundingMode: ["System.MidpointRounding.ToEven"],
  queryType: ["Expression", "IQueryable", "IOrderedQueryable", "DbSet"],
  unboundedIntegerType: ["System.Numerics.BigInteger"],
  numberObjectFactory: ["System.Numerics.BigInteger.<new>"],
  singleByteReader: ["System.IO.Stream.ReadByte"],

  // Hashes, random numbers and scaling
  randomFraction: ["System.Random.NextDouble", "System.Random.NextSingle"],
  randomBelowBound: [
    "System.Random.Next",
    "System.Random.NextInt64",
    "System.Security.Cryptography.RandomNumberGenerator.GetInt32",
    "UnityEngine.Random.Range",
  ],
  signedHash: ["System.HashCode.Combine"],
  arbitraryBits: ["System.BitConverter.ToInt32", "System.BitConverter.ToInt64"],
  wrappingCounter: ["System.Threading.Interlocked.Increment", "System.Environment.TickCount"],
  takesElementPosition: [
    "System.Linq.Enumerable.ElementAt",
    "System.Collections.Generic.List.RemoveAt",
    "System.Collections.Generic.IList.RemoveAt",
    "System.Array.GetValue",
  ],

  // Comparison
  notANumber: ["System.Double.NaN", "System.Single.NaN", "System.Half.NaN"],
  smallestPositiveFloat: ["System.Double.Epsilon", "System.Single.Epsilon"],

  // Literals and mathematics
  foldsSequence: ["System.Linq.Enumerable.Aggregate"],

  // Libraries
  immutableNumberType: [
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
  immutableTimeType: [
    "System.TimeSpan",
    "System.DateTime",
    "System.DateTimeOffset",
    "System.DateOnly",
    "System.TimeOnly",
  ],
  dropsCallbackResult: ["System.Collections.Generic.List.ForEach"],
  argumentInRadix: ["System.Convert.ToString"],
  receiverInFormat: ["System.IFormattable.ToString"],
  compositeFormat: [
    "System.String.Format",
    "System.Text.StringBuilder.AppendFormat",
    "System.Console.Write",
    "System.Console.WriteLine",
    "System.IO.TextWriter.Write",
    "System.IO.StreamWriter.Write",
  ],
  changesCase: [
    "System.String.ToUpper",
    "System.String.ToLower",
    "System.String.ToUpperInvariant",
    "System.String.ToLowerInvariant",
  ],
  measuresOrPadsText: ["System.String.Length", "System.String.PadLeft", "System.String.Substring"],
  appendsText: [
    "System.Text.StringBuilder.Append",
    "System.Text.StringBuilder.AppendFormat",
    "System.IO.TextWriter.Write",
  ],
  addsToList: ["System.Collections.Generic.List.Add"],
  mapsList: ["System.Linq.Enumerable.Select", "System.Array.ConvertAll"],
  foldsList: ["System.Linq.Enumerable.Aggregate"],
  keepsElements: ["System.Linq.Enumerable.ToArray", "System.Linq.Enumerable.ToList", "System.Linq.Enumerable.Reverse"],
  joinsWithNothing: ["System.String.Concat"],
  joinsWithSeparator: ["System.String.Join"],
  emptyText: ["System.String.Empty"],
  durationComponent: [
    "System.TimeSpan.Hours",
    "System.TimeSpan.Minutes",
    "System.TimeSpan.Seconds",
    "System.TimeSpan.Milliseconds",
    "System.TimeSpan.Microseconds",
    "System.TimeSpan.Nanoseconds",
  ],
  durationTotal: [
    "System.TimeSpan.TotalDays",
    "System.TimeSpan.TotalHours",
    "System.TimeSpan.TotalMinutes",
    "System.TimeSpan.TotalSeconds",
    "System.TimeSpan.TotalMilliseconds",
    "System.TimeSpan.TotalMicroseconds",
    "System.TimeSpan.TotalNanoseconds",
  ],
  durationFromUnit: [
    "System.TimeSpan.FromDays",
    "System.TimeSpan.FromHours",
    "System.TimeSpan.FromMinutes",
    "System.TimeSpan.FromSeconds",
    "System.TimeSpan.FromMilliseconds",
  ],
  clockComponent: [
    "System.DateTime.Minute",
    "System.DateTime.Second",
    "System.DateTime.Millisecond",
    "System.DateTimeOffset.Minute",
    "System.DateTimeOffset.Second",
    "System.DateTimeOffset.Millisecond",
  ],
  setsClockComponent: ["System.DateTime.AddMilliseconds"],
  epochMillisecondsReader: ["System.DateTimeOffset.ToUnixTimeMilliseconds"],
  stopwatchTicks: ["System.Diagnostics.Stopwatch.ElapsedTicks", "System.Diagnostics.Stopwatch.GetTimestamp"],
  stopwatchFrequency: ["System.Diagnostics.Stopwatch.Frequency"],
  stopwatchElapsed: ["System.Diagnostics.Stopwatch.Elapsed"],
  durationTicks: [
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
  takesDurationTicks: [
    "System.TimeSpan.<new>",
    "System.TimeSpan.FromTicks",
    "System.DateTime.<new>",
    "System.DateTime.AddTicks",
    "System.DateTimeOffset.AddTicks",
  ],

  // Narrow types
  fineTimeSpan: ["System.TimeSpan.Ticks", "System.Diagnostics.Stopwatch.ElapsedTicks"],
  fillsBuffer: ["Stream.Read", "Stream.ReadAsync", "FileStream.Read", "FileStream.ReadAsync"].map(
    (member) => `System.IO.${member}`,
  ),
  sumsSequence: ["System.Linq.Enumerable.Sum"],
  signedWordReader: ["System.IO.BinaryReader.ReadInt32", "System.BitConverter.ToInt32"],
  pointerAsInt: ["System.IntPtr.ToInt32"],
  nativeAddress: ["AllocHGlobal", "AllocCoTaskMem", "StringToHGlobalAnsi", "StringToHGlobalUni"].map(
    (member) => `System.Runtime.InteropServices.Marshal.${member}`,
  ),

  // Shown values
  padsText: ["System.String.PadLeft"],
  writesArgument: ["System.Convert.ToString"],
  writesReceiver: ["System.Object.ToString"],

  // NaN, clocks and units
  dividesByLength: prefixed("System.Numerics.Vector", "2.Normalize 3.Normalize 4.Normalize"),
  shortUptimeClock: ["System.Environment.TickCount"],
  ticksOfTime: prefixed("System.", "TimeSpan.Ticks DateTime.Ticks DateTimeOffset.Ticks DateTimeOffset.UtcTicks"),
  givesNamedUnit: [...prefixed("System.TimeSpan.Total", UNITS), "System.Diagnostics.Stopwatch.ElapsedMilliseconds"],
  takesNamedUnit: [
    ...prefixed("System.", "TimeSpan.From DateTime.Add DateTimeOffset.Add").flatMap((verb) => prefixed(verb, UNITS)),
    "System.DateTimeOffset.FromUnixTimeSeconds",
  ],
  takesMilliseconds: prefixed(
    "System.Threading.",
    "Thread.Sleep Thread.Join Tasks.Task.Delay Tasks.Task.Wait WaitHandle.WaitOne SemaphoreSlim.Wait SemaphoreSlim.WaitAsync " +
      "CancellationTokenSource.CancelAfter CancellationTokenSource.<new>",
  ),
  holdsMilliseconds: ["System.Timers.Timer.Interval"],

  // Slips and library traps
  parsesInteger: ["System.Int32.Parse", "System.Int64.Parse"],
};
