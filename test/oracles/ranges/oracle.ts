// Runs random programs, and compares what their probes see with the ranges that numlint claims.
import Decimal from "decimal.js";
import {
  EMPTY,
  hasNumbers,
  rangeOfKind,
  within,
  type Bound,
  type Interval,
} from "../../../server/src/numbers/interval";
import type { Expression } from "../../../server/src/syntax/tree";
import { walk } from "../../../server/src/syntax/walk";
import { analyse } from "../../support/analyse";
import { EDGE_FLOATS, EDGE_INTEGERS, FRACTIONS, SMALL_INTEGERS } from "./dialect";
import type { Dialect, Inputs, Observation, Program } from "./dialect";
import { Generator } from "./generate";
import { Random } from "./random";

export interface Violation {
  program: Program;
  line: number;
  code: string;
  claimed: Interval;
  seen: Observation;
}

export interface Result {
  programs: number;
  /** The probes that some run reached. */
  probes: number;
  values: number;
  /** The probes whose claim rules out some value of their type. */
  narrower: number;
  /** The probes with both bounds inside those of their type. */
  bounded: number;
  violations: Violation[];
}

const PROGRAMS_PER_BATCH = 250;
const RUNS_PER_PROGRAM = 100;
const FUEL_PER_RUN = 300;

export async function checkRanges(dialect: Dialect, count: number, seed: number): Promise<Result> {
  const random = new Random(`${dialect.id} ${seed}`);
  const result: Result = { programs: 0, probes: 0, values: 0, narrower: 0, bounded: 0, violations: [] };
  while (result.programs < count) {
    const generator = new Generator(dialect, random);
    const length = Math.min(PROGRAMS_PER_BATCH, count - result.programs);
    const programs = Array.from({ length }, () => generator.program(`Program${result.programs++}`));
    const observations = new Map(dialect.run(programs, makeInputs(random)).map((seen) => [seen.probe, seen]));
    for (const program of programs) await checkProgram(dialect, program, observations, result);
    // Nothing is claimed of a probe in code that did not parse.
    result.probes += observations.size;
  }
  return result;
}

/** Inputs lie on and beside the programs' literals, where guards change their outcome. */
function makeInputs(random: Random): Inputs {
  const beside = SMALL_INTEGERS.flatMap((value) => [value - 1n, value, value, value + 1n, -value]);
  const anyBits = Array.from({ length: 40 }, () => BigInt(Math.round((random.next() - 0.5) * 2 ** random.below(65))));
  const integers = [...beside, ...beside, ...EDGE_INTEGERS, ...anyBits];
  const anyFloats = Array.from({ length: 60 }, () => (random.next() - 0.5) * 2 ** (random.below(50) - 10));
  const floats = [...integers.map(Number), ...anyFloats, ...[1, 2, 3].flatMap(() => [...FRACTIONS, ...EDGE_FLOATS])];
  return { seed: random.below(2 ** 31), runs: RUNS_PER_PROGRAM, fuel: FUEL_PER_RUN, integers, floats };
}

/** Takes each observation that it checks out of `observations`. */
async function checkProgram(
  dialect: Dialect,
  program: Program,
  observations: Map<number, Observation>,
  result: Result,
): Promise<void> {
  const facts = await analyse(dialect.id, program.text);
  const probes: { id: number; value: Expression; unwrapped: boolean }[] = [];
  walk(facts.file, (node) => {
    if (node.kind !== "call" || node.callee.kind !== "member" || node.args[0]?.kind !== "literal") return;
    const unwrapped = node.callee.name === "unwrapped";
    if (unwrapped || node.callee.name === "see")
      probes.push({ id: Number(node.args[0].text), value: node.args[1], unwrapped });
  });
  for (const { id, value, unwrapped } of probes) {
    const seen = observations.get(id);
    if (!seen) continue;
    observations.delete(id);
    result.probes++;
    result.values += seen.count;
    const claimed = unwrapped && value.kind === "binary" ? facts.unwrappedRangeOf(value) : facts.rangeOf(value);
    if (!claimed) continue;
    const whole = rangeOfKind(facts.kindOf(value) ?? "float64");
    if (!within(whole, claimed)) result.narrower++;
    if (claimed.min > whole.min && claimed.max < whole.max) result.bounded++;
    const asUsed = unwrapped && value.kind === "binary" ? facts.unwrappedRangeAsUsed(value) : facts.rangeAsUsed(value);
    // To call a probe unreachable is to claim that it sees nothing.
    const claims = [claimed, asUsed ?? claimed, facts.isReachable(value) ? claimed : EMPTY];
    const broken = claims.find((claim) => !allows(claim, seen));
    if (!broken) continue;
    const line = program.text.slice(0, value.start).split("\n").length;
    result.violations.push({ program, line, code: program.text.slice(value.start, value.end), claimed: broken, seen });
  }
}

export function allows(claimed: Interval, { form, min, max, nan, fraction }: Observation): boolean {
  if ((nan && !claimed.nan) || (fraction && claimed.whole)) return false;
  if (min === undefined || max === undefined) return true;
  if (!hasNumbers(claimed)) return false;
  if (form === "decimal") return exactly(claimed.min).lte(min) && exactly(claimed.max).gte(max);
  const read = form === "integer" ? BigInt : Number;
  return claimed.min <= read(min) && read(max) <= claimed.max;
}

/** `toPrecision` gives a double's own digits, and 100 of them settle any comparison with a System.Decimal. */
function exactly(bound: Bound): Decimal {
  return new Decimal(Number(bound).toPrecision(100));
}

export function describeViolation({ program, line, code, claimed, seen }: Violation): string {
  const flags = (nan: boolean, fraction: boolean): string => (nan ? ", NaN" : "") + (fraction ? ", fractions" : "");
  const claim = `${claimed.min} to ${claimed.max}${flags(claimed.nan, !claimed.whole)}`;
  return `${program.name}:${line}: ${code} is claimed ${claim}; seen ${seen.min} to ${seen.max}${flags(seen.nan, seen.fraction)}`;
}
