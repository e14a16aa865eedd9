// A float total that stops growing in a counted loop, which is too long for a trial to run.
import type { Facts } from "../../../analysis/facts";
import { isLocal } from "../../../analysis/flow/writes";
import { findWithin, numberOf } from "../../../analysis/idioms/shapes";
import { counterAt, mayEndEarly, passesOf } from "../../../analysis/sources/counters";
import { stallOf } from "../../../numbers/absorption";
import { float } from "../../../numbers/binary-float";
import type { FloatKind } from "../../../numbers/value";
import type { Expression, Loop, Node } from "../../../syntax/tree";
import { contains } from "../../../syntax/walk";
import type { Context } from "../../defining/rule";
import { aType, quote, valueText } from "../../defining/wording";

/** `addition` adds `step` to the variable that `total` reads. */
export function checkTotal(
  { facts, report }: Context,
  addition: Expression,
  total: Expression,
  step: number,
  kind: FloatKind,
): void {
  if (addition.parent?.kind !== "expressionStatement" || !loopAround(addition.parent)) return;
  const [first, other] = facts.definitions.reaching(total).filter(({ node }) => node !== addition);
  if (first?.form !== "plain" || other || !isLocal(first.variable) || (facts.kindOf(total) ?? kind) !== kind) return;
  const [start, sign] = [numberOf(facts, first.value), Math.sign(step)];
  const loops = countedLoops(facts, addition.parent, first.node);
  if (start === undefined || start * sign < 0 || loops.length === 0) return;
  const passes = loops.reduce((all, each) => all * each.passes, 1n);
  const stall = stallOf(float(kind, start * sign).value, step * sign, kind);
  if (!stall || passes <= stall.additions) return;
  const reasons = loops.map(({ loop: { condition }, passes }) => ({
    start: condition!.start,
    end: condition!.end,
    note: `The loop makes ${passes} passes`,
  }));
  const evidence = loops.some(({ loop }) => mayEndEarly(loop) || maySkip(loop)) ? "possible" : "reached";
  const at = valueText(float(kind, stall.at * sign));
  report(
    addition,
    { evidence, reasons },
    `${quote(facts, total)} stops at ${at} after ${stall.additions} of ${passes} passes: ${quote(facts, addition)} is too small a step for ${aType(facts, kind)} of that size`,
  );
}

/** The loop that runs a statement on each of its passes. */
function loopAround(statement: Node): Loop | undefined {
  const holder = statement.parent?.kind === "block" ? statement.parent.parent : statement.parent;
  return holder?.kind === "loop" && contains(holder.body, statement) ? holder : undefined;
}

/** From the innermost outwards, as far as they carry the total on. */
function countedLoops(facts: Facts, statement: Node, reset: Node): { loop: Loop; passes: bigint }[] {
  const loop = loopAround(statement);
  if (loop?.condition?.kind !== "binary" || contains(loop.body, reset)) return [];
  const counter = counterAt(facts, loop.condition.left, true);
  const passes = counter?.loop === loop ? passesOf(facts, counter) : undefined;
  return passes === undefined ? [] : [{ loop, passes }, ...countedLoops(facts, loop, reset)];
}

function maySkip({ body }: Loop): boolean {
  return !!findWithin(body, (node) => node.kind === "jump");
}
