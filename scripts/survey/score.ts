// Sets a run's findings beside the labels.
import { EVIDENCE } from "../../server/src/analysis/trials/witness";
import { FOUNDING } from "../../server/src/rules/running/levels";
import { type Found, isAbout, isWorthActing, type Label, labelFinder, VERDICTS } from "./labels";
import type { Project } from "./run";
import { isWarning } from "./show";

interface Scored extends Found {
  readonly label: Label | undefined;
}

/** By the name of each row. */
type Table = Record<string, Record<string, number | string>>;

export interface Score {
  /** By heading. */
  readonly tables: Readonly<Record<string, Table>>;
  /** The labels of code that the run has checked, on which it has no finding of that rule. */
  readonly unreported: readonly Label[];
  /** How many labels are of other projects or commits. */
  readonly elsewhere: number;
}

/** A finding counts under the level and evidence that it has in the run, whatever it had when it was labelled. */
export function scoreOf(projects: readonly Project[], labels: readonly Label[]): Score {
  const labelsOf = labelFinder(labels);
  const found = projects.flatMap((project) => project.findings.map((entry) => ({ project, entry })));
  const scored = found.map((each): Scored => ({ ...each, label: labelsOf(each)[0] }));
  const matched = new Set(found.flatMap(labelsOf));
  const covered = labels.filter((label) => projects.some((project) => isAbout(label, project)));
  const [warnings, info] = [true, false].map((wanted) => scored.filter(({ entry }) => isWarning(entry) === wanted));
  return {
    tables: { ...tablesOf("Warnings", warnings!), ...tablesOf("Info", info!) },
    unreported: covered.filter((label) => !matched.has(label)),
    elsewhere: labels.length - covered.length,
  };
}

function tablesOf(level: string, all: readonly Scored[]): Record<string, Table> {
  if (all.length === 0) return {};
  const by = (field: "rule" | "evidence", values: readonly string[]): Table =>
    Object.fromEntries(
      values.flatMap((value) => {
        const own = all.filter(({ entry }) => entry[field] === value);
        return own.length > 0 ? [[value, rowOf(own)]] : [];
      }),
    );
  const isFounding = ({ entry }: Scored): boolean => FOUNDING.includes(entry.rule);
  return {
    [`${level} by rule`]: by("rule", [...new Set(all.map(({ entry }) => entry.rule))].sort()),
    [`${level} by evidence`]: by("evidence", EVIDENCE),
    [`${level} in all`]: {
      "founding rules": rowOf(all.filter(isFounding)),
      "other rules": rowOf(all.filter((each) => !isFounding(each))),
      all: rowOf(all),
    },
  };
}

function rowOf(findings: readonly Scored[]): Table[string] {
  const labels = findings.flatMap(({ label }) => label ?? []);
  const share = labels.filter(isWorthActing).length / labels.length;
  return {
    ...Object.fromEntries(VERDICTS.map((verdict) => [verdict, labels.filter(({ label }) => label === verdict).length])),
    "bug or risk": labels.length > 0 ? `${Math.round(100 * share)}%` : "",
    projects: new Set(labels.map(({ project }) => project)).size,
    unlabelled: findings.length - labels.length,
  };
}

export function printScore({ tables, unreported, elsewhere }: Score): void {
  for (const [heading, table] of Object.entries(tables)) {
    console.log(heading);
    console.table(table);
  }
  const counts = VERDICTS.map((verdict) => `${unreported.filter(({ label }) => label === verdict).length} ${verdict}`);
  console.log(`No longer reported: ${counts.join(", ")}.`);
  for (const { label, project, file, line, rule } of unreported.filter(isWorthActing))
    console.log(`  ${label}: ${project}/${file}:${line} ${rule}`);
  console.log(`Labels of code that is not in this run: ${elsewhere}.`);
}
