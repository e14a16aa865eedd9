/** V8 copies a substring that is shorter than this. A longer one keeps the whole text alive. */
const MIN_SLICE = 13;

/** A string that does not hold on to the text that it was cut from. */
export function detached(text: string): string {
  return text.length < MIN_SLICE ? text : ` ${text}`.slice(1);
}
