// Takes apart each way of making text: a sum, a template, JSX, a format, a join, and a number's own conversion.
import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { compositeSlots, dotnetFormat, type Format, printfSlots } from "../../../analysis/idioms/formats";
import { isBinary, numberOf } from "../../../analysis/idioms/shapes";
import { isText } from "../../../analysis/idioms/text";
import { isSpelledAs, spelledName } from "../../../analysis/members/spelled";
import { isPrimitive } from "../../../analysis/types/type";
import type { Binary, Call, Expression, New, Opaque, Template } from "../../../syntax/tree";
import { outerSpan } from "../../../syntax/walk";
import { localFormatterOf } from "../../libraries/cultures";
import { callTaking, constantText, literalText, playsRole, receiverOf } from "../../libraries/members";

/** A value that goes into a text. */
export interface Insert extends Format {
  readonly value: Expression;
  /** The expression that turns it into text. */
  readonly writer: Expression;
  /** Where the object that formats it was made, with no locale. */
  readonly formatter?: Call | New;
}

export type Piece = string | Insert;

/** Only generated code has more. */
const MAX_TERMS = 200;

/** One level of it. None for what makes no text. */
export function piecesOf(facts: Facts, node: Expression): Piece[] | undefined {
  switch (node.kind) {
    case "binary":
      return node.operator === "+" ? sumPieces(facts, node) : undefined;
    case "template":
      return templatePieces(facts, node);
    case "opaque":
      return isMarkup(facts, node) ? markupPieces(facts, node) : undefined;
    case "call":
      return mayMakeText(facts, node) ? callPieces(facts, node) : undefined;
    default:
      return undefined;
  }
}

/** Only C# follows the culture where no format is given. */
export function plainInsert(facts: Facts, value: Expression, writer: Expression): Insert {
  return { value, writer, isLocalised: facts.language.id === "csharp" };
}

function sumPieces(facts: Facts, sum: Binary): Piece[] | undefined {
  const links: Binary[] = [];
  for (let link: Expression = sum; isBinary(link, "+"); link = link.left) {
    if (links.unshift(link) > MAX_TERMS) return undefined;
  }
  const first = isText(links[0]!.left) ? 0 : links.findIndex(({ right }) => isText(right));
  if (first < 0) return undefined;
  // What stands before the first text may be a sum of numbers.
  const terms = [links[first]!.left, ...links.slice(first).map(({ right }) => right)];
  return terms.map((term) => plainInsert(facts, term, sum));
}

/** The tree keeps only the holes, so the text around them is read from the source. */
function gapsAround(facts: Facts, whole: Expression, holes: readonly Expression[]): string[] {
  const starts = [...holes.map((hole) => outerSpan(hole).start), whole.end];
  return starts.map((end, index) =>
    facts.file.text.slice(index === 0 ? whole.start : outerSpan(holes[index - 1]!).end, end),
  );
}

