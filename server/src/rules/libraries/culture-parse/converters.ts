// The other readers that follow the machine's culture: .NET's converters and Java's number formats. And JavaScript's
// readers, which follow none, where they are given localised text.
import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { spelledName } from "../../../analysis/members/spelled";
import { isPrimitive } from "../../../analysis/types/type";
import { isIntegerKind } from "../../../numbers/value";
import type { Call, Expression } from "../../../syntax/tree";
import { fileOf, outerSpan } from "../../../syntax/walk";
import type { Context } from "../../defining/rule";
import { quote } from "../../defining/wording";
import { INVARIANT, localFormatterOf, setsCulture, withRootLocale } from "../cultures";
import { playsRole, receiverOf } from "../members";
import { isTyped } from "./typed";

/** `Convert.ChangeType(text, type)` and `converter.ConvertFrom(text)`, which may be asked for any type. */
export function checkConverter(call: Call, { facts, code, fixes, report }: Context): void {
  const [name, [text, type]] = [spelledName(call), call.args];
  const isChange =
    name === "ChangeType" && call.args.length === 2 && facts.memberName(call) === "System.Convert.ChangeType";
  const isConverter = /^ConvertFrom(String)?$/.test(name ?? "") && !type && isGeneralConverter(facts, receiverOf(call));
  if (!text || (!isChange && !isConverter) || setsCulture(facts, facts.file) || isTyped(facts, text)) return;
  if (name !== "ConvertFromString" && !mayBeText(facts, text, isChange)) return;
  if (call.parent?.kind === "cast" && isIntegerKind(facts.kindOf(call.parent))) return;
  const culture = code.write(INVARIANT);
  const at = isChange ? outerSpan(type!).end : outerSpan(text).start;
  const newText = isChange ? `, ${culture?.text}` : `null, ${culture?.text}, `;
  report(
    call,
    "possible",
    `${quote(facts, call.callee)} follows the machine's culture: as a double, "1.5" is not read as 1.5 under de-DE`,
    culture &&
      !call.argumentNames &&
      fixes.fromEdits([{ start: at, end: at, newText }], { within: call }, culture.imports),
  );
}

/** A converter is mostly given text, and `ChangeType` any object. */
function mayBeText(facts: Facts, value: Expression, needsProof: boolean): boolean {
  const type = facts.typeOf(value);
  return isPrimitive(type, "string") || (!needsProof && !facts.kindOf(value));
}

/** The library's converters have no signatures here, so they go by how they are spelt. */
function isGeneralConverter(facts: Facts, converter: Expression | undefined): boolean {
  if (!converter) return false;
  const origin = originOf(facts, converter);
  if (origin.kind === "call" && /^(Get|Find)\w*Converter$/.test(spelledName(origin) ?? ""))
    return !namesOtherType(facts, origin);
  const type = facts.variableOf(converter)?.type;
  return spelledName(origin) === "Converter" || (type?.kind === "namedType" && type.path.at(-1) === "TypeConverter");
}

/** `GetConverter(typeof(Color))`. */
function namesOtherType(facts: Facts, { args: [type] }: Call): boolean {
  return !!type && /^typeof\((?!(double|float|decimal|T|T[A-Z]\w*)\??\))/.test(quote(facts, type));
}

/** Java's `NumberFormat.getInstance().parse(text)`. The locale is given where the format is made. */
export function checkFormatParse(call: Call, context: Context): void {
  const { facts, report } = context;
  const [receiver, [text]] = [receiverOf(call), call.args];
  const formatter = text && receiver && spelledName(call) === "parse" ? localFormatterOf(facts, receiver) : undefined;
  if (!formatter || fileOf(formatter) !== facts.file || setsCulture(facts, facts.file)) return;
  const evidence = isTyped(facts, text!) ? "pattern" : "possible";
  const reasons = [{ start: call.start, end: call.end, note: "It reads text here" }];
  const message = `${quote(facts, formatter)} follows the machine's locale: under de-DE, a point is no decimal separator`;
  report(formatter, { evidence, reasons }, message, withRootLocale(context, formatter));
}

/** `parseFloat(x.toLocaleString())`. */
export function checkLocalisedText(call: Call, { facts, report }: Context): void {
  const text =
    call.args[0] && playsRole(facts, call, "lenientNumberReader") ? originOf(facts, call.args[0]) : undefined;
  if (text?.kind !== "call" || !playsRole(facts, text, "writesLocalised")) return;
  if (/useGrouping|hour|minute|day|month|year/.test(facts.file.text.slice(text.start, text.end))) return;
  report(
    call,
    "expected",
    `${quote(facts, call.callee)} cannot read the separators that ${quote(facts, text.callee)} writes, as in 12,345`,
  );
}
