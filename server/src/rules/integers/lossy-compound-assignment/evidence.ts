// Whether the code shows that it expects the fraction which a compound assignment drops.
import type { Facts } from "../../../analysis/facts";
import { laterReadsOf } from "../../../analysis/flow/routes";
import { expectedBy, type Grounds } from "../../../analysis/trials/witness";
import type { Assignment, Expression, Node } from "../../../syntax/tree";
import { contains, enclosing } from "../../../syntax/walk";
import { isWholeValue } from "../../conversion/whole-part";
import { holdsFractions } from "../quotient";

/** With no such sign, the result is off by less than 1, once, as is mostly meant. */
export function weighed(facts: Facts, node: Assignment, found: Grounds): Grounds {
  const { operator, value } = node;
  if ((operator === "+" || operator === "-") && facts.constant(value)) return { ...found, evidence: "always" };
  const read = readAsFloat(facts, node);
  if (read) return expectedBy(found, read, "The result is used as a float here");
  // A `float` is often a whole number that an engine only keeps as one.
  const loop =
    facts.kindOf(value) === "float64" && !isWholeValue(facts, value) ? totallingLoop(facts, node) : undefined;
  return loop ? expectedBy(found, loop, "Each pass of this loop adds to the loss") : { ...found, isSlight: true };
}

/** The head of a loop that builds a total in the target. A position or a delay, in contrast, is read on each pass. */
function totallingLoop(facts: Facts, node: Assignment): Node | undefined {
  const loop = enclosing(node, "loop", "forEach", "function");
  const variable = facts.variableOf(node.target);
  if (!loop || loop.kind === "function" || !variable || contains(loop, variable)) return undefined;
  if (node.target.kind === "member" && node.target.object.kind !== "self") return undefined;
  if (facts.definitions.readsOf(variable).some((read) => contains(loop, read) && !contains(node, read)))
    return undefined;
  return loop.kind === "forEach" ? loop.collection : (loop.condition ?? loop);
}

function readAsFloat(facts: Facts, node: Assignment): Expression | undefined {
  return laterReadsOf(facts, node).find(
    (read) => ["exit", "variable"].includes(read.parent?.kind ?? "") && holdsFractions(facts.targetKind(read)),
  );
}
