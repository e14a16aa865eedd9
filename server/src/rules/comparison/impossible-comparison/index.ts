import type { Facts } from "../../../analysis/facts";
import { withoutAssertions } from "../../../analysis/flow/writes";
import { findWithin, isBinary, numberOf, wholeOf } from "../../../analysis/idioms/shapes";
import { nameOf } from "../../../analysis/sources/words";
import { comparesNoNumbers } from "../../../analysis/types/cheaply";
import { float } from "../../../numbers/binary-float";
import { shortestText } from "../../../numbers/format";
import { type Bound, includes, integers, type Interval } from "../../../numbers/interval";
import { isComparison } from "../../../numbers/operations";
import { isFloatKind, type NumericKind } from "../../../numbers/value";
import type { Expression, Node } from "../../../syntax/tree";
import { BIT_OPERATOR, COMPARISON, REMAINDER, SHIFT } from "../../cues/operators";
import { ALL_LANGUAGES, type Context, defineRule } from "../../defining/rule";
import { companionsOf, isEquality, mayBeNumber, type Reading, readingsOf } from "../../../analysis/idioms/comparisons";
import { checkContradiction } from "./contradiction";
import { maskFixes, rangeFixes } from "./fixes";
import { checkPattern, PATTERN_CUES } from "./patterns";
import { isSpeltOut, type Limits, limitsOf } from "./limits";
import { quote, quoteOr } from "../../defining/wording";
import { guardsIdleWork, isAsserted, isRestatement, isSpareGuard, isSpareTerm } from "./needless-tests";
import { describe, maskConflict, outcomeOf, maskedIn } from "./outcomes";
import { toleranceFixes } from "../../fixes/tolerance";

export const impossibleComparison = defineRule({
  id: "impossible-comparison",
  languages: ALL_LANGUAGES,
  cues: [COMPARISON, BIT_OPERATOR, REMAINDER, SHIFT, ...PATTERN_CUES],
  supersedes: [
    "float-equality",
    "sign-extension",
    "negative-remainder",
    "lossy-widening",
    "degenerate-operation",
    "operator-precedence",
  ],
  docs: {
    summary: "A comparison whose result is settled by a type, a mask or another comparison",
    why:
      "A Java `byte` is -128 to 127, so it never equals `0xFF`. A size is never negative, `x & 4` is never 1, and " +
      "no `float` equals the `double` 21.4. The branch behind such a test runs always or never.",
    example: {
      language: "java",
      bad: "boolean isMarker(byte b) {\n    return b == 0xFF;\n}",
      good: "boolean isMarker(byte b) {\n    return (b & 0xFF) == 0xFF;\n}",
    },
    levels:
      "A warning, also for cases and C# patterns, or info for a spare guard at a limit that the value keeps already " +
      "and for the `length` or `indexOf` of an untyped value. A test that only restates a limit, as half of a range " +
      "check or in an assertion, is reported under `strict`.",
    silent: [
      "A result that follows only from earlier statements, such as a defensive check",
      "A named setting that happens to be at the limit of the type, or a flag that is 0",
      "`list?.length >= 0`, which also asks whether there is a list",
    ],
  },

  binary(comparison, context) {
    if (isBinary(comparison, "&&", "||")) return checkContradiction(context, comparison);
    const { facts } = context;
    const { left, right, operator } = comparison;
    if (!isComparison(operator) || !mayBeNumber(left) || !mayBeNumber(right)) return;
    if (comparesNoNumbers(facts, comparison) && !maskedIn(facts, left) && !maskedIn(facts, right)) return;
    for (const reading of readingsOf(comparison)) {
      if (reading.subject.kind !== "literal" && check(context, reading)) return;
    }
  },

  pattern: checkPattern,
});

