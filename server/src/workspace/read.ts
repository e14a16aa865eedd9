import fs from "node:fs";
import { getSystemErrorMap } from "node:util";
import { MAX_FILE_SIZE, tooLarge } from "../syntax/limits";
import { decode, type Decoded } from "./encoding";
import { note } from "./journal";

export interface Unreadable {
  readonly reason: string;
}

export function readSource(path: string, codePage?: string, limit = MAX_FILE_SIZE): Decoded | Unreadable {
  const bytes = readBytes(path, limit);
  note("bytes", path, () => ("reason" in bytes ? bytes.reason : bytes));
  return "reason" in bytes ? bytes : sourceFrom(bytes, codePage);
}

/** It is not noted in the journal. */
export function readBytes(path: string, limit: number): Buffer | Unreadable {
  try {
    const stat = fs.statSync(path);
    // Reading a pipe or a device might never end.
    if (!stat.isFile()) return { reason: "not a regular file" };
    return stat.size > limit ? { reason: tooLarge(stat.size, limit) } : fs.readFileSync(path);
  } catch (error) {
    return { reason: reasonOf(error) };
  }
}

export function sourceFrom(bytes: Buffer, codePage?: string): Decoded | Unreadable {
  return decode(bytes, codePage) ?? { reason: "binary data, not text" };
}

/** The cause of a file system error, such as "permission denied", without the code and path that Node adds. */
export function reasonOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}
