import type { Facts } from "../../analysis/facts";
import { isBelow, isEquality, type Reading, readingsOf } from "../../analysis/idioms/comparisons";
import { findWithin, numberOf } from "../../analysis/idioms/shapes";
import { mayEndEarly } from "../../analysis/sources/counters";
import { writerOf } from "../../analysis/flow/writes";
import { isIntegerKind, minOf } from "../../numbers/value";
import type { Expression, Loop } from "../../syntax/tree";
import { isExpression } from "../../syntax/walk";
import { COMPARISON } from "../cues/operators";
import type { Edit } from "../defining/finding";
import { ALL_LANGUAGES, defineRule } from "../defining/rule";
import { quote } from "../defining/wording";

export const loopDirection = defineRule({
  id: "loop-direction",
  languages: ALL_LANGUAGES,
  cues: [COMPARISON],
  docs: {
    summary: "A loop whose counter steps away from its bound",
    why:
      "`for (int i = last; i >= 0; i++)` never comes to its bound. It runs until an index is out of range or the " +
      "counter wraps, or else it does not run at all.",
    example: {
      language: "java",
      bad: "void clear(int[] cells) {\n    for (int i = cells.length - 1; i >= 0; i++) cells[i] = 0;\n}",
      good: "void clear(int[] cells) {\n    for (int i = cells.length - 1; i >= 0; i--) cells[i] = 0;\n}",
    },
    levels: "A warning. Info where the body can leave the loop, and the counter starts at a constant within the bound.",
    silent: [
      "A counter or a bound that the loop also changes in another way",
      "A step whose sign is not known",
      "An unsigned counter that counts down until it wraps past its bound, and `i > 0` on one that doubles",
    ],
  },

  loop(loop, { facts, fixes, report }) {
    const [update] = loop.updates;
    const counter = update?.kind === "update" ? update.operand : update?.kind === "assignment" && update.target;
    if (!update || !counter || counter.kind !== "name" || loop.updates.length > 1) return;
    const test = readingsOf(loop.condition).find(
      ({ subject }) => subject.kind === "name" && subject.name === counter.name,
    );
    const step = test && !isEquality(test.operator) && stepOf(facts, update);
    if (!step || step > 0 === isBelow(test.operator) || isSteered(facts, loop, test, step)) return;
    const way = step > 0 ? "up" : "down";
    report(
      update,
      mayEndEarly(loop) && startsWithin(facts, loop, test) ? "possible" : "always",
      `${quote(facts, update)} counts ${way}, away from the bound in ${quote(facts, test.comparison)}`,
      !startsWithin(facts, loop, test) && fixes.fromEdits([reversal(update)], { within: update }),
    );
  },
});

function stepOf(facts: Facts, update: Expression): number | undefined {
  if (update.kind === "update") return update.operator === "++" ? 1 : -1;
  if (update.kind !== "assignment" || (update.operator !== "+" && update.operator !== "-")) return undefined;
  const size = numberOf(facts, update.value);
  return size && (update.operator === "+" ? size : -size);
}

/** Whether anything but the step may end the loop's test. */
function isSteered(facts: Facts, loop: Loop, { subject, other }: Reading, step: number): boolean {
  const kind = facts.kindOf(subject);
  if (step < 0 && isIntegerKind(kind) && minOf(kind) === 0n) return true;
  const tested = [facts.variableOf(subject), facts.variableOf(other)].filter((variable) => variable);
  const isWrite = (node: Expression): boolean => !!writerOf(node) && tested.includes(facts.variableOf(node));
  return !!findWithin(loop.body, (node) => isExpression(node) && isWrite(node));
}

/** `for (i = 0; i >= 0; i++)` is a search with no bound, which a reversed step would only break. */
function startsWithin(facts: Facts, { init: [start] }: Loop, { operator, other }: Reading): boolean {
  const first = start?.kind === "variable" ? numberOf(facts, start.init) : undefined;
  const bound = numberOf(facts, other);
  return first !== undefined && bound !== undefined && !isBelow(operator) && first - bound <= 1 && first >= bound;
}

function reversal(update: Expression): Edit {
  if (update.kind === "assignment") return { ...update.operatorSpan, newText: update.operator === "+" ? "-=" : "+=" };
  const start = update.kind === "update" && update.prefix ? update.start : update.end - 2;
  return { start, end: start + 2, newText: update.kind === "update" && update.operator === "++" ? "--" : "++" };
}
