// What the library has to offer: a function that a formula spells out the long way, and a stand-in for one that is missing.
import { remember } from "../../analysis/flow/definitions";
import { BALL_FUNCTIONS } from "../../numbers/balls/functions";
import type { MathFunction } from "../../numbers/operations";
import { Estimates } from "../measuring/estimate";
import { apply, hasVariable, minus, negate, nodesOf, number, ONE, type Operation, over, plus } from "../term";
import { type Term, times, TWO, variablesOf, withArgs, ZERO } from "../term";
import { abs, exp, log, log1p, sqrt, tanh } from "./calls";
import { tidyProduct } from "./products";
import { half } from "./sums";

export type HasFunction = (name: MathFunction) => boolean;

const WORTH_FINDING = ["expm1", "log1p", "sinh", "tanh", "tan", "asinh", "acosh", "atanh"] as const;
const MULTIPLES = [1, -1, 2, -2, 0.5, -0.5];
/** Unremarkable values, apart from the range that is measured: two formulas that agree on them are the same function. */
const PROBES = [0.3183, 0.7549, -0.5671, 1.2599, 2.2361, -1.6487, 0.1459, 1.8393];
const FEWEST_AGREEING = 3;

export class Recognizer {
  private readonly probes: Estimates;
  private readonly calls = new Map<string, Term[]>();

  constructor(formula: Term) {
    const names = variablesOf(formula);
    const valuesAt = (probe: number): [string, number][] =>
      names.map((name, index) => [name, PROBES[probe]! * (1 + index / 7)]);
    this.probes = new Estimates(PROBES.map((_, probe) => new Map(valuesAt(probe))));
  }

  /** `term` as a small multiple of one function of one of its own parts. */
  callsFor(term: Term): Term[] {
    const { values } = this.probes.of(term);
    const defined = [...values.keys()].filter((probe) => Number.isFinite(values[probe]));
    const nodes = nodesOf(term);
    if (defined.length < FEWEST_AGREEING || !nodes.some(({ op }) => ["exp", "log", "cos"].includes(op))) return [];
    const parts = nodes.filter((part) => 2 * part.size < term.size && hasVariable(part));
    const calls = [...parts, ...parts.map(half)].flatMap((part) => this.callsOf(part));
    return calls.flatMap((call) => {
      const own = this.probes.of(call).values;
      const agrees = (multiple: number): boolean =>
        defined.every((probe) => Math.abs(multiple * own[probe]! - values[probe]!) < 1e-11 * Math.abs(values[probe]!));
      return MULTIPLES.filter(agrees).map((multiple) => tidyProduct(times(number(multiple), call)));
    });
  }

  /** The forms of one formula have most of their parts in common. */
  private callsOf(part: Term): Term[] {
    return remember(this.calls, part.key, () => WORTH_FINDING.map((name) => apply(name, part)));
  }
}

const square = (term: Term): Term => tidyProduct(times(term, term));
const oddly = (a: Term, of: (size: Term) => Term): Term =>
  apply("if", apply("<", a, ZERO), negate(of(negate(a))), of(a));

/** Each keeps the accuracy of the function that it stands for, and may use another that needs a stand-in. */
const STAND_INS: Partial<Record<Operation, (a: Term, b: Term, has: HasFunction) => Term>> = {
  expm1: (a) => times(tanh(half(a)), plus(exp(a), ONE)),
  log1p(a, _, has) {
    const sum = plus(ONE, a);
    if (has("asinh")) return apply("asinh", over(plus(a, over(a, sum)), TWO));
    // The second part takes back what the sum dropped. Dividing by the sum itself would give NaN at -1.
    return minus(log(sum), over(minus(minus(sum, ONE), a), plus(ONE, abs(a.op === "negate" ? negate(a) : a))));
  },
  asinh: (a) => oddly(a, (x) => log1p(plus(x, over(square(x), plus(ONE, sqrt(plus(square(x), ONE))))))),
  acosh: (a) => log1p(plus(minus(a, ONE), times(sqrt(minus(a, ONE)), sqrt(plus(a, ONE))))),
  atanh: (a) => over(minus(log1p(a), log1p(negate(a))), TWO),
  hypot(a, b) {
    const [large, small] = [apply("max", abs(a), abs(b)), apply("min", abs(a), abs(b))];
    const scaled = times(large, sqrt(plus(ONE, apply("pow", over(small, large), TWO))));
    return apply("if", apply(">", large, ZERO), scaled, large);
  },
};

/** The formula in what the target has. None if it lacks a function that has no stand-in. */
export function inLibrary(term: Term, has: HasFunction): Term | undefined {
  const isMissing = ({ op }: Term): boolean => op in BALL_FUNCTIONS && op !== "trunc" && !has(op as MathFunction);
  // From the outside in, since algebra on a stand-in would cancel its correction.
  const replace = (node: Term): Term => {
    const standIn = isMissing(node) && STAND_INS[node.op as Operation];
    return standIn ? replace(standIn(node.args[0]!, node.args[1]!, has)) : withArgs(node, node.args.map(replace));
  };
  const result = replace(term);
  return nodesOf(result).some(isMissing) ? undefined : result;
}
