import { originOf } from "../../../analysis/flow/routes";
import { isBinary, numberOf } from "../../../analysis/idioms/shapes";
import { spelledName } from "../../../analysis/members/spelled";
import { givesNumber } from "../../../analysis/types/usage";
import type { Call, Expression } from "../../../syntax/tree";
import { ofNumberClass } from "../../cues/calls";
import { members } from "../../cues/cue";
import { ALL_LANGUAGES, type Context, defineRule } from "../../defining/rule";
import { quote } from "../../defining/wording";
import { receiverOf } from "../members";
import { hintOfFraction } from "./fractions";

export const lossyParse = defineRule({
  id: "lossy-parse",
  languages: ALL_LANGUAGES,
  cues: [ofNumberClass(members("parsesInteger"))],
  docs: {
    summary: "Text that may have a fraction, read as an integer, and JavaScript's `parseInt` of a number",
    why:
      "For 19.99, JavaScript's `parseInt` gives 19 without a word, Java's and C#'s integer parsers throw, and the " +
      "pattern `(\\d+)px` matches the 99. `parseInt` also writes a number as text first, and a tiny one has an " +
      "exponent: `parseInt(0.0000005)` is 5.",
    example: {
      language: "typescript",
      bad: "const total = (price: string, count: number) => parseInt(price) * count;",
      good: "const total = (price: string, count: number) => parseFloat(price) * count;",
    },
    levels:
      "A warning where the code treats the result as a fraction. Info where a name, a type or a computed style " +
      "suggests one, and for a quotient that can be tiny; under `strict`, `parseInt` of any other number.",
    silent: [
      "Text of which nothing suggests a fraction, and a radix other than 10",
      "A number that is known to be whole, or to be at least 0.000001",
      "A pattern that is anchored, or that has a place for a point",
    ],
  },

  call(call, context) {
    const { facts } = context;
    const [argument, radix] = call.args;
    if (!argument) return;
    if (facts.traits.singleNumberType) checkPattern(call, argument, context);
    if (!facts.hasRole(call, "parsesInteger") || (radix && numberOf(facts, radix) !== 10)) return;
    if (givesNumber(facts, originOf(facts, argument))) checkNumber(call, argument, context);
    else checkText(call, argument, context);
  },
});

function checkNumber(call: Call, number: Expression, { facts, code, fixes, report }: Context): void {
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
  const hint = hintOfFraction(facts, call, text);
  if (!hint) return;
  const isScript = facts.traits.singleNumberType;
  const canBeDouble = isScript || (facts.targetKind(call) === "float64" && call.parent?.kind !== "binary");
  report(
    call,
    hint,
    `${quote(facts, call.callee)} ${isScript ? "drops the" : "throws for a"} fraction in ${quote(facts, text)}, and ${hint.because}`,
    canBeDouble && fixes.replace(call, code.idiom("parsedFraction", text)),
  );
}

/** Digits that are captured just before a unit of length or time, with nothing before them to hold the match. */
const LOOSE_DIGITS =
  /^\/(?:-\?)?\((?:-\?)?(?:\\d|\[0-9\])\+\)(?:\\s[*?]| \??)?\(?(?:\?:)?(px|pt|r?em|%|deg|[KMG]i?B)(?![a-z])/;

/** `text.match(/(\d+)px/)`. */
function checkPattern(call: Call, argument: Expression, { facts, report }: Context): void {
  const name = spelledName(call);
  const given = name === "match" || name === "matchAll" ? argument : name === "exec" && receiverOf(call);
  const pattern = given && originOf(facts, given);
  if (!pattern || pattern.kind !== "opaque") return;
  const unit = LOOSE_DIGITS.exec(quote(facts, pattern))?.[1];
  if (unit) report(pattern, "possible", `this pattern has no place for a point, so in "12.5${unit}" it finds 5`);
}
