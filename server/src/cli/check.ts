import fs from "node:fs";
import path from "node:path";
import { DEFAULT_SETTINGS, type Preset, type Settings } from "../engine/api";
import { Engine } from "../engine/engine";
import { Lines } from "../engine/lines";
import { findSources, type Found } from "../workspace/files";
import { WorkspaceIndex } from "../workspace/index";
import { readSource } from "../workspace/read";
import { formatJson } from "./format-json";
import { formatText } from "./format-text";
import type { FileReport, Report, Skipped } from "./report";
import { ExitStatus, logFault, printError, UsageError } from "./status";

const FORMATS = { text: formatText, json: formatJson };

export interface CheckOptions {
  readonly format: keyof typeof FORMATS;
  readonly preset: Preset;
}

export async function check(paths: readonly string[], { format, preset }: CheckOptions): Promise<ExitStatus> {
  const missing = paths.find((each) => !fs.existsSync(each));
  if (missing !== undefined) throw new UsageError(`no such file or folder: '${missing}'`);

  const engine = new Engine(logFault, new WorkspaceIndex({ folders: paths.map(workspaceFolderOf) }));
  const report = await checkAll(engine, findSources(paths), { ...DEFAULT_SETTINGS, preset });
  for (const { file, reason } of report.skipped) printError(`skipped ${file}: ${reason}`);
  process.stdout.write(FORMATS[format](report));
  return statusOf(report);
}

/** The folder that an editor would have open. It only counts where nothing else shows where the project starts. */
function workspaceFolderOf(named: string): string {
  return fs.statSync(named).isDirectory() ? named : process.cwd();
}

async function checkAll(engine: Engine, sources: readonly Found[], settings: Settings): Promise<Report> {
  const report: Report = { checked: 0, files: [], skipped: [] };
  for (const source of sources) {
    const outcome = await checkOne(engine, source, settings);
    if (outcome && "reason" in outcome) {
      report.skipped.push(outcome);
      continue;
    }
    report.checked++;
    if (outcome) report.files.push(outcome);
  }
  return report;
}

/** Nothing for a clean file, so that its text is not kept. */
async function checkOne(engine: Engine, source: Found, settings: Settings): Promise<FileReport | Skipped | undefined> {
  const file = path.relative(process.cwd(), source.path).replaceAll(path.sep, "/") || ".";
  if ("reason" in source) return { file, reason: source.reason };
  const read = readSource(source.path);
  if ("reason" in read) return { file, reason: read.reason };

  const result = await engine.check({ ...source, text: read.text }, settings);
  engine.forget(source.path);
  if ("refused" in result) return { file, reason: result.refused };
  if (result.findings.length === 0) return undefined;
  return { file, lines: new Lines(read.text), findings: result.findings };
}

function statusOf({ files, skipped }: Report): ExitStatus {
  if (skipped.length > 0) return ExitStatus.failure;
  const fails = files.some(({ findings }) => findings.some(({ severity }) => severity !== "info"));
  return fails ? ExitStatus.findings : ExitStatus.clean;
}
