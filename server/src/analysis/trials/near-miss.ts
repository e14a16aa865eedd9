// Inputs on which rounding turns a comparison of floats.
import type { Binary, Expression } from "../../syntax/tree";
import type { Constant } from "../constants/constant";
import type { Judge } from "./search";
import type { Trials } from "./trials";
import type { Witness } from "./witness";

export interface NearMiss extends Witness {
  /** The two sides as the machine has them. */
  readonly sides: readonly (Constant | undefined)[];
}

/** Decimals that no float holds. */
const SAMPLES = ["0.1", "0.2", "0.7", "0.3", "1.1", "0.6", "0.07"];

/** `meeting` are the two values that the comparison expects to be equal. */
export function nearMissOf(
  trials: Trials,
  comparison: Binary,
  meeting: readonly [Expression, Expression],
  wholeOnly = false,
): NearMiss | undefined {
  let sides: NearMiss["sides"] | undefined;
  const isTurned: Judge = (visit) => {
    const { result } = visit;
    // Runtimes differ in the last place of a function such as `pow`, and that place is what decides here.
    if ("throws" in result || result.approximate || result.value.kind !== "boolean") return false;
    if (result.idealTruth !== !result.value.value) return false;
    sides ??= meeting.map((side) => visit.valueAt(side));
    return { wanted: result.idealTruth };
  };
  const witness = trials.firstFailure(comparison, isTurned, { meeting, samples: SAMPLES, wholeOnly });
  return witness && sides && { ...witness, sides };
}
