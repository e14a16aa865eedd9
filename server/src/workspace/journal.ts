// Notes what a run learns from the disk, so that a later run can tell whether its results still hold.
import { createHash } from "node:crypto";

/**
 * "outline" is what the index makes of a source file's bytes. "source" is whether a folder holds any,
 * and "own" whether one with a name for vendored code is the project's. "markers" are the build files in a listing, and
 * "packages" those of a JavaScript workspace.
 */
export type Topic = "stat" | "listing" | "markers" | "packages" | "bytes" | "outline" | "source" | "own";

/** By "TOPIC PATH". */
export type Journal = Map<string, string>;

/** The answer to a question that got two. It equals no later one. */
export const UNSTABLE = "unstable";

/** The disk is one for the whole thread, and so is this. */
let journal: Journal | undefined;

/** Starts a new journal, and gives the one so far. */
export function turnJournalPage(): Journal {
  const page = journal ?? new Map();
  journal = new Map();
  return page;
}

/** `answer` is only worked out while a journal is kept. */
export function note(topic: Topic, path: string, answer: () => string | Buffer): void {
  if (journal) addEntry(journal, `${topic} ${path}`, digestOf(answer()));
}

export function addEntry(into: Journal, question: string, answer: string): void {
  into.set(question, (into.get(question) ?? answer) === answer ? answer : UNSTABLE);
}

export function digestOf(contents: string | Buffer): string {
  return createHash("sha256").update(contents).digest("base64").slice(0, 22);
}
