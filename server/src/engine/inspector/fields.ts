// The open inputs of the inspected code, each with the value that it starts with.
import { Constant } from "../../analysis/constants/constant";
import type { Facts } from "../../analysis/facts";
import { isAllowed, type Sample, sampleOf } from "../../analysis/sources/samples";
import { Budget } from "../../analysis/trials/budget";
import { numberKindOf } from "../../analysis/trials/operands";
import type { Input } from "../../analysis/trials/plan";
import type { Replay } from "../../analysis/trials/replay";
import { scenariosAt } from "../../analysis/trials/trials";
import type { Given } from "../../analysis/trials/witness";
import { lineOf } from "../../explain/places";
import { rationalText, shortestText } from "../../numbers/format";
import { equal, ONE, rationalOf } from "../../numbers/rational";
import { isFloat, type Value } from "../../numbers/value";
import type { Span } from "../../syntax/tree";
import { readValue } from "./given";

/** One field of the inspector. */
export interface InputField {
  /** Its code, which also names it in a request. */
  readonly name: string;
  readonly type: string;
  readonly text: string;
  /** Where the value is from, unless the user gave it. */
  readonly note?: string;
  /** Why `text` is no value of the type. */
  readonly error?: string;
}

export interface Filled {
  readonly field: InputField;
  /** None where the field has an error. */
  readonly sample?: Pick<Sample, "value" | "ideal">;
}

/** What may fill the fields, each by its name. What the user has typed comes first. */
export interface Offers {
  readonly typed: ReadonlyMap<string, string>;
  readonly witnessed: ReadonlyMap<string, Pick<Given, "value" | "ideal">>;
}

export function nameOf(facts: Facts, { start, end }: Span): string {
  return facts.file.text.slice(start, end).replace(/\s+/g, " ");
}

/** By the key of each input. */
export function fillInputs(facts: Facts, replay: Replay, offers: Offers): Map<string, Filled> {
  const inputs = [...replay.inputs];
  const names = inputs.map(([, { shown }]) => nameOf(facts, shown));
  let examples: readonly Sample[] | undefined;
  const filled = inputs.map(([key, input], index): [string, Filled] => {
    // A variable that other code changes between two reads is two inputs.
    const earlier = names.slice(0, index).filter((name) => name === names[index]).length;
    const name = earlier > 0 ? `${names[index]} (${earlier + 1})` : names[index]!;
    const example = (): Filled => fromSource(facts, name, (examples ??= examplesFor(facts, replay))[index]!);
    return [key, offered(facts, name, kindOf(facts, input), offers) ?? example()];
  });
  return new Map(filled);
}

function kindOf(facts: Facts, { node }: Input): Value["kind"] {
  return numberKindOf(facts, node) ?? "boolean";
}

export function offered(facts: Facts, name: string, kind: Value["kind"], offers: Offers): Filled | undefined {
  const [text, given] = [offers.typed.get(name), offers.witnessed.get(name)];
  if (text === undefined) return given?.value.kind === kind ? fromWitness(facts, name, given) : undefined;
  const value = readValue(facts.language, text, kind);
  const field = { name, type: facts.language.arithmetic.typeName(kind), text };
  return "error" in value ? { field: { ...field, error: value.error } } : { field, sample: { value } };
}

export function fieldOf(facts: Facts, name: string, value: Value, note: string): InputField {
  return { name, type: facts.language.arithmetic.typeName(value.kind), text: shortestText(value), note };
}

function fromWitness(facts: Facts, name: string, { value, ideal }: Pick<Given, "value" | "ideal">): Filled {
  const stored = rationalOf(value);
  const meaning =
    ideal && stored && !equal(stored, ideal.value) ? `, where it stands for exactly ${rationalText(ideal.value)}` : "";
  return { field: fieldOf(facts, name, value, `from the finding${meaning}`), sample: { value, ideal } };
}

function fromSource(facts: Facts, name: string, { value, reason, description }: Sample): Filled {
  const line = reason && `from line ${lineOf(facts.file, reason.start)}`;
  return { field: fieldOf(facts, name, value, line ?? description ?? "an example"), sample: { value } };
}

const MAX_ATTEMPTS = 24;

/** The first values that pass the guards and give a number. They do not depend on the user's, so the fields stay still. */
function examplesFor(facts: Facts, replay: Replay): readonly Sample[] {
  const [keys, inputs] = [[...replay.inputs.keys()], [...replay.inputs.values()]];
  const scenarios = scenariosAt(facts, replay, {}, 0) ?? [];
  // The first call of the function, and then what holds under any.
  const choices = [...new Set([scenarios[0], scenarios.at(-1)])].flatMap((scenario) => {
    const lists = inputs.map((input, at) => (scenario?.[at]?.length ? scenario[at] : [anyValue(facts, input)]));
    const attempts = Math.min(
      MAX_ATTEMPTS,
      lists.reduce((product, { length }) => product * length, 1),
    );
    return Array.from({ length: attempts }, (_, attempt) => lists.map((list, at) => pick(list, at, attempt)));
  });
  const works = (choice: readonly Sample[]): boolean => {
    const last = replay.run(new Map(keys.map((key, index) => [key, choice[index]!])), new Budget()).at(-1);
    const value = last?.result instanceof Constant && !last.guard ? last.result.value : undefined;
    return !!value && (!isFloat(value) || Number.isFinite(value.value));
  };
  return choices.find(works) ?? choices[0]!;
}

/** Inputs of which nothing is known get different values, so that `a - b` is not 0. */
function pick(samples: readonly Sample[], input: number, attempt: number): Sample {
  const [first] = samples;
  const isTelling = !!first!.reason || !!first!.description || first!.evidence !== "possible";
  const stride = 1 + Math.floor(attempt / 8);
  return samples[((attempt % 8) + (isTelling && stride === 1 ? 0 : input * stride)) % samples.length]!;
}

function anyValue(facts: Facts, { node }: Input): Sample {
  const kind = numberKindOf(facts, node);
  if (!kind) return { value: { kind: "boolean", value: true }, evidence: "possible" };
  const [range, one] = [facts.rangeAsUsed(node), sampleOf(ONE, kind)!];
  const least = range && !isAllowed(one, range) ? readValue(facts.language, String(range.min), kind) : undefined;
  return { value: least && !("error" in least) ? least : one.value, evidence: "possible" };
}
