/** How deep code may nest. Operator chains, call chains and `else if` chains do not count. */
export const MAX_NESTING = 1000;

/** The file is past one of the limits, and the message says which. */
export class LimitError extends Error {}

export class NestingError extends LimitError {
  override readonly name = "NestingError";

  constructor() {
    super(`the code nests more than ${MAX_NESTING} levels deep`);
  }
}

/** The stack can run out just short of the limit, where the caller is already deep or each level is costly. */
export function withinStack<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof RangeError && error.message.includes("call stack") ? new NestingError() : error;
  }
}

const MEGABYTE = 1024 * 1024;

/** In bytes on disk, or in characters of an editor's text. */
export const MAX_FILE_SIZE = 12 * MEGABYTE;

/** Fixes are tried on a second copy of a file's tree, so a larger file gets none. */
export const MAX_FIXED_SIZE = 4 * MEGABYTE;

export function tooLarge(size: number, limit = MAX_FILE_SIZE): string {
  return `the file has ${Math.ceil((10 * size) / MEGABYTE) / 10} MB, and the limit is ${limit / MEGABYTE} MB`;
}
