// What an integer result that does not fit does, by the code around it and by the project's build.
import type { Outcome } from "../../numbers/operations";
import type { Overflow } from "../../syntax/language";
import type { Target } from "../../syntax/target";
import type { Expression } from "../../syntax/tree";
import type { Facts } from "../facts";
import { isCompileTimeConstant, statedOverflow } from "./compile-time";

/** Of an operator or a cast. A shift drops its high bits in any context. */
export function overflowOf(facts: Facts, node: Expression): Target["overflow"] {
  if (!facts.traits.checksConstantOverflow || ("operator" in node && node.operator === "<<")) return "wrap";
  return statedOverflow(node) ?? (isCompileTimeConstant(facts, node) ? "throw" : facts.target.overflow);
}

/** Whether the compiler works it out, and so refuses it where the runtime would throw. */
export function isRefused(facts: Facts, failing: Expression): boolean {
  return facts.traits.checksConstantOverflow && isCompileTimeConstant(facts, failing);
}

/** What `compute` gives on the project's target. None where its builds, or the runtimes that it names, may differ. */
export function onTarget(
  facts: Facts,
  node: Expression,
  compute: (overflow: Overflow) => Outcome | undefined,
): Outcome | undefined {
  const overflow = overflowOf(facts, node);
  const outcome = compute(overflow === "wrap" ? "wrap" : "throw");
  if (!outcome) return undefined;
  if ("throws" in outcome) {
    const unchecked = overflow === "varies" ? compute("wrap") : outcome;
    return unchecked && "throws" in unchecked ? outcome : undefined;
  }
  if (outcome.seenFrom === undefined || !facts.target.isDeclared) return outcome;
  if (facts.target.library < outcome.seenFrom) return undefined;
  return outcome.settledFrom ? { value: outcome.value } : outcome;
}
