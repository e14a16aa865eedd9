// Integer divisions that drop a fraction.
import { isIntegerKind } from "../../numbers/value";
import type { Assignment, Binary, Expression, Node } from "../../syntax/tree";
import { enclosing, sidesOf, walk } from "../../syntax/walk";
import type { Facts } from "../facts";
import { perNode } from "../memory";
import { originOf } from "../flow/routes";
import { isBinary, otherOperand, sameExpression, wholeOf, withoutCast } from "./shapes";
import { mentions, nameOf, vocabulary } from "../sources/words";

const COMMON_FACTOR = vocabulary("gcd gcf hcf");

/** Whether this is an integer division that is not known to come out even. */
export function isTruncatingDivision(facts: Facts, node: Expression): boolean {
  return isBinary(node, "/") && isIntegerKind(facts.operationKind(node)) && !isExactDivision(facts, node);
}

function isExactDivision(facts: Facts, { left, right }: Binary): boolean {
  const divisor = wholeOf(facts, right);
  if (divisor === 0n || wholeOf(facts, left) === 0n) return true;
  if ([right, originOf(facts, right)].some((each) => mentions(nameOf(each), COMMON_FACTOR))) return true;
  return valuesOf(facts, left).every(
    (dividend) =>
      isMultipleOf(facts, dividend, right, divisor, 0) || (!!divisor && alwaysDivides(facts, dividend, divisor)),
  );
}

const MAX_VALUES = 4;

/** What a local was given on each path, where all are known; otherwise its one origin. */
function valuesOf(facts: Facts, operand: Expression): Expression[] {
  const writes = operand.kind === "name" && facts.localNamed(operand) ? facts.definitions.reaching(operand) : [];
  const values = writes.flatMap(({ form, value }) => (form === "plain" && value ? [value] : []));
  const areKnown = values.length === writes.length && values.length > 1 && values.length <= MAX_VALUES;
  return areKnown ? values : [originOf(facts, operand)];
}

function isMultipleOf(
  facts: Facts,
  node: Expression,
  factor: Expression,
  divisor: bigint | undefined,
  depth: number,
): boolean {
  const value = wholeOf(facts, node);
  if (divisor && (value ?? 1n) % divisor === 0n) return true;
  if (sameExpression(facts, node, factor)) return true;
  if (node.kind !== "binary" || depth > 6) return false;
  const isMultiple = (side: Expression): boolean => isMultipleOf(facts, side, factor, divisor, depth + 1);
  const { operator, left, right } = node;
  if (operator === "*") return isMultiple(left) || isMultiple(right);
  if (operator === "<<") return !!divisor && (1n << ((wholeOf(facts, right) ?? 0n) & 31n)) % divisor === 0n;
  if (operator === "-" && isBinary(right, "%") && sameExpression(facts, left, right.left))
    return isMultiple(right.right);
  return (operator === "+" || operator === "-") && isMultiple(left) && isMultiple(right);
}

type Polynomial = (inputs: readonly bigint[]) => bigint;

const MAX_TRIALS = 1000n;

/** A polynomial's remainder depends only on those of its inputs, so trying each proves `n * (n + 1) / 2` exact. */
function alwaysDivides(facts: Facts, dividend: Expression, divisor: bigint): boolean {
  if (dividend.kind !== "binary" || divisor < 0n) return false;
  const unknowns: Expression[] = [];
  const polynomial = polynomialOf(facts, dividend, unknowns, 0);
  const trials = divisor ** BigInt(unknowns.length);
  if (trials > MAX_TRIALS) return false;
  for (let trial = 0n; trial < trials; trial++) {
    const inputs = unknowns.map((_, place) => (trial / divisor ** BigInt(place)) % divisor);
    if (polynomial(inputs) % divisor !== 0n) return false;
  }
  return true;
}

function polynomialOf(facts: Facts, node: Expression, unknowns: Expression[], depth: number): Polynomial {
  const value = wholeOf(facts, node);
  if (value !== undefined) return () => value;
  if (node.kind === "cast" && facts.kindOf(node) === "int64" && facts.kindOf(node.operand) === "int32")
    return polynomialOf(facts, node.operand, unknowns, depth);
  if (depth < 6 && isBinary(node, "+", "-", "*")) {
    const left = polynomialOf(facts, node.left, unknowns, depth + 1);
    const right = polynomialOf(facts, node.right, unknowns, depth + 1);
    if (node.operator === "*") return (inputs) => left(inputs) * right(inputs);
    return (inputs) => left(inputs) + (node.operator === "+" ? right(inputs) : -right(inputs));
  }
  const known = unknowns.findIndex((each) => sameExpression(facts, each, node));
  const place = known < 0 ? unknowns.push(node) - 1 : known;
  return (inputs) => inputs[place]!;
}

