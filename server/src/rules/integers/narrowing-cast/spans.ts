// A span of time that is cast to an int, where the code shows that it can be long.
import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { isBinary, numberOf } from "../../../analysis/idioms/shapes";
import { spelledName } from "../../../analysis/members/spelled";
import { mentions, nameOf, vocabulary } from "../../../analysis/sources/words";
import type { Evidence } from "../../../analysis/trials/witness";
import type { Binary, Expression } from "../../../syntax/tree";

export interface LongSpan {
  readonly evidence: Evidence;
  /** Goes on from "has no room past 2147483647, ". */
  readonly why: string;
}

const WEEKS: LongSpan = { evidence: "possible", why: "which a span in milliseconds passes after 24 days" };

export function longSpanAt(facts: Facts, value: Expression): LongSpan | undefined {
  const origin = originOf(facts, value);
  if (isBinary(origin, "-")) return isUntilDate(facts, origin) ? WEEKS : undefined;
  const name = spelledName(origin);
  const receiver = origin.kind === "call" ? origin.callee : origin;
  if (receiver.kind !== "member" || !/^(toMillis|TotalMilliseconds|TotalSeconds)$/.test(name ?? "")) return undefined;
  if (!facts.memberName(origin)) return undefined;
  const span = originOf(facts, receiver.object);
  const [end, start] = endsOf(span);
  if (start && isEpoch(facts, start)) return sinceEpoch(name === "TotalSeconds");
  if (name === "TotalSeconds") return undefined;
  const isAhead = !!start && isNow(originOf(facts, start)) && !isNow(end!);
  return isAhead || countsDays(facts, span, origin) ? WEEKS : undefined;
}

/** A deadline that was set from the same clock is near. One that is read from a date may be any day. */
function isUntilDate(facts: Facts, { left, right }: Binary): boolean {
  const isFromNow = spelledName(originOf(facts, right)) === "currentTimeMillis";
  return isFromNow && spelledName(left) !== "currentTimeMillis" && facts.hasRole(left, "millisecondClock");
}

function sinceEpoch(isSeconds: boolean): LongSpan {
  return isSeconds
    ? { evidence: "possible", why: "which seconds since 1970 pass in January 2038" }
    : { evidence: "reached", why: "which milliseconds since 1970 passed in January of that year" };
}

/** `end - start` and `end.Subtract(start)`. */
function endsOf(span: Expression): Expression[] {
  if (isBinary(span, "-")) return [span.left, span.right];
  const isSubtracted = span.kind === "call" && span.callee.kind === "member" && span.callee.name === "Subtract";
  return isSubtracted && span.callee.kind === "member" ? [span.callee.object, ...span.args] : [];
}

function isEpoch(facts: Facts, date: Expression): boolean {
  const origin = originOf(facts, date);
  return spelledName(origin) === "UnixEpoch" || (origin.kind === "new" && numberOf(facts, origin.args[0]) === 1970);
}

function isNow(date: Expression): boolean {
  return date.kind === "member" && /^(Utc)?Now$/.test(date.name);
}

const DAYS = vocabulary("days");

/** `TimeUnit.DAYS.toMillis(n)`, `Duration.ofDays(n).toMillis()` and `TimeSpan.FromDays(n).TotalMilliseconds`. */
function countsDays(facts: Facts, span: Expression, reading: Expression): boolean {
  const [days] = span.kind === "call" ? span.args : reading.kind === "call" ? reading.args : [];
  return !!days && mentions(nameOf(span), DAYS) && (facts.rangeAsUsed(days)?.max ?? Infinity) >= 25;
}
