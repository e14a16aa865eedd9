import { Engine } from "../engine/engine";
import { WorkspaceIndex } from "../workspace/index";
import { checkFile, type Job, type Mode, type Store } from "./check-file";
import { Progress } from "./progress";
import type { FileReport, Report } from "./report";
import { logFault } from "./status";

/** `folders` are those that an editor would have open. They only count where nothing else shows where a project starts. */
export async function runJobs(
  jobs: readonly Job[],
  mode: Mode,
  folders: readonly string[],
  store?: Store,
): Promise<Report> {
  const engine = new Engine(logFault, new WorkspaceIndex({ folders }));
  const progress = new Progress(jobs.length);
  const report: FileReport[] = [];
  for (const job of jobs) {
    report.push(await checkFile(engine, job, mode, store));
    progress.advance();
  }
  progress.end();
  return report;
}
