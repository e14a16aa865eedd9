import type { Facts } from "../../analysis/facts";
import { carriersOf } from "../../analysis/flow/routes";
import { spelledName } from "../../analysis/members/spelled";
import type { Grounds } from "../../analysis/trials/witness";
import { isFloatKind } from "../../numbers/value";
import type { Call, Expression } from "../../syntax/tree";
import { fileOf, outerSpan } from "../../syntax/walk";
import { isWholeValue } from "../conversion/whole-part";
import { FORMAT_CALL, TEXT } from "../cues/calls";
import { inLanguage } from "../cues/cue";
import type { Edit, Offer } from "../defining/finding";
import { type Context, defineRule, TYPED_LANGUAGES } from "../defining/rule";
import { quote } from "../defining/wording";
import { INVARIANT, setsCulture, withRootLocale } from "../libraries/cultures";
import { callOn, callTaking } from "../libraries/members";
import { type Field, onTexts } from "./text/fields";
import { isGivenCulture } from "./text/pieces";
import { isDiagnostic, isNamedAsShown } from "./text/readers";

export const cultureFormat = defineRule({
  id: "culture-format",
  languages: TYPED_LANGUAGES,
  // Only C# follows the culture where no format is given.
  cues: [inLanguage("java", FORMAT_CALL), ...TEXT.map((cue) => inLanguage("csharp", cue))],
  docs: {
    summary: "A fractional number written in the machine's culture, into text that a program reads",
    why:
      "In C#, every conversion of a number to text follows the regional settings of the machine, and in Java `%f` and " +
      "`DecimalFormat` do. In Germany 1.5 is written as 1,5, which breaks a URL, JSON, SQL, a command or a list with commas.",
    example: {
      language: "java",
      bad: 'String query(double latitude) {\n    return String.format("?lat=%f", latitude);\n}',
      good: 'String query(double latitude) {\n    return String.format(Locale.ROOT, "?lat=%f", latitude);\n}',
    },
    levels:
      "A warning where the text goes straight to a parser that takes only a point. Info where the text around the " +
      "number, or the call that takes it, shows that a program is to read it.",
    silent: [
      "Any culture or locale that is passed, and text in which the comma is then replaced",
      "Text for people, logs, exceptions and `toString`",
      "Whole numbers, and formats with no places",
      "A file that sets the current culture, and a project that sets `DefaultThreadCurrentCulture` to the invariant one",
    ],
  },

  ...onTexts((fields, context) => {
    const { facts, report } = context;
    const localised = fields.filter((field) => field.isLocalised && field.places !== 0);
    const use = localised.length > 0 ? firstUse(facts, localised) : undefined;
    if (!use || isMended(facts, use.field) || setsCulture(facts, facts.file)) return;
    const { field, grounds, what } = use;
    const message = `${quote(facts, field.value)} gets a decimal comma under de-DE, and ${what}`;
    const writers = localised.filter((each) => getsComma(facts, each));
    const { formatter, writer, value } = field;
    const isMadeHere = !!formatter && fileOf(formatter) === facts.file;
    const offer = isMadeHere ? withRootLocale(context, formatter) : withCulture(context, writers);
    report(isMadeHere ? formatter : writer.kind === "call" ? writer : value, grounds, message, offer);
  }),
});

interface Use {
  readonly field: Field;
  readonly grounds: Grounds;
  readonly what: string;
}

