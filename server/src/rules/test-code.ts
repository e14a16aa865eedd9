// Tells a test from the code that it tests.
import type { Facts } from "../analysis/facts";
import { remembered } from "../analysis/memory";
import { findWithin } from "../analysis/shapes";
import { nameOf } from "../analysis/words";
import type { Node } from "../syntax/tree";
import { enclosing, firstOperand } from "../syntax/walk";

const ASSERTION = /^([aA]ssert|expect$|check[A-Z])/;

const makesAssertions = remembered<Node, boolean>(
  false,
  (_, owner) =>
    !!findWithin(
      owner,
      (node) =>
        node.kind === "call" &&
        [node, firstOperand(node.callee)].some((part) => part && ASSERTION.test(nameOf(part) ?? "")),
    ),
);

export function isAmongAssertions(facts: Facts, node: Node): boolean {
  const owner = enclosing(node, "function");
  return !!owner && makesAssertions(facts, owner);
}
