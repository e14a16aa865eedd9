// Units of time and of angle, and the ones that names state.
import { wordsOf } from "../sources/words";

export interface Unit {
  readonly name: string;
  readonly dimension: "time" | "angle";
  /** In nanoseconds, or in degrees. */
  readonly size: number;
}

const time = (name: string, size: number): Unit => ({ name, dimension: "time", size });

export const NANOSECONDS = time("nanoseconds", 1);
export const TICKS = time("ticks of 100 nanoseconds", 100);
const MICROSECONDS = time("microseconds", 1e3);
export const MILLISECONDS = time("milliseconds", 1e6);
export const SECONDS = time("seconds", 1e9);
const MINUTES = time("minutes", 60e9);
const HOURS = time("hours", 3600e9);
const DAYS = time("days", 86_400e9);
export const DEGREES: Unit = { name: "degrees", dimension: "angle", size: 1 };
export const RADIANS: Unit = { name: "radians", dimension: "angle", size: 180 / Math.PI };

const SPELLINGS: readonly (readonly [string, Unit])[] = [
  ["nanos nanoseconds", NANOSECONDS],
  ["micros microseconds", MICROSECONDS],
  ["ms msec msecs milli millis milliseconds", MILLISECONDS],
  ["sec secs seconds", SECONDS],
  ["mins minutes", MINUTES],
  ["hours", HOURS],
  ["days", DAYS],
  ["deg degrees", DEGREES],
  ["radians", RADIANS],
];

const BY_WORD = new Map(SPELLINGS.flatMap(([words, unit]) => words.split(" ").map((word) => [word, unit] as const)));

/** A test on spelling alone, which nearly all names fail. */
export const MAY_END_IN_UNIT =
  /(nanos|micros|ms|secs?|millis?|seconds?|mins|minutes|hours|days|deg|degrees|radians|expires_?in)$/i;

/** These make it a rate, a factor or a constant in some other unit: `bytesPerSec`, `FIVE_SECONDS`, `last7Days`. */
const OTHER_SENSE =
  /^(per|\d+|one|two|three|four|five|six|seven|ten|fifteen|twenty|thirty|sixty|half|bytes|bits|frames|and)$/;

/** The unit that a name ends with: `timeoutMs`, `DELAY_IN_SECONDS`. OAuth's `expires_in` is in seconds. */
export function unitNamedBy(name: string | undefined): Unit | undefined {
  if (!name || !MAY_END_IN_UNIT.test(name)) return undefined;
  const words = wordsOf(name);
  if (name === "expires_in") return SECONDS;
  if (words.some((word) => OTHER_SENSE.test(word))) return undefined;
  // `secondsLessDays` is in the first unit, and `secondsToDays` in the last.
  if (words.slice(0, -2).some((word) => BY_WORD.has(word)) && !/^(to|in|as)$/.test(words.at(-2)!)) return undefined;
  return words.slice(-2).join(" ") === "epoch second" ? SECONDS : unitOfWords(words);
}

/** `milliSeconds` is two words. */
function unitOfWords(words: readonly string[]): Unit | undefined {
  const joined = words
    .slice(-2)
    .join("")
    .replace(/^(milli|micro|nano)secs?$/, "$1seconds");
  return BY_WORD.get(joined) ?? BY_WORD.get(words.at(-1) ?? "");
}

/** Sizes of angles are not exact. */
export function isAbout(a: number, b: number): boolean {
  return Math.abs(a / b - 1) < 1e-3;
}

const TIMES = [NANOSECONDS, MICROSECONDS, MILLISECONDS, SECONDS, MINUTES, HOURS, DAYS];

/** Whether to multiply by it turns some unit into another. Any other factor may be part of a formula. */
export function isConversion(factor: number, { dimension }: Unit): boolean {
  const units = dimension === "time" ? TIMES : [DEGREES, RADIANS];
  return units.some((from) => units.some((to) => isAbout(from.size / to.size, factor)));
}
