// The formula that an expression or a small function computes, with the tests on the way to it.
import type { Facts } from "../../analysis/facts";
import { guardsOf } from "../../analysis/flow/guards";
import { ownerOf } from "../../analysis/flow/owner";
import { findWithin } from "../../analysis/idioms/shapes";
import { numberKindOf } from "../../analysis/trials/operands";
import { isFloatKind } from "../../numbers/value";
import type { Expression, FunctionDeclaration, Node } from "../../syntax/tree";
import { isExpression, walk } from "../../syntax/walk";
import type { Computation } from "../measuring/survey";
import { apply, type Term, variablesOf, widened } from "../term";
import { Reader, type ReadingOptions, type Unreadable } from "./reader";
import { holdsUntil } from "./stability";

export interface Formula extends Computation {
  /** What a better form replaces. None for a function that branches. */
  readonly place: Expression | undefined;
  /** Where each variable is read, in the order in which they come. */
  readonly variables: ReadonlyMap<string, readonly Expression[]>;
  /** By a term's key, the user's own code that gives it at `place`. */
  readonly sources: ReadonlyMap<string, Expression>;
  /** The values of the locals that it sees through. */
  readonly locals: readonly Term[];
  /** A test on the way looks at one of its variables, and is not among the `guards`. */
  readonly hasOtherGuard: boolean;
}

export function formulaOf(
  facts: Facts,
  subject: Expression | FunctionDeclaration,
  options: ReadingOptions = {},
): Formula | Unreadable {
  const results = subject.kind === "function" ? resultsOf(subject) : [subject];
  const kind = results.map((result) => numberKindOf(facts, result)).find(isFloatKind);
  if (!kind) return { unreadable: subject, cause: "is not a formula of floats" };
  const place = results.length === 1 ? results[0] : undefined;
  const direct = place && readAt(new Reader(facts, place, options), kind, (reader) => reader.read(place));
  if (direct && (subject.kind !== "function" || ("term" in direct && !readsLocal(facts, direct)))) return direct;
  return readAt(new Reader(facts, undefined, options), kind, (reader) =>
    reader.readFunction(subject as FunctionDeclaration, kind),
  );
}

function resultsOf(owner: FunctionDeclaration): Expression[] {
  const { body } = owner;
  if (!body || isExpression(body)) return body ? [body] : [];
  const results: Expression[] = [];
  walk(body, (node) => {
    if (node.kind === "exit" && node.form === "return" && node.value) results.push(node.value);
    return !isExpression(node) && node.kind !== "function";
  });
  return results;
}

/** A function is measured on what it is given, so a local that is left over has to be worked out. */
function readsLocal(facts: Facts, { variables }: Formula): boolean {
  return [...variables.values()].flat().some((read) => {
    const role = facts.variableOf(read)?.role;
    return role === "local" || (role === "parameter" && facts.definitions.reaching(read).some(({ value }) => value));
  });
}

function readAt(
  reader: Reader,
  kind: Formula["kind"],
  read: (reader: Reader) => Term | undefined,
): Formula | Unreadable {
  const term = read(reader);
  if (!term) return reader.failure!;
  const { facts, place, written, locals } = reader;
  const variables = new Map(variablesOf(term).map((name) => [name, reader.variables.get(name)!]));
  let sources: Formula["sources"] | undefined;
  let tests: (Term | undefined)[] | undefined;
  // Few formulas are measured, so their guards and sources wait until they are asked for.
  const guards = (): (Term | undefined)[] => (tests ??= place ? testsOnTheWay(reader, place, variables) : []);
  return {
    term,
    kind,
    place,
    variables,
    locals,
    arithmetic: facts.language.arithmetic,
    get sources() {
      return (sources ??= sourcesAmong(written));
    },
    get guards() {
      return guards().filter((test) => !!test);
    },
    get hasOtherGuard() {
      return guards().includes(undefined);
    },
  };
}

/** Code that rounds to a float on the way does not give the term that a better form computes in doubles. */
function sourcesAmong(written: Reader["written"]): Formula["sources"] {
  const usable = written.filter(([{ op, key }]) => op === "variable" || (op !== "number" && !key.includes("float32(")));
  return new Map(usable.map(([term, node]) => [widened(term).key, node]));
}

/** Those that look at its variables. One that cannot be computed from them alone is `undefined`. */
function testsOnTheWay(
  { facts, options }: Reader,
  place: Expression,
  variables: Formula["variables"],
): (Term | undefined)[] {
  const codeOf = ({ start, end }: Node): string => facts.file.text.slice(start, end);
  const own = guardsOf(place).filter(({ condition }) => ownerOf(condition) === ownerOf(place));
  return own.flatMap(({ condition, holds }) => {
    const reader = new Reader(facts, condition, { ...options, variables: [...variables.keys()] });
    const test = reader.read(condition);
    const names = [...reader.variables.keys()];
    const isOwn = (node: Node): boolean => isExpression(node) && variables.has(codeOf(node));
    if (!names.some((name) => variables.has(name)) && !findWithin(condition, isOwn)) return [];
    if (!test || !names.every((name) => variables.has(name)) || !holdsUntil(facts, condition, place))
      return [undefined];
    return [holds ? test : apply("!", test)];
  });
}
