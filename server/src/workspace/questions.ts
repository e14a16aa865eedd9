// Asks the journal's questions again.
import { holdsSource } from "./folders";
import { entriesOf, statOf } from "./index/disk";
import { packagesUnder } from "./index/packages";
import type { Topic } from "./journal";
import { isOwnDespiteName } from "./origins";
import { readSource } from "./read";

/** Markers are noted with a folder's listing. An outline follows from a file's bytes. */
const QUESTIONS: Record<Topic, ((path: string) => unknown) | undefined> = {
  stat: statOf,
  listing: entriesOf,
  bytes: readSource,
  source: holdsSource,
  own: isOwnDespiteName,
  packages: packagesUnder,
  markers: undefined,
  outline: undefined,
};

export interface Question {
  readonly topic: Topic;
  readonly path: string;
  /** Notes today's answer in the journal. None where the answer follows from another. */
  readonly ask: (() => unknown) | undefined;
}

export function questionOf(key: string): Question {
  const space = key.indexOf(" ");
  const [topic, path] = [key.slice(0, space) as Topic, key.slice(space + 1)];
  const ask = QUESTIONS[topic];
  return { topic, path, ask: ask && (() => ask(path)) };
}
