import type { Facts } from "../../../analysis/facts";
import { guardsOf } from "../../../analysis/flow/guards";
import { originOf } from "../../../analysis/flow/routes";
import { findWithin, isBinary, numberOf } from "../../../analysis/idioms/shapes";
import { destinationOf, functionNameAt, mentions, nameOf, vocabulary } from "../../../analysis/sources/words";
import { includes } from "../../../numbers/interval";
import type { Expression, Node } from "../../../syntax/tree";
import { enclosing } from "../../../syntax/walk";
import type { Offer } from "../../defining/finding";
import { ALL_LANGUAGES, type Context, defineRule, type LevelReport } from "../../defining/rule";
import { quote } from "../../defining/wording";
import { conversionsInCall, conversionsInTemplate, type HexConversion } from "../hex-conversions";
import { BYTE_WORDS, checkDigest, HEX_WORDS } from "./digests";
import { type Setting, settingOf } from "./joining";
import { callTaking, playsRole, receiverOf } from "../members";
import { isSpelledAs } from "../../../analysis/members/spelled";

const NIBBLE_WORDS = vocabulary("nibble nibbles nybble digit digits");
const AMBIGUITY = "the bytes 0x01, 0x23 and the bytes 0x12, 0x03 both give 123";

export const unpaddedHex = defineRule({
  id: "unpadded-hex",
  languages: ALL_LANGUAGES,
  supersedes: ["sign-extension"],
  docs: {
    summary: "Bytes joined as hexadecimal with no padding",
    why: "A byte below 16 gives one digit, not two. Once the digits are joined, the text is too short and cannot be read back: the bytes 0x01, 0x23 and the bytes 0x12, 0x03 both give `123`.",
    example: {
      language: "typescript",
      bad: 'const hex = (bytes: Uint8Array) => Array.from(bytes, (b) => b.toString(16)).join("");',
      good: 'const hex = (bytes: Uint8Array) => Array.from(bytes, (b) => b.toString(16).padStart(2, "0")).join("");',
    },
    levels:
      "A warning for bytes that are joined or follow a `%`, for a colour after `#`, and for a digest printed " +
      "through `BigInteger`. Info for joined values that only the names around suggest are bytes. Under `strict`, " +
      "any joined values.",
    silent: [
      "A width in the format, padding afterwards, or a test of the length or of the value against 16",
      "A digest that only goes to a log, except under `strict`",
      "Values with a separator between them, and one that stands alone",
      "A value that always has the same number of digits, such as a nibble or `b | 0x100`",
    ],
  },

  call(call, context) {
    for (const conversion of conversionsInCall(context.facts, call)) check(conversion, context);
  },

  template(template, context) {
    for (const conversion of conversionsInTemplate(context.facts, template)) check(conversion, context);
  },

  methodReference(node, { facts, report }) {
    if (!isSpelledAs(facts, node, "hexOfArgument") || settingOf(facts, { value: node, text: node }) !== "joined")
      return;
    const stream = callTaking(node);
    const source = stream && receiverOf(stream);
    const isByte = !!source && !!findWithin(source, (each) => isByteMask(facts, each) || hasByteName(each));
    report[isByte ? "warning" : "unproven"](node, `${quote(facts, node)} drops leading zeros: ${AMBIGUITY}`);
  },
});

function check(conversion: HexConversion, context: Context): void {
  const { facts, report } = context;
  const { value, text } = conversion;
  const setting = settingOf(facts, conversion);
  if (setting === "padded") return;
  const at = conversion.before || conversion.after ? value : text;
  if (facts.hasRole(originOf(facts, value), "numberFromBytes")) return checkDigest(conversion, context);
  if (setting === "alone" || isTestedForWidth(facts, text)) return;
  const range = facts.rangeOf(value);
  const hasWidth = (digits: number): boolean =>
    !!range && range.min >= 16n ** BigInt(digits - 1) && range.max < 16n ** BigInt(digits);
  if (range && range.min > -16 && range.max < 16) return;
  if ([2, 3, 4, 5, 6, 7, 8].some(hasWidth)) return;
  if (setting === "colour") {
    const isColour = !!range && range.min >= 0 && range.max >= 0xfffffe && range.max <= 0x1000000;
    if (!isColour && !packsThreeBytes(facts, originOf(facts, value))) return;
    const message = `${quote(facts, value)} loses its leading zeros: the colour 0x00ff00 gives #ff00`;
    return report.warning(at, message, padded(conversion, 6, context));
  }
  const level = levelOf(facts, conversion, setting);
  if (!level) return;
  const outcome = setting === "escape" ? "0x0a gives a, where an escape needs 0a" : AMBIGUITY;
  const message = `${quote(facts, value)} gets one hex digit when it is below 16: ${outcome}`;
  report[level](at, message, level !== "unproven" && padded(conversion, 2, context));
}

