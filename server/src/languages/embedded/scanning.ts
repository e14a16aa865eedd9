// Small steps through a text, which all the readers take.
import { MAX_NESTING, NestingError } from "../../syntax/limits";
import { skip } from "../../syntax/strings";
import type { Span } from "../../syntax/tree";

export const NAMES = /[\p{ID_Start}_$][\p{ID_Continue}$]*/gu;

const VOID_TAGS = new Set("area base br col embed hr img input link meta param source track wbr".split(" "));
const SPACE = /\s*/y;

export function isVoidTag(name: string): boolean {
  return VOID_TAGS.has(name);
}

/** What a sticky pattern matches at `at`. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text) ?? undefined;
}

export function skipSpace(text: string, at: number): number {
  return skip(SPACE, text, at);
}

/** Where a global pattern next matches, or the end of the text. */
export function find(pattern: RegExp, text: string, from: number): number {
  return matchAt(pattern, text, from)?.index ?? text.length;
}

export function trimmed(text: string, { start, end }: Span): Span {
  const first = Math.min(skipSpace(text, start), end);
  return { start: first, end: first + text.slice(first, end).trimEnd().length };
}

export function checkNesting(open: readonly unknown[]): void {
  if (open.length > MAX_NESTING) throw new NestingError();
}
