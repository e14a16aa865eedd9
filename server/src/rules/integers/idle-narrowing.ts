// An int product that is brought back into the int's range, which shows that it was taken for a long.
import type { Facts } from "../../analysis/facts";
import { isBinary, wholeOf } from "../../analysis/idioms/shapes";
import { maxOf } from "../../numbers/value";
import type { Expression } from "../../syntax/tree";

/** `Math.min(a * b, Integer.MAX_VALUE)`, and `(int) (a * b / c)`. */
export type Narrowing = "cap" | "cast";

/** `top` is the last expression that holds the product as an int. */
export function narrowingOf(facts: Facts, product: Expression, top: Expression): Narrowing | undefined {
  if (product === top || facts.kindOf(top) !== "int32") return undefined;
  let isScaledDown = false;
  for (let step = product; step !== top && step.parent; step = step.parent as Expression) {
    const { parent } = step;
    const isMinimum = parent.kind === "call" && facts.mathFunction(parent) === "min";
    if (isMinimum && parent.args.some((arg) => wholeOf(facts, arg) === maxOf("int32"))) return "cap";
    isScaledDown ||= isBinary(parent, "/", ">>", "%") && parent.left === step;
  }
  return isScaledDown && top.parent?.kind === "cast" && facts.kindOf(top.parent) === "int32" ? "cast" : undefined;
}
