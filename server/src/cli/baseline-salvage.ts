// What can be saved of a baseline that no longer reads: one that is cut short, badly edited, or in conflict.
import { attempt } from "../workspace/index/disk";

const CONFLICT = /^<{7}.*\s([^]*?)(?:^\|{7}[^]*?)?^={7,}\s([^]*?)^>{7}.*/gm;
/** An object with no other inside it. */
const FLAT_OBJECT = /\{(?:[^{}"]|"(?:[^"\\\n]|\\.)*")*\}/g;
const KEYS = new Set(["version", "findings", "file", "rule", "code", "line"]);

/** The entries that are whole. Of a conflict, each is taken as often as the side with more of it has it. */
export function salvage<Entry>(text: string, entryOf: (value: unknown) => Entry): Entry[] {
  const entriesIn = (side: string): Entry[] =>
    (side.match(FLAT_OBJECT) ?? []).flatMap((object) => attempt(() => [entryOf(JSON.parse(object))]) ?? []);
  const ours = entriesIn(text.replace(CONFLICT, "$1"));
  const counts = new Map<string, number>();
  const count = (entry: Entry, step: number): number => {
    const key = JSON.stringify(entry);
    return counts.set(key, (counts.get(key) ?? 0) + step).get(key)!;
  };
  for (const entry of ours) count(entry, 1);
  return [...ours, ...entriesIn(text.replace(CONFLICT, "$2")).filter((entry) => count(entry, -1) < 0)];
}

/** For a file with no whole entry. A slip on the command line must not cost the user some other file. */
export function mayBeBaseline(file: string, text: string): boolean {
  const keys = Array.from(text.matchAll(/"([^"\\\n]*)"\s*:/g), ([, key]) => key!);
  const isJson = /\.json$/i.test(file) || /^\s*($|\{|<{7})/.test(text);
  return isJson && keys.every((key) => KEYS.has(key));
}
