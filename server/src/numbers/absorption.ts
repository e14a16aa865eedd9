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
