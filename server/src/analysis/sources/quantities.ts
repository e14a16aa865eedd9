// The kinds of value that outgrow 32 bits or a float, known by the library member that gives them or by their name.
import { bitWidth, isIntegerKind } from "../../numbers/value";
import type { Role } from "../../syntax/roles";
import type { Expression, MemberAccess, Name } from "../../syntax/tree";
import type { Facts } from "../facts";
import { isLocal } from "../flow/writes";
import { nameOf, wordsOf } from "./words";

export interface Quantity {
  /** Every digit of a time or an id counts. Of an amount, the leading ones mostly do. */
  readonly sort: "time" | "id" | "amount";
  /** What it is, in a sentence: "a time in milliseconds". */
  readonly description: string;
  /** An ordinary value. It is odd where it is large, as half of all real ones are. */
  readonly sample: bigint;
  /** Only a name suggests it, and that name has other meanings. */
  readonly doubtful?: true;
}

/** A moment in June 2025. */
const MILLISECONDS: Quantity = { sort: "time", description: "a time in milliseconds", sample: 1_750_000_037_123n };
const SECONDS: Quantity = { sort: "time", description: "a time in seconds", sample: 1_750_000_037n };
const MICROSECONDS: Quantity = { sort: "time", description: "a time in microseconds", sample: 1_750_000_037_123_457n };
const NANOSECONDS: Quantity = {
  sort: "time",
  description: "a time in nanoseconds",
  sample: 1_750_000_037_123_456_789n,
};
const TICKS: Quantity = { sort: "time", description: "a time in ticks", sample: 638_855_968_371_234_567n };
/** Ten days after the machine started. */
const UPTIME: Quantity = { sort: "time", description: "a clock reading", sample: 864_037_123n };
const FINE_UPTIME: Quantity = { ...UPTIME, sample: 864_037_123_456_789n };
const BYTES: Quantity = { sort: "amount", description: "a size in bytes", sample: 7_000_000_001n };
/** Ten minutes in ticks, or one in nanoseconds. */
const FINE_SPAN: Quantity = { sort: "amount", description: "a span of time in fine steps", sample: 6_000_000_001n };
const LONG_ID: Quantity = { sort: "id", description: "a 64-bit id", sample: 1_234_567_890_123_456_789n };
const ID: Quantity = { sort: "id", description: "an id", sample: 123_456_789n, doubtful: true };

const BY_ROLE: readonly (readonly [Role, Quantity])[] = [
  ["millisecondClock", MILLISECONDS],
  ["secondClock", SECONDS],
  ["tickClock", TICKS],
  ["nanosecondClock", FINE_UPTIME],
  ["uptimeClock", UPTIME],
  ["storageSize", BYTES],
  ["fineTimeSpan", FINE_SPAN],
  ["identifyingBits", LONG_ID],
];

function counting(description: string, sample: bigint): Quantity {
  return { sort: "amount", description: `a number of ${description}`, sample };
}

const INSTANT = "(time ?stamp|epoch|unix( time)?)( in)?";

/** Each pattern is matched against the last words of a name. */
const BY_NAME = (
  [
    [
      `${INSTANT} (ms|millis?|milliseconds)|(now|[acm]time|birthtime) (ms|millis)|(ms|millis) since epoch`,
      MILLISECONDS,
    ],
    ["(created|updated|modified|deleted|expires|issued|started|sent|received) at (ms|millis)|get time", MILLISECONDS],
    [`${INSTANT} (s|secs?|seconds?)|unix time( ?stamp)?`, SECONDS],
    [`${INSTANT} (us|micros?|microseconds)`, MICROSECONDS],
    [`${INSTANT} (ns|nanos?|nanoseconds)`, NANOSECONDS],
    ["time ?stamp|(created|updated|modified|expires) at|last modified", { ...MILLISECONDS, doubtful: true }],
    ["(file|blob|disk|stats?|volume) (size|length)( in)?( bytes)?|content length|size( in)? bytes", BYTES],
    ["(total|free|used|available|max) (bytes|memory|space)|bytes (total|transferred|uploaded|downloaded)", BYTES],
    ["totalmem|freemem", BYTES],
    ["bytes", { ...BYTES, doubtful: true }],
    ["gb|gib|gigabytes", counting("gigabytes", 5n)],
    ["mb|mib|megabytes", counting("megabytes", 5000n)],
    ["days", counting("days", 30n)],
    ["weeks", counting("weeks", 4n)],
    ["id", ID],
  ] satisfies [string, Quantity][]
).map(([words, quantity]) => [new RegExp(`(^| )(${words})$`), quantity] as const);

