// Just enough of C#'s lexical grammar to find directives and statement boundaries where there is no sound tree.
import { lineEnd, skip } from "../../../syntax/strings";
import type { Span } from "../../../syntax/tree";

export interface Token extends Span {
  text: string;
  kind: "word" | "number" | "other";
  /** The column, where the token is the first on its line. */
  indent: number | undefined;
}

const TRIVIA = /\s+|\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)/y;
const STRING_OPENING = /([$@]*)("+)/y;
const SIMPLE_TOKEN =
  /@?[\p{ID_Continue}]+|'(?:\\.[^'\r\n]{0,8}|[^'\r\n])'|=>|\+\+|--|(?:<<|>>>?|\?\?|[-+*/%&|^!=<>])=|[^]/uy;
const WORD = /^@?[\p{ID_Start}_]/u;

/** The first token at or after `from`, which is empty at the end of the text. A whole string is one token. */
export function nextToken(text: string, from: number): Span {
  let start = from;
  for (let end = skip(TRIVIA, text, start); end > start; end = skip(TRIVIA, text, start)) start = end;
  return { start, end: stringEnd(text, start) ?? skip(SIMPLE_TOKEN, text, start) };
}

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (let { start, end } = nextToken(text, 0); end > start; { start, end } = nextToken(text, end)) {
    const gap = text.slice(tokens.at(-1)?.end ?? 0, start);
    const indent = gap.includes("\n") || tokens.length === 0 ? gap.length - gap.lastIndexOf("\n") - 1 : undefined;
    const written = text.slice(start, end);
    tokens.push({ start, end, text: written, kind: WORD.test(written) ? "word" : "other", indent });
  }
  return tokens;
}

export function quotedEnd(text: string, quote: number): number {
  if (text[quote] === "'") return skip(SIMPLE_TOKEN, text, quote);
  let start = quote;
  while (text[start - 1] === "$" || text[start - 1] === "@") start--;
  return stringEnd(text, start)!;
}

/** A one-line string that is never closed ends with its line. */
function stringEnd(text: string, start: number): number | undefined {
  STRING_OPENING.lastIndex = start;
  const [opening, prefix = "", quotes = ""] = STRING_OPENING.exec(text) ?? [];
  if (!opening) return undefined;
  const verbatim = prefix.includes("@");
  if (!verbatim && quotes.length >= 3) {
    const close = text.indexOf(quotes, start + opening.length);
    return close < 0 ? lineEnd(text, start) : close + quotes.length;
  }
  for (let at = start + prefix.length + 1; at < text.length; at++) {
    const character = text[at];
    const doubled = text[at + 1] === character;
    if (character === '"' && !(verbatim && doubled)) return at + 1;
    if (!verbatim && (character === "\n" || character === "\r")) return at;
    if (character === "{" && prefix.includes("$") && !doubled) at = holeEnd(text, at) - 1;
    else if (character === '"' || (character === "\\" && !verbatim) || (character === "{" && doubled)) at++;
  }
  return text.length;
}

/** The end of the code in an interpolation hole: at its format or its closing brace. */
function holeEnd(text: string, open: number): number {
  let depth = 0;
  for (let token = nextToken(text, open + 1); token.end > token.start; token = nextToken(text, token.end)) {
    const character = text[token.start]!;
    if (depth === 0 && ":}".includes(character)) return token.start;
    if (depth === 0 && character === ";") break;
    if ("([{".includes(character)) depth++;
    if (")]}".includes(character) && --depth < 0) break;
  }
  return open + 1;
}
