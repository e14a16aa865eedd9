// Bytes that are printed as one big number, which has no leading zeros.
import { originOf } from "../../../analysis/flow/routes";
import { findWithin, numberOf } from "../../../analysis/idioms/shapes";
import { spelledName } from "../../../analysis/members/spelled";
import type { Grounds } from "../../../analysis/trials/witness";
import type { Node } from "../../../syntax/tree";
import { enclosing } from "../../../syntax/walk";
import type { Context } from "../../defining/rule";
import { quote } from "../../defining/wording";
import type { HexConversion } from "../hex-conversions";
import { callOn } from "../members";

/** The methods of `MessageDigest` and `Mac` that give the result. */
const DIGESTS: readonly (string | undefined)[] = ["digest", "doFinal"];

export function checkDigest({ value, text }: HexConversion, { facts, code, fixes, report }: Context): void {
  const origin = originOf(facts, value);
  const args = origin.kind === "new" ? origin.args : [];
  const isSigned = args.length === 1 && facts.typeOf(args[0]!).kind === "array";
  const bytes = isSigned || (args.length === 2 && numberOf(facts, args[0]) === 1) ? args.at(-1) : undefined;
  // Padding takes many forms here, and all of them write a zero.
  const owner = enclosing(text, "function");
  if (!bytes || (owner && findWithin(owner, isPadding))) return;
  const digest = findWithin(owner ?? origin, (node) => node.kind === "call" && DIGESTS.includes(spelledName(node)));
  const grounds: Grounds = digest
    ? { evidence: "reached", reasons: [{ start: digest.start, end: digest.end, note: "A digest can start with 0" }] }
    : { evidence: isSigned ? "pattern" : "possible" };
  const outcome = isSigned
    ? ", and one digest in 2 comes out with a minus sign"
    : ", so one digest in 16 comes out too short";
  report(
    text,
    grounds,
    `${quote(facts, text)} drops leading zeros${outcome}`,
    !!callOn(value) && value === origin && fixes.replace(text, code.idiom("bytesAsHex", bytes)),
  );
}

function isPadding(node: Node): boolean {
  return node.kind === "literal" && (node.form === "string" || node.form === "char") && /^.%?0/.test(node.text);
}
