// What a reader made of findings in public projects. docs/accuracy.md has the format.
import fs from "node:fs";
import path from "node:path";
import { EVIDENCE } from "../../server/src/analysis/trials/witness";
import { addTo } from "../../server/src/analysis/memory";
import { RULE_IDS } from "../../server/src/engine/catalogue";
import { root } from "../programs.js";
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
  const [header, ...rows] = fs.readFileSync(file, "utf8").split(/\r?\n/);
  if (header !== HEADER) throw new Error(`${file}:1: the first line must name the columns: ${COLUMNS.join(", ")}.`);
  const seen = new Set<string>();
  return rows.flatMap((row, index) => {
    if (row === "") return [];
    const cells = row.split("\t");
    const place = cells.slice(0, 5).join("\t");
    const problem = seen.has(place) ? "an earlier row labels the same finding" : problemOf(cells);
    if (problem) throw new Error(`${file}:${index + 2}: ${problem}.`);
    seen.add(place);
    const fields = Object.fromEntries(COLUMNS.map((name, column) => [name, cells[column]]));
    return { ...fields, line: Number(fields.line) } as Label;
  });
}

function problemOf(cells: readonly string[]): string | undefined {
  if (cells.length !== COLUMNS.length) return `it has ${cells.length} columns, not ${COLUMNS.length}`;
  const empty = COLUMNS.find((_, column) => !cells[column]!.trim());
  if (empty) return `its ${empty} is empty`;
  const [, commit = "", , line = "", rule = "", evidence = "", label = ""] = cells;
  const oneOf = (name: string, value: string, all: readonly string[]): string | undefined =>
    all.includes(value) ? undefined : `the ${name} '${value}' is none of ${all.join(", ")}`;
  if (!/^[\da-f]{7,64}$/.test(commit)) return `'${commit}' is not 7 or more digits of a commit`;
  if (!/^[1-9]\d*$/.test(line)) return `'${line}' is not a line number`;
  if (!RULE_IDS.includes(rule)) return `there is no rule '${rule}'`;
  return oneOf("evidence", evidence, [...EVIDENCE, ...NO_EVIDENCE]) ?? oneOf("label", label, VERDICTS);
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
