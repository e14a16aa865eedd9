// Proof that a divisor is zero, and signs that it may be.
import type { Evidence } from "../../../analysis/trials/witness";
import { argumentFor, callersOf } from "../../../analysis/flow/callers";
import { counterAt } from "../../../analysis/sources/counters";
import type { Facts } from "../../../analysis/facts";
import type { Write } from "../../../analysis/flow/definitions";
import { guardsOf } from "../../../analysis/flow/guards";
import { originOf } from "../../../analysis/flow/routes";
import {
  findWithin,
  isBinary,
  isRepeatable,
  numberOf,
  sameExpression,
  wholeOf,
  withoutCast,
} from "../../../analysis/idioms/shapes";
import { includes } from "../../../numbers/interval";
import { isIntegerKind } from "../../../numbers/value";
import type { Expression, Node } from "../../../syntax/tree";
import { contains, enclosing } from "../../../syntax/walk";

/** It is so "always", on the first pass of a loop ("reached"), on one branch ("possible"), or on some other path. */
export type Zero = Exclude<Evidence, "expected">;

export function whenZero(facts: Facts, divisor: Expression): Zero | undefined {
  if (divisor.kind === "literal") return numberOf(facts, divisor) === 0 ? "always" : undefined;
  const origin = originOf(facts, divisor);
  if (wholeOf(facts, divisor) === 0n || isZeroObject(facts, origin) || isSelfDifference(facts, origin))
    return isTested(facts, divisor) ? undefined : "always";
  const range = facts.rangeOf(divisor);
  if (!range || !includes(range, 0)) return undefined;
  if (range.min >= 0 && range.max <= 0 && !range.nan) return isNeverRun(facts, divisor) ? undefined : "always";
  const read = withoutCast(divisor);
  if (startsAtZero(facts, read)) return "reached";
  if (!hasZeroSource(facts, read) || isTested(facts, read)) return undefined;
  return isChosenBlindly(facts, read) ? "possible" : "pattern";
}

/** Whether the code hands it a 0 that ranges do not show: as an argument, or from the counter of a loop. */
export function mayBeGivenZero(facts: Facts, divisor: Expression): boolean {
  const isFed = (node: Node): boolean =>
    node.kind === "name" && (!!counterAt(facts, node) || isPassedZero(facts, node));
  const range = facts.rangeOf(divisor);
  return !!range && includes(range, 0) && !!findWithin(originOf(facts, divisor), isFed);
}

function isPassedZero(facts: Facts, read: Expression): boolean {
  const parameter = facts.variableOf(read);
  if (parameter?.role !== "parameter" || parameter.parent?.kind !== "function") return false;
  const { calls } = callersOf(facts, parameter.parent);
  return calls.some((call) => wholeOf(facts, argumentFor(facts, call, parameter)) === 0n);
}

/** Whether a branch picks the value, and no condition on the way to the division can rule that branch out. */
function isChosenBlindly(facts: Facts, read: Expression): boolean {
  if (guardsOf(read).length > 0) return false;
  const isChoice = ({ form, node }: Write): boolean =>
    form === "plain" && enclosing(node, "function", "loop", "forEach", "case", "try") === enclosing(read, "function");
  return facts.definitions.reaching(read).every(isChoice);
}

function isZeroObject(facts: Facts, node: Expression): boolean {
  if (node.kind === "member" || node.kind === "name") return facts.hasRole(node, "zeroObject");
  if ((node.kind !== "call" && node.kind !== "new") || node.args.length !== 1) return false;
  const argument = node.args[0]!;
  if (!facts.hasRole(node, "numberObjectFactory")) return false;
  return numberOf(facts, argument) === 0 || (argument.kind === "literal" && /^"0+(\.0*)?"$/.test(argument.text));
}

function isSelfDifference(facts: Facts, node: Expression): boolean {
  if (!isBinary(node, "-") || !sameExpression(facts, node.left, node.right)) return false;
  return isIntegerKind(facts.kindOf(node)) && isRepeatable(facts, node.left);
}

/** A setting that is 0 today may be tested before it is used: `if (INTERVAL > 0) n % INTERVAL`. */
function isTested(facts: Facts, divisor: Expression): boolean {
  const isDivisor = (node: Node): boolean => sameExpression(facts, node, divisor);
  const mayFail = (condition: Expression): boolean => !facts.constant(condition) && !!findWithin(condition, isDivisor);
  return isNeverRun(facts, divisor) || guardsOf(divisor).some(({ condition }) => mayFail(condition));
}

function isNeverRun(facts: Facts, node: Expression): boolean {
  return guardsOf(node).some(({ condition, holds }) => {
    const value = facts.constant(condition)?.value;
    if (!value) return false;
    // JavaScript tests a number as it stands.
    return (value.kind === "boolean" ? value.value : !!numberOf(facts, condition)) !== holds;
  });
}

/** Whether this reads a counter that starts at 0, where nothing keeps the first pass of its loop away. */
function startsAtZero(facts: Facts, read: Expression): boolean {
  const counter = read.kind === "name" ? facts.variableOf(read) : undefined;
  const loop = counter?.parent;
  if (!counter || loop?.kind !== "loop" || numberOf(facts, counter.init) !== 0) return false;
  if (enclosing(read, "loop", "forEach", "case", "function", "try") !== loop || !contains(loop.body, read))
    return false;
  const isUntouched = facts.definitions
    .writesOf(counter)
    .every(({ node }) => node === counter || loop.updates.some((update) => contains(update, node)));
  if (!isUntouched || guardsOf(read).some(({ condition }) => contains(loop.body, condition))) return false;
  const leavesEarlier = (node: Node): boolean =>
    (node.kind === "jump" || node.kind === "exit") && node.end < read.start;
  return !findWithin(loop.body, leavesEarlier) && !isNeverRun(facts, read);
}

function hasZeroSource(facts: Facts, read: Expression): boolean {
  const isLocal = read.kind === "name" && facts.variableOf(read)?.role === "local";
  const writes = isLocal ? facts.definitions.reaching(read).filter(({ form }) => form === "plain") : [];
  return [read, ...writes.map(({ value }) => value)]
    .flatMap((value) => (value?.kind === "conditional" ? [value.whenTrue, value.whenFalse] : [value]))
    .some((value) => wholeOf(facts, value) === 0n);
}
