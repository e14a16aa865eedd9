// Where a value is kept in a roomier type than its own, which shows that the room is wanted.
import type { NumericKind } from "../../numbers/value";
import type { Expression } from "../../syntax/tree";
import type { Facts } from "../facts";
import { isKept, placesOf } from "../flow/onward";

export interface Widening {
  /** The value, where it is converted. */
  readonly at: Expression;
  readonly kind: NumericKind;
}

export const LONGS: readonly NumericKind[] = ["int64", "uint64"];

/** The first place that stores, returns or sets it as one of these kinds, with a cast or without. */
export function keptAs(facts: Facts, value: Expression, kinds: readonly NumericKind[]): Widening | undefined {
  for (const at of placesOf(facts, value)) {
    const { parent } = at;
    const isConverted =
      parent?.kind === "cast" || (parent?.kind === "call" && facts.mathFunction(parent) === "convert");
    if (!isKept(isConverted ? parent : at)) continue;
    const kind = isConverted ? facts.kindOf(parent) : facts.targetKind(at);
    if (kind && kinds.includes(kind)) return { at, kind };
  }
  return undefined;
}
