// Shares jobs out among this thread and, in a large run, workers.
import { once } from "node:events";
import { availableParallelism } from "node:os";
import type { Worker } from "node:worker_threads";
import { NestingError } from "../engine/api";
import { statOf } from "../workspace/index/disk";
import { addEntry, type Journal } from "../workspace/journal";
import type { Job } from "./check-file";
import type { BatchResult, Checker, Outcome } from "./checker";
import { Progress } from "./progress";
import { startWorker } from "./threads";

/** A thread loads and warms up its own parsers and index, which only pays with this much source for it. */
const BYTES_PER_THREAD = 6_000_000;
const BATCH_SIZE = 8;

export interface Run {
  /** In the order of the jobs. */
  readonly outcomes: readonly Outcome[];
  readonly journal: Journal;
}

type Check = (batch: Job[]) => Promise<BatchResult>;

interface Share {
  next: number;
  end: number;
}

export async function runJobs(jobs: readonly Job[], checker: Checker, threads = threadsFor(jobs)): Promise<Run> {
  if (threads > 1) return runInWorkers(jobs, checker, threads);
  const run = await shareOut(jobs, [(batch) => checker.check(batch)]);
  // This thread's stack may have run out before the limit did.
  const tooDeep = new NestingError().message;
  const retried = checker.readsDisk ? jobs.filter((_, index) => run.outcomes[index]!.report.failure === tooDeep) : [];
  if (retried.length === 0) return run;
  const { outcomes, journal } = await runInWorkers(retried, checker, 1);
  for (const [question, answer] of journal) addEntry(run.journal, question, answer);
  return { ...run, outcomes: jobs.map((job, index) => outcomes[retried.indexOf(job)] ?? run.outcomes[index]!) };
}

async function runInWorkers(jobs: readonly Job[], { setup }: Checker, count: number): Promise<Run> {
  const workers = Array.from({ length: count }, () => startWorker({ kind: "check", setup }));
  try {
    return await shareOut(
      jobs,
      workers.map((worker) => (batch) => ask(worker, batch)),
    );
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}

async function shareOut(jobs: readonly Job[], checks: readonly Check[]): Promise<Run> {
  // Neighbouring files use the same declarations, so each thread gets one stretch of the list.
  const bound = (index: number): number => Math.round((index * jobs.length) / checks.length);
  const shares = checks.map((_, index): Share => ({ next: bound(index), end: bound(index + 1) }));

  const run = { outcomes: new Array<Outcome>(jobs.length), journal: new Map() };
  const progress = new Progress(jobs.length);
  async function work(check: Check, index: number): Promise<void> {
    const share = shares[index]!;
    while (share.next < share.end || takeOver(share, shares)) {
      const first = share.next;
      share.next = Math.min(first + BATCH_SIZE, share.end);
      const { outcomes, journal = [] } = await check(jobs.slice(first, share.next));
      run.outcomes.splice(first, outcomes.length, ...outcomes);
      for (const [question, answer] of journal) addEntry(run.journal, question, answer);
      progress.advance(outcomes.length);
    }
  }
  await Promise.all(checks.map(work));
  progress.end();
  return run;
}

function threadsFor(jobs: readonly Job[]): number {
  const cores = availableParallelism();
  let bytes = 0;
  for (const { source } of cores > 1 && jobs.length > BATCH_SIZE ? jobs : []) {
    bytes += statOf(source.path)?.size ?? 0;
    if (bytes >= cores * BYTES_PER_THREAD) break;
  }
  return Math.min(cores, Math.floor(bytes / BYTES_PER_THREAD));
}

async function ask(worker: Worker, batch: Job[]): Promise<BatchResult> {
  worker.postMessage(batch);
  const [result] = await once(worker, "message");
  return result;
}

/** A thread that is done takes the far half of the longest share that is left. */
function takeOver(idle: Share, shares: readonly Share[]): boolean {
  const longest = shares.reduce((a, b) => (b.end - b.next > a.end - a.next ? b : a));
  if (longest.next === longest.end) return false;
  idle.end = longest.end;
  idle.next = longest.end = (longest.next + longest.end) >> 1;
  return true;
}
