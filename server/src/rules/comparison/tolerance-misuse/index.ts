import { isInTestAssertion } from "../../../analysis/idioms/assertions";
import { isDeliberatelyExact } from "../../../analysis/idioms/exact-floats";
import { dividesByGap } from "../../../analysis/idioms/pairs";
import { type NearMiss, nearMissOf } from "../../../analysis/trials/near-miss";
import { expectedBy, type Grounds } from "../../../analysis/trials/witness";
import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { isBinary, numberOf } from "../../../analysis/idioms/shapes";
import { destinationOf, mentions, nameOf } from "../../../analysis/sources/words";
import { float } from "../../../numbers/binary-float";
import { shortestText } from "../../../numbers/format";
import type { FloatValue } from "../../../numbers/value";
import type { Binary, Call, Expression } from "../../../syntax/tree";
import { sidesOf } from "../../../syntax/walk";
import { members } from "../../cues/cue";
import { COMPARISON } from "../../cues/operators";
import type { Offer } from "../../defining/finding";
import { ALL_LANGUAGES, type Context, defineRule } from "../../defining/rule";
import { aType, outcomeText, quote } from "../../defining/wording";
import { isBelow, isEquality, mayBeNumber, type Reading, readingsOf } from "../../../analysis/idioms/comparisons";
import { checkOneSided, TOLERANCE_WORDS } from "./one-sided";

/** No difference between floats of a usual size is this small. */
const NEGLIGIBLE = 1e-37;

export const toleranceMisuse = defineRule({
  id: "tolerance-misuse",
  languages: ALL_LANGUAGES,
  cues: [COMPARISON, members("smallestPositiveFloat")],
  supersedes: ["absorbed-operand", "min-value-as-lowest"],
  docs: {
    summary: "A comparison within a tolerance that is one-sided, or that tolerates nothing",
    why:
      "`a - b < eps` is true whenever `a` is below `b`, however far. And .NET's `double.Epsilon`, like `MIN_VALUE` " +
      "elsewhere, is not the rounding error but the smallest positive double, about 5e-324: only equal values are that close.",
    example: {
      language: "csharp",
      bad: "bool IsClose(double a, double b) => Math.Abs(a - b) < double.Epsilon;",
      good: "bool IsClose(double a, double b) => Math.Abs(a - b) < 1e-9;",
    },
    levels:
      "A warning where the code's own arithmetic makes a test within the smallest float miss, and for a relative " +
      "error with no `abs`. Otherwise it is info; `a - b > eps`, a gap between neighbours and an assertion within " +
      "the smallest float are reported under `strict`.",
    silent: [
      "Operands whose order is known from their ranges, or that the function has put in order",
      "A difference that is also tested from the other side",
      "The smallest positive float between a value and its own copy or whole part",
      "The smallest positive float as a floor, or to keep a divisor from 0",
    ],
  },

  binary(comparison, context) {
    if (isEquality(comparison.operator)) return;
    for (const reading of readingsOf(comparison)) {
      if (!mayBeNumber(reading.subject) || reading.subject.kind === "literal") continue;
      if (!checkSize(context, reading)) checkOneSided(context, reading);
    }
  },

  member(constant, context) {
    const { facts, report } = context;
    const { parent, name } = constant;
    if (parent?.kind !== "call" || (name !== "Epsilon" && name !== "MIN_VALUE")) return;
    if (!facts.hasRole(constant, "smallestPositiveFloat") || !isPassedAsTolerance(facts, parent, constant)) return;
    // An assertion that allows no rounding and passes is simply exact.
    report(
      constant,
      isInTestAssertion(constant) ? "pattern" : "possible",
      `${describe(facts, constant)}, so unlike ${shortestText(usualTolerance(context, constant))} it allows no rounding`,
      widen(context, constant),
    );
  },
});

