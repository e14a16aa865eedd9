// Finds the other part of a split, in the same function.
import type { Facts } from "../../../analysis/facts";
import { ownerOf } from "../../../analysis/flow/owner";
import { branchGuard } from "../../../analysis/flow/guards";
import { carriersOf, originOf } from "../../../analysis/flow/routes";
import { isBinary, numberOf, sameExpression } from "../../../analysis/idioms/shapes";
import { remembered } from "../../../analysis/memory";
import { isComparison } from "../../../numbers/operations";
import type { Assignment, Binary, Expression, Node } from "../../../syntax/tree";
import { contains, sidesOf, walk } from "../../../syntax/walk";
import { wholePartOf } from "../../conversion/whole-part";

export type Division = Binary | Assignment;

/** Only generated code has more, and comparing them all would take their square. */
const MAX_DIVISIONS = 100;

const divisionsIn = remembered<Node, readonly Division[]>([], (_, owner) => {
  const found: Division[] = [];
  walk(owner, (node) => {
    const isOperation = node.kind === "binary" || node.kind === "assignment";
    if (isOperation && (node.operator === "/" || node.operator === "%")) found.push(node);
    return node === owner || node.kind !== "function";
  });
  return found.length > MAX_DIVISIONS ? [] : found;
});

/** A value in units of so many of another: `ms / 1000 / 60` is `ms` in units of 60000. */
interface Scaled {
  readonly base: Expression;
  readonly unit: number;
}

/** A remainder on the way changes no unit: `s % 3600 / 60` counts the minutes of `s`. */
export function scaledOf(facts: Facts, value: Expression, unit: number, steps = 0): Scaled {
  const origin = originOf(facts, value);
  const part = origin.kind === "cast" ? { operand: origin.operand, direction: "trunc" } : wholePartOf(facts, origin);
  const isCut = part?.direction === "trunc" || (part?.direction === "floor" && isBinary(part.operand, "/", "%"));
  if (part && isCut && steps < 6) return scaledOf(facts, part.operand, unit, steps + 1);
  const divisor = isBinary(origin, "/", "%") && steps < 6 ? numberOf(facts, origin.right) : undefined;
  if (!divisor || origin.kind !== "binary") return { base: origin, unit };
  return scaledOf(facts, origin.left, origin.operator === "/" ? unit * divisor : unit, steps + 1);
}

export function unitOfSplit(facts: Facts, dividend: Expression, divisor: number): number {
  return scaledOf(facts, dividend, divisor).unit;
}

function isSameValue(facts: Facts, a: Expression, b: Expression): boolean {
  if (a === b) return true;
  if (!sameExpression(facts, a, b)) return false;
  const [first, second] = [a, b].map((each) => (each.kind === "name" ? facts.definitions.reaching(each) : []));
  return first!.length === second!.length && first!.every((write) => second!.includes(write));
}

/** The quotient or remainder that splits the same value at the same unit as `own` does. */
export function siblingOf(facts: Facts, own: Division, operator: "/" | "%"): Division | undefined {
  const splitBy = (division: Division): Scaled | undefined => {
    const [dividend, divisor] = sidesOf(division);
    const number = numberOf(facts, divisor);
    return number ? scaledOf(facts, dividend, number) : undefined;
  };
  const others = divisionsIn(facts, ownerOf(own)).filter((each) => each.operator === operator);
  const split = others.length > 0 ? splitBy(own) : undefined;
  return others.find((other) => {
    const theirs = split && splitBy(other);
    if (!theirs || theirs.unit !== split.unit || !isSameValue(facts, theirs.base, split.base)) return false;
    return !areAlternatives(own, other) && !isOnlyTested(facts, other);
  });
}

/** Each is in a branch that does not hold the other. */
export function areAlternatives(a: Node, b: Node): boolean {
  const isApart = (node: Node, other: Node): boolean => {
    for (let child = node; child.parent && !contains(child, other); child = child.parent) {
      if (child.kind === "case" || branchGuard(child.parent, child)) return true;
    }
    return false;
  };
  const hasLeft = (node: Node, other: Node): boolean => {
    for (let child = node; child.parent && !contains(child, other); child = child.parent) {
      if (child.kind === "exit") return true;
    }
    return false;
  };
  const [first, second] = a.start < b.start ? [a, b] : [b, a];
  return hasLeft(first, second) || (isApart(a, b) && isApart(b, a));
}

export function isOnlyTested(facts: Facts, value: Expression): boolean {
  return (
    value.kind !== "assignment" &&
    carriersOf(facts, value).every((carrier, index, all) => {
      const { parent } = carrier;
      if (index === 0 && all.length > 1) return true;
      const isCondition = !!parent && "condition" in parent && parent.condition === carrier;
      return isCondition || (parent?.kind === "binary" && isComparison(parent.operator));
    })
  );
}