/** Each is matched against the text with `#` for the number and `@` for any other value. */
const SYNTAXES: readonly (readonly [string, RegExp])[] = [
  ["a URL", /[?&][\w.[\]-]+=[^\s&]*#|:\/\/\S*#/],
  ["JSON", /"\w+\\?"+\s*:\s*\[?#/],
  ["markup", /<\w[^<>]*=\s*(\\?"+|')[^<>"']*#|<(\w+)>#<\/\2>/],
  ["a style", /#(px|em|pt)\b[;"' ]|\b(rgba|hsla?|translate[XY]?|scale|rotate|matrix)\([^)]*#/],
  ["SQL", /\b(VALUES\s*\(|SET\s+\w+\s*=|WHERE\s).*#/],
  ["a command", /(^|[\s@])--?[a-zA-Z][\w:-]*[ =](\\?"|\w+=)?#/],
  ["G-code", /(^|\\n)[GM]\d+\b.*[A-Z]#/],
  ["a list with commas", /^[^ ]*(@,#|#,@)[^ ]*$/],
];

function firstUse(facts: Facts, fields: readonly Field[]): Use | undefined {
  for (const field of fields) {
    const text = [field.before, field.after]
      .map((side) => side.replace(/[#@]/g, "_").replaceAll("\uFFFC", "@"))
      .join("#");
    const syntax = SYNTAXES.find(([, pattern]) => pattern.test(text))?.[0];
    if ((!syntax && text !== "#") || !getsComma(facts, field)) continue;
    const use = syntax ? inSyntax(facts, field, syntax) : (byTaker(facts, field) ?? asData(facts, field));
    if (use) return use;
  }
  return undefined;
}

function getsComma(facts: Facts, { value, writer }: Field): boolean {
  const kind = facts.kindOf(value);
  if ((!isFloatKind(kind) && kind !== "decimal") || isWholeValue(facts, value)) return false;
  return writer.kind !== "template" || !isGivenCulture(facts, writer);
}

function inSyntax(facts: Facts, field: Field, syntax: string): Use | undefined {
  if (isDiagnostic(facts, field.text)) return undefined;
  return { field, grounds: { evidence: "possible" }, what: `is written into what looks like ${syntax}` };
}

function byTaker(facts: Facts, field: Field): Use | undefined {
  for (const carrier of carriersOf(facts, field.text)) {
    const taker = carrier.parent?.kind === "new" ? carrier.parent : callTaking(carrier);
    if (!taker) continue;
    const name = taker.kind === "call" ? quote(facts, taker.callee) : `new ${quote(facts, taker.type ?? taker)}`;
    const reasons = [{ start: taker.start, end: taker.end, note: "The text is taken here" }];
    const culture = taker.kind === "call" ? cultureParsedIn(facts, taker) : undefined;
    if (facts.hasRole(taker, "pointOnlyParser") || /^Invariant/.test(spelledName(culture) ?? ""))
      return { field, grounds: { evidence: "expected", reasons }, what: `${name} takes only a point for that` };
    if (culture)
      return { field, grounds: { evidence: "possible", reasons }, what: `${name} reads it in a culture of its own` };
    if (facts.hasRole(taker, "storesText") || STORING.test(spelledName(taker) ?? name))
      return { field, grounds: { evidence: "possible", reasons }, what: `${name} keeps it for a program to read` };
  }
  return undefined;
}

/** `record.Price = price.ToString()`: all its digits are kept in a field or a table, and not in a control. */
function asData(facts: Facts, field: Field): Use | undefined {
  const { text, isSet, writer } = field;
  const { parent } = text;
  const isEntry = spelledName(callTaking(text)) === "Add" && callTaking(text)!.args[1] === text;
  const isStored =
    parent?.kind === "property" || (parent?.kind === "assignment" && !parent.operator && parent.target.kind !== "name");
  if (isSet || writer.kind !== "call" || !(isEntry || isStored) || isNamedAsShown(facts, text)) return undefined;
  return { field, grounds: { evidence: "possible" }, what: "is stored as data" };
}

/** The writers of XML and of requests, most of which are in libraries that have no signatures here. */
const STORING =
  /^(set|add)Attribute(Value)?$|^write(Attribute|Element)(String)?$|^WriteString(Value)?$|^(add|append)QueryParam(eter)?$|^new X(Attribute|Element)$/i;

function cultureParsedIn(facts: Facts, call: Call): Expression | undefined {
  const isCulture = (argument: Expression): boolean => {
    const type = facts.typeOf(argument);
    const isProvider =
      type.kind === "class" && /^(CultureInfo|IFormatProvider|NumberFormatInfo)$/.test(type.declaration.name);
    return isProvider && !/^Current/.test(spelledName(argument) ?? "");
  };
  return /^(Try)?Parse$|^To(Double|Single|Decimal)$/.test(spelledName(call) ?? "")
    ? call.args.find(isCulture)
    : undefined;
}

function isMended(facts: Facts, { text, writer }: Field): boolean {
  return [text, writer]
    .flatMap((each) => carriersOf(facts, each))
    .some((each) => /^replace/i.test(spelledName(callOn(each)) ?? ""));
}

/** One fix gives the culture to all the numbers of the text. */
function withCulture({ facts, code, fixes }: Context, fields: readonly Field[]): Offer | undefined {
  const culture = code.write(facts.language.id === "java" ? "{java.util.Locale}.ROOT" : INVARIANT);
  const edits = culture ? fields.map((field) => editFor(facts, field, culture.text)) : [];
  if (!culture || !edits.every((edit) => edit !== undefined)) return undefined;
  const distinct = new Map(edits.map((edit) => [edit.start, edit]));
  return fixes.fromEdits([...distinct.values()], { within: fields[0]!.text }, culture.imports);
}

function editFor(facts: Facts, { value, writer, formatter }: Field, culture: string): Edit | undefined {
  const insertion = (at: number, newText: string): Edit => ({ start: at, end: at, newText });
  const [first] = writer.kind === "call" ? writer.args : [];
  if (first && !formatter && /^(format|printf|AppendFormat)$/i.test(spelledName(writer)!))
    return insertion(outerSpan(first).start, `${culture}, `);
  if (facts.language.id === "java" || facts.isNullable(value)) return undefined;
  if (spelledName(writer) === "ToString") return insertion(writer.end - 1, first ? `, ${culture}` : culture);
  // In an interpolation, a colon starts the format.
  const isPrimary = !!value.parens || ["name", "member", "call", "index"].includes(value.kind);
  if (!isPrimary || culture.includes("::") || (writer.kind === "call" && writer.args.length > 1)) return undefined;
  const { end } = outerSpan(value);
  const hole = writer.kind === "template" ? /^(?::([\w.#]+))?\}/.exec(facts.file.text.slice(end, end + 40)) : [];
  if (!hole) return undefined;
  const [, format] = hole;
  return format
    ? { start: end, end: end + format.length + 1, newText: `.ToString("${format}", ${culture})` }
    : insertion(end, `.ToString(${culture})`);
}
