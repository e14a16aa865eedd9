// Shares jobs out among this thread and, in a large run, workers.
import { once } from "node:events";
import { availableParallelism } from "node:os";
import type { Worker } from "node:worker_threads";
import { MAX_FILE_SIZE, NestingError } from "../engine/api";
import { statOf } from "../workspace/index/disk";
import { addEntry, type Journal, UNSTABLE } from "../workspace/journal";
import type { Job } from "./check-file";
import type { BatchResult, Checker, Outcome } from "./checker";
import { type FileToParse, withParsingAhead } from "./parse-ahead";
import { Progress } from "./progress";
import { startWorker } from "./threads";
import { tuneCompilerFor, tuneHeapFor } from "./v8-flags";

/** A thread loads and warms up its own parsers and index, which only pays with this much source for it. */
const BYTES_PER_THREAD = 6_000_000;
const BYTES_TO_PARSE_AHEAD = 2_000_000;
const BATCH_SIZE = 8;

/** Dense code takes over 100 bytes of memory for each of its own. */
const LARGE_FILE = 2_000_000;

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

export async function runJobs(jobs: readonly Job[], checker: Checker, threads?: number): Promise<Run> {
  const sizes = new Map(jobs.map((job) => [job, checker.readsDisk ? (statOf(job.source.path)?.size ?? 0) : 0]));
  const ordinary = jobs.filter((job) => sizes.get(job)! <= LARGE_FILE || sizes.get(job)! > MAX_FILE_SIZE);
  const bytes = ordinary.reduce((sum, job) => sum + Math.min(sizes.get(job)!, LARGE_FILE), 0);
  const count = threads ?? Math.min(availableParallelism(), Math.floor(bytes / BYTES_PER_THREAD));
  tuneCompilerFor(bytes);
  tuneHeapFor(bytes);
  const ahead = threads === undefined && count < 2 ? worthParsingAhead(ordinary, sizes) : [];
  const { outcomes, journal } = await (count > 1
    ? runInWorkers(ordinary, checker, count)
    : runHere(ordinary, checker, ahead));
  const byJob = new Map(ordinary.map((job, index) => [job, outcomes[index]!]));

  // This thread's stack may have run out before the nesting limit did.
  const tooDeep = count > 1 || !checker.readsDisk ? "" : new NestingError().message;
  for (const job of jobs.filter((each) => !byJob.has(each) || byJob.get(each)!.report.failure === tooDeep)) {
    const alone = await runAlone(job, checker);
    byJob.set(job, alone.outcomes[0]!);
    for (const [question, answer] of alone.journal) addEntry(journal, question, answer);
  }
  return { outcomes: jobs.map((job) => byJob.get(job)!), journal };
}

/** TypeScript's trees are objects, which cost more to pass between threads than to parse. */
function worthParsingAhead(jobs: readonly Job[], sizes: ReadonlyMap<Job, number>): FileToParse[] {
  let bytes = 0;
  const files = jobs.flatMap((job) => {
    const { source, encoding, settings } = job;
    if ("reason" in source || source.language === "typescript" || sizes.get(job)! > LARGE_FILE) return [];
    bytes += sizes.get(job)!;
    return [{ path: source.path, language: source.language, encoding, settings }];
  });
  return availableParallelism() > 1 && bytes >= BYTES_TO_PARSE_AHEAD && files.length > BATCH_SIZE ? files : [];
}

function runHere(jobs: readonly Job[], checker: Checker, ahead: FileToParse[]): Promise<Run> {
  const run = (): Promise<Run> => shareOut(jobs, [(batch) => checker.check(batch)]);
  return ahead.length > 0 ? withParsingAhead(ahead, run) : run();
}

/** In a worker of its own, where running out of memory costs this one file and not the run. */
async function runAlone(job: Job, checker: Checker): Promise<Run> {
  try {
    return await runInWorkers([job], checker, 1);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_WORKER_OUT_OF_MEMORY") throw error;
    const failure = "it needs more memory than Node allows; raise --max-old-space-size in NODE_OPTIONS";
    const report = { file: job.file, status: "skipped", findings: [], failure } as const;
    return { outcomes: [{ report, consulted: [] }], journal: new Map([[`bytes ${job.source.path}`, UNSTABLE]]) };
  }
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
