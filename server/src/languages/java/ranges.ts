// What the JDK's members can return, by their contracts.
import { integers, rangeOfKind, type Interval } from "../../numbers/interval";
import {
  acceptedBy,
  COUNT,
  memberTable,
  POSITION,
  randomInteger,
  UNIT_INTERVAL,
  upToSecond,
} from "../../numbers/intervals/members";
import type { Arguments } from "../../numbers/intervals/members";

const LONG_COUNT = integers(0, 2n ** 63n - 1n);
const BYTE = integers(0, 255);
const UNSIGNED_SHORT = integers(0, 65535);
const SIGN = integers(-1, 1);

const TEXT = "String CharSequence StringBuilder StringBuffer AbstractStringBuilder";
const LISTS = "List ArrayList LinkedList Vector AbstractList";
const COLLECTIONS = `${LISTS} Collection AbstractCollection Set HashSet TreeSet ArrayDeque Deque PriorityQueue`;
const MAPS = "Map AbstractMap HashMap TreeMap EnumMap Hashtable";
const DATES = "LocalDate LocalDateTime ZonedDateTime OffsetDateTime";
const TIMES = "LocalTime LocalDateTime ZonedDateTime OffsetDateTime OffsetTime";
const RANDOMS = "Random SplittableRandom random.RandomGenerator concurrent.ThreadLocalRandom";
const BIT_COUNTS = "bitCount numberOfLeadingZeros numberOfTrailingZeros";

function unitInterval(args: Arguments): Interval | undefined {
  return args.length === 0 ? UNIT_INTERVAL : undefined;
}

/** With no argument it reads one item, and otherwise counts what it read. */
function read(max: number): (args: Arguments) => Interval {
  return (args) => (args.length === 0 ? integers(-1, max) : POSITION);
}

/** The greatest value of each of Calendar's fields from AM_PM, whose number is 9, to MILLISECOND. */
const TIME_FIELD_LIMITS = [1, 11, 23, 59, 59, 999];

function calendarField([field]: Arguments): Interval {
  const limit = field && field.min === field.max ? TIME_FIELD_LIMITS[Number(field.min) - 9] : undefined;
  return limit === undefined ? rangeOfKind("int32") : integers(0, limit);
}

export const memberRange = memberTable({
  "": [["[]", "length", COUNT]],
  "java.lang.": [
    [TEXT, "length codePointCount", COUNT],
    [TEXT, "indexOf lastIndexOf", POSITION],
    [`${TEXT} Character`, "codePointAt codePointBefore", integers(0, 0x10ffff)],
    ["Character", "digit", integers(-1, 35)],
    ["Character", "charCount", integers(1, 2)],
    ["Enum", "ordinal", UNSIGNED_SHORT],
    ["Integer", BIT_COUNTS, integers(0, 32)],
    ["Long", BIT_COUNTS, integers(0, 64)],
    ["Integer Long", "signum", SIGN],
    ["Byte", "toUnsignedInt toUnsignedLong", BYTE],
    ["Short", "toUnsignedInt toUnsignedLong", UNSIGNED_SHORT],
    ["Integer", "toUnsignedLong", integers(0, 2 ** 32 - 1)],
    ["Runtime", "availableProcessors", integers(1, 2 ** 31 - 1)],
    ["Runtime", "freeMemory totalMemory maxMemory", LONG_COUNT],
    ["reflect.Array", "getLength", COUNT],
  ],
  "java.util.": [
    [`${COLLECTIONS} ${MAPS}`, "size", COUNT],
    [LISTS, "indexOf lastIndexOf", POSITION],
    ["Objects", `checkIndex ${acceptedBy("checkIndex")}`, upToSecond(0, -1)],
    ["Calendar", "get", calendarField],
    ["BitSet", "cardinality", COUNT],
    ["BitSet", "nextSetBit previousSetBit previousClearBit", POSITION],
    [RANDOMS, "nextInt nextLong", randomInteger],
    [RANDOMS, "nextDouble nextFloat", unitInterval],
    ["stream.Stream stream.IntStream stream.LongStream stream.DoubleStream", "count", LONG_COUNT],
    ["zip.CRC32 zip.CRC32C zip.Adler32", "getValue", integers(0, 2 ** 32 - 1)],
  ],
  "java.io.": [
    ["InputStream RandomAccessFile", "read", read(255)],
    ["Reader", "read", read(65535)],
    ["DataInput DataInputStream RandomAccessFile", "readUnsignedByte", BYTE],
    ["DataInput DataInputStream RandomAccessFile", "readUnsignedShort", UNSIGNED_SHORT],
    ["File RandomAccessFile", "length", LONG_COUNT],
  ],
  "java.nio.": [
    ["Buffer", "capacity limit position remaining", COUNT],
    ["file.Files", "size", LONG_COUNT],
  ],
  "java.math.": [
    ["BigInteger BigDecimal", "signum", SIGN],
    ["BigInteger", "bitLength bitCount", COUNT],
  ],
  "java.time.": [
    [`${DATES} YearMonth`, "getYear", integers(-999_999_999, 999_999_999)],
    [`${DATES} YearMonth MonthDay`, "getMonthValue", integers(1, 12)],
    [`${DATES} MonthDay`, "getDayOfMonth", integers(1, 31)],
    [DATES, "getDayOfYear", integers(1, 366)],
    ["LocalDate YearMonth", "lengthOfMonth", integers(28, 31)],
    ["Month", "getValue", integers(1, 12)],
    ["DayOfWeek", "getValue", integers(1, 7)],
    [TIMES, "getHour", integers(0, 23)],
    [TIMES, "getMinute getSecond", integers(0, 59)],
    [`${TIMES} Instant Duration`, "getNano", integers(0, 999_999_999)],
    ["LocalTime", "toSecondOfDay", integers(0, 86_399)],
    ["ZoneOffset", "getTotalSeconds", integers(-64_800, 64_800)],
  ],
});