/** Reports a tolerance that is too small to let any rounding through, and says whether it found one. */
function checkSize(context: Context, reading: Reading): boolean {
  const { comparison, subject, operator, other } = reading;
  const { facts, report } = context;
  if (isBinary(other, "+", "-") && isNegligible(facts, other.right) && numberOf(facts, other.left) !== 0) {
    const message = `${describe(facts, other.right)}, so it is lost beside ${quote(facts, other.left)} and allows no rounding`;
    report(
      comparison,
      { evidence: "always", isSlight: !facts.roundingOf(subject) },
      message,
      widen(context, other.right),
    );
    return true;
  }
  const isTiny = isNegligible(facts, other);
  if (!isTiny && !(nameOf(other) && facts.hasRole(originOf(facts, other), "machineEpsilon"))) return false;
  const distance = originOf(facts, subject);
  const isAbsolute = distance.kind === "call" && facts.mathFunction(distance) === "abs";
  const measured = originOf(facts, (isAbsolute && distance.args[0]) || distance);
  const difference = isBinary(measured, "-") && numberOf(facts, measured.right) !== 0 ? measured : undefined;
  if (!isAbsolute && !(isTiny && isBinary(subject, "-") && isBelow(operator))) return false;
  if (!difference) {
    const message = `${describe(facts, other)}, so this is an exact test for 0`;
    if (isTiny) report(comparison, "possible", message, isAbsolute && widen(context, other));
    return true;
  }
  if (isDeliberatelyExact(facts, difference)) return true;
  if (!isTiny && sidesOf(difference).some((side) => isNearOne(facts, side))) return true;
  const cause = isTiny
    ? `${describe(facts, other)}, so`
    : `${quote(facts, other)} is the gap between numbers at 1, so above 2`;
  const miss = missOf(context, comparison, difference);
  const grounds: Grounds = miss
    ? expectedBy(miss, other, "This is meant to allow for rounding")
    : { evidence: "possible" };
  report(
    comparison,
    // Any gap but 0 can be divided by.
    { ...grounds, isSlight: dividesByGap(facts, difference.left, difference.right) },
    `${cause} this allows no rounding at all${miss ? `: ${outcomeText(facts, miss)}` : ""}`,
    isAbsolute && widen(context, other),
  );
  return true;
}

function missOf({ facts, trials }: Context, comparison: Binary, { left, right }: Binary): NearMiss | undefined {
  const isRounded = [left, right].some((side) => facts.roundingOf(side) && !facts.roundingOf(side)?.remote);
  return isRounded ? nearMissOf(trials, comparison, [left, right]) : undefined;
}

/** The smallest positive float, or a small multiple of it. */
function isNegligible(facts: Facts, tolerance: Expression): boolean {
  if (tolerance.kind === "literal" || tolerance.kind === "call" || tolerance.kind === "index") return false;
  const origin = originOf(facts, tolerance);
  const factors = isBinary(origin, "*") ? [origin.left, origin.right].map((side) => originOf(facts, side)) : [origin];
  const isSmallest = (node: Expression): boolean =>
    /^(?:Epsilon|MIN_VALUE)$/.test(nameOf(node) ?? "") && facts.hasRole(node, "smallestPositiveFloat");
  return factors.some(isSmallest) && Math.abs(numberOf(facts, tolerance) ?? 1) < NEGLIGIBLE;
}

function isNearOne(facts: Facts, value: Expression): boolean {
  const range = facts.rangeOf(value);
  return !!range && range.min >= -2 && range.max <= 2;
}

function isPassedAsTolerance(facts: Facts, call: Call, argument: Expression): boolean {
  const position = call.args.indexOf(argument);
  if (position < 0 || facts.mathFunction(call)) return false;
  const parameter = destinationOf(facts, argument);
  if (parameter) return mentions(parameter, TOLERANCE_WORDS) || parameter === "delta";
  // A test library has no source here, but its tolerance follows the values.
  const isLast = position >= 2 && position === call.args.length - 1;
  return nameOf(call)?.toLowerCase() === "within" || (isLast && isInTestAssertion(argument));
}

function describe(facts: Facts, tolerance: Expression): string {
  const value = facts.constant(tolerance)?.value;
  if (!value) return `${quote(facts, tolerance)} is next to 0`;
  const isLeast = facts.hasRole(originOf(facts, tolerance), "smallestPositiveFloat");
  const nature = isLeast
    ? `, the least that ${aType(facts, facts.kindOf(originOf(facts, tolerance)) ?? value.kind)} can be above 0`
    : "";
  return `${quote(facts, tolerance)} is ${shortestText(value)}${nature}`;
}

function usualTolerance({ facts, settings }: Context, given: Expression): FloatValue {
  const { tolerance } = settings;
  return facts.kindOf(given) === "float32" ? float("float32", tolerance.float) : float("float64", tolerance.double);
}

function widen(context: Context, tolerance: Expression): Offer | undefined {
  const size = context.code.literal(usualTolerance(context, tolerance));
  return context.fixes.replace(tolerance, size, { purpose: "Allow for rounding" });
}
