// A rough split into tokens, for text that the grammar could not parse, and patches that keep every offset.
import { skip } from "../../../../syntax/strings";
import type { Span } from "../../../../syntax/tree";

export interface Token extends Span {
  text: string;
  kind: "word" | "number" | "other";
  /** The column, where the token is the first on its line. */
  indent: number | undefined;
}

const COMMENT = String.raw`//.*|/\*[^]*?(?:\*/|$)`;
const QUOTED = String.raw`"""(?:\\[^]|[^\\])*?"""|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?`;
const WORD = String.raw`(?:[\p{ID_Start}_$]|\\u)(?:[\p{ID_Continue}$]|\\u)*`;
const NUMBER = String.raw`0[xX](?:[pP][+-]|[\w.])*|\.?\d(?:[eE][+-]|[\w.])*`;
const TOKEN = new RegExp(String.raw`(${COMMENT})|(${WORD})|(${NUMBER})|${QUOTED}|->|\S`, "gu");

const QUOTED_HERE = new RegExp(QUOTED, "y");

/** A one-line string that is never closed ends with its line. */
export function quotedEnd(text: string, quote: number): number {
  return Math.max(skip(QUOTED_HERE, text, quote), quote + 1);
}

export function tokenize(source: string): { tokens: Token[]; comments: Span[] } {
  const tokens: Token[] = [];
  const comments: Span[] = [];
  let previousEnd = 0;
  for (const { 0: text, 1: comment, 2: word, 3: number, index: start } of source.matchAll(TOKEN)) {
    const end = start + text.length;
    if (comment) {
      comments.push({ start, end });
      continue;
    }
    const gap = source.slice(previousEnd, start);
    const indent = gap.includes("\n") || previousEnd === 0 ? gap.length - gap.lastIndexOf("\n") - 1 : undefined;
    tokens.push({ start, end, text, kind: word ? "word" : number ? "number" : "other", indent });
    previousEnd = end;
  }
  return { tokens, comments };
}

const CLOSED_STRING = /^(?:"""|"(?:\\.|[^"\\])*"$)/;

export function isUnclosedString({ text }: Token): boolean {
  return text.startsWith('"') && !CLOSED_STRING.test(text);
}

/** Overwrites the text at `start`. */
export interface Patch {
  start: number;
  text: string;
}

export function fill({ start, end }: Span, character: string): Patch {
  return { start, text: character.repeat(end - start) };
}

/** Later patches win. Only a patch at the very end makes the text longer. */
export function applyPatches(source: string, patches: Patch[]): string {
  const characters = source.split("");
  for (const { start, text } of patches) {
    for (let index = 0; index < text.length; index++) characters[start + index] = text.charAt(index);
  }
  return characters.join("");
}
