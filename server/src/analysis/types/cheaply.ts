// Cheap ways to tell that an operator is not on numbers. A type may cost the parse of other files.
import type { Facts } from "../facts";
import { mayBeNumber } from "../idioms/comparisons";
import { joinsText } from "../idioms/text";
import { isPrimitive } from "./type";
import type { Assignment, Binary, Expression } from "../../syntax/tree";
import { sidesOf } from "../../syntax/walk";

const MAX_LINKS = 8;

/** Roughly how many look-ups its type takes. A name with a capital is mostly a type, whose member needs no inference. */
function costOf(side: Expression): number {
  let [cost, link] = [0, side];
  for (; cost < MAX_LINKS && (link.kind === "member" || link.kind === "call"); cost++)
    link = link.kind === "call" ? link.callee : link.object;
  if (link.kind === "literal") return cost;
  return cost + (link.kind !== "name" ? 2 : link.name < "a" ? 0.5 : 1);
}

/** The operands, with the one whose type costs less first. */
export function cheaperFirst(node: Binary | Assignment): [Expression, Expression] {
  const [left, right] = sidesOf(node);
  return costOf(left) < costOf(right) ? [left, right] : [right, left];
}

/** Whether a side is no number by its form or, for the cheaper one, by its type. */
export function comparesNoNumbers(facts: Facts, comparison: Binary): boolean {
  if (!mayBeNumber(comparison.left) || !mayBeNumber(comparison.right)) return true;
  const type = facts.typeOf(cheaperFirst(comparison)[0]);
  if (isPrimitive(type, "string") || isPrimitive(type, "boolean")) return true;
  if (facts.traits.singleNumberType) return false;
  return type.kind === "unresolved" || (type.kind === "class" && !HOLD_NUMBERS.includes(type.declaration.name));
}

const HOLD_NUMBERS = ["Object", "Number", "Comparable", "Half"];

/** False where an operator cannot compute in integers, since an operand is no number. A shift needs only its left one. */
export function mayBeOnIntegers(facts: Facts, node: Binary | Assignment): boolean {
  return node.operator === "<<" || (!joinsText(node) && !!facts.kindOf(cheaperFirst(node)[0]));
}
