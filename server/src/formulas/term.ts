// A formula as a tree of operations on real numbers. Two terms that compute alike, step for step, have the same key.
import type { BallFunction } from "../numbers/balls/functions";
import type { Ideal } from "../numbers/ideal";
import type { ComparisonOperator } from "../numbers/operations";

/** The machine rounds to a float, and an integer must fit its type. All else is computed in doubles. */
export type Narrowing = "float32" | "int32" | "int64";
/** A truth is 1 or 0. */
export type Logic = ComparisonOperator | "&&" | "||" | "!" | "if";
export type Operation = "+" | "-" | "*" | "/" | "negate" | BallFunction | Narrowing | Logic;

interface Base {
  readonly args: readonly Term[];
  readonly key: string;
  /** How many nodes it has. */
  readonly size: number;
}

export type Term = Base &
  (
    | { readonly op: Operation }
    | { readonly op: "variable"; readonly name: string }
    /** It is exactly this double, and algebra may fold it. */
    | { readonly op: "number"; readonly value: number }
    /** It has a name or is rounded, so it is kept as it is. */
    | { readonly op: "constant"; readonly value: number; readonly ideal: Ideal }
  );

export function variable(name: string): Term {
  return { op: "variable", name, args: [], key: JSON.stringify(name), size: 1 };
}

export function number(value: number): Term {
  return { op: "number", value, args: [], key: String(value), size: 1 };
}

export function constant(name: string, value: number, ideal: Ideal): Term {
  return { op: "constant", value, ideal, args: [], key: `${JSON.stringify(name)}=${value}`, size: 1 };
}

export function apply(op: Operation, ...args: Term[]): Term {
  let size = 1;
  let keys = "";
  for (const arg of args) {
    keys = size === 1 ? arg.key : `${keys},${arg.key}`;
    size += arg.size;
  }
  return { op, args, key: `${op}(${keys})`, size };
}

export const [ZERO, ONE, TWO] = [0, 1, 2].map(number) as [Term, Term, Term];
/** What a function gives where it throws. */
export const NOTHING = number(NaN);

export function isNumber(term: Term, value: number): boolean {
  return term.op === "number" && term.value === value;
}

// These leave out the steps that change nothing.

export function negate(a: Term): Term {
  if (a.op === "number") return number(0 - a.value);
  if (a.op === "-") return apply("-", a.args[1]!, a.args[0]!);
  return a.op === "negate" ? a.args[0]! : apply("negate", a);
}

export function plus(a: Term, b: Term): Term {
  if (isNumber(a, 0) || isNumber(b, 0)) return isNumber(a, 0) ? b : a;
  return isNegated(b) ? apply("-", a, negate(b)) : apply("+", a, b);
}

export function minus(a: Term, b: Term): Term {
  if (isNumber(a, 0) || isNumber(b, 0)) return isNumber(b, 0) ? a : negate(b);
  return isNegated(b) ? apply("+", a, negate(b)) : apply("-", a, b);
}

export function times(a: Term, b: Term): Term {
  return isNumber(a, 1) ? b : isNumber(b, 1) ? a : apply("*", a, b);
}

export function over(a: Term, b: Term): Term {
  return isNumber(b, 1) ? a : apply("/", a, b);
}

export function isNegated(term: Term): boolean {
  return term.op === "negate" || (term.op === "number" && term.value < 0);
}

export function withArgs(term: Term, args: readonly Term[]): Term {
  return args.every((arg, index) => arg === term.args[index]) ? term : apply(term.op as Operation, ...args);
}

/** Changes each node, from the leaves up. */
export function mapTerm(term: Term, change: (node: Term) => Term): Term {
  if (term.args.length === 0) return change(term);
  return change(
    withArgs(
      term,
      term.args.map((arg) => mapTerm(arg, change)),
    ),
  );
}

/** Each once, operands before what is made of them. */
export function nodesOf(...roots: Term[]): Term[] {
  const found = new Map<string, Term>();
  const visit = (term: Term): void => {
    if (found.has(term.key)) return;
    term.args.forEach(visit);
    found.set(term.key, term);
  };
  roots.forEach(visit);
  return [...found.values()];
}

export function distinct(terms: readonly Term[]): Term[] {
  return [...new Map(terms.map((term) => [term.key, term])).values()];
}

export function variablesOf(...roots: Term[]): string[] {
  const names = new Set<string>();
  const visit = (term: Term): void => {
    if (term.op === "variable") names.add(term.name);
    else term.args.forEach(visit);
  };
  roots.forEach(visit);
  return [...names];
}

export function hasVariable(term: Term): boolean {
  return term.op === "variable" || term.args.some(hasVariable);
}

/** The same formula with every step in doubles. */
export function widened(term: Term): Term {
  return mapTerm(term, (node) => (NARROWINGS.has(node.op) ? node.args[0]! : node));
}

const NARROWINGS: ReadonlySet<string> = new Set<Narrowing>(["float32", "int32", "int64"]);
