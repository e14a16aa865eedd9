// Reads the words around a keyword, without tokenizing the text before it.
import { isSpaceCode, isWordCode } from "../../syntax/tokens";

/** Steps through words and single punctuation marks, over comments and C#'s directives. */
export class Words {
  constructor(
    private readonly text: string,
    private offset: number,
  ) {}

  /** Empty at the end of the text. */
  next(): string {
    const { text } = this;
    this.skipTrivia();
    // C#'s `@class` is the name `class`.
    if (text[this.offset] === "@") this.offset++;
    const start = this.offset;
    while (isWordCode(text.charCodeAt(this.offset))) this.offset++;
    if (this.offset === start) this.offset++;
    return text.slice(start, this.offset);
  }

  /** Reads `a.b.c` and the mark or word after it. */
  dottedName(): [name: string, after: string] {
    let name = this.next();
    let after = this.next();
    for (; after === "."; after = this.next()) name += `.${this.next()}`;
    return [name, after];
  }

  private skipTrivia(): void {
    const { text } = this;
    for (;;) {
      if (isSpaceCode(text.charCodeAt(this.offset))) this.offset++;
      else if (text.startsWith("/*", this.offset)) this.skipPast("*/");
      else if (text.startsWith("//", this.offset) || text[this.offset] === "#") this.skipPast("\n");
      else return;
    }
  }

  private skipPast(closing: string): void {
    const at = this.text.indexOf(closing, this.offset + closing.length);
    this.offset = at < 0 ? this.text.length : at + closing.length;
  }
}

export function isWord(token: string): boolean {
  return isWordCode(token.charCodeAt(0));
}

/** The end of each place where `keyword` stands as a whole word, be it in code, a comment or a string. */
export function endsOf(text: string, keyword: string): number[] {
  const ends: number[] = [];
  for (let at = text.indexOf(keyword); at >= 0; at = text.indexOf(keyword, at + keyword.length)) {
    const end = at + keyword.length;
    if (!isWordCode(text.charCodeAt(at - 1)) && !isWordCode(text.charCodeAt(end))) ends.push(end);
  }
  return ends;
}

/** Where the comment starts that seems to stand just before `offset`. A `//` in a string looks the same. */
export function commentBefore(text: string, offset: number): number | undefined {
  let end = offset;
  while (isSpaceCode(text.charCodeAt(end - 1))) end--;
  if (text.endsWith("*/", end)) return Math.max(text.lastIndexOf("/*", end - 4), 0);
  if (!text.slice(end, offset).includes("\n")) return undefined;
  const lineStart = text.lastIndexOf("\n", end - 1) + 1;
  const column = text.slice(lineStart, end).indexOf("//");
  return column < 0 ? undefined : lineStart + column;
}

/** The word or mark that ends at `offset` or before the space there, and where it starts. */
export function wordBefore(text: string, offset: number): [word: string, start: number] {
  let end = offset;
  while (isSpaceCode(text.charCodeAt(end - 1))) end--;
  let start = end;
  while (isWordCode(text.charCodeAt(start - 1))) start--;
  if (start === end && start > 0) start--;
  return [text.slice(start, end), start];
}
