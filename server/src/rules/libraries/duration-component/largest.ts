// The largest component that is shown of a duration, with nothing to take what is above it.
import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { findWithin, isBinary, numberOf } from "../../../analysis/idioms/shapes";
import { spelledName } from "../../../analysis/members/spelled";
import type { Binary, Call, Expression, Template } from "../../../syntax/tree";
import { fileOf, outerSpan } from "../../../syntax/walk";
import type { Context } from "../../defining/rule";
import { quote } from "../../defining/wording";
import { wordsOf } from "../../../analysis/sources/words";
import { scaledOf, siblingOf } from "../../display/mismatched-parts/siblings";
import { constantText, playsRole, receiverOf } from "../members";
import { isBounded } from "./bounds";
import { hasCompanion, scopeOf, unitOf } from "./units";

/** `span.ToString(@"hh\:mm")`, and `new Date(ms).toISOString().slice(11, 19)`. */
export function checkFormatCall(call: Call, context: Context): void {
  const { facts } = context;
  const [receiver, [first], name] = [receiverOf(call), call.args, spelledName(call)];
  if (!receiver || !first) return;
  if (name === "ToString") checkFormat(call, receiver, constantText(facts, first), context);
  else if (spelledName(receiver) === "toISOString" && /^(slice|substr|substring)$/.test(name!))
    checkTimeOfDate(call, receiver, context);
}

/** `$"{span:hh\\:mm}"`. */
export function checkFormatHoles({ parts }: Template, context: Context): void {
  if (context.facts.language.id !== "csharp") return;
  for (const part of parts) {
    const { end } = outerSpan(part);
    checkFormat(part, part, /^:([^}]*)\}/.exec(context.facts.file.text.slice(end, end + 40))?.[1], context);
  }
}

const WRAPS = { hour: "25 hours are written as 1", minute: "61 minutes are written as 1" };

function checkFormat(node: Expression, span: Expression, format: string | undefined, { facts, report }: Context): void {
  const letters = format?.replace(/'[^']*'|\\+[a-z]\b/g, "") ?? "";
  const name = letters.includes("d") ? undefined : /^%?h/.test(letters) ? "hour" : /^%?m/.test(letters) && "minute";
  const type = name && facts.typeOf(span);
  if (!type || type.kind !== "class" || type.declaration.name !== "TimeSpan" || isBounded(facts, node, span)) return;
  if (hasCompanion(facts, span, unitOf(name)!, scopeOf(facts, node), true)) return;
  const message = `the format leaves out the ${name === "hour" ? "days" : "hours"} of ${quote(facts, span)}: ${WRAPS[name]}`;
  // With a fraction of a second, it is a place in a recording.
  report(node, /f/i.test(letters) ? "pattern" : "possible", message);
}

function checkTimeOfDate(call: Call, text: Expression, { facts, report }: Context): void {
  const date = receiverOf(text) && originOf(facts, receiverOf(text)!);
  const name = ({ 11: "hour", 12: "hour", 14: "minute" } as const)[numberOf(facts, call.args[0]) ?? 0];
  if (!name || date?.kind !== "new" || date.args.length !== 1 || !facts.hasRole(date, "dateFromMilliseconds")) return;
  const length = date.args[0]!;
  if (!isLength(facts, length) || isBounded(facts, call, length)) return;
  report(
    call,
    "possible",
    `${quote(facts, date)} starts again each ${name === "hour" ? "day" : "hour"}: ${WRAPS[name]}`,
  );
}

/** `seconds / 3600 % 24`, in a function that has no days. */
export function checkRemainder(remainder: Binary, { facts, report }: Context): void {
  const wrap = remainder.operator === "%" ? numberOf(facts, remainder.right) : undefined;
  if (wrap !== 24 && wrap !== 60) return;
  const { base, unit } = scaledOf(facts, remainder.left, 1);
  const isCounted =
    wrap === 24
      ? unit === 3600 || unit === 3_600_000
      : unit === 60_000 || (unit === 60 && /sec/i.test(quote(facts, base)));
  if (!isCounted || fileOf(base) !== facts.file || !isLength(facts, base) || siblingOf(facts, remainder, "/")) return;
  const [name, larger] = wrap === 24 ? (["hour", "day"] as const) : (["minute", "hour"] as const);
  const isLargerRead = findWithin(scopeOf(facts, remainder), (node) =>
    wordsOf(spelledName(node)).some((word) => word.startsWith(larger)),
  );
  if (isLargerRead || isBounded(facts, remainder, base)) return;
  report(
    remainder,
    "possible",
    `${quote(facts, remainder)} leaves out the ${larger}s, and nothing else takes them: ${WRAPS[name]}`,
  );
}

/** A difference, or what is named as a length of time. Any other number is a point in time. */
function isLength(facts: Facts, value: Expression): boolean {
  const origin = originOf(facts, value);
  if (isBinary(origin, "-"))
    return playsRole(facts, originOf(facts, origin.left), "millisecondClock") && !facts.constant(origin.right);
  return !!findWithin(value, (node) => /duration|elapsed|remaining|uptime|^sec(ond)?s$/i.test(spelledName(node) ?? ""));
}
