// The values to try for each input of a plan, and in which combinations.
import { rationalText } from "../../numbers/format";
import { rationalOf } from "../../numbers/rational";
import { isIntegerKind, type NumericKind } from "../../numbers/value";
import type { Call, Expression, Variable } from "../../syntax/tree";
import { fileOf } from "../../syntax/walk";
import type { Facts } from "../facts";
import { argumentFor, callersOf } from "../flow/callers";
import { tableElements } from "../ranges/tables";
import { counterAt, counterSamples } from "../sources/counters";
import { isAllowed, openSamples, type Sample, sampleOf, TRUTHS } from "../sources/samples";
import { isTruth, numberKindOf } from "./operands";
import type { Input, Plan } from "./plan";
import { type Evidence, rankOf } from "./witness";

/** The values of each input in one setting: under one call of the function, or under any. */
export type Scenario = readonly (readonly Sample[])[];

/** The open inputs of some code, and the function that it is in. */
export type Openings = Pick<Plan, "inputs" | "owner">;

export interface Wishes {
  /** The weakest evidence that is worth looking for. A search for a failure stops at "possible" unless this says otherwise. */
  readonly upTo?: Evidence;
  /** Further ordinary values, as decimals, for the inputs of which nothing is known. They are tried first. */
  readonly samples?: readonly string[];
  /** Leaves out fractions, which only JavaScript's types do not rule out. */
  readonly wholeOnly?: boolean;
}

/** What an argument can be, by a trial in its own function. None where that cannot be run. */
export type ValuesOf = (argument: Expression) => readonly Sample[] | undefined;

const MAX_CALLS = 8;

/** None where an input is neither a number nor a truth. */
export function scenariosOf(facts: Facts, plan: Openings, wishes: Wishes, valuesOf: ValuesOf): Scenario[] | undefined {
  const inputs = [...plan.inputs.values()];
  const open = inputs.map((input) => samplesOf(facts, input, wishes));
  if (!open.every((samples) => samples !== undefined)) return undefined;
  const { owner } = plan;
  const isCalled = owner.kind === "function" && inputs.some(({ parameter }) => parameter);
  const { calls, areAll } = isCalled ? callersOf(facts, owner) : { calls: [], areAll: false };
  const called = calls
    .slice(0, MAX_CALLS)
    .map((call) =>
      inputs.map((input, index) => (input.parameter && passedBy(facts, call, input, valuesOf)) ?? open[index]!),
    );
  return areAll && calls.length <= MAX_CALLS ? called : [...called, open];
}

function passedBy(facts: Facts, call: Call, { parameter, node }: Input, valuesOf: ValuesOf): Sample[] | undefined {
  const argument = argumentFor(facts, call, parameter!);
  const kind = numberKindOf(facts, node);
  return (argument && valuesOf(argument))?.flatMap((given) => {
    // An integer stands for itself, whatever its caller lost on the way to it.
    const sample = isIntegerKind(given.value.kind as NumericKind) ? { ...given, ideal: undefined } : given;
    const exact = rationalOf(sample.value);
    const passed = !kind || kind === sample.value.kind ? sample : exact && sampleOf(exact, kind);
    const reason = {
      start: call.start,
      end: call.end,
      note: `This call passes ${exact ? rationalText(sample.ideal?.value ?? exact) : "it"}`,
    };
    return passed ? { ...sample, ...passed, reason, isDense: false } : [];
  });
}

function samplesOf(facts: Facts, { node, shown, counter, parameter }: Input, wishes: Wishes): Sample[] | undefined {
  if (isTruth(facts, node)) return [...TRUTHS];
  const kind = numberKindOf(facts, node);
  if (!kind) return undefined;
  const fromCode = counter
    ? counterSamples(facts, counter, kind)
    : (soleSample(facts, node) ?? tableSamples(facts, node, kind));
  const weakestRank = rankOf(wishes.upTo ?? "pattern");
  const found = fromCode ?? openSamples(facts, [node, shown], kind, wishes.samples ?? [], wishes.upTo);
  const all = found.filter(({ evidence }) => rankOf(evidence) <= weakestRank);
  if (all.length === 0) return all;
  // A parameter that is given a new value has the range of that one too.
  const range = !parameter || facts.definitions.reaching(node).length === 1 ? facts.rangeAsUsed(node) : undefined;
  const isWhole = ({ value }: Sample): boolean => rationalOf(value)?.denominator === 1n;
  return all.filter((sample) => isAllowed(sample, range) && (!(wishes.wholeOnly || counter) || isWhole(sample)));
}

