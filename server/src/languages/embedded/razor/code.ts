// Reads Razor's C#: statements, which may hold markup, and expressions. Each reader gives the offset at which it ended.
import { lineEnd, skip } from "../../../syntax/strings";
import { nextToken } from "../../csharp/lower/tokens";
import { standInAt } from "../excerpt";
import { Line } from "../line";
import { checkNesting, matchAt } from "../scanning";
import { readDirective } from "./directives";
import { readMarkup } from "./markup";
import { type Razor, readComment } from "./state";

const STATEMENT = /(if|for|foreach|while|do|switch|try|lock|using(?=\s*\())\b/y;
const SEQUELS: Readonly<Record<string, RegExp>> = { if: /else\b/y, try: /(catch|finally)\b/y, do: /while\b/y };
const BETWEEN_PARTS = /(?:\s+|\/\/[^\r\n]*|\/\*[^]*?\*\/|@\*[^]*?\*@)*/y;

export const VALUE = /@[(\p{ID_Start}_]/uy;
const NAME = /(?:await[ \t]+(?=[\p{ID_Start}_]))?[\p{ID_Start}_]\p{ID_Continue}*/uy;
const MEMBER = /[?!]?\.[\p{ID_Start}_]\p{ID_Continue}*/uy;
const ARGUMENTS = /(?:[?!]?\[|!?\()/y;
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

/** Reads the block, statement or directive whose `@` is at `start`. None where a value stands there, or nothing. */
export function readControl(razor: Razor, start: number, beforeWriting: () => void): number | undefined {
  const { text } = razor;
  const keyword = matchAt(STATEMENT, text, start + 1)?.[1];
  if (!keyword && text[start + 1] !== "{") return readDirective(razor, start, beforeWriting);
  beforeWriting();
  if (!keyword) return readBlock(razor, start + 1);
  let end = readStatements(razor, start + 1, true);
  for (let next = skip(BETWEEN_PARTS, text, end); SEQUELS[keyword] && matchAt(SEQUELS[keyword], text, next);) {
    end = readStatements(razor, end, true);
    if (keyword === "do") break;
    next = skip(BETWEEN_PARTS, text, end);
  }
  razor.out.write("\n");
  return end;
}

/** The code between braces, without them: they make no scope. */
export function readBlock(razor: Razor, opening: number): number {
  razor.out.write("\n");
  const end = readStatements(razor, opening + 1, false);
  razor.out.write("\n");
  return Math.min(end + 1, razor.text.length);
}

/** Up to a brace that closes too much, or with `isOne` to the end of the first block. Only braces need to match. */
export function readStatements(razor: Razor, from: number, isOne: boolean): number {
  const { text, out, page } = razor;
  let [at, copied, braces, brackets, isAtStart] = [from, from, 0, 0, !isOne];
  const copyUpTo = (end: number): void => {
    out.write({ start: copied, end });
    page.blocks.push({ start: copied, end });
  };
  for (;;) {
    const { start, end } = nextToken(text, at);
    const token = text[start];
    const isStray = token === "}" ? braces === 0 : isOne && braces === 0 && text.startsWith("</", start);
    if (token === undefined || isStray) return (copyUpTo(start), start);
    const read = otherThanCode(razor, start, isAtStart);
    if (read) {
      copyUpTo(start);
      out.write(" ");
      at = copied = read();
    } else if (token === "#" && /(^|[\r\n])[ \t]*$/.test(text.slice(at, start))) at = lineEnd(text, start);
    else {
      at = end;
      isAtStart = ";{}:".includes(token);
      braces += Number(token === "{") - Number(token === "}");
      brackets += Number(token === "(") - Number(token === ")");
      const isLast = isOne && braces === 0 && (token === "}" || token === ";");
      // Markup next shows that a bracket was left open.
      if (isLast && (brackets <= 0 || matchAt(/\s*[<@]/y, text, end))) return (copyUpTo(end), end);
    }
  }
}

/** A reader for the markup or the comment that starts among code, if any does. */
function otherThanCode(razor: Razor, start: number, isAtStart: boolean): (() => number) | undefined {
  const { text } = razor;
  if (text.startsWith("@*", start)) return () => readComment(razor, start);
  if (text.startsWith("@<", start)) return () => readTemplate(razor, start, isAtStart);
  if (text.startsWith("@:", start)) return () => readMarkup(razor, start + 2, "line");
  if (!isAtStart) return undefined;
  if (matchAt(/<[\p{L}/!]/uy, text, start)) return () => readMarkup(razor, start, "element");
  if (!matchAt(VALUE, text, start) && !text.startsWith("@{", start)) return undefined;
  return () => readControl(razor, start, () => {}) ?? readLoneValue(razor, start);
}

function readLoneValue(razor: Razor, start: number): number {
  const line = new Line(razor.out, start, { isText: true });
  const end = line.hole(start, () => readValue(razor, start));
  line.close(end);
  return end;
}

/** `@<b>@item</b>` is a function. */
function readTemplate(razor: Razor, start: number, mayBeStatement: boolean): number {
  // After a colon it is a named argument or a branch, and after a brace the first of a list.
  const isStatement = mayBeStatement && /[;}]\s*$/.test(razor.text.slice(Math.max(start - 200, 0), start));
  razor.out.write(standInAt(start, isStatement ? "{" : `(${razor.isComponent ? "" : "item"}) => {`));
  const end = readMarkup(razor, start + 1, "element");
  razor.out.write(standInAt(end, "}"));
  return end;
}

/** Writes the expression of the `@a.b(c)` or `@(a + b)` at `start`. */
export function readValue(razor: Razor, start: number): number {
  const { text, out, page } = razor;
  if (text[start + 1] === "(") return orUnread(razor, start + 2, () => readExpression(razor, start + 2, ")"), 1);
  const end = orUnread(razor, start + 1, () => {
    let at = skip(NAME, text, start + 1);
    out.write({ start: start + 1, end: at });
    for (;;) {
      const next = Math.max(skip(MEMBER, text, at), skip(ARGUMENTS, text, at));
      if (next === at) return { end: at, isSound: true };
      out.write({ start: at, end: next });
      const closer = CLOSERS[text[next - 1]!];
      const inner = closer ? readExpression(razor, next, closer) : undefined;
      if (inner && !inner.isSound) return inner;
      at = inner ? inner.end + 1 : next;
      if (inner) out.write({ start: inner.end, end: at });
    }
  });
  page.slots.push({ start: start + 1, end, form: "implicit" });
  return end;
}

/** Writes the value of an attribute that is all code. It ends at its quote. */
export function readQuoted(razor: Razor, from: number, quote: string): number {
  return orUnread(razor, from, () => readExpression(razor, from, quote));
}

interface Read {
  readonly end: number;
  readonly isSound: boolean;
}

/** Half-typed code must not take the code after it along. `closer` is the length of what ends sound code. */
function orUnread({ out }: Razor, start: number, read: () => Read, closer = 0): number {
  const takeBack = out.checkpoint();
  const { end, isSound } = read();
  if (isSound) return end + closer;
  takeBack();
  out.unread({ start, end });
  return end;
}

/** Up to `closer` outside all brackets. */
function readExpression(razor: Razor, from: number, closer: string): Read {
  const { text, out } = razor;
  const open: string[] = [];
  let [at, copied, isAtStart] = [from, from, false];
  for (;;) {
    const { start, end } = nextToken(text, at);
    const token = text[start];
    if (open.length === 0 && token === closer)
      return (out.write({ start: copied, end: start }), { end: start, isSound: true });
    if (token === undefined || text.startsWith("</", start)) return { end: start, isSound: false };
    const read = otherThanCode(razor, start, isAtStart && open.at(-1) === "}");
    if (read) {
      out.write({ start: copied, end: start }, " ");
      at = copied = read();
      continue;
    }
    if (")]}".includes(token) && open.pop() !== token) return { end: start, isSound: false };
    if (CLOSERS[token]) open.push(CLOSERS[token]);
    checkNesting(open);
    [at, isAtStart] = [end, ";{}".includes(token)];
  }
}
