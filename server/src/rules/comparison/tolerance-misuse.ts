import type { Facts } from "../../analysis/facts";
import { carriersOf, originOf } from "../../analysis/flow/routes";
import { isBinary, numberOf } from "../../analysis/idioms/shapes";
import { destinationOf, mentions, nameOf } from "../../analysis/sources/words";
import { float } from "../../numbers/binary-float";
import { shortestText } from "../../numbers/format";
import type { FloatValue } from "../../numbers/value";
import type { Call, Expression } from "../../syntax/tree";
import { contains } from "../../syntax/walk";
import type { Offer } from "../defining/finding";
import { ALL_LANGUAGES, type Context, defineRule } from "../defining/rule";
import { aType, quote } from "../defining/wording";
import { isBelow, isEquality, mayBeNumber, type Reading, readingsOf } from "./conditions";
import { checkOneSided, TOLERANCE_WORDS } from "./one-sided";
import { isRoundTrip } from "./round-trips";
import { isDivisor } from "./stored-values";
import { isBesideZeroTest, NEARNESS_WORDS, needsTolerance, testsForZeroVector } from "./tolerance-evidence";

/** No difference between floats of a usual size is this small. */
const NEGLIGIBLE = 1e-37;

export const toleranceMisuse = defineRule({
  id: "tolerance-misuse",
  languages: ALL_LANGUAGES,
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
      "A warning for a difference with no `abs`, and for the smallest positive float as the tolerance of a " +
      "difference. Info for a signed difference of array elements, of edges or of results, which mostly stand in " +
      "order. Info where that float tests whether a stored value has changed or is 1, is passed as a tolerance, " +
      "stands beside a test for 0, or tests a lone value, a named difference, a range or a divisor for 0, and for " +
      "`Number.EPSILON` on values of unknown size. `a - b > eps` is reported under `strict`, unless a name says " +
      "that it tests for equality, and so are an assertion within the smallest float and a test of each component " +
      "of a vector against it.",
    silent: [
      "Operands whose order is known from a guard, their ranges or names such as `upper - lower`",
      "A difference that is also tested from the other side",
      "A tolerant `<=`, in a function named for it",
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
    const isAssertion = /assert|equal|within|approximately/i.test(nameOf(parent) ?? "");
    report[isAssertion ? "unproven" : "info"](
      constant,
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
    report.warning(comparison, message, widen(context, other.right));
    return true;
  }
  const isTiny = isNegligible(facts, other);
  if (!isTiny && !(nameOf(other) && facts.hasRole(originOf(facts, other), "machineEpsilon"))) return false;
  const distance = originOf(facts, subject);
  const isAbsolute = distance.kind === "call" && facts.mathFunction(distance) === "abs";
  const measured = originOf(facts, (isAbsolute && distance.args[0]) || distance);
  // A determinant in a variable is a value of its own, which is tested for 0.
  const isDifference =
    isBinary(measured, "-") &&
    numberOf(facts, measured.right) !== 0 &&
    (contains(subject, measured) || !isBinary(measured.right, "*"));
  if (isDifference && isRoundTrip(facts, measured.left, measured.right)) return true;
  if (!isAbsolute && !(isTiny && isBinary(subject, "-") && isBelow(operator))) return false;

  const outcome = facts.constant(comparison)?.value;
  const fails =
    outcome?.kind === "boolean" &&
    outcome.value !== isBelow(operator) &&
    facts.constant(measured)?.ideal?.value.numerator === 0n;
  const result = fails
    ? `: it is ${outcome.value} where exact arithmetic gives ${!outcome.value}`
    : outcome
      ? `: it is ${shortestText(outcome)}`
      : "";
  if (isTiny) {
    const isTolerance =
      isDifference && !carriersOf(facts, measured).some(isDivisor) && !isBesideZeroTest(facts, comparison);
    const effect = isTolerance ? "this allows no rounding at all" : "this is an exact test for 0";
    // A difference with a name of its own is a length or a step, and code that asks if there is any means exactly that.
    const isNamed = distance === subject && !contains(subject, measured);
    const isNeeded = isTolerance && !isNamed && needsTolerance(facts, comparison, operator, measured);
    const subtractsHere = isDifference && contains(subject, measured);
    const mildLevel = !subtractsHere && testsForZeroVector(facts, reading) ? "unproven" : "info";
    const level = isNeeded || (isTolerance && fails) ? "warning" : mildLevel;
    report[level](comparison, `${describe(facts, other)}, so ${effect}${result}`, isAbsolute && widen(context, other));
    return true;
  }
  if (!isDifference || [measured.left, measured.right].some((side) => isNearOne(facts, side))) return true;
  report[fails ? "warning" : "info"](
    comparison,
    `${quote(facts, other)} is the gap between numbers at 1, so above 2 this allows no rounding at all${result}`,
    widen(context, other),
  );
  return true;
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
  const name = nameOf(call);
  return (
    name?.toLowerCase() === "within" ||
    (position >= 2 && position === call.args.length - 1 && mentions(name, NEARNESS_WORDS))
  );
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
