// A number given to a format for another type of number.
import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { isBinary } from "../../../analysis/idioms/shapes";
import { isSpelledAs } from "../../../analysis/members/spelled";
import { isPrimitive } from "../../../analysis/types/type";
import { isIntegerKind } from "../../../numbers/value";
import type { Call, Expression, Template } from "../../../syntax/tree";
import { outerSpan } from "../../../syntax/walk";
import type { Context } from "../../defining/rule";
import { aType, quote } from "../../defining/wording";
import { expectsThrow } from "../expected-throws";
import { constantText, literalText, receiverOf } from "../members";

const PRINTF_FIELD = /%(\d+\$|<)?[-#+ 0,(]*\d*(?:\.\d+)?([a-zA-Z%])/g;
const COMPOSITE_FIELD = /\{\{|\{(\d+)(?:, *-?\d+)?:([^{}]*)\}/g;
const FOR_INTEGERS = /^[DdXx]\d*$/;

export function checkFormat(call: Call, context: Context): void {
  const { facts } = context;
  if (isSpelledAs(facts, call, "receiverInFormat") && call.args[0]) {
    const format = constantText(facts, call.args[0]);
    if (format && FOR_INTEGERS.test(format)) checkDotnetField(receiverOf(call), format, context);
  }
  if (call.args.length < 2 || /^[^%:]*$/.test(literalText(call.args[0]) ?? "%")) return;
  const isPrintf = facts.hasRole(call, "printfFormat");
  if (!isPrintf && !facts.hasRole(call, "compositeFormat")) return;
  const position = call.args.findIndex((arg) => isPrimitive(facts.typeOf(arg), "string"));
  const format = position === 0 || position === 1 ? constantText(facts, call.args[position]) : undefined;
  if (!format || call.argumentNames || isOwnFormat(facts, call)) return;
  const values = call.args.slice(position + 1);
  if (isPrintf) return checkPrintf(format, values, context);
  for (const [, index, field] of format.matchAll(COMPOSITE_FIELD))
    if (field && FOR_INTEGERS.test(field)) checkDotnetField(values[Number(index)], field, context);
}

/** `"…".formatted(x)`. */
function isOwnFormat(facts: Facts, call: Call): boolean {
  const receiver = receiverOf(call);
  return !!receiver && isPrimitive(facts.typeOf(receiver), "string");
}

function checkPrintf(format: string, values: readonly Expression[], { facts, report }: Context): void {
  const fields = [...format.matchAll(PRINTF_FIELD)].filter(([, , letter]) => letter !== "%" && letter !== "n");
  if (fields.some(([, index]) => index)) return;
  for (const [index, [field, , letter = ""]] of fields.entries()) {
    const value = values[index];
    const kind = value && facts.kindOf(value);
    // The missing fraction of a quotient is for integer-division.
    if (isIntegerKind(kind) && value && isBinary(originOf(facts, value), "/")) continue;
    if (!kind || !(isIntegerKind(kind) ? /[feEgG]/ : /[doxX]/).test(letter) || expectsThrow(facts, value)) continue;
    report(
      value,
      "always",
      `${quote(facts, value)} is ${aType(facts, kind)}, so ${field} throws IllegalFormatConversionException`,
    );
  }
}

export function checkHoles({ parts }: Template, context: Context): void {
  for (const part of parts) {
    const { end } = outerSpan(part);
    const format = /^(?:, *-?\d+)?:([DdXx]\d*)\}/.exec(context.facts.file.text.slice(end, end + 16))?.[1];
    if (format) checkDotnetField(part, format, context);
  }
}

function checkDotnetField(value: Expression | undefined, format: string, { facts, report }: Context): void {
  const kind = value && facts.kindOf(value);
  if (!kind || isIntegerKind(kind) || kind === "bigint" || expectsThrow(facts, value)) return;
  report(
    value,
    "always",
    `${quote(facts, value)} is ${aType(facts, kind)}, so the format ${format}, which is for integers, throws FormatException`,
  );
}
