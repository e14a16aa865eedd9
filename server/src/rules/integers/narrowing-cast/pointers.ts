// An address that is made an int, which holds it only in a 32-bit process.
import type { Facts } from "../../../analysis/facts";
import { guardsOf } from "../../../analysis/flow/guards";
import { placesOf } from "../../../analysis/flow/onward";
import { originOf } from "../../../analysis/flow/routes";
import { isBinary } from "../../../analysis/idioms/shapes";
import type { Call, Cast, Expression } from "../../../syntax/tree";
import type { Offer } from "../../defining/finding";
import type { Context } from "../../defining/rule";
import { quote } from "../../defining/wording";
import { canBecome } from "../../fixes/widening";

const WIDTH_TEST = /\b(U?IntPtr|nu?int)\.Size\b|Is64Bit|sizeof\((U?IntPtr|nu?int)\)/i;
const MAX_STEPS = 6;

export function checkPointer(node: Cast | Call, pointer: Expression, context: Context): void {
  const { facts, report } = context;
  const origin = originOf(facts, pointer);
  const isAllocated = facts.hasRole(origin, "nativeAddress");
  const stepped = steppedPointer(facts, node);
  // A message's parameter is a number that only travels as a pointer.
  if ((!stepped && !isAllocated) || (!isAllocated && isMadeOfNumber(facts, origin))) return;
  if (guardsOf(node).some(({ condition }) => WIDTH_TEST.test(facts.file.text.slice(condition.start, condition.end))))
    return;
  const { start, end } = stepped ?? origin;
  const note = stepped ? "The result is used as an address here" : "This gives an address";
  const outcome = node.kind === "call" ? "throws OverflowException" : "cannot hold it";
  report(
    node,
    { evidence: "expected", reasons: [{ start, end, note }] },
    `${quote(facts, node)} takes an address as an int, and ${outcome} where a 64-bit process puts it past 2147483647`,
    canBecome(facts, node, "int64") && widened(context, node, pointer),
  );
}

/** The pointer that is made of it once an offset has been added. */
function steppedPointer(facts: Facts, value: Expression, steps = 0): Expression | undefined {
  for (const { parent } of steps < MAX_STEPS ? placesOf(facts, value) : []) {
    if (steps > 0 && (parent?.kind === "cast" || parent?.kind === "new") && isPointer(facts, parent)) return parent;
    const found = isBinary(parent, "+") ? steppedPointer(facts, parent, steps + 1) : undefined;
    if (found) return found;
  }
  return undefined;
}

function isPointer(facts: Facts, node: Expression): boolean {
  return facts.kindOf(node) === "nint" || (node.kind === "cast" && node.type.kind === "pointerType");
}

function isMadeOfNumber(facts: Facts, origin: Expression): boolean {
  const made = origin.kind === "cast" ? origin.operand : origin.kind === "new" ? origin.args[0] : undefined;
  return (!!made && facts.kindOf(made) === "int32") || !!facts.memberName(origin)?.endsWith(".OffsetOf");
}

function widened({ code, fixes }: Context, node: Cast | Call, pointer: Expression): Offer | undefined {
  return fixes.replace(node, node.kind === "call" ? code.write("$0.ToInt64()", pointer) : code.cast("int64", pointer));
}
