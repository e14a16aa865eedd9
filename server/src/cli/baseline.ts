// The findings that a team has accepted for now, so that only new ones fail a run.
import fs from "node:fs";
import path from "node:path";
import * as v from "valibot";
import { describeProblem, parseJson } from "../workspace/json";
import { readSource } from "../workspace/read";
import { replaceContents } from "../workspace/write";
import { slashedPath } from "./paths";
import type { Identity, Report } from "./report";
import { UsageError } from "./status";

const FORMAT_VERSION = 1;

/** A baseline is made by a program, and grows with the project. */
const MAX_SIZE = 400 * 1024 * 1024;

const HEADER = v.object({ version: v.number() });
const FINDINGS = v.object({
  findings: v.array(v.object({ file: v.string(), rule: v.string(), code: v.string(), line: v.string() })),
});

/** By the absolute path of each file. */
export type Baseline = ReadonlyMap<string, readonly Identity[]>;

export function readBaseline(file: string): Baseline {
  const read = readSource(file, undefined, MAX_SIZE);
  if ("reason" in read) throw new UsageError(`cannot read the baseline ${file}: ${read.reason}`);
  const parsed = <Schema extends v.GenericSchema>(schema: Schema): v.InferOutput<Schema> => {
    const result = parseJson(read.text, schema);
    if ("problem" in result) throw new UsageError(`bad baseline: ${describeProblem(file, result.problem)}`);
    return result.value;
  };
  const { version } = parsed(HEADER);
  if (version !== FORMAT_VERSION)
    throw new UsageError(
      `the baseline ${file} has format version ${version}, and this numlint reads version ${FORMAT_VERSION}`,
    );

  const baseline = new Map<string, Identity[]>();
  for (const { file: name, ...identity } of parsed(FINDINGS).findings) {
    const key = baselineKey(path.resolve(path.dirname(file), name));
    (baseline.get(key) ?? baseline.set(key, []).get(key)!).push(identity);
  }
  return baseline;
}

/** macOS and Linux may spell the same accented name differently. */
export function baselineKey(absolutePath: string): string {
  return absolutePath.normalize();
}

/** Replaces the entries of the files that were checked, and keeps those of other files that still exist. */
export function writeBaseline(file: string, report: Report): number {
  const old = fs.existsSync(file) ? [...readBaseline(file)].filter(([source]) => fs.existsSync(source)) : [];
  const checked = report.filter(({ status }) => status === "checked");
  const baseline = new Map([
    ...old,
    ...checked.map((each) => [baselineKey(path.resolve(each.file)), each.findings] as const),
  ]);
  const entries = [...baseline]
    .flatMap(([source, findings]) =>
      findings.map(({ rule, code, line }) => ({ file: slashedPath(path.dirname(file), source), rule, code, line })),
    )
    // A line each, in an order that moved code does not disturb, keeps diffs and merges small.
    .map((entry) => `\n    ${JSON.stringify(entry)}`)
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
