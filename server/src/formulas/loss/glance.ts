// Spares most formulas their measuring, by the quick estimate on a few points.
import { Estimates } from "../measuring/estimate";
import { spreadPoints } from "../measuring/points";
import { Scale } from "../measuring/scales";
import { precisionOf } from "../measuring/steps";
import type { Values } from "../measuring/values";
import type { Formula } from "../reading/formula";
import { ordinaryRange } from "../reading/ranges";
import { GOOD_BITS } from "../rewriting/better-forms";
import { nodesOf, type Term, widened } from "../term";
import { nameAt, numbered } from "./numbering";

const POINTS = 48;

/** In doubles, since what only floats lose is no fault of the formula. A loss that a local already has is that local's. */
export function mayLose({ term, locals, variables }: Formula): boolean {
  const names = [...variables.keys()];
  const estimates = new Estimates(pointsFor(names.length));
  const whole = numbered(widened(term), names);
  const bitsOf = (local: Term): readonly number[] => estimates.bitsOf(numbered(widened(local), names));
  let before: (readonly number[])[] | undefined;
  const isLost = (bits: number, point: number): boolean =>
    bits >= precisionOf("float64") / 2 &&
    (before ??= locals.map(bitsOf)).every((each) => each[point]! < GOOD_BITS) &&
    isInDomain(estimates, whole, point);
  return estimates.bitsOf(whole).filter(isLost).length > 1;
}

const pointsByCount: (readonly Values[])[] = [];

function pointsFor(count: number): readonly Values[] {
  const scaleAt = (_: unknown, index: number): Scale => new Scale(ordinaryRange(nameAt(index), "float64"));
  return (pointsByCount[count] ??= spreadPoints(Array.from({ length: count }, scaleAt), POINTS));
}

/** A NaN is a loss only where it comes of an overflow. */
function isInDomain(estimates: Estimates, term: Term, point: number): boolean {
  const valueOf = (node: Term): number => estimates.of(node).values[point]!;
  return !Number.isNaN(valueOf(term)) || nodesOf(term).some((node) => Math.abs(valueOf(node)) === Infinity);
}
