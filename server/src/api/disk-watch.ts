// Tells a long-lived engine what has changed on disk. It asks the journal's questions again, and holds no handle.
import fs from "node:fs";
import { attempt } from "../workspace/index/disk";
import { addEntry, type Journal, turnJournalPage } from "../workspace/journal";
import { questionOf } from "../workspace/questions";

/** Up to this many, a look at them all takes a few milliseconds. */
const FEW_QUESTIONS = 1000;
/** Beyond that, a run through new files spends at most this share of its time on looking. */
const SHARE_OF_TIME = 1 / 20;
/** A file that is younger may change again with no change to its times. */
const SETTLED_MILLISECONDS = 2000;

export class DiskWatch {
  private readonly answers: Journal = new Map();
  /** Where a question's path still has this stamp, its answer stands. */
  private readonly stamps = new Map<string, string | undefined>();
  private readonly checkedSinceLook = new Set<string>();
  private nextLook = 0;

  constructor() {
    turnJournalPage();
  }

  /** The paths that have changed since they were read. Call it before each check of a `file`. */
  changesBefore(file: string): string[] {
    for (const [question, answer] of turnJournalPage()) addEntry(this.answers, question, answer);
    const isDue =
      this.answers.size <= FEW_QUESTIONS || this.checkedSinceLook.has(file) || performance.now() >= this.nextLook;
    const changes = isDue ? this.look() : [];
    this.checkedSinceLook.add(file);
    return changes;
  }

  private look(): string[] {
    const start = performance.now();
    const changed = new Set<string>();
    for (const [question, answer] of this.answers) {
      const { ask, path } = questionOf(question);
      if (!ask) continue;
      const stamp = stampOf(path);
      if (stamp !== undefined && stamp === this.stamps.get(question)) continue;
      this.stamps.set(question, stamp);
      ask();
      const now = turnJournalPage().get(question)!;
      this.answers.set(question, now);
      if (now !== answer) changed.add(path);
    }
    this.checkedSinceLook.clear();
    this.nextLook = start + (performance.now() - start) / SHARE_OF_TIME;
    return [...changed];
  }
}

function stampOf(path: string): string | undefined {
  const stat = attempt(() => fs.statSync(path, { throwIfNoEntry: false }));
  if (!stat) return "";
  const isSettled = Date.now() - stat.ctimeMs > SETTLED_MILLISECONDS;
  return isSettled ? `${stat.ino} ${stat.mtimeMs} ${stat.ctimeMs} ${stat.size}` : undefined;
}
