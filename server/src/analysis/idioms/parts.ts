// The parts that an expression is made of.
import type { Call, Expression } from "../../syntax/tree";
import type { Facts } from "../facts";
import { isSame } from "../flow/checks";
import { isBinary, numberOf } from "./shapes";

/** The `a.b()` and the `a` of `a.b().c`. */
export function receiversOf(node: Expression): Expression[] {
  const member = node.kind === "call" ? node.callee : node;
  return member.kind === "member" ? [member.object, ...receiversOf(member.object)] : [];
}

const MAX_LEAVES = 20;

/** The values that a formula is computed from, constants aside. */
export function leavesOf(facts: Facts, root: Expression): Expression[] {
  const leaves: Expression[] = [];
  const pending = [root];
  for (let node = pending.pop(); node && leaves.length + pending.length < MAX_LEAVES; node = pending.pop()) {
    if (node.kind === "binary") pending.push(node.right, node.left);
    else if ("operand" in node) pending.push(node.operand);
    else if (node.kind === "call" && facts.mathFunction(node)) pending.push(...node.args);
    else if (!facts.constant(node)) leaves.push(node);
  }
  return leaves;
}

export function isSquare(facts: Facts, node: Expression): boolean {
  if (isBinary(node, "*")) return isSame(facts, node.left, node.right);
  const exponent = isBinary(node, "**") ? node.right : facts.mathFunction(node) === "pow" && (node as Call).args[1];
  return !!exponent && numberOf(facts, exponent) === 2;
}
