// Runs the engine's work in slices, and gives the event loop a turn after each so that messages get through.
import { advance, Dropped, type Pace, type Steps } from "../engine/pace";

/** Reading a request and answering it takes several turns, each of which may wait this long. */
const SLICE_MS = 3;

/** Work for an open document goes before any for a closed file. */
export type Urgency = "open" | "closed";

interface Job {
  readonly urgency: Urgency;
  /** In milliseconds. */
  spent: number;
  readonly isWanted: () => boolean;
  /** Runs it up to a time, and says whether it has ended. */
  runUntil(deadline: number): boolean;
  drop(): void;
}

export class Scheduler {
  private readonly jobs = new Set<Job>();
  private isTurnAskedFor = false;

  /** Work is dropped at its next pause once `isWanted` fails. */
  pace(urgency: Urgency, isWanted: () => boolean): Pace {
    return <Result>(steps: Steps<Result>) =>
      new Promise<Result>((resolve, reject) => {
        const runUntil = (deadline: number): boolean => {
          try {
            const step = advance(steps, () => performance.now() >= deadline);
            if (step.done) resolve(step.value);
            return !!step.done;
          } catch (error) {
            reject(error);
            return true;
          }
        };
        const drop = (): void => {
          steps.return(undefined as Result);
          reject(new Dropped());
        };
        this.add({ urgency, spent: 0, isWanted, runUntil, drop });
      });
  }

  /** Most requests need one slice, and get it at once. */
  private add(job: Job): void {
    this.jobs.add(job);
    if (job.urgency === "open" && job.isWanted()) this.runSlice(job);
    this.askForTurn();
  }

  private askForTurn(): void {
    if (this.isTurnAskedFor || this.jobs.size === 0) return;
    this.isTurnAskedFor = true;
    setImmediate(() => this.takeTurn());
  }

  private takeTurn(): void {
    this.isTurnAskedFor = false;
    for (const job of this.jobs) {
      if (job.isWanted()) continue;
      this.jobs.delete(job);
      job.drop();
    }
    const [next] = [...this.jobs].sort(byClaim);
    if (next) this.runSlice(next);
    this.askForTurn();
  }

  private runSlice(job: Job): void {
    const start = performance.now();
    if (job.runUntil(start + SLICE_MS)) this.jobs.delete(job);
    job.spent += performance.now() - start;
  }
}

/** The job that has had the least time goes first, so a light one never waits for a heavy one to end. */
function byClaim(a: Job, b: Job): number {
  return Number(a.urgency === "closed") - Number(b.urgency === "closed") || a.spent - b.spent;
}
