import type { Facts } from "../../analysis/facts";
import { guardsOf } from "../../analysis/flow/guards";
import { findWithin, numberOf } from "../../analysis/idioms/shapes";
import { spelledName } from "../../analysis/members/spelled";
import { fractionText } from "../../numbers/format";
import { multiply, type Rational, roundToEven, scaled } from "../../numbers/rational";
import { isFloatKind, isIntegerKind } from "../../numbers/value";
import type { Call, Expression, New } from "../../syntax/tree";
import { spelt } from "../cues/cue";
import type { Offer } from "../defining/finding";
import { defineRule } from "../defining/rule";
import { quote } from "../defining/wording";
import { bigDecimalMember, knownDecimal } from "./big-decimals";
import { catchesOf, expectsThrow } from "./expected-throws";
import { alternativesOf, receiverOf } from "./members";

export const bigDecimalSetScale = defineRule({
  id: "bigdecimal-set-scale",
  languages: ["java"],
  cues: [spelt("setScale")],
  docs: {
    summary: "`BigDecimal.setScale` with no rounding mode",
    why: "With one argument, `setScale` does not round. It works for 1.5 at two places and throws `ArithmeticException` for 1.505, so the failure waits for the wrong input.",
    example: {
      language: "java",
      bad: "BigDecimal shown(double metres) {\n    return BigDecimal.valueOf(metres / 1000).setScale(2);\n}",
      good: "BigDecimal shown(double metres) {\n    return BigDecimal.valueOf(metres / 1000).setScale(2, RoundingMode.HALF_EVEN);\n}",
    },
    levels:
      "A warning for a constant with more places, and for a value that comes from a float. Info for any other value whose places are not known.",
    silent: [
      "A value that is known to have no more places: an integer, a rounded value, or a sum or product of such",
      "A scale that is computed from another `scale()`, and a call after a test of `scale()`",
      "Code that catches `ArithmeticException`, and a test that expects it",
    ],
  },

  call(call, { facts, code, fixes, report }) {
    const [value, [scale, mode]] = [receiverOf(call), call.args];
    if (spelledName(call) !== "setScale" || !value || !scale || mode || !facts.hasRole(call, "roundsToScale")) return;
    const [wanted, places, known] = [
      placesAskedFor(facts, scale),
      placesOf(facts, value, 0),
      knownDecimal(facts, value),
    ];
    if (wanted === undefined ? places === 0 : places <= wanted) return;
    if (known && wanted !== undefined && multiply(known.value, scaled(1n, 10n, wanted)).denominator === 1n) return;
    if (asksForScale(call, scale) || catchesOf(call).includes("ArithmeticException") || expectsThrow(facts, call))
      return;
    const isCertain = known && wanted !== undefined;
    const when = isCertain
      ? `: ${fractionText(known.value, 12)} has more places, and rounds to ${roundedText(known.value, wanted)}`
      : ` where the value has more than ${quote(facts, scale)} places`;
    const rounded = (name: string): Offer | undefined =>
      fixes.replace(call, code.write(`$0.setScale($1, {java.math.RoundingMode}.${name})`, value, scale));
    report(
      call,
      isCertain ? "always" : places === Infinity ? "expected" : "possible",
      `setScale(${quote(facts, scale)}) has no rounding mode, so it throws ArithmeticException${when}`,
      rounded("HALF_EVEN"),
      rounded("HALF_UP"),
    );
  },
});

const MAX_SCALE = 400;

function placesAskedFor(facts: Facts, scale: Expression): number | undefined {
  const places = numberOf(facts, scale);
  return places !== undefined && Math.abs(places) <= MAX_SCALE ? places : undefined;
}

function roundedText(value: Rational, places: number): string {
  return fractionText(scaled(roundToEven(multiply(value, scaled(1n, 10n, places))), 10n, -places), 12);
}

function asksForScale(call: Call, scale: Expression): boolean {
  const places = [scale, ...guardsOf(call).map(({ condition }) => condition)];
  return places.some((place) => findWithin(place, (node) => spelledName(node) === "scale"));
}

const MAX_DEPTH = 6;

/** The most places that it can have: Infinity for a float's, and NaN where that is not known. */
function placesOf(facts: Facts, value: Expression, depth: number): number {
  if (depth > MAX_DEPTH) return NaN;
  return Math.max(
    ...alternativesOf(facts, value).map((node) => {
      const isMade = node.kind === "call" || node.kind === "new";
      return knownDecimal(facts, node)?.scale ?? (isMade ? placesMadeBy(facts, node, depth) : NaN);
    }),
  );
}

function placesMadeBy(facts: Facts, call: Call | New, depth: number): number {
  const [first, second, third] = call.args;
  const of = (node: Expression | undefined): number => (node ? placesOf(facts, node, depth + 1) : NaN);
  const count = (node: Expression | undefined): number => numberOf(facts, node) ?? NaN;
  switch (bigDecimalMember(facts, call)) {
    case "<new>":
    case "valueOf":
      return second ? count(second) : first ? placesOfNumber(facts, first) : NaN;
    case "setScale":
      return count(first);
    case "divide":
      return third ? count(second) : NaN;
    case "add":
    case "subtract":
    case "min":
    case "max":
      return Math.max(of(receiverOf(call)), of(first));
    case "multiply":
      return of(receiverOf(call)) + of(first);
    case "movePointLeft":
      return of(receiverOf(call)) + count(first);
    case "negate":
    case "abs":
    case "stripTrailingZeros":
      return of(receiverOf(call));
    default:
      return NaN;
  }
}

function placesOfNumber(facts: Facts, number: Expression): number {
  const kind = facts.kindOf(number);
  if (isIntegerKind(kind) || (kind && facts.rangeAsUsed(number)?.whole)) return 0;
  // A float that was rounded may well print with few places.
  const isRounded = alternativesOf(facts, number).some((each) =>
    findWithin(each, (node) => /round/i.test(spelledName(node) ?? "")),
  );
  return isFloatKind(kind) && !isRounded ? Infinity : NaN;
}
