import type { Facts } from "../../analysis/facts";
import { guardsOf } from "../../analysis/flow/guards";
import { carriersOf, originOf } from "../../analysis/flow/routes";
import { findWithin, isBinary, numberOf, outermost } from "../../analysis/idioms/shapes";
import { isShownAsText } from "../../analysis/idioms/text";
import { spelledName } from "../../analysis/members/spelled";
import { numericTextOf } from "../../analysis/sources/texts";
import type { Call, Expression, New } from "../../syntax/tree";
import { isExpression } from "../../syntax/walk";
import { ALL_LANGUAGES, type Context, defineRule } from "../defining/rule";
import { quote } from "../defining/wording";
import {
  DATE_CUES,
  type DatePart,
  DAY,
  MONTH,
  MONTH_FROM_0,
  partReadBy,
  shiftedPartOf,
  slotsOf,
  WEEKDAY,
} from "./date-parts";
import { expectsThrow } from "./expected-throws";
import { callOn, callTaking } from "./members";

export const dateNumbering = defineRule({
  id: "date-numbering",
  languages: ALL_LANGUAGES,
  cues: DATE_CUES,
  docs: {
    summary: "A month, a day or an hour that is outside its range, or is counted from the wrong start",
    why:
      "JavaScript's `Date` and Java's `Calendar` count months from 0, so month 12 is January of the next year. " +
      "`java.time` and .NET count from 1, and throw for `now.Month + 1` in December.",
    example: {
      language: "csharp",
      bad: "DateTime NextMonth(DateTime now) => new DateTime(now.Year, now.Month + 1, 1);",
      good: "DateTime NextMonth(DateTime now) => new DateTime(now.Year, now.Month, 1).AddMonths(1);",
    },
    levels:
      "A warning for a constant that is out of range, a part that is stepped past its end, and a month that passes " +
      "between the two countings. Info for a month from 0 that is shown or is read from a date's text, and for " +
      "`getDay()` in a date.",
    silent: [
      "`new Date(year, month + 1, 0)` and other parts that are meant to carry",
      "A part that is tested before it is stepped",
      "A month from 0 that picks a name from a list, or that is joined into a key",
    ],
  },

  call(call, context) {
    checkArguments(call, context);
    checkShown(call, context);
  },

  new: checkArguments,
});

function checkArguments(call: Call | New, context: Context): void {
  const { facts, code, fixes, report } = context;
  const slots = slotsOf(facts, call);
  for (const [index, slot] of slots?.parts.entries() ?? []) {
    const argument = call.args[index];
    if (!slot || !argument) continue;
    const [shown, range] = [quote(facts, argument), `the ${slot.name} goes from ${slot.min} to ${slot.max} here`];
    const given = shiftedPartOf(facts, argument);
    if (given?.shift === 0 && given.part.name === "month" && slot.name === "month" && given.part !== slot) {
      const mended = code.write(slot === MONTH ? "$0 + 1" : "$0 - 1", argument);
      const message = `${shown} counts months from ${given.part.min}, but ${range}`;
      report(argument, "always", message, fixes.replace(argument, mended, { within: call }));
    } else if (given?.part === WEEKDAY && slot === DAY && given.shift === 0) {
      report(argument, "expected", `${shown} is the day of the week, where the day of the month is taken`);
    } else if (slots?.throws) {
      const value = valueOutside(facts, argument, slot);
      if (value === undefined || expectsThrow(facts, call)) continue;
      const message = `${shown} ${given ? "can be" : "is"} ${value}, but ${range}, so this throws ${slots.throws}`;
      report(argument, given ? "reached" : "always", message);
    } else if (slot === MONTH_FROM_0) checkLenientMonth(call, argument, call.args[index + 1], context);
  }
}

function valueOutside(facts: Facts, argument: Expression, slot: DatePart): number | undefined {
  const constant = numberOf(facts, argument);
  if (constant !== undefined) return constant < slot.min || constant > slot.max ? constant : undefined;
  const given = shiftedPartOf(facts, argument);
  if (!given || given.part.name !== slot.name || isTested(facts, argument, given.part)) return undefined;
  const ends = [given.part.min + given.shift, given.part.max + given.shift];
  return ends.find((end) => end < slot.min || end > slot.max);
}

function isTested(facts: Facts, argument: Expression, part: DatePart): boolean {
  const conditions = [argument, originOf(facts, argument)].flatMap(guardsOf).map(({ condition }) => condition);
  return conditions.some((condition) =>
    findWithin(condition, (node) => isExpression(node) && shiftedPartOf(facts, node)?.part === part),
  );
}

function checkLenientMonth(call: Call | New, month: Expression, day: Expression | undefined, context: Context): void {
  const { facts, code, fixes, report } = context;
  // Day 0 is the last of the month before.
  if (numberOf(facts, day) === 0) return;
  if (month.kind === "literal" && numberOf(facts, month) === 12) {
    const message = "months count from 0 here, so December is 11, and 12 is January of the next year";
    return report(month, "always", message, fixes.replace(month, code.write("11"), { within: call }));
  }
  if (!facts.traits.singleNumberType || !day || !isParsedPart(facts, month) || !isParsedPart(facts, day)) return;
  const isNumber = !numericTextOf(facts, month);
  report(
    month,
    "possible",
    `${quote(facts, month)} is read from a date's text, where January is 1, but months count from 0 here`,
    fixes.replace(month, code.write(isNumber ? "$0 - 1" : "{Number}($0) - 1", month), { within: call }),
  );
}

function isParsedPart(facts: Facts, part: Expression): boolean {
  const origin = originOf(facts, part);
  const isParsed = origin.kind === "call" && facts.hasRole(origin, "lenientNumberReader");
  const text = isParsed ? origin.args[0] : origin.kind === "unary" && origin.operator === "+" ? origin.operand : part;
  return !!text && !!numericTextOf(facts, text)?.isPiece;
}

function checkShown(call: Call, { facts, code, fixes, report }: Context): void {
  const part = partReadBy(facts, call);
  if (part !== MONTH_FROM_0 && part !== WEEKDAY) return;
  const text = carriersOf(facts, call).find((carrier) => isInDateText(facts, carrier, part));
  if (!text) return;
  if (part === WEEKDAY)
    return report(call, "possible", `${quote(facts, call)} is the day of the week, and is shown in a date`);
  const message = `${quote(facts, call)} counts from 0, so January is shown as 0`;
  report(call, "possible", message, text === call && fixes.replace(call, code.write("$0 + 1", call)));
}

/** Whether it is padded, or is joined to a text in which the year or the month stands too. */
function isInDateText(facts: Facts, value: Expression, part: DatePart): boolean {
  const asText = [callOn(value), callTaking(value)].find((call) => /^(toString|String)$/.test(spelledName(call) ?? ""));
  if (part === MONTH_FROM_0 && asText && spelledName(callOn(asText)) === "padStart") return true;
  const { parent } = value;
  const isStepped = isBinary(parent?.parent, "+") && numberOf(facts, parent.parent.right) === 1;
  if (!isShownAsText(facts, value) || isStepped || outermost(value).kind === "index") return false;
  const beside = part === WEEKDAY ? /^get(UTC)?Month$/ : /^(get(UTC)?FullYear|YEAR)$/;
  const whole = outermost(value);
  const key = whole.parent?.kind === "variable" && /key|id$/i.test(whole.parent.name);
  return (
    !key && !!findWithin(whole, (node) => isExpression(node) && beside.test(spelledName(originOf(facts, node)) ?? ""))
  );
}
