// Cuts long work into slices, so that a server can answer between them.
import { setImmediate as nextTurn } from "node:timers/promises";

/** How long background work may keep the event loop waiting. */
export const SLICE_MILLISECONDS = 4;

/** The protocol library takes a turn to decode a message, and another to hand it over. */
const QUIET_TURNS = 3;

let messages = 0;

/** The work that is resting waits for what may follow this message. */
export function noteMessage(): void {
  messages++;
}

/** Resolves once no message is on its way in. With one turn of the event loop, each would wait for several slices. */
export async function rest(): Promise<void> {
  for (let quiet = 0; quiet < QUIET_TURNS;) {
    const before = messages;
    await nextTurn();
    quiet = messages === before ? quiet + 1 : 0;
  }
}

export class Slices {
  private end = performance.now() + SLICE_MILLISECONDS;

  get isSpent(): boolean {
    return performance.now() > this.end;
  }

  async restIfSpent(): Promise<void> {
    if (this.isSpent) await this.next();
  }

  async next(): Promise<void> {
    await rest();
    this.end = performance.now() + SLICE_MILLISECONDS;
  }
}
