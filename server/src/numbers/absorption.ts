// When a float is too large for a step to change it.
import { float } from "./binary-float";
import type { FloatKind } from "./value";

/** The least power of two that stays as it is when `step`, which is positive, is added to it. */
export function absorbingSize(step: number, kind: FloatKind): number | undefined {
  if (!(step > 0)) return undefined;
  const absorbs = (size: number): boolean => float(kind, size + step).value === size;
  let size = 1;
  while (absorbs(size / 2) && size > step) size /= 2;
  while (Number.isFinite(size) && !absorbs(size)) size *= 2;
  return Number.isFinite(size) ? size : undefined;
}

export interface Stall {
  /** How many additions still change the total. */
  readonly additions: number;
  readonly at: number;
}

/**
 * Where adding a positive `step` again and again, from a `start` that is not negative, stops changing the total.
 * Between two powers of two every addition but the first gains the same, so those are skipped in one go.
 */
export function stallOf(start: number, step: number, kind: FloatKind): Stall | undefined {
  const add = (total: number): number => float(kind, total + step).value;
  let [at, additions, ceiling] = [start, 0, Number.MIN_VALUE];
  for (let next = add(at); Number.isFinite(next); next = add(at)) {
    if (next === at) return { additions, at };
    while (ceiling <= at) ceiling *= 2;
    const gain = add(next) - next;
    const skipped = gain > 0 && ceiling < Infinity ? Math.max(0, Math.floor((ceiling - next) / gain) - 2) : 0;
    [at, additions] = [next + skipped * gain, additions + 1 + skipped];
    if (ceiling === Infinity) break;
  }
  return undefined;
}
