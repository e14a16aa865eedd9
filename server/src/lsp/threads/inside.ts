// A thread for large documents, from within.
import type { MessagePort } from "node:worker_threads";
import { LRUCache } from "lru-cache";
import type { Document } from "../../engine/api";
import { Engine } from "../../engine/engine";
import { Dropped } from "../../engine/pace";
import { type AnyMeasuring, inThisThread } from "../document-engine";
import { Scheduler } from "../scheduler";
import { type Call, type FromThread, type IndexUpdate, type MeasuringHandle, tell, type ToThread } from "./messages";
import { withoutTrees } from "./messages";

/** One that is cancelled is simply not asked again. */
const MEASURINGS_KEPT = 4;

export class Inside {
  /** Its index builds a catalogue on the spot, which here holds up no small document. */
  private readonly engine = new Engine((message) => this.send({ kind: "log", message }));
  private readonly scheduler = new Scheduler();
  private readonly documents = new Map<string, Document>();
  private readonly wanted = new Set<number>();
  private readonly measurings = new LRUCache<number, AnyMeasuring>({ max: MEASURINGS_KEPT });
  private readonly inbox: Exclude<ToThread, { kind: "drop" }>[] = [];

  constructor(private readonly port: MessagePort) {}

  listen(): void {
    this.port.on("message", (message: ToThread) => {
      if (message.kind === "drop") return void this.wanted.delete(message.id);
      if (message.kind === "call") this.wanted.add(message.id);
      if (this.inbox.push(message) === 1) setImmediate(() => this.readInbox());
    });
  }

  /** Many edits can come during one long parse, and only the last is worth another. */
  private readInbox(): void {
    const messages = this.inbox.splice(0);
    const latest = new Map(messages.flatMap((each) => (each.kind === "buffer" ? [[each.path, each] as const] : [])));
    for (const message of messages) {
      if (message.kind === "call") void this.answer(message);
      else if (message.kind === "document") this.documents.set(message.document.path, message.document);
      else if (message.kind === "forget") this.forget(message.path);
      else if (message.kind !== "buffer" || latest.get(message.path) === message) this.hear(message);
    }
  }

  private hear(update: IndexUpdate): void {
    const change = tell(this.engine.index, update);
    const edited = update.kind === "buffer" ? update.path : undefined;
    const paths = change ? this.engine.invalidate(change).filter((path) => path !== edited) : [];
    if (paths.length > 0) this.send({ kind: "stale", paths });
  }

  private forget(path: string): void {
    this.documents.delete(path);
    this.engine.forget(path);
    if (this.documents.size === 0) this.measurings.clear();
  }

  private async answer(call: Call): Promise<void> {
    const { id } = call;
    try {
      this.send({ kind: "answer", id, answer: withoutTrees(await this.work(call)) });
    } catch (error) {
      if (!(error instanceof Dropped)) throw error;
      this.send({ kind: "answer", id });
    } finally {
      this.wanted.delete(id);
    }
  }

  private async work({ id, method, path, args }: Call): Promise<unknown> {
    if (method === "measureOn") return this.measurings.get(args[0] as number)?.next();
    const engine = inThisThread(this.engine.paced(this.scheduler.pace("open", () => this.wanted.has(id))));
    const answer: unknown = await Reflect.apply(engine[method], engine, [this.documents.get(path), ...args]);
    if (method !== "measureSpan" || !answer || "error" in (answer as object)) return answer;
    this.measurings.set(id, answer as AnyMeasuring);
    return { measuring: id } satisfies MeasuringHandle;
  }

  private send(message: FromThread): void {
    this.port.postMessage(message);
  }
}
