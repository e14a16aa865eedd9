// Counts, samples and differences of surveys.
import path from "node:path";
import { readSource } from "../../server/src/workspace/read";
import type { Entry, Project } from "./run";

export const isWarning = ({ severity }: Entry): boolean => severity !== "info";
const placeOf = ({ folder, file, line }: Entry): string => `${path.basename(folder)}/${file}:${line}`;

export function printCounts(projects: readonly Project[]): void {
  const tally = (entries: readonly Entry[]) => ({
    warnings: entries.filter(isWarning).length,
    info: entries.filter((each) => !isWarning(each)).length,
  });
  const all = projects.flatMap(({ findings }) => findings);
  const rules = [...new Set(all.map(({ rule }) => rule))].sort();
  console.table(Object.fromEntries(rules.map((rule) => [rule, tally(all.filter((each) => each.rule === rule))])));
  const rows = projects.map(({ folder, lines, skipped, findings }) => {
    const { warnings, info } = tally(findings);
    const rate = (count: number): number => Number(((10_000 * count) / lines).toFixed(2));
    return [
      path.basename(folder),
      { lines, warnings, info, "warnings/10k": rate(warnings), "info/10k": rate(info), skipped: skipped.length },
    ];
  });
  console.table(Object.fromEntries(rows));
}

export function describe(entry: Entry, context: number): string {
  const read = readSource(path.join(entry.folder, entry.file));
  const first = Math.max(entry.line - context, 1);
  const lines = "text" in read ? read.text.split(/\r\n?|\n/).slice(first - 1, entry.line + context) : [];
  const code = lines.map((text, at) => `  ${first + at === entry.line ? ">" : " "} ${text.trim().slice(0, 200)}`);
  const { severity, rule, evidence, message, likeLines } = entry;
  const like = likeLines.length > 0 ? [`  Likewise on lines ${[...new Set(likeLines)].join(", ")}`] : [];
  return [`${placeOf(entry)} ${severity} ${rule} (${evidence}): ${message}`, ...code, ...like].join("\n");
}

/** Says whether there was a difference. Only the projects that both runs have are compared. */
export function printDiff(before: readonly Project[], after: readonly Project[]): boolean {
  const keyed = (own: readonly Project[], other: readonly Project[]): Map<string, Entry> => {
    const shared = own.filter(({ folder }) => other.some((each) => each.folder === folder));
    return new Map(shared.flatMap(({ findings }) => findings).map((entry) => [JSON.stringify(entry), entry]));
  };
  const [old, fresh] = [keyed(before, after), keyed(after, before)];
  const gone = [...old].filter(([key]) => !fresh.has(key));
  const come = [...fresh].filter(([key]) => !old.has(key));
  for (const [, entry] of gone) console.log(`- ${describe(entry, 0)}`);
  for (const [, entry] of come) console.log(`+ ${describe(entry, 0)}`);
  console.log(`${gone.length} gone, ${come.length} new, ${fresh.size - come.length} the same`);
  return gone.length + come.length > 0;
}