/** Reports one reading of a comparison, and says whether it did. */
function check(context: Context, reading: Reading): boolean {
  const { facts, report } = context;
  const { comparison, subject, operator, other } = reading;
  const number = numberOf(facts, other);
  if (number === undefined || Number.isNaN(number) || isSetting(facts, subject)) return false;
  const kind = facts.operationKind(comparison);
  const whole = wholeOf(facts, other);
  const value = isFloatKind(kind) ? float(kind, number).value : (whole ?? number);
  const lead = (outcome: boolean): string => `${quoteOr(facts, comparison, "this")} is always ${outcome}`;

  const limits = limitsOf(facts, subject);
  for (const limit of limits) {
    const range = comparedRange(facts, subject, limit.range, kind);
    const outcome = outcomeOf(range, operator, value);
    if (outcome === undefined || isFromDivision(limit, value)) continue;
    if (isOverruled(facts, reading, range, outcome)) return true;
    const isAtLimit = !isEquality(operator) && includes(range, value);
    if (isAtLimit && !isSpeltOut(facts, other)) return false;
    const conflict = isEquality(operator) && whole !== undefined && maskConflict(facts, subject, whole, true);
    // `n % 100 < 100` is `<= 99` in other words.
    const endsAtLimit = outcome && operator === "<" && !limit.kind && number === Number(range.max) + 1;
    const isHarmless =
      isAtLimit || endsAtLimit
        ? isRestatement(facts, reading, range, outcome)
        : outcome && !limit.kind && isAsserted(comparison);
    const isSlight = outcome
      ? isAtLimit && (isSpareTerm(comparison) || guardsIdleWork(facts, reading))
      : isSpareGuard(facts, reading, limit, number);
    report(
      comparison,
      { evidence: isHarmless ? "pattern" : "always", isSlight },
      `${lead(outcome)}: ${conflict || describe(facts, limit, value)}`,
      ...rangeFixes(context, reading, limit, isAtLimit),
      ...(conflict ? maskFixes(context, reading) : []),
    );
    return true;
  }
  if (!isEquality(operator))
    return checkUntypedLength(context, reading, number) || checkUntypedSearch(context, reading, number);

  const conflict = whole !== undefined && maskConflict(facts, subject, whole);
  if (conflict) report(comparison, "always", `${lead(operator === "!=")}: ${conflict}`, ...maskFixes(context, reading));
  const nearest = Math.fround(number);
  const isBetweenFloats = kind === "float64" && nearest !== number && limits.some((each) => each.kind === "float32");
  if (isBetweenFloats) {
    const reason = `no float equals the double ${quote(facts, other)}, and the nearest is ${shortestText(float(kind, nearest))}`;
    report(
      comparison,
      "always",
      `${lead(operator === "!=")}: ${reason}`,
      ...(Number.isFinite(nearest) ? toleranceFixes(context, comparison, kind) : []),
    );
  }
  return !!conflict || isBetweenFloats;
}

/** In `c >= 0x10000 && c <= 0x10FFFF` the first half settles the whole, and has the finding. */
function isOverruled(facts: Facts, reading: Reading, range: Interval, outcome: boolean): boolean {
  if (!isBinary(reading.comparison.parent, outcome ? "&&" : "||")) return false;
  return companionsOf(facts, reading).some(({ comparison, operator, other }) => {
    const bound = wholeOf(facts, other);
    if (comparison.parent !== reading.comparison.parent || bound === undefined) return false;
    return !includes(range, bound) && outcomeOf(range, operator, bound) === !outcome;
  });
}

/** A constant, other than a local that happens to have a known value. */
function isSetting(facts: Facts, subject: Expression): boolean {
  if (!facts.constant(subject)) return false;
  const isLocalRead = (node: Node): boolean =>
    node.kind === "name" && !!facts.localNamed(node) && !facts.localNamed(node)?.modifiers.constant;
  return subject.end - subject.start > 200 || !findWithin(subject, isLocalRead);
}

/** `a / b == 0.5` is the division's fault. */
function isFromDivision({ of }: Limits, value: Bound): boolean {
  return isBinary(of, "/") && typeof value === "number" && !Number.isInteger(value);
}

/** An integer is rounded on its way to a float, and a missing value compares as NaN does. */
function comparedRange(facts: Facts, subject: Expression, range: Interval, kind: NumericKind | undefined): Interval {
  const nan = range.nan || (facts.isNullable(withoutAssertions(subject)) && facts.traits.nullability !== "wrapper");
  if (!isFloatKind(kind)) return { ...range, nan };
  return { ...range, nan, min: float(kind, Number(range.min)).value, max: float(kind, Number(range.max)).value };
}

function checkUntypedLength(context: Context, reading: Reading, value: number): boolean {
  const { facts, report } = context;
  const { comparison, subject, operator, other } = reading;
  if (!facts.traits.singleNumberType || subject.kind !== "member" || subject.name !== "length") return false;
  const range = integers(0, Infinity);
  if (
    facts.typeOf(subject).kind !== "unknown" ||
    outcomeOf(range, operator, value) !== false ||
    !isSpeltOut(facts, other)
  )
    return false;
  if (isRestatement(facts, reading, range, false)) return false;
  report(
    comparison,
    "possible",
    `${quoteOr(facts, comparison, "this")} is always false for an array or a string: a length is never negative`,
    ...rangeFixes(context, reading, { range, of: subject }, value === 0),
  );
  return true;
}

function checkUntypedSearch(context: Context, reading: Reading, value: number): boolean {
  const { facts, report } = context;
  const { comparison, subject, operator } = reading;
  if (!facts.traits.singleNumberType || subject.kind !== "call" || value !== -1) return false;
  if (!/^(?:indexOf|lastIndexOf|findIndex)$/.test(nameOf(subject) ?? "")) return false;
  const range = integers(-1, Infinity);
  const outcome = outcomeOf(range, operator, value);
  if (outcome === undefined || facts.typeOf(subject).kind !== "unknown") return false;
  report(
    comparison,
    "possible",
    `${quoteOr(facts, comparison, "this")} is always ${outcome} for an array or a string: a failed search gives -1`,
    ...rangeFixes(context, reading, { range, of: subject }, true),
  );
  return true;
}
