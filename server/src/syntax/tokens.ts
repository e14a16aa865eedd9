// A quick split of Java or C# into tokens, for deciding what is worth a parse.
import { lineEnd, skip, skipPast } from "./strings";
import type { Span } from "./tree";

/** The end of the string or character literal whose first quote is at this offset. */
export type QuotedEnd = (text: string, quote: number) => number;

/** What the `<` and `>` of type arguments are given as, so that they are not taken for operators. */
const TYPE_ARGUMENTS = { open: "‹", close: "›" } as const;

const NUMBER = /0[xX](?:[pP][+-]|[\w.])*|\.?\d(?:[eE][+-]|\w|\.(?![.A-Za-z_])|\.(?=[eE][-+\d]|[fFdD]\b))*/y;
const OPERATOR = /->|=>|::|\+\+|--|&&|\|\||\?\.(?!\d)|\.\.\.?|(?:<<|>>>?|\?\?|[-+*/%&|^!=<>])=?|[^]/y;
/** One type argument list with none in it. Each name in it starts as a type's does. */
const TYPE_LIST =
  /<(?!\s)(?:(?:[a-z]\w*\.)*[A-Z]\w*\b|(?:bool|s?byte|char|u?short|u?int|u?long|float|double|decimal|string|object|dynamic|extends|super)\b|[ ,.?[\]])*>/g;
const TYPE_CHARACTERS = /[\w ,.?[\]<>]{0,200}/y;

export function isWordCode(code: number): boolean {
  const lower = code | 32;
  return (
    (lower >= 97 && lower <= 122) ||
    isDigitCode(code) ||
    code === 95 ||
    code === 36 ||
    (code > 127 && !isSpaceCode(code))
  );
}

export function isSpaceCode(code: number): boolean {
  return code <= 32 || (code > 127 && /\s/.test(String.fromCharCode(code)));
}

function isDigitCode(code: number): boolean {
  return code >= 48 && code <= 57;
}

/** The end of the comment that starts at a `/`, or that same offset where none does. */
export function commentEnd(text: string, start: number): number {
  if (text[start + 1] === "/") return lineEnd(text, start);
  return text[start + 1] === "*" ? skipPast("*/", text, start + 2) : start;
}

/**
 * The tokens of a span, without comments, read as far as they are asked for. A string is one token, with its prefix.
 * An interpolated one is followed by the tokens of all that it holds, its plain text too.
 */
export class Tokens {
  private readonly read: string[] = [];
  private offset: number;
  private interpolationEnd = 0;
  private typeArgumentsEnd = 0;

  constructor(
    private readonly text: string,
    private readonly span: Span,
    private readonly quotedEnd: QuotedEnd,
  ) {
    this.offset = span.start;
  }

  /** Empty before the first and after the last. */
  at(index: number): string {
    while (index >= this.read.length && this.offset < this.span.end) this.advance();
    return index >= 0 && index < this.read.length ? this.read[index]! : "";
  }

  private advance(): void {
    const { text } = this;
    let start = this.offset;
    while (isSpaceCode(text.charCodeAt(start))) start++;
    if (start >= this.span.end) return void (this.offset = start);
    const code = text.charCodeAt(start);
    if (isDigitCode(code) || (code === 46 && isDigitCode(text.charCodeAt(start + 1))))
      return this.take(start, skip(NUMBER, text, start));
    if (start >= this.interpolationEnd && this.takesText(start)) return;
    if (isWordCode(code)) {
      let end = start + 1;
      while (isWordCode(text.charCodeAt(end))) end++;
      return this.take(start, end);
    }
    if (!this.takesTypeBracket(start)) this.take(start, skip(OPERATOR, text, start));
  }

  private take(start: number, end: number): void {
    this.read.push(this.text.slice(start, end));
    this.offset = end;
  }

  /** Takes a string, or steps over a comment or a directive. */
  private takesText(start: number): boolean {
    const { text } = this;
    let quote = start;
    while (text[quote] === "$" || text[quote] === "@") quote++;
    if (text[quote] === '"' || text[start] === "'") {
      this.take(start, this.quotedEnd(text, quote));
      if (text.slice(start, quote).includes("$")) [this.interpolationEnd, this.offset] = [this.offset, quote + 1];
      return true;
    }
    if (text[start] !== "/" && text[start] !== "#") return false;
    this.offset = text[start] === "#" ? lineEnd(text, start) : commentEnd(text, start);
    return this.offset > start;
  }

  private takesTypeBracket(start: number): boolean {
    const character = this.text[start];
    if (character === "<" && start >= this.typeArgumentsEnd) this.typeArgumentsEnd = typeArgumentsEnd(this.text, start);
    if (start >= this.typeArgumentsEnd || (character !== "<" && character !== ">")) return false;
    this.read.push(character === "<" ? TYPE_ARGUMENTS.open : TYPE_ARGUMENTS.close);
    this.offset = start + 1;
    return true;
  }
}

/** The end of the type arguments that open here, or this same offset where the `<` may be an operator. */
function typeArgumentsEnd(text: string, open: number): number {
  if (text.charCodeAt(open - 1) <= 32) return open;
  let rest = text.slice(open, skip(TYPE_CHARACTERS, text, open));
  // Lists are blanked from the inside out.
  for (let before = ""; rest !== before && rest.startsWith("<");) {
    before = rest;
    rest = rest.replace(TYPE_LIST, (list, at: number) => (at === 0 ? "=" : "?").repeat(list.length));
  }
  return open + rest.lastIndexOf("=") + 1;
}
