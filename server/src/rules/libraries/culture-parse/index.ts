import type { Facts } from "../../../analysis/facts";
import { splitLast } from "../../../analysis/names/qualified";
import { originOf } from "../../../analysis/flow/routes";
import { supertypeNamed } from "../../../analysis/types/members";
import { isPrimitive } from "../../../analysis/types/type";
import { lookUp } from "../../../analysis/names/lookup";
import type { Call, Expression, MemberAccess } from "../../../syntax/tree";
import { outerSpan } from "../../../syntax/walk";
import { calledWith, ofNumberClass } from "../../cues/calls";
import { inLanguage, spelt } from "../../cues/cue";
import type { Offer } from "../../defining/finding";
import { ALL_LANGUAGES, type Context, defineRule } from "../../defining/rule";
import { quote } from "../../defining/wording";
import { checkConverter, checkFormatParse, checkLocalisedText } from "./converters";
import { isTyped } from "./typed";
import { INVARIANT, setsCulture } from "../cultures";
import { callbackArgumentTypes, constantText, receiverOf, writesArgument } from "../members";
import { spelledName } from "../../../analysis/members/spelled";

const STYLES = "{System.Globalization.NumberStyles}";
const SPELLINGS: ReadonlySet<string | undefined> = new Set(["Parse", "TryParse", "ToDouble", "ToSingle", "ToDecimal"]);
const READERS = /^System\.((Double|Single|Decimal|Half)\.(Try)?Parse|Convert\.To(Double|Single|Decimal))$/;

export const cultureParse = defineRule({
  id: "culture-parse",
  languages: ALL_LANGUAGES,
  cues: [
    inLanguage(
      "java",
      calledWith(spelt("parse"), (args) => args.length > 0),
    ),
    inLanguage("csharp", ofNumberClass(spelt("Parse TryParse ToDouble ToSingle ToDecimal ChangeType"))),
    spelt("ConvertFrom ConvertFromString"),
  ],
  docs: {
    summary: "A fractional number parsed with no culture",
    why: 'With no `IFormatProvider` or `Locale`, parsing follows the regional settings of the machine. Where the point separates thousands, as in Germany, `double.Parse("1.5")` is 15.',
    example: {
      language: "csharp",
      bad: "double Read(string field) => double.Parse(field);",
      good: "double Read(string field) => double.Parse(field, CultureInfo.InvariantCulture);",
    },
    levels:
      "A warning where JavaScript reads back what `toLocaleString` wrote. Info for `Parse`, `TryParse` and `Convert` " +
      "from text to `double`, `float`, `decimal` or `Half`, for a `TypeConverter` or `ChangeType` that is given text, " +
      "and for a Java `NumberFormat` that parses; text that the user typed needs `strict`.",
    silent: [
      "Any culture that is passed, `CurrentCulture` included",
      "Integers, and constant text that is all digits",
      "Text from the console or a control's `Text`, or from a number's own `ToString`, which follow the same culture",
      "A file that sets the current culture, and a project that sets `DefaultThreadCurrentCulture` to the invariant one",
    ],
  },

  call(call, context) {
    const { facts, report } = context;
    if (facts.language.id === "java") return checkFormatParse(call, context);
    if (facts.language.id === "typescript") return checkLocalisedText(call, context);
    checkConverter(call, context);
    const text = call.args[Math.max(call.argumentNames?.findIndex((name) => name === "s" || name === "value") ?? 0, 0)];
    if (!text || !isReader(facts, call) || writesArgument(text)) return;
    if (call.args.some((each) => each !== text && mayBeProvider(facts, each))) return;
    if (spelledName(call)?.startsWith("To") && !isPrimitive(facts.typeOf(text), "string")) return;
    const written = constantText(facts, text);
    if (/^\d+$/.test(written ?? "") || isPrintedNumber(facts, text) || setsCulture(facts, facts.file)) return;
    const message = `${quote(facts, call.callee)} follows the machine's culture: ${exampleFor(call, written)}`;
    report(call, isTyped(facts, text) ? "pattern" : "possible", message, withCulture(call, context));
  },

  // A method group: `fields.Select(double.Parse)`.
  member(node, { facts, code, fixes, report }) {
    const { parent } = node;
    if (
      facts.language.id !== "csharp" ||
      node.name === "TryParse" ||
      (parent?.kind === "call" && parent.callee === node) ||
      !isReader(facts, node)
    )
      return;
    const [type, other] = callbackArgumentTypes(facts, node) ?? [];
    if (other || (node.name !== "Parse" && !(type && isPrimitive(type, "string"))) || setsCulture(facts, facts.file))
      return;
    const name = freeName(facts, node);
    const isTypedByUser = parent?.kind === "call" && isTyped(facts, parent);
    report(
      node,
      isTypedByUser ? "pattern" : "possible",
      `${quote(facts, node)} follows the machine's culture: ${exampleFor(node, undefined)}`,
      !!name && !!type && fixes.replace(node, code.write(`${name} => $0(${name}, ${INVARIANT})`, node)),
    );
  },
});

