// For a rule whose shape matters even where the code cannot be run.
import type { Expression } from "../../syntax/tree";
import type { Constant } from "../constants/constant";
import type { Facts } from "../facts";
import { originOf } from "../flow/routes";
import { sourceOf } from "../sources/table";
import type { Judge, TrialOptions } from "./search";
import type { Trials } from "./trials";
import type { Grounds, Witness } from "./witness";

/** A witness, or none if the code ran and never failed. Where trials cannot tell, a failure is merely possible. */
export function groundsFor(
  { facts, trials }: { readonly facts: Facts; readonly trials: Trials },
  subject: Expression,
  judge: Judge,
  options: TrialOptions,
): Grounds | Witness | undefined {
  const witness = trials.firstFailure(subject, judge, options);
  if (witness) return witness;
  const run = trials.firstFailure(subject, () => ({}), options);
  // One reading of a clock that passes says nothing of the next.
  const isThin = ({ node }: Witness["inputs"][number]): boolean => {
    const source = sourceOf(facts, originOf(facts, node));
    return !!source && !source.span;
  };
  return !run || run.inputs.some(isThin) ? { evidence: "possible" } : undefined;
}

export function isWitness(grounds: Grounds): grounds is Witness {
  return "subject" in grounds;
}

/** The whole number that a trial found, if it found one. */
export function wholeIn(constant: Constant | undefined): bigint | undefined {
  const value = constant?.value;
  if (!value || !("value" in value) || typeof value.value === "boolean") return undefined;
  return typeof value.value === "bigint" || Number.isInteger(value.value) ? BigInt(value.value) : undefined;
}
