// A thread for large documents, as the server sees it.
import { type ResourceLimits, Worker } from "node:worker_threads";
import { type Document, type Log, workerPath } from "../../engine/api";
import { Dropped } from "../../engine/pace";
import { isOutOfMemory, OUT_OF_MEMORY } from "../../engine/thread-limits";
import type { Call, FromThread, IndexUpdate, ToThread } from "./messages";

/** How often to look whether the calls under way are still wanted. */
const LOOK_MS = 10;

/** The thread ended before it answered, and the message says why. */
export class Ended extends Error {}

export interface Listener {
  readonly log: Log;
  /** The findings of these documents may have changed through no edit of their own. */
  stale(paths: readonly string[]): void;
}

interface Waiting {
  readonly isWanted: () => boolean;
  readonly resolve: (answer: unknown) => void;
  readonly reject: (error: Error) => void;
}

export class Thread {
  /** The version of each that it was sent last, by path. */
  readonly documents = new Map<string, Document>();
  hasEnded = false;
  private readonly worker: Worker;
  private readonly waiting = new Map<number, Waiting>();
  private lastId = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    readonly isBounded: boolean,
    resourceLimits: ResourceLimits,
    private readonly listener: Listener,
  ) {
    this.worker = new Worker(workerPath(), { workerData: { kind: "documents", isBounded }, resourceLimits });
    this.worker.on("message", (message: FromThread) => this.receive(message));
    this.worker.on("error", (error) => this.fail(error)).on("exit", (status) => this.fail(status));
  }

  hear(update: IndexUpdate): void {
    this.send(update);
  }

  take(document: Document): void {
    const held = this.documents.get(document.path);
    if (held?.text === document.text && held.language === document.language) return;
    this.documents.set(document.path, document);
    this.dropUnwanted();
    this.send({ kind: "document", document });
  }

  /** Rejects with `Dropped` soon after `isWanted` fails, or with `Ended`. */
  call(call: Omit<Call, "kind" | "id">, isWanted: () => boolean): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.waiting.set(++this.lastId, { isWanted, resolve, reject });
      this.send({ ...call, kind: "call", id: this.lastId });
      this.timer ??= setInterval(() => this.dropUnwanted(), LOOK_MS);
    });
  }

  forget(path: string): void {
    this.documents.delete(path);
    this.dropUnwanted();
    this.send({ kind: "forget", path });
  }

  stop(): void {
    this.end(new Dropped());
    void this.worker.terminate();
  }

  private send(message: ToThread): void {
    this.worker.postMessage(message);
  }

  private receive(message: FromThread): void {
    if (message.kind === "log") return this.listener.log(message.message);
    if (message.kind === "stale") return this.listener.stale(message.paths);
    this.waiting.get(message.id)?.resolve(message.answer);
    this.waiting.delete(message.id);
  }

  private dropUnwanted(): void {
    for (const [id, { isWanted, reject }] of this.waiting) {
      if (isWanted()) continue;
      this.waiting.delete(id);
      this.send({ kind: "drop", id });
      reject(new Dropped());
    }
    if (this.waiting.size > 0) return;
    clearInterval(this.timer);
    this.timer = undefined;
  }

  /** What its documents depended on is lost with it, so they are checked again. */
  private fail(end: unknown): void {
    if (this.hasEnded) return;
    const fault = end instanceof Error ? end : new Error(`a thread ended with status ${end}`);
    if (!isOutOfMemory(end)) this.listener.log(fault.stack ?? fault.message);
    this.end(new Ended(isOutOfMemory(end) ? OUT_OF_MEMORY : `internal error: ${fault.message}`));
    this.listener.stale([...this.documents.keys()]);
  }

  private end(error: Error): void {
    this.hasEnded = true;
    for (const { reject } of this.waiting.values()) reject(error);
    this.waiting.clear();
  }
}
