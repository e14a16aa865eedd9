// Gives large documents to other threads: a parse cannot pause, and the server's own memory cannot be bounded.
import type { Document } from "../../engine/api";
import type { Failure } from "../../engine/evaluate";
import { Dropped } from "../../engine/pace";
import { HUGE_FILE, LIMITS, limitsForHuge } from "../../engine/thread-limits";
import type { DocumentEngine, MeasuringStep } from "../document-engine";
import type { Call, IndexUpdate, MeasuringHandle } from "./messages";
import { Ended, type Listener, Thread } from "./thread";

/** In characters. Dense code of this length, in one function, takes up to about 100 ms to parse. */
export const LARGE_DOCUMENT = 50_000;

/** Each has its own parsers and index. A huge document gets one more, to itself. */
const MAX_SHARED_THREADS = 3;

/** Long enough to serve the next large file of a workspace. */
const IDLE_MS = 30_000;

/** A document that ended its thread is tried again once it has shrunk to this share, and not at every key. */
const SHRUNK = 0.9;

const LOST: MeasuringStep = { done: true, value: { error: "the document's analysis is gone; measure again" } };

type Method = Call["method"];

interface Defeat {
  readonly length: number;
  readonly cause: string;
}

export class Pool {
  private threads: Thread[] = [];
  /** By path. Where only the fixes need too much memory, the findings are still given. */
  private readonly defeats = new Map<string, Map<Method, Defeat>>();
  private idleTimer: NodeJS.Timeout | undefined;

  /** `history` gives the updates that bring a new index up to date. */
  constructor(
    private readonly history: () => IndexUpdate[],
    private readonly listener: Listener,
  ) {}

  engine(isWanted: () => boolean): DocumentEngine {
    const asking =
      <Answer>(method: Method, failed: (cause: string) => unknown = () => undefined) =>
      (document: Document, ...args: unknown[]) =>
        this.call(method, document, args, isWanted, failed) as Promise<Answer>;
    const refusal = (refused: string): unknown => ({ refused });
    return {
      diagnose: asking("diagnose", refusal),
      glance: asking("glance", refusal),
      check: asking("check", refusal),
      fixAll: asking("fixAll"),
      explain: asking("explain"),
      hints: asking("hints"),
      disablings: asking("disablings"),
      inspectSpan: asking("inspectSpan"),
      footprintOf: asking("footprintOf"),
      measureSpan: async (document, ...args) => {
        const started = await asking<MeasuringHandle | Failure | undefined>("measureSpan")(document, ...args);
        if (!started || "error" in started) return started;
        return { next: () => this.measureOn(document.path, started) };
      },
    };
  }

  hear(update: IndexUpdate): void {
    for (const thread of this.running()) thread.hear(update);
  }

  /** For a document that is closed, or no longer large. */
  forget(path: string): void {
    this.defeats.delete(path);
    this.release(path);
  }

  stop(): void {
    clearTimeout(this.idleTimer);
    for (const thread of this.running()) thread.stop();
  }

  private async call(
    method: Method,
    document: Document,
    args: unknown[],
    isWanted: () => boolean,
    failed: (cause: string) => unknown,
  ): Promise<unknown> {
    const { path, text } = document;
    const known = this.defeats.get(path);
    const defeat = known?.get("diagnose") ?? known?.get("glance") ?? known?.get(method);
    if (defeat && text.length > SHRUNK * defeat.length) return failed(defeat.cause);
    if (defeat) this.defeats.delete(path);
    try {
      // A call that is not wanted must not bring back a document that has been forgotten.
      if (!isWanted()) throw new Dropped();
      return await this.threadFor(document).call({ method, path, args }, isWanted);
    } catch (error) {
      if (!(error instanceof Ended)) throw error;
      const defeats = this.defeats.get(path) ?? new Map<Method, Defeat>();
      this.defeats.set(path, defeats.set(method, { length: text.length, cause: error.message }));
      return failed(error.message);
    }
  }

  /** It goes on with the text that it began on, whatever is typed meanwhile. */
  private async measureOn(path: string, { measuring }: MeasuringHandle): Promise<MeasuringStep> {
    const step = this.holderOf(path)?.call({ method: "measureOn", path, args: [measuring] }, () => true);
    return ((await step?.catch(() => undefined)) as MeasuringStep | undefined) ?? LOST;
  }

  private threadFor(document: Document): Thread {
    const isHuge = document.text.length > HUGE_FILE;
    if (this.holderOf(document.path)?.isBounded === !isHuge) this.release(document.path);
    const thread = this.holderOf(document.path) ?? (isHuge ? this.start(document) : this.leastUsed());
    thread.take(document);
    return thread;
  }

  private leastUsed(): Thread {
    const shared = this.running().filter(({ isBounded }) => !isBounded);
    const [least] = shared.sort((a, b) => a.documents.size - b.documents.size);
    return least && (least.documents.size === 0 || shared.length >= MAX_SHARED_THREADS) ? least : this.start();
  }

  private start(huge?: Document): Thread {
    const thread = new Thread(!!huge, huge ? limitsForHuge(huge.language) : LIMITS, this.listener);
    for (const update of this.history()) thread.hear(update);
    this.threads.push(thread);
    return thread;
  }

  /** Only the end of a thread gives back what its parser took. */
  private release(path: string): void {
    const thread = this.holderOf(path);
    if (!thread) return;
    if (thread.isBounded) return thread.stop();
    thread.forget(path);
    clearTimeout(this.idleTimer);
    this.idleTimer = setTimeout(() => {
      for (const idle of this.running()) if (idle.documents.size === 0) idle.stop();
    }, IDLE_MS);
  }

  private holderOf(path: string): Thread | undefined {
    return this.running().find(({ documents }) => documents.has(path));
  }

  private running(): readonly Thread[] {
    return (this.threads = this.threads.filter(({ hasEnded }) => !hasEnded));
  }
}
