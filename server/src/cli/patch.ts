import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import type { Decoded } from "../workspace/encoding";

/** A unified diff of the file's own bytes, so that `git apply` takes it. One of UTF-16 can only be read, so it is text. */
export function patchOf(file: string, before: Decoded, after: Buffer, afterText: string): Buffer {
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  const diff = (old: string, fresh: string): string =>
    createTwoFilesPatch(`a/${file}`, `b/${file}`, old, fresh, undefined, undefined, options);
  if (/^utf(16|32)/.test(before.encoding)) return Buffer.from(diff(before.text, afterText));
  const patch = diff(before.bytes.toString("latin1"), after.toString("latin1"));
  const hunksAt = patch.indexOf("\n@@");
  return Buffer.concat([Buffer.from(patch.slice(0, hunksAt)), Buffer.from(patch.slice(hunksAt), "latin1")]);
}
