// An integer operation that overflows on values from a loop, a caller or a clock.
import type { Facts } from "../../../analysis/facts";
import { laterReadsOf } from "../../../analysis/flow/routes";
import { isBinary, isBitOperation, otherOperand, sameExpression, wholeOf } from "../../../analysis/idioms/shapes";
import { isBitPattern, isScrambled, wrapsOnPurpose } from "../../../analysis/idioms/wrapping";
import { mayEndEarly } from "../../../analysis/sources/counters";
import { extentOf } from "../../../analysis/sources/extent";
import { overflowWithin } from "../../../analysis/trials/overflows";
import { fits } from "../../../numbers/interval";
import { isIntegerKind, maxOf } from "../../../numbers/value";
import type { Assignment, Binary, Expression } from "../../../syntax/tree";
import { contains, enclosing, sidesOf } from "../../../syntax/walk";
import { type Context } from "../../defining/rule";
import { byOverflow, outcomeText, quote, typeName } from "../../defining/wording";
import { lastStep } from "../late-widening";
import { destinationOf } from "../overflow-before-widening/destination";

export function checkReached(node: Binary | Assignment, { facts, trials, report }: Context): void {
  if (node.operator !== "*" && node.operator !== "+") return;
  const kind = facts.kindOf(node);
  if (!isIntegerKind(kind) || !((extentOf(facts, node)?.size ?? 0) >= maxOf(kind))) return;
  const range = facts.operationKind(node) === kind ? facts.unwrappedRangeOf(node) : undefined;
  const top = range && !fits(range, kind) ? lastStep(facts, node) : undefined;
  if (!top || isMeant(facts, node, top)) return;
  // What is widened afterwards is for overflow-before-widening.
  if (node.kind === "binary" && kind !== "int64" && kind !== "uint64" && destinationOf(facts, top)) return;
  const overflows = overflowWithin(facts, node);
  const witness = trials.firstFailure(
    node,
    // Only the first step that goes wrong is to blame.
    (visit) => sidesOf(node).every((side) => visit.valueAt(side)?.isOff === false) && overflows(visit),
    { upTo: "reached" },
  );
  if (!witness) return;
  const loop = enclosing(node, "loop");
  const grounds = loop && mayEndEarly(loop) ? { ...witness, evidence: "possible" as const } : witness;
  const message = `${quote(facts, node)} overflows ${typeName(facts, kind)}: ${outcomeText(facts, witness)}`;
  report(node, grounds, byOverflow(facts, node, message));
}

function isMeant(facts: Facts, node: Binary | Assignment, top: Expression): boolean {
  if (wrapsOnPurpose(facts, node) || isScrambled(facts, top) || isBitOperation(top) || isBitOperation(top.parent))
    return true;
  // A sum that goes on may wrap back.
  if (node.operator === "+" && isBinary(node.parent, "-")) return true;
  if (sidesOf(node).some((side) => isBitPattern(facts, side))) return true;
  const reads = top.kind === "binary" || top.kind === "assignment" ? laterReadsOf(facts, top) : [];
  return [top, ...reads].some((read) => isBitOperation(read.parent) || testsForWrap(facts, read, node));
}

/** `sum < 0`, or `sum < a` after `sum = a + b`. */
function testsForWrap(facts: Facts, read: Expression, node: Binary | Assignment): boolean {
  const { parent } = read;
  if (!isBinary(parent, "<", "<=", ">", ">=")) return false;
  const other = otherOperand(parent, read);
  return (
    wholeOf(facts, other) === 0n ||
    sidesOf(node).some((side) => !contains(side, other) && !facts.constant(side) && sameExpression(facts, side, other))
  );
}
