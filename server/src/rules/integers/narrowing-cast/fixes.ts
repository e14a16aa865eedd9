// The fixes for a value that does not fit an int.
import type { Grounds } from "../../../analysis/trials/witness";
import type { Offer } from "../../defining/finding";
import type { Context } from "../../defining/rule";
import { canBecome } from "../../fixes/widening";
import { capAfter, type Narrowing, scalingAfter } from "./narrowing";

export function offersFor(
  context: Context,
  narrowing: Narrowing,
  { evidence }: Grounds,
): (Offer | false | undefined)[] {
  const { facts, code, fixes } = context;
  const { node, operand } = narrowing;
  if (facts.isNullable(operand) || node.kind !== "cast") return [];
  const isLong = facts.kindOf(operand) === "int64";
  const isWanted = facts.targetKind(node) === "int64" && canBecome(facts, node, "int64");
  return [
    cappedFirst(context, narrowing),
    isLong && scaledFirst(context, narrowing),
    isWanted && fixes.replace(node, code.as("int64", operand)),
    // A value that is known not to fit would only throw.
    isLong &&
      evidence !== "reached" &&
      fixes.replace(node, code.idiom("narrowedExactly", operand), { purpose: "Throw if it does not fit" }),
  ];
}

function cappedFirst({ facts, code, fixes }: Context, narrowing: Narrowing): Offer | undefined {
  const { node, operand } = narrowing;
  const [cap, kind] = [capAfter(facts, narrowing), facts.kindOf(operand)!];
  if (!cap || cap !== node.parent || facts.kindOf(cap) !== "int32" || kind === "uint64") return undefined;
  const capped = code.math(facts.mathFunction(cap)!, kind, ...cap.args.map((arg) => (arg === node ? operand : arg)));
  return fixes.replace(cap, code.cast("int32", capped));
}

function scaledFirst({ facts, code, fixes }: Context, narrowing: Narrowing): Offer | undefined {
  const scaling = scalingAfter(facts, narrowing);
  if (!scaling) return undefined;
  const scaled = code.write(`$0 ${scaling.operator} $1`, narrowing.operand, scaling.right);
  // The quotient may itself come to pass the limit, as seconds since 1970 do.
  const instead = fixes.replace(scaling, code.idiom("narrowedExactly", scaled));
  return fixes.replace(scaling, code.cast("int32", scaled), { instead });
}
