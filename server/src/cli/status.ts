// How a run ends: its exit status, and what it says on standard error.
import { printable } from "../explain/text";

export const ExitStatus = { clean: 0, findings: 1, failure: 2 } as const;
export type ExitStatus = (typeof ExitStatus)[keyof typeof ExitStatus];

/** A mistake on the command line. Its message is all that the user sees. */
export class UsageError extends Error {}

/** Always one line, whatever a file's name holds. */
export function printError(message: string): void {
  process.stderr.write(`numlint: ${printable(message)}\n`);
}

/** For the engine's own faults, which come with a stack trace. */
export function logFault(message: string): void {
  process.stderr.write(`numlint: ${message.split("\n").map(printable).join("\n")}\n`);
}