function levelOf(facts: Facts, { value, text }: HexConversion, setting: Setting): keyof LevelReport | undefined {
  const range = facts.rangeOf(value);
  if (mentions(nameOf(value), NIBBLE_WORDS)) return undefined;
  const isByte = !!range && range.min >= -128 && range.max <= 256;
  if (isByte || isByteMask(facts, originOf(facts, value))) return "warning";
  if (setting === "escape") return undefined;
  if ([value, originOf(facts, value), sourceOf(facts, value)].some((each) => each && isByteLike(facts, each)))
    return "warning";
  const isSuggested = [functionNameAt(text), destinationOf(facts, text)].some((name) => mentions(name, HEX_WORDS));
  return isSuggested || playsRole(facts, originOf(facts, value), "characterCode") ? "info" : "unproven";
}

/** `(r << 16) | (g << 8) | b`, with no fourth term above them. */
function packsThreeBytes(facts: Facts, node: Expression): boolean {
  if (!isBinary(node, "|", "+") || !isBinary(node.left, "|", "+")) return false;
  const shifts = [node.left.left, node.left.right].map((term) => isBinary(term, "<<") && numberOf(facts, term.right));
  return shifts[0] === 16 && shifts[1] === 8;
}

function isByteMask(facts: Facts, node: Node): boolean {
  return isBinary(node, "&") && [node.left, node.right].some((side) => numberOf(facts, side) === 0xff);
}

function hasByteName(node: Node): boolean {
  return (node.kind === "name" || node.kind === "member") && mentions(node.name, BYTE_WORDS);
}

function isByteLike(facts: Facts, node: Expression): boolean {
  // `Math.round(r)`, `[r, g, b]`.
  const inner =
    node.kind === "array" ? node.elements : node.kind === "call" && facts.mathFunction(node) ? node.args : [];
  if (inner.length > 0 && inner.every(hasByteName)) return true;
  const isByteArray = (each: Node): boolean => {
    const type = each.kind === "name" || each.kind === "member" || each.kind === "new" ? facts.typeOf(each) : undefined;
    return type?.kind === "class" && facts.namesWithRole("byteArrayType").includes(type.declaration.name);
  };
  return mentions(nameOf(node), BYTE_WORDS) || (node.end - node.start < 200 && !!findWithin(node, isByteArray));
}

/** The collection whose elements a loop variable or a callback's parameter takes. */
function sourceOf(facts: Facts, value: Expression): Expression | undefined {
  const holder = facts.variableOf(value)?.parent;
  if (holder?.kind === "forEach") return originOf(facts, holder.collection);
  const call = holder?.parent?.kind === "lambda" ? callTaking(holder.parent) : undefined;
  const source = call && (call.args[0] === holder?.parent ? receiverOf(call) : call.args[0]);
  return source && originOf(facts, source);
}

/** Whether it is one branch of a test against 16, or follows one that writes the missing zero. */
function isTestedForWidth(facts: Facts, text: Expression): boolean {
  const isLimit = (node: Node): boolean =>
    isBinary(node, "<", "<=", ">", ">=") &&
    [node.left, node.right].some((side) => [15, 16].includes(numberOf(facts, side) ?? 0));
  const loop = enclosing(text, "loop");
  const statement = enclosing(text, "expressionStatement", "variable");
  const siblings: readonly Node[] = statement?.parent?.kind === "block" ? statement.parent.statements : [];
  const previous = statement && siblings[siblings.indexOf(statement) - 1];
  if (previous?.kind === "if" && findWithin(previous.condition, isLimit)) return true;
  return guardsOf(text).some(({ condition }) => condition !== loop?.condition && isLimit(condition));
}

function padded(
  { value, text, widen }: HexConversion,
  digits: number,
  { facts, code, fixes }: Context,
): Offer | undefined {
  if (widen) return fixes.fromEdits([widen(digits)], { within: text });
  const range = facts.rangeOf(value);
  const isSigned = !facts.traits.singleNumberType && !!range && range.min >= -128 && includes(range, -1);
  const number = isSigned ? code.write("$0 & 0xff", value) : value;
  const padding = code.idiom(digits === 2 ? "twoHexDigits" : "sixHexDigits", number);
  // A format that is held in a variable may ask for capitals, and may have other users.
  const hasNamedFormat = isSpelledAs(facts, text, "receiverInFormat") && receiverOf(text) === value;
  return hasNamedFormat ? undefined : fixes.replace(text, padding);
}
