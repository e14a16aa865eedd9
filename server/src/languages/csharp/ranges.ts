// What .NET's members can return, by their contracts.
import { integers, type Interval } from "../../numbers/interval";
import { acceptedBy, COUNT, fromSecond, memberTable, POSITION } from "../../numbers/intervals/members";
import { randomInteger, UNIT_INTERVAL, upToSecond, type Arguments } from "../../numbers/intervals/members";

const LONG_COUNT = integers(0, 2n ** 63n - 1n);
const DATES = "DateTime DateTimeOffset DateOnly";
const TIMES = "DateTime DateTimeOffset TimeOnly";
const COLLECTIONS =
  "List Dictionary HashSet Queue Stack LinkedList SortedSet SortedList SortedDictionary PriorityQueue " +
  "ICollection IReadOnlyCollection";
const OUT_OF_RANGE = "ArgumentOutOfRangeException";
const BIT_COUNTS = "PopCount LeadingZeroCount TrailingZeroCount";

/** With no argument, it is below the type's greatest value. */
function next(max: bigint): (args: Arguments) => Interval | undefined {
  return (args) => (args.length === 0 ? integers(0, max - 1n) : randomInteger(args));
}

export const memberRange = memberTable({
  "": [["[]", "Length", COUNT]],
  "System.": [
    ["String Array Span ReadOnlySpan Memory ReadOnlyMemory Text.StringBuilder", "Length", COUNT],
    ["Array", "GetLength", COUNT],
    ["Array", "LongLength GetLongLength", LONG_COUNT],
    ["Array", "Rank", integers(1, 32)],
    ["String MemoryExtensions", "IndexOf LastIndexOf IndexOfAny LastIndexOfAny", POSITION],
    ["ArraySegment Linq.Enumerable", "Count", COUNT],
    ["Linq.Enumerable", "LongCount", LONG_COUNT],
    [OUT_OF_RANGE, acceptedBy("ThrowIfNegative"), integers(0, Infinity)],
    [OUT_OF_RANGE, acceptedBy("ThrowIfNegativeOrZero"), integers(1, Infinity)],
    [OUT_OF_RANGE, acceptedBy("ThrowIfGreaterThan"), upToSecond(-Infinity, 0)],
    [OUT_OF_RANGE, acceptedBy("ThrowIfGreaterThanOrEqual"), upToSecond(-Infinity, -1)],
    [OUT_OF_RANGE, acceptedBy("ThrowIfLessThan"), fromSecond(0)],
    [OUT_OF_RANGE, acceptedBy("ThrowIfLessThanOrEqual"), fromSecond(1)],
    ["Random", "Next", next(2n ** 31n - 1n)],
    ["Random", "NextInt64", next(2n ** 63n - 1n)],
    ["Random", "NextDouble NextSingle", UNIT_INTERVAL],
    ["Security.Cryptography.RandomNumberGenerator", "GetInt32", randomInteger],
    ["Numerics.BitOperations Int64 UInt64", BIT_COUNTS, integers(0, 64)],
    ["Int32 UInt32", BIT_COUNTS, integers(0, 32)],
    ["Numerics.BitOperations", "Log2", integers(0, 63)],
    ["Environment", "ProcessorCount", integers(1, 2 ** 31 - 1)],
    [DATES, "Year", integers(1, 9999)],
    [DATES, "Month", integers(1, 12)],
    [DATES, "Day", integers(1, 31)],
    [DATES, "DayOfYear", integers(1, 366)],
    ["DateTime", "DaysInMonth", integers(28, 31)],
    [TIMES, "Hour", integers(0, 23)],
    [TIMES, "Minute Second", integers(0, 59)],
    [TIMES, "Millisecond Microsecond", integers(0, 999)],
    ["DateTime DateTimeOffset", "Ticks UtcTicks", integers(0, 3_155_378_975_999_999_999n)],
    ["DateTimeOffset", "ToUnixTimeSeconds", integers(-62_135_596_800, 253_402_300_799)],
    ["DateTimeOffset", "ToUnixTimeMilliseconds", integers(-62_135_596_800_000, 253_402_300_799_999)],
    ["TimeSpan", "Days", integers(-10_675_199, 10_675_199)],
    ["TimeSpan", "Hours", integers(-23, 23)],
    ["TimeSpan", "Minutes Seconds", integers(-59, 59)],
    ["TimeSpan", "Milliseconds", integers(-999, 999)],
  ],
  "System.Collections.": [["ICollection ArrayList Hashtable ObjectModel.Collection", "Count", COUNT]],
  "System.Collections.Generic.": [
    [COLLECTIONS, "Count", COUNT],
    ["List IList", "IndexOf LastIndexOf FindIndex FindLastIndex", POSITION],
  ],
  "System.IO.": [
    ["Stream", "ReadByte", integers(-1, 255)],
    ["Stream", "Read", COUNT],
    ["Stream FileStream MemoryStream FileInfo", "Length", LONG_COUNT],
    ["TextReader", "Peek", integers(-1, 65535)],
    ["TextReader", "Read", (args) => (args.length === 0 ? integers(-1, 65535) : COUNT)],
  ],
});
