// Evaluates random expressions with numlint and with a real runtime, and compares type and bits.
import { Engine } from "../../../server/src/engine/engine";
import type { Evaluation } from "../../../server/src/engine/evaluate";
import { Random } from "../ranges/random";
import { type Sample, sample } from "./grammar";
import type { Runtime } from "./runtime";

const BATCH = 20_000;

export interface Case {
  text: string;
  runtime: string;
  numlint: string;
}

export interface Report {
  /** Expressions that the runtime ran, or whose constants the compiler found to throw. No two are alike. */
  compared: number;
  identical: number;
  /** Of those, the ones that throw. */
  throwing: number;
  /** Results marked approximate that differ, within the runtime's error, counted by the distance in ulps. */
  close: Map<number, number>;
  /** Where numlint gave no value, by cause. */
  unknown: Map<string, Case[]>;
  wrong: Case[];
  /** Ill-typed expressions, which are not compared. */
  rejected: number;
}

export async function compare(runtime: Runtime, count: number, seed: number): Promise<Report> {
  const report: Report = {
    compared: 0,
    identical: 0,
    throwing: 0,
    close: new Map(),
    unknown: new Map(),
    wrong: [],
    rejected: 0,
  };
  const engine = new Engine((message) => console.error(message));
  const next = sampler(runtime, seed);
  while (report.compared < count) {
    // A few more than are wanted make up for the rejected ones.
    const samples = Array.from({ length: Math.min(BATCH, Math.ceil((count - report.compared) * 1.1)) }, next);
    const results = runtime.run(samples.map(({ text }) => text));
    if (results.length !== samples.length)
      throw new Error(`${results.length} results for ${samples.length} expressions`);
    for (const [index, each] of samples.entries()) {
      if (report.compared === count) break;
      if (results[index].startsWith("rejected")) report.rejected++;
      else record(report, each, results[index], await engine.evaluate(runtime.language, each.text), runtime.ulps);
    }
  }
  return report;
}

function sampler({ language, grammar }: Runtime, seed: number): () => Sample {
  const random = new Random(`values ${language} ${seed}`);
  const seen = new Set<string>();
  return () => {
    let next = sample(grammar, random);
    while (seen.has(next.text)) next = sample(grammar, random);
    seen.add(next.text);
    return next;
  };
}

function record(
  report: Report,
  { text, mayDiffer }: Sample,
  runtime: string,
  evaluation: Evaluation,
  ulps: number,
): void {
  report.compared++;
  const numlint = lineOf(evaluation);
  const found = { text, runtime, numlint };
  const distance = mayDiffer && "approximate" in evaluation ? ulpsApart(runtime, numlint) : Infinity;
  if (numlint === runtime) {
    report.identical++;
    if (runtime.startsWith("throws")) report.throwing++;
  } else if (distance <= ulps) {
    report.close.set(distance, (report.close.get(distance) ?? 0) + 1);
  } else if ("error" in evaluation && !evaluation.throws && !evaluation.error.startsWith("internal error")) {
    const cause = causeOf(evaluation.error);
    report.unknown.set(cause, [...(report.unknown.get(cause) ?? []), found]);
  } else {
    report.wrong.push(found);
  }
}

/** In the form that a runtime prints. */
function lineOf(evaluation: Evaluation): string {
  if ("error" in evaluation) return evaluation.throws ? `throws ${evaluation.throws}` : evaluation.error;
  const { type, exact, bits } = evaluation;
  return `${type} ${exact === "NaN" ? exact : (bits ?? exact)}`;
}

/** Floats of one sign are in the order of their bits. */
export function ulpsApart(a: string, b: string): number {
  const [[typeA, bitsA], [typeB, bitsB]] = [a.split(" "), b.split(" ")];
  if (typeA !== typeB || !bitsA.startsWith("0x") || !bitsB.startsWith("0x")) return Infinity;
  return Math.abs(Number(BigInt(bitsA) - BigInt(bitsB)));
}

/** An error quotes the part that has no value. Of that, only the name of a function or constant is kept. */
function causeOf(error: string): string {
  const [, part = "", reason = error] = /^'(.*)' (.*?)(?::.*)?$/.exec(error) ?? [];
  return `${/^[A-Za-z][\w.]*/.exec(part)?.[0] ?? "an expression"} ${reason}`;
}
