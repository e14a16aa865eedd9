// Tests whose result is settled, but that are written for the reader or for safety, and hide no mistake.
import type { Facts } from "../../analysis/facts";
import { isBinary, numberOf, outermost, sameExpression, wholeOf } from "../../analysis/idioms/shapes";
import { mentions, nameOf, vocabulary } from "../../analysis/sources/words";
import { includes, type Interval } from "../../numbers/interval";
import type { Expression } from "../../syntax/tree";
import { enclosing, soleStatementOf } from "../../syntax/walk";
import { companionsOf, type Reading, readingsOf } from "./conditions";
import { sourceOf } from "./limits";
import { outcomeOf } from "./outcomes";

const ASSERTION_WORDS = vocabulary("assert require requires check ensure guard");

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
  const owner = top.callee.kind === "member" ? nameOf(top.callee.object) : undefined;
  return [nameOf(top), owner].some((name) => mentions(name, ASSERTION_WORDS));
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

/** `if (len < 0) throw …` on a local, and `if (bytes.length > MAX_VALUE) throw …`, reject what no array can be. */
export function rejectsLength(facts: Facts, { comparison: { parent }, subject, operator }: Reading): boolean {
  const length = sourceOf(facts, subject) ?? subject;
  const reaction = parent?.kind === "if" ? soleStatementOf(parent.then) : undefined;
  const isThrow = reaction?.kind === "exit" && reaction.form === "throw";
  const isLength = length.kind === "member" && /^length$/i.test(length.name);
  return isThrow && isLength && (operator === ">" || (operator === "<" && length !== subject));
}
