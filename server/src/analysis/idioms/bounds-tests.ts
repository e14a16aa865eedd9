// A test of a value's size on the way to its use. It proves nothing, but shows that the author has thought of the limit.
import type { Expression, Node } from "../../syntax/tree";
import type { Facts } from "../facts";
import { guardsOf } from "../flow/guards";
import { spelledName } from "../members/spelled";
import { findWithin, isBinary, numberOf, otherOperand, sameExpression } from "./shapes";

/** For what the ranges cannot follow: a member, a call, an object. A test against zero is no limit. */
export function isHeldToLimit(facts: Facts, use: Node, value: Expression): boolean {
  const isLimited = (node: Node): boolean => {
    const { parent } = node;
    if (!isBinary(parent, "<", "<=", ">", ">=") || !sameExpression(facts, node, value)) return false;
    const limit = otherOperand(parent, node);
    return numberOf(facts, limit) !== 0 && spelledName(limit) !== "Zero";
  };
  return guardsOf(use).some(({ condition }) => findWithin(condition, isLimited));
}
