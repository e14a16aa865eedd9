// Bytes that are printed as one big number, which has no leading zeros.
import { originOf } from "../../../analysis/flow/routes";
import { findWithin, isBinary, numberOf } from "../../../analysis/idioms/shapes";
import { functionNameAt, mentions, nameOf, vocabulary } from "../../../analysis/sources/words";
import type { Expression, Node } from "../../../syntax/tree";
import { enclosing } from "../../../syntax/walk";
import type { Context } from "../../defining/rule";
import { quote } from "../../defining/wording";
import type { HexConversion } from "../hex-conversions";
import { callOn, callTaking, receiverOf } from "../members";

export const BYTE_WORDS = vocabulary("byte bytes octet octets digest r g b red green blue rgb rgba");
const DIGEST_WORDS = vocabulary("digest hash hashed md sha hmac mac checksum");
export const HEX_WORDS = vocabulary("hex");

export function checkDigest({ value, text }: HexConversion, { facts, code, fixes, report }: Context): void {
  const origin = originOf(facts, value);
  const args = origin.kind === "new" ? origin.args : [];
  const isSigned = args.length === 1 && facts.typeOf(args[0]!).kind === "array";
  const bytes = isSigned || (args.length === 2 && numberOf(facts, args[0]) === 1) ? args.at(-1) : undefined;
  const isDigest = !!bytes && [bytes, originOf(facts, bytes)].some((each) => mentions(nameOf(each), DIGEST_WORDS));
  // Padding takes many forms here, and all of them write a zero.
  const owner = enclosing(text, "function");
  if (!bytes || (owner && findWithin(owner, isPadding))) return;
  const isNamed = isDigest || mentions(functionNameAt(text), DIGEST_WORDS);
  const isSuggested = (!isSigned && mentions(nameOf(bytes), BYTE_WORDS)) || mentions(functionNameAt(text), HEX_WORDS);
  const outcome = isSigned
    ? ", and one digest in 2 comes out with a minus sign"
    : ", so one digest in 16 comes out too short";
  report[isLogged(text) ? "unproven" : isNamed ? "warning" : isSuggested ? "info" : "unproven"](
    text,
    `${quote(facts, text)} drops leading zeros${outcome}`,
    !!callOn(value) && value === origin && fixes.replace(text, code.idiom("bytesAsHex", bytes)),
  );
}

const LOG_WORDS = vocabulary("log logger logging debug trace");

/** Nothing reads a log's text back. */
function isLogged(text: Expression): boolean {
  const call = callTaking(isBinary(text.parent, "+") ? (text.parent.chainRoot ?? text.parent) : text);
  return !!call && [call, receiverOf(call)].some((each) => each && mentions(nameOf(each), LOG_WORDS));
}

function isPadding(node: Node): boolean {
  return node.kind === "literal" && (node.form === "string" || node.form === "char") && /^.%?0/.test(node.text);
}