function isReader(facts: Facts, node: Expression): boolean {
  return SPELLINGS.has(spelledName(node)) && READERS.test(facts.memberName(node) ?? "");
}

function isStyle(facts: Facts, argument: Expression): boolean {
  return !!supertypeNamed(facts, facts.typeOf(argument), ["System.Globalization.NumberStyles"]);
}

function isNull(argument: Expression): boolean {
  return argument.kind === "literal" && argument.form === "null";
}

function mayBeProvider(facts: Facts, argument: Expression): boolean {
  return !writesArgument(argument) && !isNull(argument) && !isStyle(facts, argument);
}

function isPrintedNumber(facts: Facts, text: Expression): boolean {
  const origin = originOf(facts, text);
  const number = origin.kind === "call" && spelledName(origin) === "ToString" ? receiverOf(origin) : undefined;
  if (!number || origin.kind !== "call" || !facts.kindOf(number)) return false;
  return origin.args.every((argument) => isPrimitive(facts.typeOf(argument), "string"));
}

function exampleFor(node: Expression, written: string | undefined): string {
  if (node.kind === "call" && node.args.length > (spelledName(node) === "TryParse" ? 2 : 1) && !node.args.some(isNull))
    return 'the decimal separator is "," under de-DE';
  const shown = written && /^[1-9]\d{0,2}\.\d$/.test(written) ? written : "1.5";
  return `"${shown}" is read as ${shown.replace(".", "")} under de-DE`;
}

function freeName(facts: Facts, place: MemberAccess): string | undefined {
  return ["text", "s", "digits"].find((name) => !lookUp(facts, { name, wanted: "value" }, place));
}

function withCulture(call: Call, { facts, code, fixes }: Context): Offer | undefined {
  const culture = code.write(INVARIANT);
  const missing = call.args.slice(1).find(isNull);
  if (missing) return fixes.replace(missing, culture, { within: call });
  if (call.argumentNames || !culture) return undefined;
  const inputs = call.args.filter((argument) => !writesArgument(argument));
  // Before .NET 7, TryParse takes a culture only together with a style. These are the ones that it implies.
  const isDecimal = splitLast(facts.memberName(call) ?? "")[0] === "System.Decimal";
  const needsStyle = spelledName(call) === "TryParse" && inputs.length === 1;
  const style = code.write(isDecimal ? `${STYLES}.Number` : `${STYLES}.Float | ${STYLES}.AllowThousands`);
  const added = needsStyle && style ? [style, culture] : [culture];
  const { end } = outerSpan(inputs.at(-1)!);
  return fixes.fromEdits(
    [{ start: end, end, newText: added.map(({ text }) => `, ${text}`).join("") }],
    { within: call },
    added.flatMap(({ imports }) => imports),
  );
}