/** One test spares most names the others. */
const ANY_NAME = new RegExp(BY_NAME.map(([{ source }]) => source).join("|"));

/** A test on spelling alone, to spare most names the search for their meaning: it may be a time or an id. */
export function mayNameTimeOrId(facts: Facts, node: Name | MemberAccess): boolean {
  if (/stamp|epoch|unix|id$/i.test(node.name)) return true;
  const roles = facts.rolesByName.get(node.name);
  return !!roles && BY_ROLE.some(([role]) => roles.includes(role)) && !/^(length|size|getSize)$/i.test(node.name);
}

/** By the words of a name alone, in small letters and with a space between them. */
export function quantityCalled(words: string): Quantity | undefined {
  return ANY_NAME.test(words) ? BY_NAME.find(([pattern]) => pattern.test(words))?.[1] : undefined;
}

export function quantityOf(facts: Facts, node: Expression): Quantity | undefined {
  if (facts.traits.singleNumberType && isDate(facts, node)) return MILLISECONDS;
  if (node.kind !== "name" && node.kind !== "member" && node.kind !== "call" && node.kind !== "index") return undefined;
  if (facts.memberName(node) && node.kind !== "index") return BY_ROLE.find(([role]) => facts.hasRole(node, role))?.[1];
  const owner = node.kind === "member" && /^(size|length)$/.test(node.name) ? nameOf(node.object) : undefined;
  const words = [...wordsOf(owner), ...wordsOf(nameOf(node))].join(" ");
  // On a receiver of unknown type this is a date's. A project's own may as well give a duration.
  if (words === "get time" && node.kind === "call" && facts.functionOf(node)) return undefined;
  const quantity = quantityCalled(words);
  if (!quantity || (quantity.doubtful && node.kind === "index")) return undefined;
  // To have chosen 64 bits for it removes the doubt.
  const kind = facts.kindOf(node);
  // An int has no room for milliseconds.
  if (kind === "int32" && quantity.doubtful && quantity.sort === "time") return { ...SECONDS, doubtful: true };
  if (!isIntegerKind(kind) || bitWidth(kind) < 64) return quantity;
  return quantity === ID ? LONG_ID : { ...quantity, doubtful: undefined };
}

const MAX_WRITES = 8;

/** As `quantityOf`, also for `+date`, for a getter, and for a field that is given nothing but constants and a clock. */
export function heldQuantityOf(facts: Facts, node: Expression): Quantity | undefined {
  const own = quantityOf(facts, node.kind === "unary" && node.operator === "+" ? node.operand : node);
  if (own && !own.doubtful) return own;
  const holder = facts.returnedExpression(node) ?? node;
  const variable = facts.variableOf(holder);
  const writes = variable && !isLocal(variable) ? facts.definitions.writesOf(variable) : [];
  if (writes.length > MAX_WRITES) return own;
  const given = writes
    .filter(({ form, value }) => form !== "plain" || !value || !facts.constant(value))
    .map(({ form, value }) =>
      form === "plain" && value && facts.memberName(value) ? quantityOf(facts, value) : undefined,
    );
  return (given.every((each) => each === given[0]) && given[0]) || own;
}

/** The word that says what a value is: the "length" of `nameLength2`. */
export function lastWordOf(node: Expression): string {
  return wordsOf(nameOf(node)).findLast((word) => !/^\d/.test(word)) ?? "";
}

/** JavaScript's arithmetic reads a date as its milliseconds. */
function isDate(facts: Facts, node: Expression): boolean {
  const type = facts.typeOf(node);
  return type.kind === "class" && type.declaration.name === "Date";
}
