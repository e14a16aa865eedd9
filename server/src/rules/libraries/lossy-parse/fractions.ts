// What suggests that a text which is parsed as an integer has a fraction.
import type { Facts } from "../../../analysis/facts";
import { carriersOf, originOf } from "../../../analysis/flow/routes";
import { isBinary, numberOf, otherOperand } from "../../../analysis/idioms/shapes";
import { spelledName } from "../../../analysis/members/spelled";
import { destinationOf, nameOf, vocabulary, wordsOf } from "../../../analysis/sources/words";
import type { Grounds } from "../../../analysis/trials/witness";
import { isFloatKind } from "../../../numbers/value";
import type { Call, Expression } from "../../../syntax/tree";
import { quote } from "../../defining/wording";
import { callOn, constantText, literalText, playsRole, receiverOf } from "../members";

export interface Hint extends Grounds {
  /** As the end of a sentence. */
  readonly because: string;
}

/** By the last word of a name. */
const FRACTIONAL = vocabulary("price fee opacity ratio lat latitude lon lng longitude altitude temperature");
/** A program with integer types counts these in whole units where it parses them so. */
const FRACTIONAL_IN_SCRIPTS = vocabulary("amount cost balance alpha scale factor zoom weight");

const CSS_LENGTH = /^((padding|margin)-(left|right|top|bottom)|line-height|font-size)$/;

export function hintOfFraction(facts: Facts, call: Call, text: Expression): Hint | undefined {
  const use = carriersOf(facts, call).find((carrier) => standsAsFraction(facts, carrier))?.parent;
  if (use) {
    const reasons = [{ start: use.start, end: use.end, note: "This expects a fraction" }];
    return { evidence: "expected", reasons, because: "the result is used as one" };
  }
  const because =
    hintInText(facts, originOf(facts, text)) ?? hintInTarget(facts, call) ?? hintInName(facts, call, text);
  return because ? { evidence: "possible", because } : undefined;
}

function standsAsFraction(facts: Facts, value: Expression): boolean {
  const method = callOn(value);
  if (spelledName(method) === "toFixed") return !!numberOf(facts, method?.args[0]);
  const { parent } = value;
  if (!isBinary(parent, "||", "??", "==", "!=")) return false;
  return !!((numberOf(facts, otherOperand(parent, value)) ?? 0) % 1);
}

function hintInText(facts: Facts, text: Expression): string | undefined {
  if (text.kind === "call" && playsRole(facts, text, "fixedDigitsText"))
    return numberOf(facts, text.args[0]) ? "toFixed has just written one" : undefined;
  const owner = receiverOf(text);
  const isStyle = !!owner && spelledName(originOf(facts, owner)) === "getComputedStyle";
  if (isStyle) return /index|weight|count/i.test(quote(facts, text)) ? undefined : "a computed length often has one";
  if (text.kind === "call" && text.args.some((arg) => CSS_LENGTH.test(literalText(arg) ?? "")))
    return "a length in CSS often has one";
  const isWritten =
    text.kind === "call" && /^(toString|valueOf)$/i.test(spelledName(text) ?? "") && text.args.length < 2;
  const number = isWritten && !facts.traits.singleNumberType && (text.args[0] ?? owner);
  if (!number || !isFloatKind(facts.kindOf(number)) || facts.rangeAsUsed(number)?.whole) return undefined;
  return "the text is written from a float";
}

/** `double height = Integer.parseInt(text)`. */
function hintInTarget(facts: Facts, call: Call): string | undefined {
  if (facts.traits.singleNumberType || call.parent?.kind === "binary" || call.parent?.kind === "conditional")
    return undefined;
  const isStored = call.parent?.kind !== "call" || /^set/i.test(spelledName(call.parent) ?? "");
  return isStored && call.parent?.kind !== "new" && isFloatKind(facts.targetKind(call))
    ? "the result is stored as a float"
    : undefined;
}

function hintInName(facts: Facts, call: Call, text: Expression): string | undefined {
  const origin = originOf(facts, text);
  const key = origin.kind === "call" ? constantText(facts, origin.args[0]) : undefined;
  const isFractional = (name: string | undefined): boolean => {
    const word = wordsOf(name).at(-1) ?? "";
    return FRACTIONAL.has(word) || (facts.traits.singleNumberType && FRACTIONAL_IN_SCRIPTS.has(word));
  };
  const setter = call.parent?.kind === "call" ? spelledName(call.parent) : undefined;
  const name = [nameOf(text), key, setter?.startsWith("set") ? setter : destinationOf(facts, call)].find(isFractional);
  return name && `the name ${name} suggests that it has one`;
}
