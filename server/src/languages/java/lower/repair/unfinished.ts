// Finds half-typed code by its indentation. Left alone, the parser joins it with the lines that follow.
import type { Patch, Token } from "./tokens";

/** The tokens of a statement, or of a header with its `{`. */
interface Phrase {
  tokens: Token[];
  indent: number;
  openParens: number;
}

const ENDS = new Set([";", "{", "}"]);
const HEADERS = new Set(["for", "if", "while", "switch"]);

function startsAnew(token: Token, phrase: Phrase): boolean {
  if (token.indent === undefined || token.indent > phrase.indent) return false;
  return token.kind === "word" || token.text === "@" || token.text === "}";
}

export function splitPhrases(tokens: Token[]): Phrase[] {
  const phrases: Phrase[] = [];
  let current: Phrase | undefined;
  let lineIndent = 0;
  for (const token of tokens) {
    lineIndent = token.indent ?? lineIndent;
    if (!current || startsAnew(token, current))
      phrases.push((current = { tokens: [], indent: lineIndent, openParens: 0 }));
    current.tokens.push(token);
    if (token.text === "(" || token.text === "[") current.openParens++;
    if (token.text === ")" || token.text === "]") current.openParens--;
    const inHeader = token.text === ";" && current.openParens > 0 && ["for", "try"].includes(current.tokens[0]!.text);
    if (ENDS.has(token.text) && !inHeader) current = undefined;
  }
  return phrases;
}

/** A statement or header that lacks its `;` or a closing parenthesis. Labels, annotations and enum constants need no `;`. */
export function isUnfinished({ tokens, openParens }: Phrase): boolean {
  const last = tokens.at(-1)!.text;
  const [first] = tokens as [Token];
  if (last === "{") return openParens > 0 && HEADERS.has(first.text) && tokens.at(-2)?.text !== "->";
  if (last === "}") return false;
  if (first.text === "@") return openParens > 0;
  if (first.kind !== "word" && (first.text !== "(" || first.indent === undefined)) return false;
  if (openParens > 0) return true;
  return last !== ";" && last !== "," && (last !== ":" || tokens.some(({ text }) => text === "?"));
}

/** The `);` that is missing after the body of a lambda or an anonymous class. */
export function closingParentheses(phrases: Phrase[]): Patch[] {
  const owed: number[] = [];
  return phrases.flatMap((phrase, index) => {
    const last = phrase.tokens.at(-1)!;
    if (last.text === "{") owed.push(isUnfinished(phrase) ? 0 : phrase.openParens);
    const count = last.text === "}" ? (owed.pop() ?? 0) : 0;
    const next = phrases[index + 1]?.tokens[0];
    if (count <= 0 || !next || !startsAnew(next, phrase) || next.start - last.end <= count) return [];
    return { start: last.end, text: `${")".repeat(count)};` };
  });
}

/** Case labels and statement labels often stand level with the block around them. */
function isLabel({ tokens }: Phrase): boolean {
  return tokens[0]!.text === "case" || tokens[0]!.text === "default" || tokens[1]?.text === ":";
}

/** Closes as many braces as are missing, each where the indentation first shows that its block has ended. */
export function closingBraces(phrases: Phrase[], textLength: number): Patch[] {
  const endingIn = (text: string): number => phrases.filter(({ tokens }) => tokens.at(-1)!.text === text).length;
  let missing = endingIn("{") - endingIn("}");
  const patches: Patch[] = [];
  const open: number[] = [];
  let free = 0;
  for (const phrase of phrases) {
    const { start, indent, text } = phrase.tokens[0]!;
    const ended = (): boolean => indent !== undefined && indent + (text === "}" ? 1 : 0) <= (open.at(-1) ?? -1);
    for (; missing > 0 && free < start && !isLabel(phrase) && ended(); missing--) {
      patches.push({ start: free++, text: "}" });
      open.pop();
    }
    const last = phrase.tokens.at(-1)!;
    if (last.text === "{") open.push(phrase.indent);
    if (last.text === "}") open.pop();
    // The first blank is kept for the `;` of an unfinished statement.
    free = last.end + (last.text !== "{" && isUnfinished(phrase) ? 1 : 0);
  }
  return missing > 0 ? [...patches, { start: Math.max(free, textLength), text: "}".repeat(missing) }] : patches;
}
