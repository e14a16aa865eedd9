/** How deep code may nest. Operator chains, call chains and `else if` chains do not count. */
export const MAX_NESTING = 1000;

/** The file nests too deeply to be checked. */
export class NestingError extends Error {
  override readonly name = "NestingError";

  constructor() {
    super(`the code nests more than ${MAX_NESTING} levels deep`);
  }
}
