// Prepares one line of source, with a span marked in it, for a terminal.
import type { Span } from "../engine/api";
import { clipEnd, clipStart, printable } from "../explain/text";

const MAX_LENGTH = 120;
const MAX_MARKED_LENGTH = 80;

const WIDE = /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hangul}\u3000-\u30ff\uff01-\uff60\uffe0-\uffe6]/u;
const ZERO_WIDTH = /[\p{Mn}\p{Me}]/u;

export interface Excerpt {
  readonly before: string;
  readonly marked: string;
  readonly after: string;
  /** In terminal cells. */
  readonly markOffset: number;
  readonly markWidth: number;
}

/** Drops the indentation, and clips a long line around the span. */
export function excerpt(line: string, span: Span): Excerpt {
  const head = line.slice(0, span.start).trimStart();
  const body = line.slice(span.start, span.end);
  const tail = body.length > MAX_MARKED_LENGTH ? "" : line.slice(span.end).trimEnd();

  const marked = shown(clipEnd(body, MAX_MARKED_LENGTH));
  const room = MAX_LENGTH - Math.min(body.length, MAX_MARKED_LENGTH);
  const headRoom = Math.min(head.length, Math.max(room - tail.length, Math.floor(room / 2)));
  const before = shown(clipStart(head, headRoom));
  const after = shown(clipEnd(tail, room - headRoom));
  return { before, marked, after, markOffset: widthOf(before), markWidth: Math.max(widthOf(marked), 1) };
}

function shown(source: string): string {
  return printable(source.replaceAll("\t", " "));
}

function widthOf(text: string): number {
  let width = 0;
  for (const character of text) {
    if (!ZERO_WIDTH.test(character)) width += WIDE.test(character) ? 2 : 1;
  }
  return width;
}
