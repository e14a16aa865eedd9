// Checks batches of jobs, in this thread or in a worker.
import { Engine } from "../engine/engine";
import { WorkspaceIndex } from "../workspace/index";
import { type Journal, turnJournalPage } from "../workspace/journal";
import { checkFile, type Job, type Mode, type Store } from "./check-file";
import { isRaised, type StopFlag } from "./interruption";
import type { FileReport } from "./report";
import { logFault } from "./status";

export interface Setup {
  readonly mode: Mode;
  /** Those that an editor would have open. They only count where nothing else shows where a project starts. */
  readonly folders: readonly string[];
  readonly keepsJournal: boolean;
  /** Only a run that writes files has one. */
  readonly stop?: StopFlag;
}

export interface Outcome {
  readonly report: FileReport;
  /** The check's footprint. Only a run that keeps a journal has it. */
  readonly consulted: readonly string[];
}

export interface BatchResult {
  readonly outcomes: readonly Outcome[];
  readonly journal?: Journal;
}

export class Checker {
  readonly engine: Engine;

  constructor(
    readonly setup: Setup,
    private readonly store?: Store,
  ) {
    this.engine = new Engine(logFault, new WorkspaceIndex({ folders: setup.folders }));
    if (setup.keepsJournal) turnJournalPage();
  }

  get readsDisk(): boolean {
    return !this.store;
  }

  async check(jobs: readonly Job[]): Promise<BatchResult> {
    const { mode, keepsJournal, stop } = this.setup;
    const outcomes: Outcome[] = [];
    for (const job of jobs) {
      const report: FileReport =
        stop && (await isRaised(stop))
          ? { file: job.file, status: "skipped", findings: [], failure: "interrupted" }
          : await checkFile(this.engine, job, mode, this.store);
      outcomes.push({ report, consulted: keepsJournal ? this.engine.footprintOf(job.source.path) : [] });
      this.engine.forget(job.source.path);
    }
    return { outcomes, journal: keepsJournal ? turnJournalPage() : undefined };
  }
}
