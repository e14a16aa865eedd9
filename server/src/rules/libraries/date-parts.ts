// The numbers that make up a date: where a library gives them, and where it takes them.
import type { Facts } from "../../analysis/facts";
import { originOf } from "../../analysis/flow/routes";
import { isBinary, numberOf } from "../../analysis/idioms/shapes";
import { isText } from "../../analysis/idioms/text";
import { spelledName } from "../../analysis/members/spelled";
import type { Call, Expression, New } from "../../syntax/tree";
import { calledWith } from "../cues/calls";
import { spelt, where, wordLike } from "../cues/cue";
import { receiverOf } from "./members";

export interface DatePart {
  readonly name: string;
  readonly min: number;
  readonly max: number;
}

export const MONTH: DatePart = { name: "month", min: 1, max: 12 };
export const MONTH_FROM_0: DatePart = { name: "month", min: 0, max: 11 };
export const DAY: DatePart = { name: "day", min: 1, max: 31 };
export const WEEKDAY: DatePart = { name: "day of the week", min: 0, max: 6 };
const HOUR: DatePart = { name: "hour", min: 0, max: 23 };
const MINUTE: DatePart = { name: "minute", min: 0, max: 59 };
const SECOND: DatePart = { name: "second", min: 0, max: 59 };

const GIVEN: ReadonlyMap<string | undefined, readonly [RegExp, DatePart][]> = new Map([
  ["getMonth", [[/^(java\.util\.)?Date\./, MONTH_FROM_0]]],
  ["getUTCMonth", [[/^Date\./, MONTH_FROM_0]]],
  ["getDay", [[/^(java\.util\.)?Date\./, WEEKDAY]]],
  ["getUTCDay", [[/^Date\./, WEEKDAY]]],
  ["getMonthValue", [[/^java\.time\./, MONTH]]],
  ["getDayOfMonth", [[/^java\.time\./, DAY]]],
  ["getHour", [[/^java\.time\./, HOUR]]],
  ["getMinute", [[/^java\.time\./, MINUTE]]],
  ["Month", [[/^System\.Date/, MONTH]]],
  ["Day", [[/^System\.Date/, DAY]]],
  ["Hour", [[/^System\.(Date|TimeOnly)/, HOUR]]],
  ["Minute", [[/^System\.(Date|TimeOnly)/, MINUTE]]],
  ["Second", [[/^System\.(Date|TimeOnly)/, SECOND]]],
]);

/** The part of a date that a call or a property reads. */
export function partReadBy(facts: Facts, node: Expression): DatePart | undefined {
  if (node.kind === "call" && spelledName(node) === "get" && node.args.length === 1)
    return isMonthField(facts, node.args[0]) ? MONTH_FROM_0 : undefined;
  const owners = GIVEN.get(spelledName(node));
  const receiver = owners && receiverOf(node);
  if (!receiver) return undefined;
  const isUntyped = facts.traits.singleNumberType && node.kind === "call" && facts.typeOf(receiver).kind === "unknown";
  const member = isUntyped ? "Date." : (facts.memberName(node) ?? "");
  return owners.find(([owner]) => owner.test(member))?.[1];
}

function isMonthField(facts: Facts, field: Expression | undefined): boolean {
  return spelledName(field) === "MONTH" && facts.memberName(field!) === "java.util.Calendar.MONTH";
}

/** A part of a date with a constant added: `now.Month + 1`. */
export function shiftedPartOf(facts: Facts, value: Expression): { part: DatePart; shift: number } | undefined {
  const origin = originOf(facts, value);
  const size = isBinary(origin, "+", "-") ? numberOf(facts, origin.right) : undefined;
  const isShifted = isBinary(origin, "+", "-") && size !== undefined;
  const part = partReadBy(facts, isShifted ? originOf(facts, origin.left) : origin);
  return part && { part, shift: isShifted ? (origin.operator === "+" ? size : -size) : 0 };
}

export interface DateSlots {
  /** What each argument is. */
  readonly parts: readonly (DatePart | undefined)[];
  /** What it throws for a part that is out of range. Without one, the part carries into the next. */
  readonly throws?: string;
}

const DATE = [undefined, MONTH, DAY];
const TIME = [HOUR, MINUTE, SECOND];
const LENIENT: DateSlots = { parts: [undefined, MONTH_FROM_0, DAY] };
const java = (...parts: DateSlots["parts"]): DateSlots => ({ parts, throws: "DateTimeException" });
const dotnet = (...parts: DateSlots["parts"]): DateSlots => ({ parts, throws: "ArgumentOutOfRangeException" });

/** By member, with the fewest arguments of the overloads that are meant. */
const TAKEN: Readonly<Record<string, readonly [number, DateSlots]>> = {
  "Date.<new>": [2, LENIENT],
  "DateConstructor.UTC": [2, LENIENT],
  "Date.setFullYear": [2, LENIENT],
  "Date.setMonth": [1, { parts: [MONTH_FROM_0, DAY] }],
  "Date.setDate": [1, { parts: [DAY] }],
  "java.util.Date.<new>": [3, LENIENT],
  "java.util.GregorianCalendar.<new>": [3, LENIENT],
  "java.util.Calendar.set": [3, LENIENT],
  "java.time.LocalDate.of": [3, java(...DATE)],
  "java.time.LocalDateTime.of": [5, java(...DATE, ...TIME)],
  "java.time.LocalTime.of": [2, java(...TIME)],
  "java.time.YearMonth.of": [2, java(undefined, MONTH)],
  "java.time.Month.of": [1, java(MONTH)],
  "java.time.LocalDate.withMonth": [1, java(MONTH)],
  "java.time.LocalDate.withDayOfMonth": [1, java(DAY)],
  "java.time.LocalDateTime.withHour": [1, java(HOUR)],
  "System.DateTime.<new>": [3, dotnet(...DATE, ...TIME)],
  "System.DateTimeOffset.<new>": [7, dotnet(...DATE, ...TIME)],
  "System.DateOnly.<new>": [3, dotnet(...DATE)],
  "System.TimeOnly.<new>": [2, dotnet(...TIME)],
  "System.DateTime.DaysInMonth": [2, dotnet(undefined, MONTH)],
};

const SPELLINGS: ReadonlySet<string | undefined> = new Set(
  Object.keys(TAKEN).map((name) => name.replace(".<new>", "").split(".").at(-1)),
);

export const DATE_CUES = [
  spelt("getMonth getDay MONTH"),
  calledWith(spelt("set"), (args) => args.length > 2),
  where(spelt("of"), (neighbour) => neighbour(-1) !== "." || /^(Local|Year|Month)/.test(neighbour(-2))),
  calledWith(
    wordLike((name) => name !== "set" && name !== "of" && SPELLINGS.has(name)),
    (args) => args.length > 0,
  ),
];

/** The parts of a date that a call or a constructor takes. */
export function slotsOf(facts: Facts, call: Call | New): DateSlots | undefined {
  const name = call.kind === "call" ? spelledName(call) : call.type?.kind === "namedType" ? call.type.path.at(-1) : "";
  if (!SPELLINGS.has(name) || call.argumentNames || call.args.length < (call.kind === "new" ? 2 : 1)) return undefined;
  if (name === "set" && call.args.length < 3)
    return isMonthField(facts, call.args[0]) ? { parts: [undefined, MONTH_FROM_0] } : undefined;
  if (name === "of" && call.args.some(isText)) return undefined;
  const [fewest, slots] = TAKEN[facts.memberName(call) ?? ""] ?? [Infinity];
  return call.args.length >= fewest ? slots : undefined;
}
