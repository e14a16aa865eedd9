/** V8 copies a substring that is shorter than this. A longer one keeps the whole text alive. */
const MIN_SLICE = 13;

/** A string that does not hold on to the text that it was cut from. */
export function detached(text: string): string {
  return text.length < MIN_SLICE ? text : ` ${text}`.slice(1);
}

/** The end of what a sticky pattern matches at `at`, or `at` itself. */
export function skip(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

const REST_OF_LINE = /[^\r\n]*/y;

export function lineEnd(text: string, at: number): number {
  return skip(REST_OF_LINE, text, at);
}

/** Just after the next `closing`, or the end of the text. */
export function skipPast(closing: string, text: string, from: number): number {
  const at = text.indexOf(closing, from);
  return at < 0 ? text.length : at + closing.length;
}
