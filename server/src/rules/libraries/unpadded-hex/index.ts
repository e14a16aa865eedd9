import type { Facts } from "../../../analysis/facts";
import { guardsOf } from "../../../analysis/flow/guards";
import { originOf } from "../../../analysis/flow/routes";
import { findWithin, isBinary, numberOf } from "../../../analysis/idioms/shapes";
import { positionIn } from "../../../analysis/lists";
import { includes } from "../../../numbers/interval";
import { rationalOf } from "../../../numbers/rational";
import type { Expression, Node } from "../../../syntax/tree";
import { enclosing } from "../../../syntax/walk";
import { calledWith, formattedAs } from "../../cues/calls";
import { members, spelt, stringLike } from "../../cues/cue";
import type { Offer } from "../../defining/finding";
import { ALL_LANGUAGES, type Context, defineRule } from "../../defining/rule";
import { inputsText, quote } from "../../defining/wording";
import { conversionsInCall, conversionsInTemplate, type HexConversion } from "../hex-conversions";
import { checkDigest } from "./digests";
import { settingOf } from "./joining";
import { lambdaReturning } from "./lists";
import { callOn, callTaking, receiverOf } from "../members";
import { isSpelledAs } from "../../../analysis/members/spelled";
import type { Failure, Visit } from "../../../analysis/trials/search";

const AMBIGUITY = "the bytes 0x01, 0x23 and the bytes 0x12, 0x03 both give 123";

export const unpaddedHex = defineRule({
  id: "unpadded-hex",
  languages: ALL_LANGUAGES,
  supersedes: ["sign-extension"],
  cues: [
    members("hexOfArgument"),
    calledWith(spelt("toString toUnsignedString"), (args) => args.length > 0),
    formattedAs(/"x1?"/i),
    stringLike(/%(\d+\$)?x|:x\}/i),
  ],
  docs: {
    summary: "Bytes joined as hexadecimal with no padding",
    why: "A byte below 16 gives one digit, not two. Once the digits are joined, the text is too short and cannot be read back: the bytes 0x01, 0x23 and the bytes 0x12, 0x03 both give `123`.",
    example: {
      language: "typescript",
      bad: 'const hex = (bytes: Uint8Array) => Array.from(bytes, (b) => b.toString(16)).join("");',
      good: 'const hex = (bytes: Uint8Array) => Array.from(bytes, (b) => b.toString(16).padStart(2, "0")).join("");',
    },
    levels:
      "A warning for bytes that are joined or follow a `%`, for a colour after `#`, and for a digest printed through `BigInteger`. Info for other joined values that can be below 16.",
    silent: [
      "A width in the format, padding afterwards, or a test of the length or of the value against 16",
      "A value that no ordinary input brings below 16, except under `strict`",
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
    const isMasked = !!source && !!findWithin(source, (each) => isByteMask(facts, each));
    report(node, isMasked ? "expected" : "possible", `${quote(facts, node)} drops leading zeros: ${AMBIGUITY}`);
  },
});

function check(conversion: HexConversion, context: Context): void {
  const { facts, trials, report } = context;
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
    return report(at, "expected", message, padded(conversion, 6, context));
  }
  const offer = padded(conversion, 2, context);
  const message = `${quote(facts, value)} gets one hex digit when it is below 16`;
  if (isByte(facts, value) || startsColour(facts, text)) {
    const outcome = setting === "escape" ? "0x0a gives a, where an escape needs 0a" : AMBIGUITY;
    return report(at, "expected", `${message}: ${outcome}`, offer);
  }
  // The characters that get an escape are picked elsewhere, as by a pattern.
  if (setting === "escape") return;
  const short = trials.firstFailure(value, isOneDigit, { wholeOnly: true });
  if (!short) return report(at, "pattern", message);
  const example = short.inputs.length > 0 ? `, as for ${inputsText(facts, short)}` : "";
  report(
    at,
    { evidence: "possible", reasons: short.reasons },
    `${message}${example}, so the digits cannot be told apart`,
    offer,
  );
}

function isOneDigit({ result }: Visit): Failure | false {
  const exact = "throws" in result ? undefined : rationalOf(result.value);
  return exact?.denominator === 1n && exact.numerator >= 0n && exact.numerator < 16n && {};
}

/** By its range, its mask or the array that it comes from. */
function isByte(facts: Facts, value: Expression): boolean {
  const [range, origin] = [facts.rangeOf(value), originOf(facts, value)];
  if ((range && range.min >= -128 && range.max <= 256) || isByteMask(facts, origin)) return true;
  return [origin, sourceOf(facts, value)].some((each) => each && readsByteArray(facts, each));
}

/** Digits that are joined after a `#` are the channels of a colour. */
function startsColour(facts: Facts, text: Expression): boolean {
  let whole = text;
  for (let next = textAround(whole); next; next = textAround(next)) whole = next;
  // The text of a template or a format is not in the tree.
  return /^(?:[\w.]+\(|\$)?["'`]#/.test(facts.file.text.slice(whole.start, whole.start + 40));
}

/** The concatenation or chain of calls of which it is a part. */
function textAround(text: Expression): Expression | undefined {
  const { parent } = text;
  if (isBinary(parent, "+")) return parent.chainRoot ?? parent;
  const lambda = lambdaReturning(text);
  return parent?.kind === "template" ? parent : lambda ? callTaking(lambda) : callOn(text);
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

function readsByteArray(facts: Facts, node: Expression): boolean {
  const isByteArray = (each: Node): boolean => {
    const type = each.kind === "name" || each.kind === "member" || each.kind === "new" ? facts.typeOf(each) : undefined;
    return type?.kind === "class" && facts.namesWithRole("byteArrayType").includes(type.declaration.name);
  };
  return node.end - node.start < 200 && !!findWithin(node, isByteArray);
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
  const previous = statement && siblings[positionIn(siblings, statement) - 1];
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
