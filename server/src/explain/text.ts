// Makes the user's own text fit to show.

const MAX_SNIPPET_LENGTH = 48;

/** Controls, line separators, the marks that reorder text, and halves of surrogate pairs. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}\p{Cs}]/gu;

/** Replaces each character that could move the cursor, start a line or send an escape sequence. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, "\ufffd");
}

/** Source code on one short line. */
export function snippet(source: string, length = MAX_SNIPPET_LENGTH): string {
  return printable(clipEnd(source.trim().replace(/\s+/g, " "), length));
}

export function clipEnd(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/\p{Cs}$/u, "")}…`;
}

export function clipStart(text: string, length: number): string {
  return text.length <= length ? text : `…${text.slice(text.length - length + 1).replace(/^\p{Cs}/u, "")}`;
}
