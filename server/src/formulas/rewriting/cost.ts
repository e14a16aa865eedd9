// How one form is weighed against another.
import type { Term } from "../term";

/** An error of so few bits is that of any formula. */
export const TOLERATED_BITS = 4;
/** What one more node is worth, in bits at every point. */
const SIZE_COST = 0.004;

/** At each point, it counts no more than `most` has there. */
export function meanLoss(bits: readonly number[], most = bits): number {
  let sum = 0;
  for (let point = 0; point < bits.length; point++)
    sum += Math.max(Math.min(bits[point]!, most[point]!) - TOLERATED_BITS, 0);
  return sum / bits.length;
}

/** `bits` has its error at each point. */
export function costOf({ size }: Term, bits: readonly number[], most = bits): number {
  return meanLoss(bits, most) + SIZE_COST * size;
}
