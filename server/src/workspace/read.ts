import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import { getSystemErrorMap } from "node:util";

/** The text of a UTF-8 file, without its byte order mark, or why it cannot be had. */
export function readSource(path: string): { readonly text: string } | { readonly reason: string } {
  try {
    // Reading a pipe or a device might never end.
    if (!fs.statSync(path).isFile()) return { reason: "not a regular file" };
    const bytes = fs.readFileSync(path);
    // A stray byte in a comment does no harm, but UTF-16 and binary data would pass as a file with no findings.
    if (bytes.includes(0) && !isUtf8(bytes)) return { reason: "not UTF-8 text" };
    return { text: new TextDecoder().decode(bytes) };
  } catch (error) {
    return { reason: reasonOf(error) };
  }
}

/** The cause of a file system error, such as "permission denied", without the code and path that Node adds. */
export function reasonOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}
