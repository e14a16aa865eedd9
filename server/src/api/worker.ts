// The entry of the engine's thread, and of the thread that keeps watch on it.
import { Worker, workerData } from "node:worker_threads";
import { LIMITS } from "../engine/thread-limits";
import { announce, type Reply, type Request, type Start, State } from "./messages";

const { role, port, state }: Start = workerData;
if (role === "keeper") keep();
else await serve();

function keep(): void {
  const start: Start = { role: "engine", port, state };
  const engine = new Worker(new URL(import.meta.url), {
    workerData: start,
    transferList: [port],
    resourceLimits: LIMITS,
  });
  announce(state, State.busy);
  engine.on("exit", () => announce(state, State.dead));
  engine.on("error", (error) => {
    announce(state, State.dead);
    throw error;
  });
}

async function serve(): Promise<void> {
  const { Service } = await import("./service");
  const faults: string[] = [];
  const service = new Service((fault) => faults.push(fault));

  async function answer({ method, input }: Request): Promise<void> {
    const result = await service[method](input as never).then(
      (output) => ({ output }),
      (error: Error) => ({ error: error.message }),
    );
    port.postMessage({ ...result, faults: faults.splice(0) } satisfies Reply);
    announce(state, State.replied);
  }

  // One at a time, since each may find that the disk has changed and start afresh.
  let last = Promise.resolve();
  port.on("message", (request: Request) => (last = last.then(() => answer(request))));
}
