// Lets a run that writes files stop between two of them, in every thread.
import { constants } from "node:os";
import { setImmediate as nextTurn } from "node:timers/promises";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Holds the number of the signal that came, or 0. Workers share it. */
export type StopFlag = Int32Array;

/** While `run` lasts, a signal only raises the flag. Then `onStop` gets what was done, and the signal ends the process. */
export async function deferringSignals<Result>(
  run: (flag: StopFlag) => Promise<Result>,
  onStop: (result: Result) => void,
): Promise<Result> {
  const flag = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const raise = (signal: NodeJS.Signals): void => void Atomics.store(flag, 0, constants.signals[signal]);
  for (const signal of SIGNALS) process.on(signal, raise);
  let result: Result;
  try {
    result = await run(flag);
    if (!(await isRaised(flag))) return result;
  } finally {
    for (const signal of SIGNALS) process.off(signal, raise);
  }
  onStop(result);
  // A shell only leaves its loop or script for a command that the signal itself has ended.
  if (process.platform !== "win32") process.kill(process.pid, flag[0]);
  return process.exit(128 + flag[0]!);
}

/** Node hears of a signal only in a turn of the event loop. The first wait may end within the current one. */
export async function isRaised(flag: StopFlag): Promise<boolean> {
  await nextTurn();
  await nextTurn();
  return Atomics.load(flag, 0) !== 0;
}
