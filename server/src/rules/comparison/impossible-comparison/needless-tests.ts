// Tests whose result is settled, but that are written for the reader or for safety, and hide no mistake.
import { isInTestAssertion } from "../../../analysis/idioms/assertions";
import type { Facts } from "../../../analysis/facts";
import { isBinary, numberOf, outermost, sameExpression, wholeOf } from "../../../analysis/idioms/shapes";
import { nameOf } from "../../../analysis/sources/words";
import { includes, type Interval } from "../../../numbers/interval";
import type { Expression } from "../../../syntax/tree";
import { enclosing, soleStatementOf } from "../../../syntax/walk";
import { companionsOf, isBelow, isEquality, type Reading, readingsOf } from "../../../analysis/idioms/comparisons";
import { type Limits, sourceOf } from "./limits";
import { outcomeOf } from "./outcomes";

/** Those of Guava, Apache Commons and .NET's code contracts. */
const PRECONDITIONS = ["checkArgument", "checkState", "isTrue", "Requires", "Ensures"];

/** `least >= 0 && most < count` has a term that does the work. A loop that counts down may have none. */
export function isSpareTerm(test: Expression): boolean {
  const isForZero =
    isBinary(test, ">=") && test.right.kind === "literal" && test.left.kind !== "binary" && test.left.kind !== "call";
  return isForZero && isBinary(test.parent, "&&") && !isInLoopCondition(test);
}

function isInLoopCondition(test: Expression): boolean {
  const top = outermost(test);
  return enclosing(top, "loop")?.condition === top;
}

/** `c >= 0 && c < 128`, or `assert size >= 0`: needless, but it does no harm. An overflow check is meant to work. */
export function isRestatement(facts: Facts, reading: Reading, range: Interval, outcome: boolean): boolean {
  const { comparison, subject } = reading;
  const value = (subject.kind === "name" && sourceOf(facts, subject)) || subject;
  if (isBinary(value, "+", "-", "*")) return false;
  if (outcome && isAsserted(comparison)) return true;
  if (outcome && isLastRung(facts, reading)) return true;
  if (isInLoopCondition(comparison)) return false;
  const isOpen = ({ operator, other }: Reading): boolean => {
    const bound = wholeOf(facts, other) ?? numberOf(facts, other);
    // Both ends of a byte or a short spell out its range. An int's ask whether a result fits, and come too late.
    if (bound === undefined || (range.max < (value.kind === "cast" ? 256 : 65536) && includes(range, bound)))
      return true;
    return outcomeOf(range, operator, bound) === undefined;
  };
  return isBinary(comparison.parent, outcome ? "&&" : "||") && companionsOf(facts, reading).some(isOpen);
}

/** `else if (level <= 255)` ends a ladder of tests on the same value, in place of a plain `else`. */
function isLastRung(facts: Facts, { comparison: { parent }, subject, operator }: Reading): boolean {
  const before = parent?.parent;
  if (parent?.kind !== "if" || before?.kind !== "if" || before.otherwise !== parent || operator !== "<=") return false;
  return readingsOf(before.condition).some((each) => sameExpression(facts, each.subject, subject));
}

export function isAsserted(test: Expression): boolean {
  const top = outermost(test);
  if (top.kind !== "call") return top.kind === "binary" && top.parent?.kind === "expressionStatement";
  return isInTestAssertion(test) || PRECONDITIONS.includes(nameOf(top) ?? "");
}

/** `if (items.length >= 0)` around a loop over those items, or a copy of that many: with none, neither does anything. */
export function guardsIdleWork(facts: Facts, { comparison: { parent }, subject }: Reading): boolean {
  const work = parent?.kind === "if" && !parent.otherwise ? soleStatementOf(parent.then) : undefined;
  if (work?.kind === "forEach")
    return subject.kind === "member" && sameExpression(facts, work.collection, subject.object);
  const call = work?.kind === "expressionStatement" ? work.expression : undefined;
  return (
    call?.kind === "call" &&
    /copy$/i.test(nameOf(call) ?? "") &&
    sameExpression(facts, call.args.at(-1) ?? call, subject)
  );
}

/** A test that never holds, and only rejects what lies just past a limit that the value keeps already. */
export function isSpareGuard(facts: Facts, reading: Reading, { range, kind }: Limits, bound: number): boolean {
  const { comparison, subject, operator } = reading;
  const reaction = comparison.parent?.kind === "if" ? soleStatementOf(comparison.parent.then) : undefined;
  const throws = reaction?.kind === "exit" && reaction.form === "throw";
  const [min, max] = [Number(range.min), Number(range.max)];
  const isPastEnd = operator === ">" ? bound === max : !isBelow(operator) && range.whole && bound === max + 1;
  if (isEquality(operator) && !throws) return false;
  const isBelowZero = operator === "<" && bound === 0 && min === 0;
  if (!kind) return (isPastEnd && bound > 0) || (isBelowZero && throws && subject.kind === "name");
  // After arithmetic it looks for an overflow, and comes too late.
  if (isComputed(facts, subject)) return false;
  // One who tests a signed byte against 127 takes it for unsigned.
  if (throws) return isBelowZero || (isPastEnd && (min === 0 || max >= 2 ** 31 - 1));
  return isBelowZero || (min === 0 && operator === ">" && isPastEnd);
}

function isComputed(facts: Facts, value: Expression): boolean {
  const isStep = (node: Expression | undefined): boolean =>
    !!node && ["cast", "binary", "update", "assignment"].includes(node.kind);
  return (
    isStep(value) ||
    facts.definitions
      .reaching(value)
      .some((write) => write.form === "compound" || write.form === "update" || isStep(write.value))
  );
}
