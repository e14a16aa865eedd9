// Why a finding is believed.
import type { Ideal } from "../../numbers/ideal";
import type { Value } from "../../numbers/value";
import type { Expression, Span } from "../../syntax/tree";
import type { Thrown } from "../constants/constant";

/**
 * From the strongest to the weakest.
 * - "always": wrong, or without effect, on every input
 * - "reached": a value from the code or a library fails
 * - "expected": the code itself shows that it expects the failing values
 * - "possible": an ordinary input fails, and nothing shows that it comes
 * - "pattern": only an extreme input fails, or there is only the shape
 */
export const EVIDENCE = ["always", "reached", "expected", "possible", "pattern"] as const;
export type Evidence = (typeof EVIDENCE)[number];

export function rankOf(evidence: Evidence): number {
  return EVIDENCE.indexOf(evidence);
}

export function weakest(all: readonly Evidence[]): Evidence {
  return EVIDENCE[Math.max(0, ...all.map(rankOf))]!;
}

/** A place in the same file that a finding rests on, with what it does: "This call passes 30". */
export interface Reason extends Span {
  readonly note: string;
}

export interface Grounds {
  readonly evidence: Evidence;
  readonly reasons?: readonly Reason[];
  /** It is true, and costs next to nothing: a spare guard, a loss in the last place, a matter of spelling. */
  readonly isSlight?: boolean;
}

/** The value that a trial gave to an open input. */
export interface Given {
  readonly node: Expression;
  readonly value: Value;
  /** What it stands for, where that is not itself: the double nearest to 19.99 stands for 19.99. */
  readonly ideal?: Ideal;
  /** What such values are, in a sentence: "a time in milliseconds". */
  readonly description?: string;
}

/** Inputs that pass the guards on the way to `subject`, and on which it goes wrong. */
export interface Witness extends Grounds {
  readonly subject: Expression;
  readonly inputs: readonly Given[];
  readonly got: Value | Thrown;
  /** None where no number would be right, as for the root of a negative one. */
  readonly wanted?: Ideal | boolean;
  /** `got` passed through a function such as `pow`, so a runtime may give another value. */
  readonly isApproximate?: boolean;
}

/** Where the code shows that it expects an ordinary input which fails, that is more than a possibility. */
export function expectedBy<Found extends Grounds>(found: Found, { start, end }: Span, note: string): Found {
  if (found.evidence !== "possible") return found;
  return { ...found, evidence: "expected", reasons: [...(found.reasons ?? []), { start, end, note }] };
}
