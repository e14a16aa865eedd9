// In a run that is too small for a second checker to warm up in, a second thread still takes over the parsing.
import { MessageChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { hostOf, type LanguageId, type Settings, takeTreesFrom } from "../engine/api";
import { readSource } from "../workspace/read";
import { startWorker } from "./threads";

export interface FileToParse {
  readonly path: string;
  readonly language: LanguageId;
  readonly encoding: string | undefined;
  readonly settings: Settings;
}

export async function withParsingAhead<Result>(files: FileToParse[], run: () => Promise<Result>): Promise<Result> {
  const { port1: inbox, port2: port } = new MessageChannel();
  const worker = startWorker({ kind: "parse", files, port }, { transferList: [port] });
  // This thread parses what the worker does not, and reports a file that cannot be parsed.
  worker.on("error", () => {});
  takeTreesFrom(() => receiveMessageOnPort(inbox)?.message);
  try {
    return await run();
  } finally {
    takeTreesFrom(undefined);
    inbox.close();
    await worker.terminate();
  }
}

/** The worker's side. */
export async function parseAhead(files: readonly FileToParse[], port: MessagePort): Promise<void> {
  const { treesAhead } = await import("../engine/ahead");
  for (const { path, language, encoding, settings } of files) {
    if (hostOf(path)) continue;
    const read = readSource(path, encoding);
    if (!("text" in read)) continue;
    const trees = await treesAhead({ path, language, text: read.text }, settings);
    port.postMessage(
      trees,
      trees.map(({ tree }) => tree.buffer as ArrayBuffer),
    );
  }
}
