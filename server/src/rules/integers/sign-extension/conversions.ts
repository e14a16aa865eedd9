// Sign extension in a lone cast or mask. Either is right for ASCII, or where the sign is wanted, so it is slight.
import { keptBits, widthOf } from "../../../analysis/idioms/kept-bits";
import type { Facts } from "../../../analysis/facts";
import { isBinary, otherOperand, wholeOf } from "../../../analysis/idioms/shapes";
import type { Binary, Cast } from "../../../syntax/tree";
import { sidesOf } from "../../../syntax/walk";
import type { Context } from "../../defining/rule";
import { extensionText, hex, maskFix, negativeValueOf } from "./masks";
import { refusesSign, signedSource } from "./parts";

/** `(char) b`. */
export function checkCharCast(cast: Cast, context: Context): void {
  const { facts, report } = context;
  if (cast.type.kind !== "primitiveType" || cast.type.name !== "char") return;
  const signed = signedSource(facts, cast.operand, 16);
  if (!signed || refusesSign(facts, cast) || keptBits(facts, cast) <= 8 || isTestedForAscii(facts, cast)) return;
  const found = negativeValueOf(context, signed);
  if (!found) return;
  report(
    cast,
    { ...found, isSlight: true },
    `${extensionText(facts, signed, 16, found)}, which is another character`,
    maskFix(context, signed),
  );
}

function isTestedForAscii(facts: Facts, cast: Cast): boolean {
  const { parent } = cast;
  return isBinary(parent, "==", "!=") && (wholeOf(facts, otherOperand(parent, cast)) ?? 128n) < 128n;
}

/** `b & 0xFFFF`: the mask of a wider type. */
export function checkWideMask(node: Binary, context: Context): void {
  const { facts, code, fixes, report } = context;
  const mask = sidesOf(node).find((side) => side.kind === "literal" && /^0x0*(f{4}|f{8})l?$/i.test(side.text));
  const value = mask && otherOperand(node, mask);
  const bits = wholeOf(facts, mask) ?? 0n;
  // A mask that is a negative int has its own finding.
  if (!value || bits <= 0n || value.kind === "cast" || widthOf(facts, value) >= 32) return;
  const signed = signedSource(facts, value, bits > 0xffffn ? 32 : 16);
  if (!signed || keptBits(facts, node) <= signed.width) return;
  const found = negativeValueOf(context, signed);
  if (!found) return;
  const own = hex(-1n, signed.width) + (bits > 0xffffn ? "L" : "");
  const message = `${extensionText(facts, signed, bits > 0xffffn ? 32 : 16, found)}, and the mask keeps all those ones`;
  report(node, { ...found, isSlight: true }, message, fixes.replace(mask, code.write(own), { within: node }));
}
