// Reuses the reports of an earlier run, for the files that nothing has changed for.
import fs from "node:fs";
import { languageOfPath } from "../engine/api";
import { attempt } from "../workspace/index/disk";
import { Footprints } from "../workspace/index/footprints";
import { addEntry, digestOf, type Journal, turnJournalPage } from "../workspace/journal";
import { type Question, questionOf } from "../workspace/questions";
import { replaceContents } from "../workspace/write";
import type { Job } from "./check-file";
import type { Checker } from "./checker";
import type { FileReport, Report } from "./report";
import { runJobs } from "./run-jobs";
import { printError } from "./status";

const HEADER = "numlint cache ";

interface Entry {
  readonly report: FileReport;
  /** A digest of the job: its settings, its baseline entries and so on. */
  readonly job: string;
}

interface Cache {
  readonly journal: Journal;
  /** By the path of each file. */
  readonly entries: Map<string, Entry>;
  readonly footprints: Footprints;
}

interface Changes {
  readonly now: Journal;
  /** Those that have another answer now. */
  readonly questions: readonly Question[];
}

export async function runWithCache(
  jobs: readonly Job[],
  checker: Checker,
  file: string,
  threads?: number,
): Promise<Report> {
  // The entry's name for each chunk holds a hash of it, so its text stands for the whole build.
  const key = digestOf(JSON.stringify([fs.readFileSync(process.argv[1]!, "latin1"), process.cwd(), checker.setup]));
  const stored = read(file, key);
  const changes = stored ? changesSince(stored.journal) : undefined;
  const cache: Cache =
    stored && changes?.questions.every(isLocal)
      ? await whatStillHolds(stored, changes, checker)
      : { journal: new Map(), entries: new Map(), footprints: new Footprints() };
  const digests = new Map(jobs.map((job) => [job, digestOf(JSON.stringify(job))]));
  const stale = jobs.filter((job) => cache.entries.get(job.source.path)?.job !== digests.get(job));

  const { outcomes, journal } = await runJobs(stale, checker, threads);
  for (const [question, answer] of journal) addEntry(cache.journal, question, answer);
  stale.forEach((job, index) => {
    const { report, consulted } = outcomes[index]!;
    cache.entries.set(job.source.path, { report, job: digests.get(job)! });
    cache.footprints.set(job.source.path, consulted);
  });
  if (stale.length > 0 || changes?.questions.length) write(file, key, cache);
  return jobs.map(({ source }) => cache.entries.get(source.path)!.report);
}

function changesSince(old: Journal): Changes {
  for (const question of old.keys()) questionOf(question).ask?.();
  const now = turnJournalPage();
  const changed = [...now].filter(([question, answer]) => (old.get(question) ?? answer) !== answer);
  return { now, questions: changed.map(([question]) => questionOf(question)) };
}

/** Whether the footprints show which checks a change bears on. They do not for a build file. */
function isLocal(question: Question): boolean {
  return question.topic === "listing" || question.topic === "source" || isOfSource(question);
}

function isOfSource({ topic, path }: Question): boolean {
  return (topic === "bytes" || topic === "stat") && !!languageOfPath(path);
}

async function whatStillHolds(cache: Cache, { now, questions }: Changes, { engine }: Checker): Promise<Cache> {
  if (questions.length === 0) return cache;
  const { journal: old, entries, footprints } = cache;
  const touched = questions.filter(isOfSource);
  const edited = new Set(touched.map(({ path }) => path));
  for (const path of edited) {
    entries.delete(path);
    footprints.delete(path);
    if (old.has(`outline ${path}`)) await engine.index.survey(path);
  }
  for (const [question, answer] of turnJournalPage()) addEntry(now, question, answer);
  const redeclared = touched.filter(
    ({ topic, path }) => topic === "stat" || old.get(`outline ${path}`) !== now.get(`outline ${path}`),
  );

  // No catalogue holds TypeScript, so none has to be built for an edit to it.
  const keepsLookups = questions.every((each) => isOfSource(each) && languageOfPath(each.path) === "typescript");
  const holds = async (lookup: string): Promise<boolean> => keepsLookups || engine.index.holds(lookup);
  const changedFiles = new Set(redeclared.map(({ path }) => path));
  const outdated = await footprints.takeOutdated((path) => changedFiles.has(path), holds);
  for (const path of outdated) entries.delete(path);
  // The index keeps what it has just made, and will not note it again.
  for (const [question, answer] of turnJournalPage()) addEntry(now, question, answer);
  return { journal: new Map([...old, ...now]), entries, footprints };
}

/** None if it is missing, damaged, or from another build or kind of run. */
function read(file: string, key: string): Cache | undefined {
  const text = attempt(() => fs.readFileSync(file, "utf8")) ?? "";
  const body = text.slice(text.indexOf("\n") + 1);
  if (!text.startsWith(`${HEADER}${key} ${digestOf(body)}\n`)) return undefined;
  const { journal, entries, footprints } = JSON.parse(body);
  return { journal: new Map(journal), entries: new Map(entries), footprints: Footprints.unpack(footprints) };
}

/** The results do not depend on it, so a failure is only mentioned. */
function write(file: string, key: string, { journal, entries, footprints }: Cache): void {
  const body = JSON.stringify({ journal: [...journal], entries: [...entries], footprints: footprints.pack() });
  const failure = replaceContents(file, `${HEADER}${key} ${digestOf(body)}\n${body}`);
  if (failure) printError(`cannot write the cache ${file}: ${failure}`);
}
