// The trees that another thread has parsed for this one. A parse never waits for one: it does the work itself.
import type { LanguageId, ParsedAhead } from "../syntax/language";

/** Gives the trees of the next file that has arrived, if any. */
export type Inbox = () => readonly ParsedAhead[] | undefined;

let inbox: Inbox | undefined;
/** By their text. A file may be parsed for its outline and again for its check, so they stay. */
const arrived = new Map<string, ParsedAhead>();

export function takeTreesFrom(source: Inbox | undefined): void {
  inbox = source;
  arrived.clear();
}

export function parsedAhead(language: LanguageId, text: string): Int32Array | undefined {
  if (!inbox) return undefined;
  for (let next = inbox(); next; next = inbox()) for (const each of next) arrived.set(each.text, each);
  const found = arrived.get(text);
  return found?.language === language ? found.tree : undefined;
}
