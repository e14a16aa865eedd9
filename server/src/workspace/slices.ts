// Cuts long work into slices, so that a server can answer between them.
import { setImmediate as nextTurn } from "node:timers/promises";

/** How long background work may keep the event loop waiting. */
export const SLICE_MILLISECONDS = 5;

export class Slices {
  private end = performance.now() + SLICE_MILLISECONDS;

  get isSpent(): boolean {
    return performance.now() > this.end;
  }

  async next(): Promise<void> {
    await nextTurn();
    this.end = performance.now() + SLICE_MILLISECONDS;
  }
}
