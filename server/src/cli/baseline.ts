// The findings that a team has accepted for now, so that only new ones fail a run.
import fs from "node:fs";
import path from "node:path";
import * as v from "valibot";
import { decode } from "../workspace/encoding";
import { describeProblem, parseJson } from "../workspace/json";
import { readBytes } from "../workspace/read";
import { replaceContents } from "../workspace/write";
import { mayBeBaseline, salvage } from "./baseline-salvage";
import { jsonText } from "./json-text";
import { slashedPath } from "./paths";
import type { Identity, Report } from "./report";
import { printError, UsageError } from "./status";

const FORMAT_VERSION = 1;

/** A baseline is made by a program, and grows with the project. */
const MAX_SIZE = 400 * 1024 * 1024;

const HEADER = v.object({ version: v.number() });
const ENTRY = v.object({ file: v.string(), rule: v.string(), code: v.string(), line: v.string() });
const FINDINGS = v.object({ findings: v.array(ENTRY) });

type Entry = v.InferOutput<typeof ENTRY>;

/** By the absolute path of each file. */
export type Baseline = ReadonlyMap<string, readonly Identity[]>;

export function readBaseline(file: string): Baseline {
  const entries = entriesIn(file, textOf(file));
  if (typeof entries === "string") throw new UsageError(`bad baseline: ${entries}`);
  return byFile(file, entries);
}

/** For a baseline that is about to be replaced. A damaged one gives the entries that are whole. */
function readOldBaseline(file: string): Baseline {
  if (!fs.existsSync(file)) return new Map();
  const text = textOf(file);
  const entries = entriesIn(file, text);
  if (typeof entries !== "string") return byFile(file, entries);
  for (const [, version] of text.matchAll(/"version"\s*:\s*(\d+)/g)) checkVersion(file, Number(version));
  const saved = salvage(text, (value) => v.parse(ENTRY, value));
  if (saved.length === 0 && !mayBeBaseline(file, text))
    throw new UsageError(`${file} does not look like a baseline, so it is not replaced: ${entries}`);
  printError(`replacing a damaged baseline, in which ${saved.length} of the entries can be read: ${entries}`);
  return byFile(file, saved);
}

/** A crash can leave a file full of zeros, so what is not text counts as damage. */
function textOf(file: string): string {
  const bytes = readBytes(file, MAX_SIZE);
  if ("reason" in bytes) throw new UsageError(`cannot read the baseline ${file}: ${bytes.reason}`);
  return decode(bytes)?.text ?? bytes.toString();
}

/** Or what is wrong with the text. */
function entriesIn(file: string, text: string): Entry[] | string {
  const header = parseJson(text, HEADER);
  if ("problem" in header) return describeProblem(file, header.problem);
  checkVersion(file, header.value.version);
  const body = parseJson(text, FINDINGS);
  return "problem" in body ? describeProblem(file, body.problem) : body.value.findings;
}

function checkVersion(file: string, version: number): void {
  if (version === FORMAT_VERSION) return;
  throw new UsageError(
    `the baseline ${file} has format version ${version}, and this numlint reads version ${FORMAT_VERSION}`,
  );
}

function byFile(file: string, entries: readonly Entry[]): Baseline {
  const baseline = new Map<string, Identity[]>();
  for (const { file: name, ...identity } of entries) {
    const key = baselineKey(path.resolve(path.dirname(file), name));
    (baseline.get(key) ?? baseline.set(key, []).get(key)!).push(identity);
  }
  return baseline;
}

/** macOS and Linux may spell the same accented name differently. */
export function baselineKey(absolutePath: string): string {
  return absolutePath.normalize();
}

/** Replaces the entries that the run has looked for. Those of other files that still exist, and of rules left out, stay. */
export function writeBaseline(file: string, report: Report, isLeftOut: (rule: string) => boolean): number {
  const baseline = new Map([...readOldBaseline(file)].filter(([source]) => fs.existsSync(source)));
  for (const { file: source, findings } of report.filter(({ status }) => status === "checked")) {
    const key = baselineKey(path.resolve(source));
    const members = findings.flatMap((finding) => [finding, ...finding.related.flatMap(({ like }) => like ?? [])]);
    baseline.set(key, [...(baseline.get(key) ?? []).filter(({ rule }) => isLeftOut(rule)), ...members]);
  }
  const entries = [...baseline]
    .flatMap(([source, findings]) =>
      findings.map(({ rule, code, line }) => ({ file: slashedPath(path.dirname(file), source), rule, code, line })),
    )
    // A line each, in an order that moved code does not disturb, keeps diffs and merges small.
    .map((entry) => `\n    ${jsonText(entry)}`)
    .sort();
  const failure = replaceContents(
    file,
    `{\n  "version": ${FORMAT_VERSION},\n  "findings": [${entries.join(",")}\n  ]\n}\n`,
  );
  if (failure) throw new UsageError(`cannot write the baseline ${file}: ${failure}`);
  return entries.length;
}

/** Each entry excuses one finding: first one on the same line of code, and else one with the same marked code. */
export function withoutKnown<Item>(
  items: readonly Item[],
  known: readonly Identity[],
  identityOf: (item: Item) => Identity,
): readonly Item[] {
  if (known.length === 0) return items;
  const bare = (text: string): string => text.replaceAll(" ", "");
  const keys = [
    ({ rule, code, line }: Identity): string => `${rule} ${bare(code)} ${bare(line)}`,
    ({ rule, code }: Identity): string => `${rule} ${bare(code)}`,
  ];
  let [left, unused] = [items, known];
  for (const keyOf of keys) {
    const waiting = new Map<string, Identity[]>();
    for (const entry of unused) waiting.set(keyOf(entry), [...(waiting.get(keyOf(entry)) ?? []), entry]);
    left = left.filter((item) => !waiting.get(keyOf(identityOf(item)))?.pop());
    unused = [...waiting.values()].flat();
  }
  return left;
}
