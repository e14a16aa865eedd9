// The ways in which floats are compared exactly on purpose.
import { testsDivisibility } from "../../analysis/idioms/division";
import type { Facts } from "../../analysis/facts";
import { guardsOf } from "../../analysis/flow/guards";
import { originOf } from "../../analysis/flow/routes";
import { isBinary, numberOf, sameExpression } from "../../analysis/idioms/shapes";
import { nameOf, functionNameAt, wordsOf } from "../../analysis/sources/words";
import { exactLimit } from "../../numbers/binary-float";
import { floats, within } from "../../numbers/interval";
import { isFloatKind } from "../../numbers/value";
import type { Binary, Expression } from "../../syntax/tree";
import { enclosing, sidesOf } from "../../syntax/walk";
import { type Reading, readingsOf } from "./conditions";
import { isRoundedToPlaces, isRoundTrip, isTie, sourcesOf } from "./round-trips";

export function isDeliberatelyExact(facts: Facts, comparison: Binary): boolean {
  const { left, right } = comparison;
  if (
    sameExpression(facts, left, right) ||
    comparesStoredValues(facts, comparison) ||
    testsDivisibility(facts, comparison)
  )
    return true;
  const idioms = [
    isSpecialValue,
    isZeroTest,
    isSentinel,
    isRoundTrip,
    isCopy,
    isProgressTest,
    isPeak,
    isWholeQuotient,
    comparesSignsOfZeros,
    isTie,
    isRoundedToPlaces,
  ];
  return idioms.some((idiom) => idiom(facts, left, right) || idiom(facts, right, left));
}

function isRead(facts: Facts, node: Expression): boolean {
  if (node.kind === "call") return !facts.mathFunction(node);
  if (node.kind === "cast" || node.kind === "assertion") return isRead(facts, node.operand);
  return node.kind === "name" || node.kind === "member" || node.kind === "index";
}

const IDENTITY_WORDS = ["equals", "equal", "eq", "same", "identical", "compare", "set", "changed"];

/** In `equals` and in a setter, the question is whether anything changed at all. */
function comparesStoredValues(facts: Facts, comparison: Binary): boolean {
  if (!isRead(facts, comparison.left) || !isRead(facts, comparison.right)) return false;
  const role = enclosing(comparison, "function")?.role;
  return (
    role === "setter" ||
    role === "operator" ||
    wordsOf(functionNameAt(comparison)).some((word) => IDENTITY_WORDS.includes(word))
  );
}

const SPECIAL_SIZES = [NaN, Infinity, Number.MAX_VALUE, Number.MIN_VALUE, 2 ** 128 - 2 ** 104, 2 ** -149];

/** NaN, an infinity, or a limit of the type. */
function isSpecialValue(facts: Facts, _: Expression, constant: Expression): boolean {
  const value = numberOf(facts, constant);
  return value === undefined ? wordsOf(nameOf(constant)).includes("infinity") : SPECIAL_SIZES.includes(Math.abs(value));
}

/** A product is zero only if a factor is, and a variable is tested to guard a division. A difference is another matter. */
function isZeroTest(facts: Facts, value: Expression, zero: Expression): boolean {
  if (numberOf(facts, zero) !== 0 || facts.constant(value)) return false;
  if (isBinary(value, "%")) return facts.roundingOf(value.right) === undefined;
  if (countsDown(facts, value)) return false;
  // Sizes cannot cancel, so their sum is zero only if each is.
  if (isBinary(value, "+") && sidesOf(value).every((term) => facts.mathFunction(term) === "abs")) return true;
  // `x - floor(x) == 0` is `x == floor(x)`.
  if (isBinary(value, "-") && isRoundTrip(facts, value.left, value.right)) return true;
  const name = facts.mathFunction(value);
  if (name === "abs" && value.kind === "call" && value.args[0]) return isZeroTest(facts, value.args[0], zero);
  return !isBinary(value, "+", "-") && name !== "sin" && name !== "cos" && name !== "tan";
}

/** A local that goes down in steps such as 0.1 is meant to land on 0. */
function countsDown(facts: Facts, value: Expression): boolean {
  if (value.kind !== "name" || !facts.localNamed(value)) return false;
  return facts.definitions
    .reaching(value)
    .some(({ node }) => node.kind === "assignment" && node.operator === "-" && facts.constant(node.value)?.isOff);
}

