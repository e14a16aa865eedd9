import { setTimeout as pause } from "node:timers/promises";

/** How long any one step may take, in milliseconds. Generous, because it is only ever spent on a failure. */
export const PATIENCE = 90_000;

/** Tries again until `attempt` gives a truthy value without throwing, and returns that value. */
export async function until<T>(what: string, attempt: () => T | Promise<T>): Promise<NonNullable<T>> {
  const deadline = Date.now() + PATIENCE;
  let cause: unknown;
  while (Date.now() < deadline) {
    try {
      const value = await attempt();
      if (value) return value;
    } catch (error) {
      cause = error;
    }
    await pause(100);
  }
  throw new Error(`Gave up waiting for ${what}.`, { cause });
}
