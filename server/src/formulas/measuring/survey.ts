// A formula's error on a set of points.
import type { FloatKind } from "../../numbers/value";
import type { Arithmetic } from "../../syntax/language";
import type { Work } from "../work";
import type { Term } from "../term";
import { bitsOfError } from "./steps";
import { machineValue, trueValue, type Values } from "./values";

/** What is computed, and where. */
export interface Computation {
  readonly term: Term;
  /** The tests on the way to it, which a point has to pass. */
  readonly guards: readonly Term[];
  readonly kind: FloatKind;
  readonly arithmetic: Arithmetic;
}

export interface Sample {
  readonly at: Values;
  /** The nearest float to the true value. */
  readonly wanted: number;
}

export interface Measured {
  readonly term: Term;
  /** One of each for each sample. */
  readonly values: readonly number[];
  readonly bits: readonly number[];
}

export interface Survey extends Pick<Computation, "kind" | "arithmetic"> {
  readonly samples: readonly Sample[];
  readonly original: Measured;
  /** The other points at which it is rightly infinite, as `log(1 - p)` is at 1. */
  readonly poles: readonly Values[];
}

const POINTS_A_SLICE = 8;

/** None where the code is not reached, or the formula has no value that its type can hold. */
export function sampleAt(computation: Computation, at: Values): Sample | undefined {
  const wanted = isReached(computation, at) ? trueValue(computation.term, at, computation.kind) : undefined;
  return wanted !== undefined && Number.isFinite(wanted) ? { at, wanted: wanted + 0 } : undefined;
}

/** What an `earlier` survey of it has found at one of the points is not worked out again. */
export function* surveyOf(computation: Computation, points: readonly Values[], earlier?: Survey): Work<Survey> {
  const { term, kind, arithmetic } = computation;
  const places = new Map(earlier?.samples.map(({ at }, index) => [at, index]));
  const found = yield* inSlices(points, (at) => earlier?.samples[places.get(at) ?? -1] ?? sampleAt(computation, at));
  const samples = found.filter((sample) => !!sample);
  const isPole = (at: Values): boolean =>
    isReached(computation, at) && Math.abs(machineValue(term, at, arithmetic)) === Infinity;
  const poles = yield* inSlices(
    points.filter((_, index) => !found[index]),
    (at) => (isPole(at) ? [at] : []),
  );
  const values = yield* inSlices(
    samples,
    ({ at }) => earlier?.original.values[places.get(at) ?? -1] ?? machineValue(term, at, arithmetic),
  );
  return { kind, arithmetic, samples, poles: poles.flat(), original: measured(term, values, samples, kind) };
}

function isReached({ guards, arithmetic }: Computation, at: Values): boolean {
  return guards.every((guard) => machineValue(guard, at, arithmetic));
}

export function* errorsOf(
  term: Term,
  samples: readonly Sample[],
  { kind, arithmetic }: Pick<Computation, "kind" | "arithmetic">,
): Work<Measured> {
  const values = yield* inSlices(samples, ({ at }) => machineValue(term, at, arithmetic));
  return measured(term, values, samples, kind);
}

function measured(term: Term, values: readonly number[], samples: readonly Sample[], kind: FloatKind): Measured {
  return { term, values, bits: samples.map(({ wanted }, index) => bitsOfError(values[index]!, wanted, kind)) };
}

function* inSlices<Item, Result>(items: readonly Item[], compute: (item: Item) => Result): Work<Result[]> {
  const results: Result[] = [];
  for (const item of items) if (results.push(compute(item)) % POINTS_A_SLICE === 0) yield;
  return results;
}
