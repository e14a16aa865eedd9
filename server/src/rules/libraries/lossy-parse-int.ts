import type { Facts } from "../../analysis/facts";
import { carriersOf, originOf } from "../../analysis/flow/routes";
import { isBinary, numberOf, otherOperand } from "../../analysis/idioms/shapes";
import { spelledName } from "../../analysis/members/spelled";
import { destinationOf, nameOf, vocabulary, wordsOf } from "../../analysis/sources/words";
import { givesNumber } from "../../analysis/types/usage";
import type { Call, Expression } from "../../syntax/tree";
import { type Context, defineRule } from "../defining/rule";
import { quote } from "../defining/wording";
import { callOn, constantText, playsRole, receiverOf } from "./members";

/** By the last word of a name. */
const FRACTIONAL = vocabulary(
  "price amount cost fee balance opacity alpha ratio scale factor lat latitude lon lng longitude",
);

export const lossyParseInt = defineRule({
  id: "lossy-parse-int",
  languages: ["typescript"],
  docs: {
    summary: "`parseInt` of a number, or of text that has a fraction",
    why:
      "`parseInt` reads digits up to the first other character. It drops the fraction of a price without a word. " +
      "It first writes a number as text, and a tiny one has an exponent: `parseInt(0.0000005)` is 5.",
    example: {
      language: "typescript",
      bad: "const total = (price: string, count: number) => parseInt(price) * count;",
      good: "const total = (price: string, count: number) => parseFloat(price) * count;",
    },
    levels:
      "A warning where the code treats the result as a fraction, and for a number with a radix other than 10. Info " +
      "where a name or a computed style suggests a fraction, and for a quotient that can be tiny; under `strict`, any other number.",
    silent: [
      "A number that is known to be whole, or to be 0 or at least 0.000001",
      "Text of which nothing suggests a fraction",
    ],
  },

  call(call, context) {
    const [argument, radix] = call.args;
    if (!argument || spelledName(call) !== "parseInt" || !context.facts.hasRole(call, "truncatesArgument")) return;
    if (givesNumber(context.facts, originOf(context.facts, argument))) checkNumber(call, argument, context);
    else if (!radix || numberOf(context.facts, radix) === 10) checkText(call, argument, context);
  },
});

function checkNumber(call: Call, number: Expression, { facts, code, fixes, report }: Context): void {
  const radix = numberOf(facts, call.args[1]);
  if (radix && radix !== 10) return;
  const range = facts.rangeAsUsed(number);
  if (range && (range.whole || range.min >= 1e-6) && range.max < 1e21) return;
  const origin = originOf(facts, number);
  // Scaling is truncated-scaling's.
  if (isBinary(origin, "*")) return;
  const divisor = isBinary(origin, "/") ? (numberOf(facts, origin.right) ?? Infinity) : 0;
  report(
    call,
    divisor > 1e6 ? "possible" : "pattern",
    `${quote(facts, number)} is a number, which parseInt writes as text first: 0.0000005 becomes "5e-7", and so 5`,
    facts.target.library >= 2015 && fixes.replace(call, code.math("trunc", "float64", number)),
  );
}

function checkText(call: Call, text: Expression, { facts, code, fixes, report }: Context): void {
  const use = carriersOf(facts, call).find((carrier) => standsAsFraction(facts, carrier))?.parent;
  const hint = use ? "the result is used as one" : hintOfFraction(facts, call, text);
  if (!hint) return;
  const reasons = use ? [{ start: use.start, end: use.end, note: "This expects a fraction" }] : [];
  report(
    call,
    { evidence: use ? "expected" : "possible", reasons },
    `parseInt drops the fraction of ${quote(facts, text)}, and ${hint}`,
    fixes.replace(call, code.write("{parseFloat}($0)", text)),
  );
}

function standsAsFraction(facts: Facts, value: Expression): boolean {
  const method = callOn(value);
  if (spelledName(method) === "toFixed") return !!numberOf(facts, method?.args[0]);
  const { parent } = value;
  if (!isBinary(parent, "||", "??", "<", "<=", ">", ">=", "==", "!=")) return false;
  return !!((numberOf(facts, otherOperand(parent, value)) ?? 0) % 1);
}

function hintOfFraction(facts: Facts, call: Call, text: Expression): string | undefined {
  const origin = originOf(facts, text);
  if (origin.kind === "call" && playsRole(facts, origin, "fixedDigitsText"))
    return numberOf(facts, origin.args[0]) ? "toFixed has just written one" : undefined;
  const style = receiverOf(origin);
  if (
    style &&
    spelledName(originOf(facts, style)) === "getComputedStyle" &&
    !/index|weight|count/i.test(quote(facts, origin))
  )
    return "a computed length often has one";
  const key = origin.kind === "call" ? constantText(facts, origin.args[0]) : undefined;
  const name = [nameOf(text), key, destinationOf(facts, call)].find((each) =>
    FRACTIONAL.has(wordsOf(each).at(-1) ?? ""),
  );
  return name && `the name ${name} suggests that it has one`;
}