/** A constant that the variable was given, or a named one that it may have been. */
function isSentinel(facts: Facts, value: Expression, marker: Expression): boolean {
  const wanted = numberOf(facts, marker);
  if (wanted === undefined || !isRead(facts, value) || facts.constant(value)) return false;
  if (facts.variableOf(marker)?.modifiers.final && !facts.roundingOf(value)) return true;
  const writes = facts.definitions.reaching(value);
  const isCounted = writes.some(({ form }) => form === "compound" || form === "update");
  return !isCounted && writes.some((write) => numberOf(facts, write.value) === wanted);
}

/** After `a == 0`, `1 / a == 1 / b` compares two infinities. */
function comparesSignsOfZeros(facts: Facts, value: Expression, other: Expression): boolean {
  if (!isBinary(value, "/") || !isBinary(other, "/")) return false;
  const findsZero = ({ subject, operator, other: zero }: Reading): boolean =>
    operator === "==" && numberOf(facts, zero) === 0 && sameExpression(facts, subject, value.right);
  return guardsOf(value).some(({ condition, holds }) => holds && readingsOf(condition).some(findsZero));
}

/** A sine is flat at 1 and -1, so a slightly wrong angle still gives exactly that. */
function isPeak(facts: Facts, value: Expression, peak: Expression): boolean {
  if (Math.abs(numberOf(facts, peak) ?? 0) !== 1) return false;
  const isSize = value.kind === "call" && facts.mathFunction(value) === "abs";
  const name = facts.mathFunction(originOf(facts, (isSize && value.args[0]) || value));
  return name === "sin" || name === "cos";
}

/** A quotient of integers that is not whole misses by 1 / divisor or more. Under a small dividend, no rounding hides that. */
function isWholeQuotient(facts: Facts, value: Expression, whole: Expression): boolean {
  const quotient = originOf(facts, value);
  if (!isBinary(quotient, "/") || facts.constant(quotient) || !facts.rangeOf(whole)?.whole) return false;
  const [kind, dividend] = [facts.kindOf(quotient), facts.rangeOf(quotient.left)];
  if (!isFloatKind(kind) || !dividend?.whole || !facts.rangeOf(quotient.right)?.whole) return false;
  const limit = exactLimit(kind) / 2;
  return kind === facts.kindOf(value) && within(dividend, floats(-limit, limit, { nan: true }));
}

const CHOICES = /^(min|max|clamp|minimum|maximum|extremum|larger|smaller|greater|lesser|closer|nearer)$/i;

/** `previous == sum`, or `largest == x` after `largest = max(x, y)`: one may be the very same value as the other. */
function isCopy(facts: Facts, value: Expression, copy: Expression): boolean {
  const picks = (source: Expression | undefined, depth: number): boolean => {
    if (!source || depth > 12) return false;
    if (sameExpression(facts, source, value)) return true;
    const isChoice = source.kind === "call" && CHOICES.test(facts.mathFunction(source) ?? nameOf(source) ?? "");
    const options = source.kind === "conditional" ? [source.whenTrue, source.whenFalse] : isChoice ? source.args : [];
    return options.some((option) => picks(option, depth + 1));
  };
  return (
    picks(copy, 0) ||
    facts.definitions.reaching(copy).some((write) => write.form === "plain" && picks(write.value, 0)) ||
    // `older = old; old = x;` hands it down in two steps.
    sourcesOf(facts, copy).some(
      (source) => source.kind === "name" && sourcesOf(facts, source).some((each) => picks(each, 0)),
    )
  );
}

/** `sum + term == sum`, or `(low + high) / 2 == low`, asks whether a step still moves the value. */
function isProgressTest(facts: Facts, value: Expression, moved: Expression): boolean {
  return sourcesOf(facts, moved).some((source) => {
    const sum = isHalving(facts, source) ? source.left : source;
    if (!isBinary(sum, "+", "-") || facts.constant(sum)) return false;
    return sidesOf(sum).some((term) => sameExpression(facts, term, value));
  });
}

function isHalving(facts: Facts, node: Expression): node is Binary {
  return isBinary(node, "/", "*") && numberOf(facts, node.right) === (node.operator === "/" ? 2 : 0.5);
}
