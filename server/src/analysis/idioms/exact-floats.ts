// The ways in which floats are compared exactly on purpose.
import { cancellationIn } from "../ranges/rounding";
import { pairsOf } from "./pairs";
import { testsDivisibility } from "./division";
import type { Facts } from "../facts";
import { guardsOf } from "../flow/guards";
import { originOf } from "../flow/routes";
import { isBinary, numberOf, sameExpression } from "./shapes";
import { nameOf, wordsOf } from "../sources/words";
import { exactLimit } from "../../numbers/binary-float";
import { floats, within } from "../../numbers/interval";
import { isFloatKind } from "../../numbers/value";
import type { Binary, Expression } from "../../syntax/tree";
import { enclosing, sidesOf } from "../../syntax/walk";
import { type Reading, readingsOf } from "./comparisons";
import { isRoundedToPlaces, isRoundTrip, isTie, sourcesOf } from "./round-trips";

/** Of the two operands of a comparison or a difference. */
export function isDeliberatelyExact(facts: Facts, pair: Binary): boolean {
  const { left, right } = pair;
  if (sameExpression(facts, left, right) || testsDivisibility(facts, pair)) return true;
  const idioms = [
    isSpecialValue,
    isZeroTest,
    isSentinel,
    isRoundTrip,
    isCopy,
    isProgressTest,
    isStoredValue,
    isParityTest,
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

/** In `equals` and in a setter, the question is whether anything changed at all. */
function isStoredValue(facts: Facts, stored: Expression, other: Expression): boolean {
  const owner = enclosing(stored, "function");
  if (!owner || !isRead(facts, stored) || !isRead(facts, other)) return false;
  const place = (facts.variableOf(stored)?.role === "local" && facts.definitions.soleValue(stored)) || stored;
  if (place.kind === "name" && facts.localNamed(place)) return false;
  if (owner.role === "setter" || owner.role === "operator" || /^[eE]quals$/.test(owner.name)) return true;
  const isGiven = facts.variableOf(other)?.role === "parameter";
  return isGiven && pairsOf(facts, other, place).some(({ kind }) => kind === "assignment");
}

const SPECIAL_SIZES = [NaN, Infinity, Number.MAX_VALUE, Number.MIN_VALUE, 2 ** 128 - 2 ** 104, 2 ** -149];

/** NaN, an infinity, or a limit of the type. */
function isSpecialValue(facts: Facts, _: Expression, constant: Expression): boolean {
  const value = numberOf(facts, constant);
  return value === undefined ? wordsOf(nameOf(constant)).includes("infinity") : SPECIAL_SIZES.includes(Math.abs(value));
}

function isZeroTest(facts: Facts, value: Expression, zero: Expression): boolean {
  if (numberOf(facts, zero) !== 0 || facts.constant(value)) return false;
  const [inner] = value.kind === "call" && facts.mathFunction(value) === "abs" ? value.args : [value];
  const origin = originOf(facts, inner ?? value);
  // `x - floor(x) == 0` is `x == floor(x)`.
  if (isBinary(origin, "-") && isRoundTrip(facts, origin.left, origin.right)) return true;
  return !cancellationIn(facts, value);
}

/** `x % 2 == 1` asks for a whole number, as `x == floor(x)` does. A remainder is never rounded itself. */
function isParityTest(facts: Facts, value: Expression, rest: Expression): boolean {
  if (value.kind === "call" && facts.mathFunction(value) === "abs" && value.args[0])
    return isParityTest(facts, value.args[0], rest);
  if (!isBinary(value, "%") || facts.roundingOf(value)) return false;
  return [value.right, rest].every((part) => Number.isInteger(numberOf(facts, part)));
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

/** A quotient of integers that is not whole misses by 1 / divisor or more. Under a small dividend, no rounding hides that. */
function isWholeQuotient(facts: Facts, value: Expression, whole: Expression): boolean {
  const quotient = originOf(facts, value);
  if (!isBinary(quotient, "/") || facts.constant(quotient) || !facts.rangeOf(whole)?.whole) return false;
  const [kind, dividend] = [facts.kindOf(quotient), facts.rangeOf(quotient.left)];
  if (!isFloatKind(kind) || !dividend?.whole || !facts.rangeOf(quotient.right)?.whole) return false;
  const limit = exactLimit(kind) / 2;
  return kind === facts.kindOf(value) && within(dividend, floats(-limit, limit, { nan: true }));
}

/** `previous == sum`, or `largest == x` after `largest = max(x, y)`: one may be the very same value as the other. */
function isCopy(facts: Facts, value: Expression, copy: Expression): boolean {
  const picks = (source: Expression | undefined, depth: number): boolean => {
    if (!source || depth > 12) return false;
    if (sameExpression(facts, source, value)) return true;
    const isChoice =
      source.kind === "call" && /^(?:min|max|clamp)$/i.test(facts.mathFunction(source) ?? nameOf(source) ?? "");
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
