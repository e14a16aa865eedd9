// The entry of a worker thread.
import { parentPort, workerData } from "node:worker_threads";
import { boundParserMemory } from "../engine/thread-limits";
import type { Job } from "./check-file";
import { tuneCompilerFor } from "./v8-flags";
import type { Task } from "./threads";

const task: Task = workerData;
if ("isBounded" in task && task.isBounded) boundParserMemory();
if (task.kind === "serve") {
  (await import("../lsp/server")).startServer(task.version);
  tuneCompilerFor(Infinity);
} else if (task.kind === "documents") {
  const { Inside } = await import("../lsp/threads/inside");
  new Inside(parentPort!).listen();
} else if (task.kind === "parse") {
  await (await import("./parse-ahead")).parseAhead(task.files, task.port);
} else {
  const { Checker } = await import("./checker");
  const checker = new Checker(task.setup);
  parentPort!.on("message", async (jobs: Job[]) => parentPort!.postMessage(await checker.check(jobs)));
}
