// Small steps through a text, which all the readers take.
import { MAX_NESTING, NestingError } from "../../syntax/limits";
import type { Span } from "../../syntax/tree";

export const NAMES = /[\p{ID_Start}_$][\p{ID_Continue}$]*/gu;

const VOID_TAGS = new Set("area base br col embed hr img input link meta param source track wbr".split(" "));
const SPACE = /\s*/y;
const REST_OF_LINE = /[^\r\n]*/y;

export function isVoidTag(name: string): boolean {
  return VOID_TAGS.has(name);
}

/** What a sticky pattern matches at `at`. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text) ?? undefined;
}

/** The end of what a sticky pattern matches at `at`, or `at` itself. */
export function skip(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

export function skipSpace(text: string, at: number): number {
  return skip(SPACE, text, at);
}

export function lineEnd(text: string, at: number): number {
  return skip(REST_OF_LINE, text, at);
}

/** Where a global pattern next matches, or the end of the text. */
export function find(pattern: RegExp, text: string, from: number): number {
  return matchAt(pattern, text, from)?.index ?? text.length;
}

/** Just after the next `closing`, or the end of the text. */
export function skipPast(closing: string, text: string, from: number): number {
  const at = text.indexOf(closing, from);
  return at < 0 ? text.length : at + closing.length;
}

export function trimmed(text: string, { start, end }: Span): Span {
  const first = Math.min(skipSpace(text, start), end);
  return { start: first, end: first + text.slice(first, end).trimEnd().length };
}

export function checkNesting(open: readonly unknown[]): void {
  if (open.length > MAX_NESTING) throw new NestingError();
}
