// Inputs on which two expressions are equal in exact arithmetic. Samples alone seldom land there.
import { idealBinary, type Ideal } from "../../numbers/ideal";
import { compare, type Rational, rationalOf } from "../../numbers/rational";
import type { NumericKind } from "../../numbers/value";
import { type Sample, sampleOf } from "../sources/samples";
import type { Scenario } from "./choices";
import { rankOf } from "./witness";

/** How far apart the two are in exact arithmetic. None where these inputs do not get there. */
export type GapAt = (choice: readonly Sample[]) => Ideal | undefined;

const MAX_STARTS = 10;

/** An input that is solved for must be one that somebody could type. */
const PLACES = 1_000_000n;

/** Each starts from samples that differ from one another, and moves one open input to where the gap closes. */
export function* meetings(scenario: Scenario, gapAt: GapAt): Generator<readonly Sample[]> {
  const lists = scenario.map((samples) => samples.filter(({ evidence }) => rankOf(evidence) <= rankOf("possible")));
  if (lists.some((samples) => samples.length === 0)) return;
  for (let start = 0; start < MAX_STARTS; start++) {
    const choice = lists.map((samples, input) => samples[(start + input) % samples.length]!);
    const gap = gapAt(choice);
    for (let input = choice.length - 1; gap && input >= 0; input--) {
      const solved = solve(choice[input]!, gap, lists[input]!, (sample) => gapAt(choice.with(input, sample)));
      if (solved) yield choice.with(input, solved);
    }
  }
}

/** Along the line through two samples. Where the gap is no line, this is just one more input to try. */
function solve(
  from: Sample,
  gap: Ideal,
  samples: readonly Sample[],
  gapWith: (sample: Sample) => Ideal | undefined,
): Sample | undefined {
  const other = from.isDense ? samples.find((each) => compare(exactOf(each), exactOf(from)) !== 0) : undefined;
  const otherGap = other && gapWith(other);
  if (!otherGap) return undefined;
  const [here, there] = [from, other].map((sample): Ideal => ({ value: exactOf(sample), exact: true }));
  const [run, rise] = [idealBinary("-", there!, here!), idealBinary("-", otherGap, gap)];
  const share = rise && idealBinary("/", gap, rise);
  const step = run && share && idealBinary("*", run, share);
  const root = step && idealBinary("-", here!, step);
  if (!root?.exact || PLACES % root.value.denominator !== 0n) return undefined;
  // The samples span what the input ordinarily is.
  const orders = samples.map((each) => compare(exactOf(each), root.value));
  const isAmong = orders.some((order) => order <= 0) && orders.some((order) => order >= 0);
  const sample = isAmong ? sampleOf(root.value, from.value.kind as NumericKind) : undefined;
  return sample && { ...sample, evidence: "possible" };
}

function exactOf({ value, ideal }: Sample): Rational {
  return ideal?.value ?? rationalOf(value)!;
}
