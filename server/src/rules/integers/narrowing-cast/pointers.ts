// An address that is made an int, which holds it only in a 32-bit process.
import type { Facts } from "../../../analysis/facts";
import { guardsOf } from "../../../analysis/flow/guards";
import { placesOf } from "../../../analysis/flow/onward";
import { originOf } from "../../../analysis/flow/routes";
import { isBinary } from "../../../analysis/idioms/shapes";
import { nameOf } from "../../../analysis/sources/words";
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
  const address = facts.hasRole(origin, "nativeAddress") ? origin : steppedPointer(facts, node);
  const isPacked = node.kind === "call" && isTakenApart(node, pointer);
  if ((!address && !isPacked) || isMadeOfNumber(facts, origin)) return;
  if (guardsOf(node).some(({ condition }) => WIDTH_TEST.test(facts.file.text.slice(condition.start, condition.end))))
    return;
  if (!address) {
    const message = `${quote(facts, node)} can throw OverflowException in a 64-bit process if the high word has its top bit set, as a negative coordinate does`;
    const { code, fixes } = context;
    return report(node, "possible", message, fixes.replace(node, code.write("unchecked((int)$0.ToInt64())", pointer)));
  }
  const note = address === origin ? "This gives an address" : "The result is used as an address here";
  const outcome = node.kind === "call" ? "throws OverflowException" : "cannot hold it";
  report(
    node,
    { evidence: "expected", reasons: [{ start: address.start, end: address.end, note }] },
    `${quote(facts, node)} takes an address as an int, and ${outcome} where a 64-bit process puts it past 2147483647`,
    (canBecome(facts, node, "int64") || address === node.parent?.parent) && widened(context, node, pointer),
  );
}

/** A window message packs two words into a parameter, with no sign above them. */
function isTakenApart({ parent }: Call, pointer: Expression): boolean {
  return isBinary(parent, ">>", "&") && /^lparam$/i.test(nameOf(pointer) ?? "");
}

/** The pointer that is made of it once an offset has been added. */
function steppedPointer(facts: Facts, value: Expression, steps = 0): Expression | undefined {
  for (const place of steps < MAX_STEPS ? placesOf(facts, value) : []) {
    const { parent } = place;
    const isStepped = steps > 0 || facts.definitions.reaching(place).some(({ form }) => form === "compound");
    if (isStepped && (parent?.kind === "cast" || parent?.kind === "new") && isPointer(facts, parent)) return parent;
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
