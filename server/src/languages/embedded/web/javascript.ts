// Finds where JavaScript in markup ends, without parsing it.
import { skip } from "../../../syntax/strings";
import type { Span } from "../../../syntax/tree";
import { type Part, standIn } from "../excerpt";
import type { Page } from "../page";
import { checkNesting, matchAt } from "../scanning";

const TRIVIA = /(?:\s+|\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$))*/y;
const WORD = /[\p{ID_Continue}$]+/uy;
const STRING = /"(?:[^"\\\r\n]|\\\r\n|\\[^])*"|'(?:[^'\\\r\n]|\\\r\n|\\[^])*'/y;
const REGULAR_EXPRESSION = /\/(?:[^/\\[\r\n]|\\.|\[(?:[^\]\\\r\n]|\\.)*\])+\//y;
const TEMPLATE_TEXT = /(?:[^`\\$]|\\[^]|\$(?!\{))*(`|\$\{)/y;
const OPERATOR = /\+\+|--|\|\||[^]/y;
const BEFORE_OPERAND = /^(return|typeof|instanceof|in|of|case|void|delete|await|yield|throw|else|do)$/;
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

export interface Scan {
  /** Asked at each token outside all brackets. */
  readonly stopsAt?: (at: number) => boolean;
  /** Asked at a `<` where an operand may start. It gives the end of the markup that starts there, if any does. */
  readonly markupAt?: (at: number) => number | undefined;
}

export interface Scanned {
  readonly end: number;
  /** False where a bracket or a quote is left open, or one too many is closed. */
  readonly isSound: boolean;
}

export function scanCode(text: string, from: number, { stopsAt, markupAt }: Scan = {}): Scanned {
  const open: string[] = [];
  let [at, wantsOperand, isAfterMarkup, isSound] = [from, true, false, true];
  while ((at = skip(TRIVIA, text, at)) < text.length) {
    if (open.length === 0 && stopsAt?.(at)) return { end: at, isSound };
    const first = text[at]!;
    if (text.startsWith("</", at)) return { end: at, isSound: false };
    const markupEnd: number | undefined = first === "<" && (wantsOperand || isAfterMarkup) ? markupAt?.(at) : undefined;
    isAfterMarkup = markupEnd !== undefined;
    const operandEnd: number = markupEnd ?? endOfOperand(text, at, wantsOperand);
    if (operandEnd > at) {
      wantsOperand = text[at - 1] !== "." && BEFORE_OPERAND.test(text.slice(at, operandEnd));
      at = operandEnd;
    } else if (first === "`" || (first === "}" && open.at(-1) === "`")) {
      if (first === "}") open.pop();
      const piece = matchAt(TEMPLATE_TEXT, text, at + 1);
      if (!piece) return { end: at + 1, isSound: false };
      wantsOperand = piece[1] !== "`";
      if (wantsOperand) open.push("`");
      at += 1 + piece[0].length;
    } else if (")]}".includes(first)) {
      if (open.pop() !== first) return { end: at, isSound: false };
      [at, wantsOperand] = [at + 1, false];
    } else {
      if (CLOSERS[first]) open.push(CLOSERS[first]);
      checkNesting(open);
      isSound &&= first !== '"' && first !== "'";
      const end = skip(OPERATOR, text, at);
      // `i++ / 2` and `x! / 2` go on from an operand.
      wantsOperand ||= !["++", "--", "!"].includes(text.slice(at, end));
      at = end;
    }
  }
  return { end: text.length, isSound: isSound && open.length === 0 };
}

function endOfOperand(text: string, at: number, wantsOperand: boolean): number {
  if (text[at] === "/") return wantsOperand ? skip(REGULAR_EXPRESSION, text, at) : at;
  return skip(text[at] === '"' || text[at] === "'" ? STRING : WORD, text, at);
}

/** The code in braces. */
export interface Braced extends Span {
  readonly code: Span;
  readonly isSound: boolean;
}

export function scanBraces(text: string, start: number, markupAt?: Scan["markupAt"], from = start + 1): Braced {
  const { end, isSound } = scanCode(text, from, { stopsAt: (at) => text[at] === "}", markupAt });
  const isClosed = text[end] === "}";
  return { start, end: isClosed ? end + 1 : end, code: { start: from, end }, isSound: isSound && isClosed };
}

/** Splits code at the first match of a sticky pattern outside all brackets. */
export function splitAt(pattern: RegExp, page: Page, span: Span): [before: Span, after?: Span] {
  const code = page.slice(span);
  const { end } = scanCode(code, 0, { stopsAt: (at) => skip(pattern, code, at) > at });
  const next = skip(pattern, code, end);
  if (next === end) return [span];
  return [
    { start: span.start, end: span.start + end },
    { start: span.start + next, end: span.end },
  ];
}

/** Others can only stand in a string, whose length and digits they hardly change. */
const ENTITIES: Readonly<Record<string, string>> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'", nbsp: "\xa0" };
const ENTITY = /&(?:(lt|gt|amp|quot|apos|nbsp)|#(\d{1,5})|#[xX]([\da-fA-F]{1,5}));/g;

/** Code in which `&lt;` is `<`. None where it is not sound. */
export function decoded(page: Page, span: Span): Part[] | undefined {
  const parts = replaced(page, span, ENTITY, ([, name, decimal, hex]) =>
    name ? ENTITIES[name]! : String.fromCodePoint(decimal ? Number(decimal) : parseInt(hex!, 16)),
  );
  const code = parts.map((part) => ("code" in part ? part.code : page.slice(part))).join("");
  return scanCode(code, 0).isSound ? parts : undefined;
}

/** A span, with other code in the place of each match of a global pattern. */
export function replaced(
  page: Page,
  span: Span,
  pattern: RegExp,
  codeFor: (match: RegExpExecArray) => string,
): Exclude<Part, string>[] {
  const parts: Exclude<Part, string>[] = [];
  let from = span.start;
  for (const match of page.slice(span).matchAll(pattern)) {
    const start = span.start + match.index;
    const end = start + match[0].length;
    parts.push({ start: from, end: start }, standIn({ start, end }, codeFor(match)));
    from = end;
  }
  return [...parts, { start: from, end: span.end }];
}
