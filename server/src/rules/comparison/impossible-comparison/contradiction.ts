// Two tests of one value that cannot both hold, or cannot both fail.
import type { Facts } from "../../../analysis/facts";
import { isBinary, isRepeatable, numberOf, sameExpression } from "../../../analysis/idioms/shapes";
import { spelledName } from "../../../analysis/members/spelled";
import { isEnum } from "../../../analysis/types/type";
import { holds } from "../../../numbers/operations";
import type { Binary } from "../../../syntax/tree";
import { outerSpan } from "../../../syntax/walk";
import type { Context } from "../../defining/rule";
import { type Reading, readingsOf, mayBeNumber } from "../../../analysis/idioms/comparisons";
import { quoteOr } from "../../defining/wording";
import { withOperator } from "./fixes";

export function checkContradiction(context: Context, joint: Binary): void {
  const { facts, report } = context;
  const before = isBinary(joint.left, joint.operator) ? joint.left.right : joint.left;
  for (const first of readingsOf(before)) {
    if (!mayBeNumber(first.other)) continue;
    const second = readingsOf(joint.right).find(({ subject }) => isSameSubject(facts, subject, first.subject));
    const outcome = second && jointOutcome(facts, first, second, joint.operator === "&&");
    if (outcome === undefined || !isRepeatable(facts, first.subject)) continue;
    const span = { start: outerSpan(before).start, end: outerSpan(joint.right).end };
    const reason = outcome ? "true: every number passes one of the two" : "false: no number passes both";
    // In a longer run, the other operator would regroup the rest.
    const isPair = before === joint.left && !isBinary(joint.parent, "&&", "||");
    const fix = isPair && withOperator(context, joint, outcome ? "&&" : "||");
    return report(span, "always", `${quoteOr(facts, span, "this")} is always ${reason}`, fix);
  }
}

function isSameSubject(facts: Facts, a: Reading["subject"], b: Reading["subject"]): boolean {
  if (a.kind !== b.kind || a.kind === "literal" || a.end - a.start !== b.end - b.start) return false;
  return spelledName(a) === spelledName(b) && sameExpression(facts, a, b);
}

/** False for an `&&` that never holds, and true for an `||` that always does. */
function jointOutcome(facts: Facts, first: Reading, second: Reading, isAnd: boolean): boolean | undefined {
  // Tried on 1 and 3, in either order, the operators alone rule out most pairs.
  const settles = (a: number, b: number): boolean =>
    [0, 1, 2, 3, 4].every((x) => holds(first.operator, x, a) !== isAnd || holds(second.operator, x, b) !== isAnd);
  if (!settles(1, 3) && !settles(3, 1) && !(isAnd && settles(2, 2))) return undefined;
  const [a, b] = [numberOf(facts, first.other), numberOf(facts, second.other)];
  if (a === undefined || b === undefined || facts.constant(first.subject)) return undefined;
  // `x < 0 || x >= 0` is a test for NaN, and two names may stand for one number by chance.
  const isOneBound = isAnd && a === b && sameExpression(facts, first.other, second.other);
  if (!(a < b || a > b || isOneBound)) return undefined;
  // Two constants that differ as doubles may still be one float.
  if (!isOneBound && Math.fround(a) === Math.fround(b) && facts.kindOf(first.subject) === "float32") return undefined;
  const type = facts.typeOf(first.subject);
  if (facts.traits.userOperators && type.kind !== "primitive" && !isEnum(type)) return undefined;
  return (isOneBound ? settles(2, 2) : a < b ? settles(1, 3) : settles(3, 1)) ? !isAnd : undefined;
}
