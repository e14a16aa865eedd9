// Checks, and fixes, one file.
import type { Document, Finding, Settings } from "../engine/api";
import type { Engine } from "../engine/engine";
import { firstFixes } from "../engine/fixing";
import { type Decoded, withEdits } from "../workspace/encoding";
import type { Found } from "../workspace/files";
import { whyGenerated } from "../workspace/generated";
import { readSource, type Unreadable } from "../workspace/read";
import { replaceContents } from "../workspace/write";
import { withoutKnown } from "./baseline";
import { patchOf } from "./patch";
import { type FileReport, type Identity, Locator } from "./report";

/** Plain data, like the report that it gives. */
export interface Job {
  readonly source: Found;
  /** As it is shown. */
  readonly file: string;
  readonly settings: Settings;
  readonly encoding: string | undefined;
  /** The baseline's entries for the file. */
  readonly known: readonly Identity[];
}

export interface Mode {
  readonly quiet: boolean;
  readonly fixes: "none" | "safe" | "all";
  /** The fixes become a patch, and the file stays as it is. */
  readonly asPatch: boolean;
}

/** Where a file's contents come from, and where the fixed contents go. */
export interface Store {
  read(path: string, encoding: string | undefined): Decoded | Unreadable;
  /** Gives the reason if it could not. */
  write(path: string, contents: Buffer, expected: Buffer): string | undefined;
}

export const DISK: Store = { read: readSource, write: replaceContents };

export async function checkFile(engine: Engine, job: Job, mode: Mode, store = DISK): Promise<FileReport> {
  const { source, file, settings } = job;
  const skipped = (failure: string): FileReport => ({ file, status: "skipped", findings: [], failure });
  if ("reason" in source) return skipped(source.reason);
  const read = store.read(source.path, job.encoding);
  if ("reason" in read) return skipped(read.reason);
  const reason = source.isNamed ? undefined : whyGenerated(source.path, read.text);
  if (reason) return { file, status: "passedOver", findings: [], reason };

  const document: Document = { path: source.path, language: source.language, text: read.text };
  const result = await engine.check(document, settings);
  if ("refused" in result) return skipped(result.refused);
  const report = reportOf(job, mode, read.text, result.findings);
  const isFixable = mode.fixes !== "none" && report.findings.some(({ fixes }) => fixes.length > 0);
  return isFixable ? { ...report, ...(await fixFile(engine, document, read, job, mode, store)) } : report;
}

/** What the fixes change in the report. Only findings that are reported get fixed. */
async function fixFile(
  engine: Engine,
  document: Document,
  read: Decoded,
  job: Job,
  mode: Mode,
  store: Store,
): Promise<Partial<FileReport>> {
  const fixed = await engine.fix(document, job.settings, (findings, text) =>
    firstFixes(reported(job, mode, new Locator(text), findings), mode.fixes === "safe"),
  );
  if (!fixed?.count) return {};
  const contents = withEdits(read, fixed.edits);
  if (!contents) return { failure: `not fixed: ${read.encoding} cannot hold the new text` };
  if (mode.asPatch) return { patch: patchOf(job.file, read, contents, fixed.after.text) };
  const failure = store.write(document.path, contents, read.bytes);
  return failure
    ? { failure: `not fixed: ${failure}` }
    : { ...reportOf(job, mode, fixed.after.text, fixed.after.findings), fixed: fixed.count };
}

function reportOf(job: Job, mode: Mode, text: string, all: readonly Finding[]): FileReport {
  if (all.length === 0) return { file: job.file, status: "checked", findings: [] };
  const locator = new Locator(text);
  const findings = reported(job, mode, locator, all).map((finding) => locator.locate(finding));
  return { file: job.file, status: "checked", findings, known: audible(mode, all).length - findings.length };
}

function audible({ quiet }: Mode, findings: readonly Finding[]): readonly Finding[] {
  return quiet ? findings.filter(({ severity }) => severity !== "info") : findings;
}

function reported(job: Job, mode: Mode, locator: Locator, findings: readonly Finding[]): readonly Finding[] {
  return audible(
    mode,
    withoutKnown(findings, job.known, (finding) => locator.identityOf(finding)),
  );
}
