// The plainest values on which a formula fails, and its better form does not.
import { Scale } from "../measuring/scales";
import { bitsOfError, precisionOf } from "../measuring/steps";
import { type Computation, type Sample, sampleAt } from "../measuring/survey";
import { machineValue, type Values } from "../measuring/values";
import { GOOD_BITS } from "../rewriting/better-forms";
import { nodesOf, type Term } from "../term";

export interface Loss {
  readonly at: Values;
  readonly got: number;
  readonly wanted: number;
  readonly better: Term;
}

/** All the values of an example together are within so many powers of ten of 1. */
const MAX_DECADES = 12;

/** The bits of error that leave half of those which the narrowest step has. */
export function halfLost({ term, kind }: Computation): number {
  const narrowest = nodesOf(term).some(({ op }) => op === "float32") ? "float32" : kind;
  return precisionOf(kind) - precisionOf(narrowest) / 2;
}

/** From the plainest of the failing points, each value in turn becomes the plainest that still fails. */
export function plainExample(
  formula: Computation,
  scales: readonly Scale[],
  better: Term,
  failing: readonly Sample[],
): Loss | undefined {
  const [start] = failing
    .flatMap(({ at, wanted }) => (wanted === 0 ? [] : [at]))
    .sort((a, b) => negativesIn(a) - negativesIn(b) || decadesOf(a) - decadesOf(b));
  let loss = start && lossAt(formula, better, start);
  if (!loss) return undefined;
  // One value that becomes plainer may leave room for another.
  for (const scale of [...scales, ...scales]) loss = withPlainer(formula, scale, loss);
  return decadesOf(loss.at) <= MAX_DECADES ? loss : undefined;
}

function lossAt(formula: Computation, better: Term, at: Values): Loss | undefined {
  const { term, kind, arithmetic } = formula;
  const wanted = sampleAt(formula, at)?.wanted;
  const got = machineValue(term, at, arithmetic);
  if (!wanted || bitsOfError(got, wanted, kind) < halfLost(formula)) return undefined;
  return bitsOfError(machineValue(better, at, arithmetic), wanted, kind) <= GOOD_BITS
    ? { at, got, wanted, better }
    : undefined;
}

function withPlainer(formula: Computation, scale: Scale, loss: Loss): Loss {
  const { name } = scale.range;
  for (const value of plainerThan(loss.at.get(name)!)) {
    const held = scale.held(value);
    const plainer =
      (held === value || held === Math.fround(value)) && lossAt(formula, loss.better, new Map(loss.at).set(name, held));
    if (plainer) return plainer;
  }
  return loss;
}

function negativesIn(at: Values): number {
  return [...at.values()].filter((value) => value < 0).length;
}

function decadesOf(at: Values): number {
  return [...at.values()].reduce((sum, value) => sum + Math.abs(decadeOf(value)), 0);
}

function decadeOf(value: number): number {
  return Number(value.toExponential().split("e")[1]);
}

/** The powers of ten from 1 to just past it, and then itself with fewer digits. */
function plainerThan(value: number): number[] {
  const decade = decadeOf(value);
  const powers = Array.from({ length: Math.abs(decade) + 2 }, (_, step) => Number(`1e${decade < 0 ? -step : step}`));
  const signed = powers.flatMap((power) => (value < 0 ? [power, -power] : power));
  return [...signed, ...[1, 2, 4].map((digits) => Number(value.toPrecision(digits)))];
}
