// Fixes for a compound assignment that narrows its result.
import { isRepeatable } from "../../../analysis/idioms/shapes";
import type { Assignment } from "../../../syntax/tree";
import type { Offer } from "../../defining/finding";
import type { Code } from "../../fixes/code";
import type { Context } from "../../defining/rule";

/** Never cosmetic, even where the value stays: a fix on save must not hide the loss. */
export function spelledOut(
  { facts, code, fixes }: Context,
  node: Assignment,
  value: Code | undefined,
  purpose: string,
): Offer | undefined {
  if (!isRepeatable(facts, node.target)) return undefined;
  return fixes.replace(node, code.write("$0 = $1", node.target, value), { purpose });
}
