// The fixes for an integer that a float cannot hold.
import { isBinary, otherOperand } from "../../../analysis/idioms/shapes";
import { roundToFloat } from "../../../numbers/binary-float";
import { ratio } from "../../../numbers/rational";
import type { FloatKind } from "../../../numbers/value";
import type { Expression } from "../../../syntax/tree";
import type { Offer } from "../../defining/finding";
import { retyping } from "../../fixes/retyping";
import { canBecome } from "../../fixes/widening";
import type { Context } from "../../defining/rule";

export function isHeld(value: bigint, kind: FloatKind): boolean {
  return BigInt(roundToFloat(ratio(value), kind).value) === value;
}

/** A type that holds the value, or else a cast to show that the loss is accepted. */
export function fixesFor(
  { facts, code, fixes }: Context,
  node: Expression,
  target: FloatKind,
  value: bigint,
): (Offer | undefined)[] {
  const { parent } = node;
  const accepted = fixes.replace(node, code.cast(target, node), { purpose: "Accept the loss" });
  if (target === "float64" || !isHeld(value, "float64")) return [accepted];
  if (parent?.kind === "variable") {
    const declaration = retyping(facts, parent, "float64");
    return [declaration && fixes.fromEdits([declaration], { within: node }), accepted];
  }
  if (!isBinary(parent, "+", "-", "*", "/")) return [accepted];
  const other = otherOperand(parent, node);
  const operand = other.kind === "literal" ? other : node;
  const doubled = fixes.replace(operand, code.as("float64", operand), { within: parent });
  if (!doubled || canBecome(facts, parent, "float64")) return [doubled, accepted];
  const declaration = parent.parent?.kind === "variable" ? retyping(facts, parent.parent, "float64") : undefined;
  return [declaration && fixes.fromEdits([declaration, ...doubled.edits], { within: parent }), accepted];
}
