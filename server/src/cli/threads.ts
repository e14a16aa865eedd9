import { type MessagePort, Worker, type WorkerOptions } from "node:worker_threads";
import { workerPath } from "../engine/api";
import { LIMITS } from "../engine/thread-limits";
import type { Setup } from "./checker";
import type { FileToParse } from "./parse-ahead";

export type Task =
  | { readonly kind: "check"; readonly setup: Setup; readonly isBounded: boolean }
  | { readonly kind: "documents"; readonly isBounded: boolean }
  | { readonly kind: "parse"; readonly files: readonly FileToParse[]; readonly port: MessagePort }
  | { readonly kind: "serve"; readonly version: string };

export function startWorker(task: Task, options: WorkerOptions = {}): Worker {
  return new Worker(workerPath(), { resourceLimits: LIMITS, ...options, workerData: task });
}

/** Runs the language server in a worker, for its stack, and ends when that does. */
export function serve(version: string): void {
  // The protocol library reads the client's process id from the arguments.
  const worker = startWorker({ kind: "serve", version }, { stdin: true, argv: process.argv.slice(2) });
  process.stdin.pipe(worker.stdin!);
  worker.on("exit", (status) => process.exit(status));
}
