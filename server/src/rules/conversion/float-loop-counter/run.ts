// Runs a loop whose start, step and bound are constants, on the machine's floats and in exact arithmetic.
import type { Facts } from "../../../analysis/facts";
import { numberOf } from "../../../analysis/idioms/shapes";
import { float } from "../../../numbers/binary-float";
import { holds } from "../../../numbers/operations";
import * as exact from "../../../numbers/rational";
import type { Rational } from "../../../numbers/rational";
import { type FloatKind, isFloatKind } from "../../../numbers/value";
import type { Expression } from "../../../syntax/tree";
import { absorbingSize } from "../../../numbers/absorption";
import type { Counter } from "./counter";

/** A pass costs a few nanoseconds. */
const MAX_PASSES = 100_000;

/** Multiplying by 2 takes a double from its least value to its greatest in fewer. */
const MAX_EXACT_PASSES = 2200;

interface Quantity {
  readonly machine: number;
  readonly ideal: Rational;
}

export interface ConstantLoop {
  readonly counter: Counter;
  readonly start: Quantity;
  readonly amount: Quantity;
  readonly bound: Quantity;
  readonly advance: (value: number) => number;
}

export type Ending =
  | { readonly form: "ends"; readonly passes: number }
  | { readonly form: "stalls"; readonly at: number }
  | { readonly form: "skips"; readonly from: number; readonly to: number };

export function constantLoop(facts: Facts, counter: Counter): ConstantLoop | undefined {
  const { kind, step, test } = counter;
  // A float that meets a double is computed or compared as one, and anything else becomes the counter's kind.
  const kindWith = (other: Expression): FloatKind => (facts.kindOf(other) === "float64" ? "float64" : kind);
  const start = counter.start && quantity(facts, counter.start, kind);
  const amount = step.amount ? quantity(facts, step.amount, kindWith(step.amount)) : { machine: 1, ideal: exact.ONE };
  const bound = quantity(facts, counter.bound, kindWith(counter.bound));
  if (!start || !amount?.machine || !bound || !isFloatKind(facts.operationKind(test) ?? kind)) return undefined;
  const by = amount.machine;
  const compute = {
    "+": (x: number) => x + by,
    "-": (x: number) => x - by,
    "*": (x: number) => x * by,
    "/": (x: number) => x / by,
  }[step.operator];
  return { counter, start, amount, bound, advance: kind === "float32" ? (x) => Math.fround(compute(x)) : compute };
}

function quantity(facts: Facts, expression: Expression, kind: FloatKind): Quantity | undefined {
  const [constant, value] = [facts.constant(expression), numberOf(facts, expression)];
  if (!constant?.ideal || constant.approximate || value === undefined || !Number.isFinite(value)) return undefined;
  return { machine: float(kind, value).value, ideal: constant.ideal.value };
}

/** None where it takes too many passes to tell. */
export function endingOf(run: ConstantLoop): Ending | undefined {
  const { counter, advance } = run;
  const { relation } = counter;
  const bound = run.bound.machine;
  let value = run.start.machine;
  for (let passes = 0; passes < MAX_PASSES; passes++) {
    if (!holds(relation, value, bound)) return { form: "ends", passes };
    const next = advance(value);
    if (next === value) return { form: "stalls", at: value };
    if (relation === "!=" && next !== bound && value < bound !== next < bound)
      return { form: "skips", from: value, to: next };
    value = next;
  }
  return laterStall(run, value);
}

/** Just below the power of two that absorbs the step, a counter takes every value, so it lands on it. */
function laterStall({ counter, amount, bound, advance }: ConstantLoop, value: number): Ending | undefined {
  const size = isAdditive(counter) ? absorbingSize(Math.abs(amount.machine), counter.kind) : undefined;
  if (!size || Math.abs(value) > size) return undefined;
  const at = advance(value) > value ? size : -size;
  const isShort = at > 0 ? at <= bound.machine : at >= bound.machine;
  return isShort && holds(counter.relation, at, bound.machine) ? { form: "stalls", at } : undefined;
}

export function isAdditive({ step }: Counter): boolean {
  return step.operator === "+" || step.operator === "-";
}

export function valueAfter({ start, advance }: ConstantLoop, steps: number): number {
  let value = start.machine;
  for (let done = 0; done < steps; done++) value = advance(value);
  return value;
}

/** What exact arithmetic makes of the loop. */
export interface Plan {
  readonly passes: number;
  /** The counter comes to the bound itself, so that the least error changes the number of passes. */
  readonly meetsBound: boolean;
  readonly valueAfter: (steps: number) => Rational;
}

export function planOf(run: ConstantLoop): Plan | undefined {
  return isAdditive(run.counter) ? additivePlan(run) : geometricPlan(run);
}

/** Multiples of pi are known to many digits, but not to all. */
const SAME_WITHIN = exact.scaled(1n, 10n, -25);

function additivePlan({ counter, start, amount, bound }: ConstantLoop): Plan | undefined {
  const { relation } = counter;
  const step = counter.step.operator === "+" ? amount.ideal : exact.negate(amount.ideal);
  const steps = exact.divide(exact.subtract(bound.ideal, start.ideal), step);
  const isTowards = relation === "!=" || relation.startsWith("<") === exact.sign(step) > 0;
  if (!steps || !isTowards || exact.sign(steps) < 0) return undefined;
  const nearest = exact.roundToEven(steps);
  const meetsBound = exact.compare(exact.abs(exact.subtract(steps, exact.ratio(nearest))), SAME_WITHIN) < 0;
  const passes = meetsBound ? nearest + (relation === "<=" || relation === ">=" ? 1n : 0n) : exact.ceil(steps);
  if (passes > Number.MAX_SAFE_INTEGER) return undefined;
  const after = (count: number): Rational => exact.add(start.ideal, exact.multiply(step, exact.ratio(BigInt(count))));
  return { passes: Number(passes), meetsBound, valueAfter: after };
}

/** Only for a whole factor or divisor: any other is growth or decay, which has no round values to meet. */
function geometricPlan({ counter, start, amount, bound }: ConstantLoop): Plan | undefined {
  const factor = counter.step.operator === "*" ? amount.ideal : exact.divide(exact.ONE, amount.ideal);
  if (!factor || factor.numerator <= 0n || (factor.numerator === 1n) === (factor.denominator === 1n)) return undefined;
  if (factor.numerator > 10n ** 18n || factor.denominator > 10n ** 18n) return undefined;
  const after = (count: number): Rational =>
    exact.multiply(start.ideal, exact.ratio(factor.numerator ** BigInt(count), factor.denominator ** BigInt(count)));
  // Both sides over one denominator, which saves reducing a fraction on each pass.
  let [value, limit] = [
    start.ideal.numerator * bound.ideal.denominator,
    bound.ideal.numerator * start.ideal.denominator,
  ];
  let meetsBound = false;
  for (let passes = 0; passes < MAX_EXACT_PASSES; passes++) {
    meetsBound ||= value === limit;
    if (!holds(counter.relation, value, limit)) return { passes, meetsBound, valueAfter: after };
    [value, limit] = [value * factor.numerator, limit * factor.denominator];
  }
  return undefined;
}
