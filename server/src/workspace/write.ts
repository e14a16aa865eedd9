import fs from "node:fs";
import writeFileAtomic from "write-file-atomic";
import { reasonOf } from "./read";

/**
 * Replaces a file in one step, and keeps its mode, its owner and any link to it. Gives the reason if it did not.
 * `expected` is what the file held when it was read.
 */
export function replaceContents(file: string, contents: Buffer | string, expected?: Buffer): string | undefined {
  try {
    // A rename needs no leave from the file itself, so it would replace one that is read-only.
    if (expected && (fs.statSync(file).mode & 0o222) === 0) return "the file is read-only";
    if (expected && !fs.readFileSync(file).equals(expected)) return "the file changed while it was being checked";
    writeFileAtomic.sync(file, contents);
    return undefined;
  } catch (error) {
    return reasonOf(error);
  }
}
