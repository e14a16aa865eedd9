// Ranges that depend on each other, as in a loop, are solved together: widened until they hold, then narrowed.
import { EMPTY, floats, hasNumbers, integers, rangeOfKind, union, within } from "../../numbers/interval";
import type { Bound, Interval } from "../../numbers/interval";
import { isWholeKind } from "../../numbers/intervals/convert";
import type { NumericKind } from "../../numbers/value";

export interface Equation {
  readonly inputs: readonly Term[];
  /** Reads the `range` of the inputs. */
  readonly compute: () => Interval;
  /** It stands at the head of a loop. */
  readonly widens?: boolean;
}

/** The range of an expression, or of a variable at some point. Its equation is only written when it is needed. */
export interface Term {
  readonly kind: NumericKind;
  readonly define: () => Equation;
  range: Interval;
  solved: boolean;
}

export function term(kind: NumericKind, define: () => Equation): Term {
  return { kind, define, range: EMPTY, solved: false };
}

export function derived(kind: NumericKind, inputs: readonly Term[], compute: () => Interval): Term {
  return term(kind, () => ({ inputs, compute }));
}

export function fixed(range: Interval): Equation {
  return { inputs: [], compute: () => range };
}

export function anyOf(kind: NumericKind): Term {
  return term(kind, () => fixed(rangeOfKind(kind)));
}

export function unionOf(inputs: readonly Term[], widens = false): Equation {
  return { inputs, widens, compute: () => inputs.reduce((all, { range }) => union(all, range), EMPTY) };
}

interface Visit {
  readonly term: Term;
  readonly equation: Equation;
  readonly order: number;
  /** How many terms were waiting when it was reached. */
  readonly depth: number;
  earliest: number;
  next: number;
}

/** Solves a term and all that it depends on. This is Tarjan's search for cycles, on a stack of its own. */
export function solve(root: Term): Interval {
  if (root.solved) return root.range;
  const visits = new Map<Term, Visit>();
  const path: Visit[] = [];
  const waiting: Visit[] = [];
  const enter = (term: Term): void => {
    const order = visits.size;
    const visit = { term, equation: term.define(), order, depth: waiting.length, earliest: order, next: 0 };
    visits.set(term, visit);
    path.push(visit);
  };
  enter(root);
  for (let visit = path.at(-1); visit; visit = path.at(-1)) {
    const input = visit.equation.inputs[visit.next++];
    if (input?.solved) continue;
    if (input) {
      const seen = visits.get(input);
      if (seen) visit.earliest = Math.min(visit.earliest, seen.order);
      else enter(input);
      continue;
    }
    waiting.push(visit);
    path.pop();
    if (visit.earliest === visit.order) settle(waiting.splice(visit.depth));
    else path.at(-1)!.earliest = Math.min(path.at(-1)!.earliest, visit.earliest);
  }
  return root.range;
}

const MAX_EVALUATIONS = 100_000;
/** A cycle through a `goto` or a recursive call has no loop head, so after this many rounds every term widens. */
const PATIENT_ROUNDS = 40;
const NARROWING_ROUNDS = 6;

function settle(group: readonly Visit[]): void {
  const { term, equation } = group[0]!;
  if (group.length === 1 && !equation.inputs.includes(term)) term.range = equation.compute();
  else {
    if (!grow(group)) for (const { term } of group) term.range = rangeOfKind(term.kind);
    shrink(group);
  }
  for (const { term } of group) term.solved = true;
}

/** Grows the ranges until every equation holds. False if that takes too long. */
function grow(group: readonly Visit[]): boolean {
  for (let round = 0; round * group.length < MAX_EVALUATIONS; round++) {
    let grew = false;
    for (const { term, equation } of group) {
      const range = equation.compute();
      if (within(range, term.range)) continue;
      const widens = (equation.widens || round > PATIENT_ROUNDS) && hasNumbers(term.range);
      term.range = widens ? widen(term, range) : union(term.range, range);
      grew = true;
    }
    if (!grew) return true;
  }
  return false;
}

/** Sound inputs give a sound result, so this may stop at any time. */
function shrink(group: readonly Visit[]): void {
  for (let round = 0, shrank = true; shrank && round < NARROWING_ROUNDS; round++) {
    shrank = false;
    for (const { term, equation } of group) {
      const range = equation.compute();
      if (!within(range, term.range) || within(term.range, range)) continue;
      term.range = range;
      shrank = true;
    }
  }
}

/** Where a growing bound pauses: short of each type's limit, so that a counter with a bound is not taken to wrap. */
const POSITIVE_STOPS = [1n, 126n, 254n, 32766n, 65534n, 2n ** 30n, 2n ** 31n - 2n, 2n ** 32n - 2n, 2n ** 62n];
const STOPS = [...POSITIVE_STOPS.map((stop) => -stop).reverse(), 0n, ...POSITIVE_STOPS];

const STOPS_BY_KIND: Partial<Record<NumericKind, readonly Bound[]>> = {};

function stopsWithin({ min, max }: Interval): Bound[] {
  return [min, ...STOPS.filter((stop) => min < stop && stop < max), max];
}

function widen({ kind, range: old }: Term, range: Interval): Interval {
  const grown = union(old, range);
  const stops = (STOPS_BY_KIND[kind] ??= stopsWithin(rangeOfKind(kind)));
  const min = grown.min < old.min ? (stops.findLast((stop) => stop <= grown.min) ?? grown.min) : old.min;
  const max = grown.max > old.max ? (stops.find((stop) => stop >= grown.max) ?? grown.max) : old.max;
  return isWholeKind(kind) ? integers(min, max) : floats(Number(min), Number(max), grown);
}