/** Only generated code has more, and comparing each with each division would take their square. */
const MAX_REMAINDERS = 200;

const remaindersIn = perNode((scope: Node): (Binary | Assignment)[] => {
  const found: (Binary | Assignment)[] = [];
  walk(scope, (node) => {
    const isOperation = node.kind === "binary" || node.kind === "assignment";
    if (isOperation && (node.operator === "%" || node.operator === "&")) found.push(node);
  });
  return found.slice(0, MAX_REMAINDERS);
});

/** Whether the same function also takes the remainder, or tests the dividend's parity, so that nothing is lost. */
export function isPairedWithRemainder(facts: Facts, division: Binary): boolean {
  const divisor = wholeOf(facts, division.right);
  return remaindersIn(enclosing(division, "function", "type", "file") ?? division).some((node) => {
    const [left, right] = sidesOf(node);
    if (!sameExpression(facts, left, division.left)) return false;
    if (node.operator === "&") return divisor !== undefined && wholeOf(facts, right) === divisor - 1n;
    return isSameNumber(facts, right, division.right);
  });
}

function isSameNumber(facts: Facts, a: Expression, b: Expression): boolean {
  // Two names that happen to hold one value are different quantities.
  const value = a.kind === "literal" && b.kind === "literal" ? wholeOf(facts, a) : undefined;
  return value === undefined ? sameExpression(facts, a, b) : value === wholeOf(facts, b);
}

/** Whether the code around a division shows that a whole quotient is wanted. */
export function isWholeOnPurpose(facts: Facts, division: Binary): boolean {
  return (
    [isSnappedToMultiple, isBiased, isPairedWithRemainder].some((shows) => shows(facts, division)) ||
    testsDivisibility(facts, division.parent)
  );
}

/** `(float) a / b == a / b` asks whether the division comes out even. */
export function testsDivisibility(facts: Facts, test: Node | undefined): boolean {
  if (!isBinary(test, "==", "!=")) return false;
  const [first, second] = sidesOf(test).map(withoutCast);
  if (!isBinary(first, "/") || !isBinary(second, "/")) return false;
  const areAlike = (a: Expression, b: Expression): boolean => isSameNumber(facts, withoutCast(a), withoutCast(b));
  return (
    isIntegerKind(facts.operationKind(first)) !== isIntegerKind(facts.operationKind(second)) &&
    areAlike(first.left, second.left) &&
    areAlike(first.right, second.right)
  );
}

/** `n / step * step` and `(n / step + 1) * step`. */
function isSnappedToMultiple(facts: Facts, division: Binary): boolean {
  const { parent } = division;
  const isStepped = isBinary(parent, "+", "-") && wholeOf(facts, parent.right) === 1n;
  const count = isStepped || parent?.kind === "cast" ? parent : division;
  const product = count.parent;
  return isBinary(product, "*") && isSameNumber(facts, otherOperand(product, count), division.right);
}

/** `(n + size - 1) / size` and `(n - 1) / size + 1` round up, and `(n + size / 2) / size` to the nearest. */
function isBiased(facts: Facts, { left, right, parent }: Binary): boolean {
  if (!isBinary(left, "+", "-")) return false;
  const isOne = (node: Expression): boolean => wholeOf(facts, node) === 1n;
  const isDivisor = (node: Expression): boolean => isSameNumber(facts, node, right);
  if (left.operator === "-") {
    const isPadded = isBinary(left.left, "+") && sidesOf(left.left).some(isDivisor);
    return isOne(left.right) && (isPadded || (isBinary(parent, "+") && sidesOf(parent).some(isOne)));
  }
  const [bias, divisor] = [wholeOf(facts, left.right), wholeOf(facts, right)];
  if (bias !== undefined && divisor !== undefined) return bias === divisor - 1n || bias * 2n === divisor;
  if (isBinary(left.right, "-")) return isDivisor(left.right.left) && isOne(left.right.right);
  return isBinary(left.right, "/") && isDivisor(left.right.left) && wholeOf(facts, left.right.right) === 2n;
}
