// Joins two forms that are good on different parts of the range.
import { Estimates } from "../measuring/estimate";
import { apply, distinct, nodesOf, ONE, type Term, ZERO } from "../term";
import { abs } from "./calls";

import { costOf } from "./cost";
import type { Tried } from "./trying";

/** For each condition, the best form where it holds and the best where it does not. */
export function branchesOf(formula: Term, tried: readonly Tried[], estimates: Estimates): Term[] {
  return conditionsFor(formula).flatMap((condition) => {
    const { values } = estimates.of(condition);
    const [whenTrue, whenFalse] = [1, 0].map((side) =>
      bestAmong(
        tried,
        values.map((value) => value === side),
      ),
    );
    return whenTrue && whenFalse && whenTrue !== whenFalse ? apply("if", condition, whenTrue, whenFalse) : [];
  });
}

/** None where no point counts. */
function bestAmong(tried: readonly Tried[], counts: readonly boolean[]): Term | undefined {
  if (!counts.includes(true)) return undefined;
  const most = counts.map((isCounted) => (isCounted ? Infinity : 0));
  const costs = tried.map(({ term, bits }) => costOf(term, bits, most));
  return tried[costs.indexOf(Math.min(...costs))]?.term;
}

/** The sign or the size of a variable or of a summand, and the order of two variables. */
function conditionsFor(formula: Term): Term[] {
  const nodes = nodesOf(formula);
  const variables = nodes.filter(({ op }) => op === "variable");
  const operands = nodes.filter(({ op }) => ["+", "-", "exp"].includes(op)).flatMap(({ args }) => args);
  const parts = distinct([...variables, ...operands.filter(({ size }) => size > 1 && size <= 5)]);
  const pairs = variables.flatMap((a, index) => variables.slice(index + 1).map((b) => [a, b] as const));
  return [
    ...variables.map((part) => apply("==", part, ZERO)),
    ...parts.flatMap((part) => [apply(">", part, ZERO), apply("<", part, ZERO), apply("<", abs(part), ONE)]),
    ...pairs.flatMap(([a, b]) => [apply(">", a, b), apply(">", abs(a), abs(b))]),
  ];
}
