// A JavaScript timer whose delay does not fit 32 bits.
import type { Facts } from "../../analysis/facts";
import { guardsOf } from "../../analysis/flow/guards";
import { magnitudeOf } from "../../analysis/sources/magnitude";
import { originOf } from "../../analysis/flow/routes";
import { isBinary, numberOf, sameExpression } from "../../analysis/idioms/shapes";
import { mentions, nameOf, vocabulary } from "../../analysis/sources/words";
import type { Call, Expression } from "../../syntax/tree";
import type { Code, CodeWriter } from "../fixes/code";
import type { Context } from "../defining/rule";
import { caveatOf, quote, valueText } from "../defining/wording";
import { delayOf } from "./timers";

const MAX_DELAY = 2 ** 31 - 1;
const LIMIT = `a delay over ${MAX_DELAY} ms (24.8 days) overflows, and the timer fires early`;

export function checkTimer(call: Call, { facts, code, fixes, report }: Context): void {
  const delay = delayOf(facts, call);
  if (!delay) return;
  if ((facts.rangeOf(delay)?.max ?? Infinity) <= MAX_DELAY) return;
  const capped = code.math("min", "float64", delay, code.whole(BigInt(MAX_DELAY), "float64"));
  const cap = fixes.replace(delay, capped, { purpose: "Wait as long as a timer can" });
  const constant = facts.constant(delay);
  if (constant) {
    if (numberOf(facts, delay)! > MAX_DELAY)
      report.warning(delay, `The delay is ${valueText(constant.value)}${caveatOf(constant)}; ${LIMIT}`, cap);
    return;
  }
  if (isCompared(facts, delay)) return;
  const magnitude = magnitudeOf(facts, delay);
  if (magnitude && magnitude.value > MAX_DELAY) {
    const { source, quantity, value } = magnitude;
    const is = `${quote(facts, source)} ${quantity.doubtful ? "may be" : "is"} ${quantity.description}`;
    if (quantity.sort !== "time")
      return report.warning(delay, `${is}, and ${quantity.sample} of them are ${value} ms; ${LIMIT}`, cap);
    const remaining = fixes.replace(delay, timeUntil(facts, code, delay), { purpose: "Wait until then" });
    report[quantity.doubtful ? "info" : "warning"](delay, `${is} since 1970; ${LIMIT}`, remaining);
  } else if (waitsUntilDate(facts, delay)) {
    report.info(delay, `${quote(facts, delay)} has no upper bound; ${LIMIT}`, cap);
  }
}

function timeUntil(facts: Facts, code: CodeWriter, moment: Expression): Code | undefined {
  const isFromNow = isBinary(moment, "+") && facts.memberName(moment.left) === "DateConstructor.now";
  return isFromNow ? code.of(moment.right) : code.write("$0 - {Date}.now()", moment);
}

/** A test on the way may bound a delay whose type, and so whose range, is not known. */
function isCompared(facts: Facts, delay: Expression): boolean {
  return guardsOf(delay).some(
    ({ condition }) =>
      isBinary(condition, "<", "<=", ">", ">=") &&
      sameExpression(facts, condition.left, delay) &&
      numberOf(facts, condition.right) !== 0,
  );
}

const DATE_WORDS = vocabulary("expires expiry expiration expire exp date due");

/** `expiry - Date.now()`. */
function waitsUntilDate(facts: Facts, delay: Expression): boolean {
  let span = originOf(facts, delay);
  if (span.kind === "call" && facts.mathFunction(span) === "max")
    span = originOf(facts, span.args.find((arg) => !facts.constant(arg)) ?? span);
  if (isBinary(span, "-") && isBinary(span.left, "-")) span = span.left;
  if (!isBinary(span, "-") || magnitudeOf(facts, span.right)?.quantity.sort !== "time") return false;
  const end = originOf(facts, span.left);
  // A time that was computed by adding to the clock is as near as what was added.
  if (isBinary(end, "+")) return false;
  return (
    magnitudeOf(facts, end)?.quantity.sort === "time" ||
    mentions(nameOf(isBinary(end, "*") ? end.left : span.left), DATE_WORDS)
  );
}
