// A JavaScript timer whose delay does not fit 32 bits.
import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { guardsOf } from "../../../analysis/flow/guards";
import { isBinary, numberOf, sameExpression } from "../../../analysis/idioms/shapes";
import { extentOf } from "../../../analysis/sources/extent";
import type { Evidence } from "../../../analysis/trials/witness";
import { isFloat } from "../../../numbers/value";
import type { Call, Expression } from "../../../syntax/tree";
import type { Offer } from "../../defining/finding";
import type { Context } from "../../defining/rule";
import { caveatOf, inputsText, quote, valueText } from "../../defining/wording";
import type { Code, CodeWriter } from "../../fixes/code";
import { delayOf } from "./timers";

const MAX_DELAY = 2 ** 31 - 1;
const LIMIT = `a delay over ${MAX_DELAY} ms (24.8 days) overflows, and the timer fires early`;

export function checkTimer(call: Call, { facts, trials, code, fixes, report }: Context): void {
  const delay = delayOf(facts, call);
  if (!delay) return;
  if ((facts.rangeOf(delay)?.max ?? Infinity) <= MAX_DELAY) return;
  const cap = (): Offer | undefined => {
    const capped = code.math("min", "float64", delay, code.whole(BigInt(MAX_DELAY), "float64"));
    return fixes.replace(delay, capped, { purpose: "Wait as long as a timer can" });
  };
  const extent = extentOf(facts, delay);
  if (!extent || extent.size <= MAX_DELAY) {
    const evidence = waitUntilDate(facts, delay);
    return evidence && report(delay, evidence, `${quote(facts, delay)} has no upper bound; ${LIMIT}`, cap());
  }
  const witness = trials.firstFailure(
    delay,
    ({ result }) => !("throws" in result) && isFloat(result.value) && result.value.value > MAX_DELAY && {},
  );
  if (!witness || "throws" in witness.got) return;
  // The delay has the value that was meant. It is the timer that fails, so there is nothing to replay.
  const grounds = { evidence: witness.evidence, reasons: witness.reasons };
  const constant = facts.constant(delay);
  const given = witness.inputs.length > 0 ? ` for ${inputsText(facts, witness)}` : "";
  const is = `The delay is ${valueText(witness.got)}${constant ? caveatOf(constant) : given}`;
  if (!extent.isTime) return report(delay, grounds, `${is}; ${LIMIT}`, cap());
  const remaining = fixes.replace(delay, timeUntil(facts, code, delay), { purpose: "Wait until then" });
  report(delay, grounds, `${is}, a time since 1970; ${LIMIT}`, remaining);
}

function timeUntil(facts: Facts, code: CodeWriter, moment: Expression): Code | undefined {
  const isFromNow = isBinary(moment, "+") && facts.memberName(moment.left) === "DateConstructor.now";
  return isFromNow ? code.of(moment.right) : code.write("$0 - {Date}.now()", moment);
}

/** `expiry - Date.now()`. */
function waitUntilDate(facts: Facts, delay: Expression): Evidence | undefined {
  let span = originOf(facts, delay);
  if (span.kind === "call" && facts.mathFunction(span) === "max")
    span = originOf(facts, span.args.find((arg) => !facts.constant(arg)) ?? span);
  if (isBinary(span, "-") && isBinary(span.left, "-")) span = span.left;
  if (!isBinary(span, "-") || !extentOf(facts, span.right)?.isTime) return undefined;
  const end = originOf(facts, span.left);
  // A time that was computed by adding to the clock is as near as what was added.
  if (isBinary(end, "+") || isCompared(facts, delay)) return undefined;
  return extentOf(facts, end)?.isTime || isBinary(end, "*") ? "possible" : "pattern";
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