/** A private field that keeps the value which it starts with. */
function soleSample(facts: Facts, node: Expression): Sample[] | undefined {
  const field = facts.variableOf(node);
  const value =
    field?.role === "field" && field.init && fileOf(field) === facts.file ? facts.valueAsUsed(node) : undefined;
  const reason = field && { ...field.nameSpan, note: "It is given no other value" };
  return value && [{ value, evidence: "reached", reason }];
}

const MAX_ELEMENTS = 64;

/** The elements of a constant table, for `table[i]` and for the variable of a loop over it. */
function tableSamples(facts: Facts, node: Expression, kind: NumericKind): Sample[] | undefined {
  const holder = facts.variableOf(node)?.parent;
  const list =
    node.kind === "index" ? node.object : holder?.kind === "forEach" && !holder.keys ? holder.collection : undefined;
  const table: Variable | undefined = list && facts.variableOf(list);
  const elements = table && fileOf(table) === facts.file ? tableElements(facts, table, false) : undefined;
  if (!elements) return undefined;
  const [index] = node.kind === "index" ? node.args : [];
  const places = index && facts.rangeOf(index);
  const evidence: Evidence = !index || facts.constant(index) || counterAt(facts, index) ? "reached" : "possible";
  const picked = elements
    .filter((_, place) => !places || (places.min <= place && place <= places.max))
    .slice(0, MAX_ELEMENTS);
  const samples = picked.map((element) => {
    const exact = facts.constant(element)?.ideal?.value;
    const sample = exact && sampleOf(exact, kind);
    return (
      sample && { ...sample, evidence, reason: { start: element.start, end: element.end, note: "The table holds it" } }
    );
  });
  return samples.every((sample) => sample !== undefined) ? samples : undefined;
}

const MAX_PRODUCT = 250;

/** Those whose weakest value has just this evidence: all inputs in step, then every way, or else one at a time. */
export function* combinations(scenario: Scenario, evidence: Evidence): Generator<readonly Sample[]> {
  const lists = scenario.map((samples) => samples.filter((sample) => rankOf(sample.evidence) <= rankOf(evidence)));
  if (lists.some((samples) => samples.length === 0)) return;
  if (lists.length === 0 && evidence === "reached") yield [];
  if (!lists.some((samples) => samples.some((sample) => sample.evidence === evidence))) return;
  const seen = new Set<string>();
  for (const picks of picksFrom(lists.map(({ length }) => length))) {
    if (!picks.some((pick, input) => lists[input]![pick]!.evidence === evidence)) continue;
    const { size } = seen;
    if (seen.add(String.fromCharCode(...picks)).size > size) yield picks.map((pick, input) => lists[input]![pick]!);
  }
}

function* picksFrom(sizes: readonly number[]): Generator<number[]> {
  for (let pick = 0; pick < Math.max(1, ...sizes); pick++) yield sizes.map((size) => Math.min(pick, size - 1));
  const product = sizes.reduce((all, size) => all * size, 1);
  if (product <= MAX_PRODUCT) {
    for (let count = 0; count < product; count++) yield digitsOf(count, sizes);
    return;
  }
  for (const base of [0, 1, 2]) {
    for (const [input, size] of sizes.entries()) {
      for (let pick = 0; pick < size; pick++)
        yield sizes.map((other, index) => (index === input ? pick : Math.min(base, other - 1)));
    }
  }
}

function digitsOf(count: number, sizes: readonly number[]): number[] {
  const digits = [...sizes];
  for (let rest = count, input = sizes.length - 1; input >= 0; rest = Math.floor(rest / sizes[input--]!))
    digits[input] = rest % sizes[input]!;
  return digits;
}