function templatePieces(facts: Facts, template: Template): Piece[] {
  const isDotnet = facts.language.id === "csharp";
  const holes = template.parts.filter((part) => part.kind !== "opaque" || facts.file.text[part.start] !== ",");
  const gaps = gapsAround(facts, template, holes);

  return gaps.flatMap((gap, index) => {
    const text = gap
      .replace(index === 0 ? /^[$@]*("+|`)/ : /^[^}]*\}/, "")
      .replace(index === holes.length ? /("|`)$/ : isDotnet ? /\{\s*$/ : /\$\{\s*$/, "");
    const value = holes[index];
    if (!value) return [text];
    const [, width, format] = (isDotnet && /^\s*(?:,\s*-?(\d+))?(?::([^}]*))?\}/.exec(gaps[index + 1]!)) || [];
    return [
      text,
      { value, writer: template, isLocalised: isDotnet, ...dotnetFormat(format), ...(width && { width: +width }) },
    ];
  });
}

/** `Invariant($"…")`, `string.Create(culture, $"…")`, and a `FormattableString` that is filled in later. */
export function isGivenCulture(facts: Facts, template: Template): boolean {
  const call = callTaking(template);
  if (/Invariant|Interpolated/.test(spelledName(call) ?? "")) return true;
  if (call && call.args[0] !== template && isCulture(facts, call.args[0]!) && spelledName(call) !== "Format")
    return true;
  const target = facts.targetType(template);
  return target.kind === "class" && /Formattable/.test(target.declaration.name);
}

function isCulture(facts: Facts, argument: Expression): boolean {
  return !isText(argument) && !isPrimitive(facts.typeOf(argument), "string");
}

export function isMarkup(facts: Facts, node: Expression): boolean {
  if (node.kind !== "opaque" || node.broken) return false;
  return node.markup ? !!node.gaps : facts.traits.singleNumberType && facts.file.text[node.start] === "<";
}

function markupPieces(facts: Facts, element: Opaque): Piece[] {
  const holes = element.children.filter((child) => child.kind !== "variable");
  const withoutBraces = (gap: string): string => gap.replace(/^\s*\}/, "").replace(/\{\s*$/, "");
  return (element.gaps ?? gapsAround(facts, element, holes).map(withoutBraces)).flatMap((text, index) =>
    holes[index] ? [text, plainInsert(facts, holes[index], element)] : [text],
  );
}

/** A test on spelling alone, which most calls fail. */
export function mayMakeText(facts: Facts, call: Call): boolean {
  const name = spelledName(call) ?? "";
  return name === "join" || facts.rolesByName.has(name);
}

function callPieces(facts: Facts, call: Call): Piece[] | undefined {
  const [receiver, [first]] = [receiverOf(call), call.args];
  if (receiver?.kind === "array" && spelledName(call) === "join") {
    const separator = first ? constantText(facts, first) : ",";
    if (separator === undefined) return undefined;
    return receiver.elements.flatMap((element) => [separator, plainInsert(facts, element, call)]).slice(1);
  }

  const insert = conversionIn(facts, call);
  return insert ? [insert] : formatPieces(facts, call);
}

function conversionIn(facts: Facts, call: Call): Insert | undefined {
  const [receiver, [first, second]] = [receiverOf(call), call.args];
  if (receiver && playsRole(facts, call, "padsText"))
    return { value: receiver, writer: call, width: numberOf(facts, first) ?? Infinity };
  if (receiver && playsRole(facts, call, "fixedDigitsText")) {
    const places = spelledName(call) !== "toFixed" ? undefined : first ? numberOf(facts, first) : 0;
    return { value: receiver, writer: call, isSet: true, places };
  }
  if (first && !second && isSpelledAs(facts, call, "writesArgument") && facts.hasRole(call, "writesArgument"))
    return plainInsert(facts, first, call);
  if (receiver && first && !second && playsRole(facts, call, "numberFormatter"))
    return formatterInsert(facts, call, receiver);
  if (!receiver || !isSpelledAs(facts, call, "writesReceiver")) return undefined;
  if (!first) return plainInsert(facts, receiver, call);
  if (facts.language.id !== "csharp" || !facts.kindOf(receiver)) return undefined;
  if (isCulture(facts, first)) return { value: receiver, writer: call };
  const format = constantText(facts, first);
  return { value: receiver, writer: call, isLocalised: !second, ...dotnetFormat(format ?? "?") };
}

/** Java's `new DecimalFormat("0.00").format(x)`. */
function formatterInsert(facts: Facts, call: Call, holder: Expression): Insert {
  const [made, formatter] = [originOf(facts, holder), localFormatterOf(facts, holder)];
  const pattern = made.kind === "new" ? constantText(facts, made.args[0]) : undefined;
  return { value: call.args[0]!, writer: call, formatter, isLocalised: !!formatter, ...dotnetFormat(pattern || "?") };
}

function formatPieces(facts: Facts, call: Call): Piece[] | undefined {
  const role = (["printfFormat", "compositeFormat"] as const).find((each) => isSpelledAs(facts, call, each));
  if (!role || call.args.length === 0) return undefined;
  const candidates = spelledName(call) === "formatted" ? [receiverOf(call)] : call.args.slice(0, 2);
  const format = candidates.find((each) => constantText(facts, each) !== undefined);
  const values = call.args.slice(call.args.indexOf(format!) + 1);
  if (!format || values.length === 0 || !facts.hasRole(call, role)) return undefined;
  const text = constantText(facts, format)!;
  const offset = literalText(format) === undefined ? undefined : format.end - 1 - text.length;
  const hasCulture = format === call.args[1] || facts.memberName(call) === "java.util.Formatter.format";
  return (role === "printfFormat" ? printfSlots(text, offset) : compositeSlots(text)).map((slot) => {
    if (typeof slot === "string") return slot;
    const value = values[slot.index];
    const isLocalised = !hasCulture && (slot.format.isLocalised ?? true);
    return value ? { value, writer: call, ...slot.format, isLocalised } : "?";
  });
}
