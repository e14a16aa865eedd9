// In a run that is too small for a second checker to warm up in, a second thread still takes over the parsing.
import { MessageChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { hostOf, type LanguageId, loadLanguage, takeTreesFrom } from "../engine/api";
import { readSource } from "../workspace/read";
import { startWorker } from "./threads";

export interface FileToParse {
  readonly path: string;
  readonly language: LanguageId;
  readonly encoding: string | undefined;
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
  for (const { path, language, encoding } of files) {
    if (hostOf(path)) continue;
    const read = readSource(path, encoding);
    const trees = "text" in read ? (await loadLanguage(language)).parseAhead?.(read.text, () => true) : undefined;
    for (const each of trees ?? []) port.postMessage(each, [each.tree.buffer as ArrayBuffer]);
  }
}
