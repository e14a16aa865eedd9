// The places where a number is written in hexadecimal with no width, and how to give each one.
import type { Facts } from "../../analysis/facts";
import { wholeOf } from "../../analysis/idioms/shapes";
import { isPrimitive } from "../../analysis/types/type";
import type { Call, Expression, Literal, Template } from "../../syntax/tree";
import { outerSpan } from "../../syntax/walk";
import type { Edit } from "../defining/finding";
import { constantText, literalText, playsRole, receiverOf } from "./members";
import { isSpelledAs } from "../../analysis/members/spelled";

/** What stands next to a piece of text: literal text, another hexadecimal field, or an expression. None at an edge. */
export type Neighbour = string | Expression | typeof HEX_FIELD | undefined;
export const HEX_FIELD = Symbol("hexadecimal field");

export interface HexConversion {
  /** The number. */
  readonly value: Expression;
  /** The expression whose text holds its digits. */
  readonly text: Expression;
  /** What stands on each side within that text. */
  readonly before?: Neighbour;
  readonly after?: Neighbour;
  /** The edit that sets a width, where the conversion has a format to hold one. */
  readonly widen?: (digits: number) => Edit;
}

function insertion(at: number, newText: string): Edit {
  return { start: at, end: at, newText };
}

export function conversionsInCall(facts: Facts, call: Call): HexConversion[] {
  const [first, second] = call.args;
  if (!first) return [];
  if (playsRole(facts, call, "hexOfArgument")) return [{ value: first, text: call }];
  if (second && playsRole(facts, call, "argumentInRadix"))
    return wholeOf(facts, second) === 16n ? [{ value: first, text: call }] : [];
  const receiver = receiverOf(call);
  if (receiver && playsRole(facts, call, "receiverInRadix"))
    return wholeOf(facts, first) === 16n ? [{ value: receiver, text: call }] : [];
  if (receiver && isSpelledAs(facts, call, "receiverInFormat") && /^x1?$/i.test(constantText(facts, first) ?? "")) {
    const widen = (digits: number): Edit => ({ start: first.start + 2, end: first.end - 1, newText: `${digits}` });
    return facts.kindOf(receiver)
      ? [{ value: receiver, text: call, widen: first.kind === "literal" ? widen : undefined }]
      : [];
  }
  return hexFieldsOf(facts, call).filter(({ hasWidth }) => !hasWidth);
}

export interface HexField extends HexConversion {
  readonly hasWidth: boolean;
}

/** The hexadecimal fields of a call that takes a format string. */
export function hexFieldsOf(facts: Facts, call: Call): HexField[] {
  const syntax = FORMATS.find(({ role }) => isSpelledAs(facts, call, role));
  if (!syntax) return [];
  const candidates = [receiverOf(call), ...call.args.slice(0, 2)];
  const format = candidates.find((each) => each?.kind === "literal" && each.form === "string");
  if (format?.kind !== "literal" || !/x/i.test(format.text) || !facts.hasRole(call, syntax.role)) return [];
  return fieldsInFormat(facts, call, format, syntax);
}

/** Each pattern matches a field or an escape. `hex` is there for a hexadecimal field, and `width` if it has one. */
const FORMATS = [
  {
    role: "printfFormat",
    field: /%[%n]|%(?:(?<index>\d+)\$)?(?<width>[-#+ ,(<\d.]*)(?:(?<hex>[xX])|[a-zA-Z])/g,
    firstIndex: 1,
    widen: (end: number, digits: number): Edit => insertion(end - 1, `0${digits}`),
  },
  {
    role: "compositeFormat",
    field: /\{\{|\{(?<index>\d+)(?::(?<hex>[xX])(?<width>\d*)|[^{}]*)\}/g,
    firstIndex: 0,
    widen: (end: number, digits: number): Edit => insertion(end - 1, `${digits}`),
  },
] as const;

function fieldsInFormat(facts: Facts, call: Call, format: Literal, syntax: (typeof FORMATS)[number]): HexField[] {
  const text = literalText(format) ?? "";
  const offset = format.end - 1 - text.length;
  const values = call.args.slice(call.args.indexOf(format) + 1);
  const fields = [...text.matchAll(syntax.field)].filter(
    ({ groups }) => (groups?.index ?? groups?.width) !== undefined,
  );
  let unnumbered = 0;
  return fields.flatMap((field, position) => {
    const { index, hex, width } = field.groups!;
    // `%<x` repeats the argument before it.
    if (width?.includes("<")) return [];
    const value = values[index ? Number(index) - syntax.firstIndex : unnumbered++];
    if (!hex || !value || isPrimitive(facts.typeOf(value), "string")) return [];
    const [previous, next, end] = [fields[position - 1], fields[position + 1], field.index + field[0].length];
    const beside = (gap: string, other: RegExpMatchArray | undefined): Neighbour =>
      gap || (other && (other.groups?.hex ? HEX_FIELD : format));
    const before = beside(text.slice(previous ? previous.index + previous[0].length : 0, field.index), previous);
    const after = beside(text.slice(end, next?.index), next);
    const widen = (digits: number): Edit => syntax.widen(offset + end, digits);
    return [{ value, text: call, before, after, widen, hasWidth: !!width }];
  });
}

/** The format after a hole's value: the `X2` of `{b:X2}`. */
function formatOf(facts: Facts, part: Expression): string | undefined {
  const { end } = outerSpan(part);
  return /^:(\w*)\}/.exec(facts.file.text.slice(end, end + 8))?.[1];
}

export function conversionsInTemplate(facts: Facts, template: Template): HexConversion[] {
  return template.parts.flatMap((value, index) => {
    if (formatOf(facts, value)?.toLowerCase() !== "x") return [];
    const widen = (digits: number): Edit => insertion(outerSpan(value).end + 2, `${digits}`);
    return [{ value, text: template, ...neighboursInTemplate(facts, template, index), widen }];
  });
}

/** The tree keeps only the holes of an interpolated string, so the text between them is read from the source. */
export function neighboursInTemplate(
  facts: Facts,
  template: Template,
  index: number,
): Pick<HexConversion, "before" | "after"> {
  const gapBefore = (position: number): string => {
    const [left, right] = [template.parts[position - 1], template.parts[position]];
    return facts.file.text
      .slice(left ? outerSpan(left).end : template.start, right ? outerSpan(right).start : template.end)
      .replace(left ? /^[^}]*\}/ : /^[$@]*("+|`)/, "")
      .replace(right ? /\$?\{\s*$/ : /("+|`)$/, "");
  };
  const hole = (part: Expression | undefined): Neighbour =>
    part && /^x/i.test(formatOf(facts, part) ?? "") ? HEX_FIELD : part;
  return {
    before: gapBefore(index) || hole(template.parts[index - 1]),
    after: gapBefore(index + 1) || hole(template.parts[index + 1]),
  };
}
