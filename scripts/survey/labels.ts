// What a reader made of findings in public projects. docs/accuracy.md has the format.
import path from "node:path";
import { EVIDENCE } from "../../server/src/analysis/trials/witness";
import { addTo } from "../../server/src/analysis/memory";
import { RULE_IDS } from "../../server/src/engine/catalogue";
import { root } from "../programs.js";
import { oneOf, placeProblem, readRows } from "./rows";
import type { Entry, Project } from "./run";

export const LABELS_FILE = path.join(root, "test/labels.tsv");

export const VERDICTS = ["bug", "risk", "latent", "wrong"] as const;

/** In place of a rule's own evidence: the file shows the code to be right, or it is a spare guard. */
const NO_EVIDENCE = ["right", "restates"];

const COLUMNS = ["project", "commit", "file", "line", "rule", "evidence", "label", "reason"];
export const HEADER = COLUMNS.join("\t");

export interface Label {
  readonly project: string;
  readonly commit: string;
  readonly file: string;
  readonly line: number;
  readonly rule: string;
  readonly evidence: string;
  readonly label: (typeof VERDICTS)[number];
  readonly reason: string;
}

export interface Found {
  readonly project: Project;
  readonly entry: Entry;
}

export const isWorthActing = ({ label }: Label): boolean => label === "bug" || label === "risk";

export function readLabels(file: string): Label[] {
  const rows = readRows(file, { columns: COLUMNS, keyColumns: 5, subject: "finding", problemOf });
  return rows.map((row) => ({ ...row, line: Number(row.line) }) as Label);
}

function problemOf([, commit = "", , line = "", rule = "", evidence = "", label = ""]: readonly string[]):
  string | undefined {
  return (
    placeProblem(commit, line) ??
    (RULE_IDS.includes(rule) ? undefined : `there is no rule '${rule}'`) ??
    oneOf("evidence", evidence, [...EVIDENCE, ...NO_EVIDENCE]) ??
    oneOf("label", label, VERDICTS)
  );
}

/** Whether the label is about code that this run of a project has checked. Either commit may be cut short. */
export function isAbout(label: Label, { name, commit, prefix }: Project): boolean {
  const isSameCommit = commit !== "" && (commit.startsWith(label.commit) || label.commit.startsWith(commit));
  return isSameCommit && label.project.toLowerCase() === name.toLowerCase() && label.file.startsWith(prefix);
}

/** Gives the labels on a finding's line, and then those on the lines of the like findings that it stands for. */
export function labelFinder(labels: readonly Label[]): (found: Found) => Label[] {
  const byPlace = new Map<string, Label[]>();
  for (const label of labels) addTo(byPlace, `${label.rule} ${label.line} ${label.file}`, label);
  return ({ project, entry }) =>
    [...new Set([entry.line, ...entry.likeLines])]
      .flatMap((line) => byPlace.get(`${entry.rule} ${line} ${project.prefix}${entry.file}`) ?? [])
      .filter((label) => isAbout(label, project));
}

/** A row whose label and reason are left to the reader. */
export function blankRow({ project: { name, commit, prefix }, entry: { file, line, rule, evidence } }: Found): string {
  return [name, commit.slice(0, 10), prefix + file, line, rule, evidence, "", ""].join("\t");
}
