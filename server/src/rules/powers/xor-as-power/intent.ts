// Whether a `^` was meant as a power.
import type { Facts } from "../../../analysis/facts";
import { isHashValue, isInHashCode } from "../../../analysis/idioms/hashing";
import { remembered } from "../../../analysis/memory";
import {
  findWithin,
  isArithmeticNode,
  isBinary,
  isBitOperation,
  numberOf,
  outermost,
  sameExpression,
  wholeOf,
} from "../../../analysis/idioms/shapes";
import { destinationOf, mentions, nameOf, vocabulary } from "../../../analysis/sources/words";
import { isArithmetic, isComparison } from "../../../numbers/operations";
import { isFloatKind } from "../../../numbers/value";
import type { Binary, Expression, Node } from "../../../syntax/tree";
import { enclosing } from "../../../syntax/walk";
import { type LevelReport } from "../../defining/rule";
import type { Power } from "../power";

const BIT_WORDS = vocabulary(
  "flag flags mask masks xor toggle toggled flip flipped parity seed key state swap endian opcode",
);
const EXPONENT_WORDS = vocabulary("exp exponent pow power");
const POWER_WORDS = vocabulary(
  "square squared squares sq sqr cube cubed area volume pow power distance variance backoff delay",
);

/** The operands as a reader sees them: `^` binds looser than `+`, so `1 + 2 ^ 8` is `(1 + 2) ^ 8`. */
export function apparentPower({ left, right }: Binary): Power {
  const splits = (node: Expression): node is Binary & { split?: true } =>
    node.kind === "binary" &&
    !node.parens &&
    (isArithmetic(node.operator) || isComparison(node.operator) || node.operator === "^");
  let [base, exponent] = [left, right];
  while (splits(base)) base = base.right;
  while (splits(exponent)) exponent = exponent.left;
  // -2 ^ 31 reads as -(2^31).
  return { base: base.kind === "unary" && base.operator === "-" && !base.parens ? base.operand : base, exponent };
}

export function xorEvidence(facts: Facts, xor: Binary, power: Power): keyof LevelReport | undefined {
  const { base, exponent } = power;
  // `a > limit ^ b > limit` asks whether just one of them is.
  if (joinsTests(xor)) return undefined;
  if (![base, exponent].every((operand) => mayBeNumber(facts, operand) && !isBitPattern(facts, operand)))
    return undefined;
  // `x ^ 0` truncates in JavaScript.
  if (wholeOf(facts, exponent) === 0n && base.kind !== "literal") return undefined;
  const [writtenBase, writtenExponent] = [decimalOf(facts, base), decimalOf(facts, exponent)];
  const isUsualBase = writtenBase === 2 || writtenBase === 10;
  if (isUsualBase && writtenExponent !== undefined && !isInXorChain(xor, power)) return "warning";
  if (isInHashCode(facts, xor) || isBitValue(exponent) || isInXorChain(xor, power)) return undefined;
  if (isUsualBase) return "warning";
  if (hasBitWork(facts, outermost(xor)) || isBitValue(base)) return undefined;
  if (isFractional(facts, base) || isFractional(facts, exponent)) return "warning";
  if (writtenExponent === undefined) return variableExponentEvidence(facts, xor, power, writtenBase);
  if (writtenExponent < 2 || (writtenBase ?? 2) < 2) return undefined;
  if (writtenBase !== undefined)
    return writtenBase ** writtenExponent < 2 ** 64 && !isAmongBitWork(facts, xor) ? "warning" : undefined;
  return smallExponentEvidence(facts, xor, power, writtenExponent);
}

function joinsTests({ left, right }: Binary): boolean {
  const isTest = (side: Expression): boolean => side.kind === "binary" && isComparison(side.operator);
  return isTest(right) && isTest(isBinary(left, "^") ? left.right : left);
}

function variableExponentEvidence(
  facts: Facts,
  xor: Binary,
  { exponent }: Power,
  base: number | undefined,
): keyof LevelReport | undefined {
  if (isAmongBitWork(facts, xor) || (base ?? 2) < 2) return undefined;
  if (mentions(nameOf(exponent), EXPONENT_WORDS)) return "warning";
  if (base === undefined) return undefined;
  return isInArithmetic(facts, xor) ? "warning" : base <= 9 ? "info" : "unproven";
}

function smallExponentEvidence(
  facts: Facts,
  xor: Binary,
  power: Power,
  exponent: number,
): keyof LevelReport | undefined {
  const { base } = power;
  if (exponent > 9 || facts.kindOf(base) === "char" || isToggle(facts, xor, base)) return undefined;
  if (mixesByte(facts, xor, power)) return undefined;
  if (isInArithmetic(facts, xor) || mentions(destinationOf(facts, xor), POWER_WORDS)) return "warning";
  if (isAmongBitWork(facts, xor)) return undefined;
  return exponent <= 3 ? "info" : "unproven";
}

function mayBeNumber(facts: Facts, operand: Expression): boolean {
  return facts.kindOf(operand) !== undefined || facts.typeOf(operand).kind === "unknown";
}

function isBitPattern(facts: Facts, node: Node): boolean {
  const literal = node.kind === "literal" ? facts.literal(node) : undefined;
  return !!literal && (literal.radix !== 10 || literal.value.kind === "char");
}

/** The value of a decimal literal, with its sign. */
function decimalOf(facts: Facts, operand: Expression): number | undefined {
  const digits = operand.kind === "unary" && operand.operator === "-" ? operand.operand : operand;
  return facts.literal(digits)?.radix === 10 ? numberOf(facts, operand) : undefined;
}

function isFractional(facts: Facts, operand: Expression): boolean {
  if (!facts.traits.singleNumberType) return isFloatKind(facts.kindOf(operand)) || facts.kindOf(operand) === "decimal";
  const value = numberOf(facts, operand);
  return value === undefined ? facts.roundingOf(operand) !== undefined : !Number.isInteger(value);
}

function isBitValue(operand: Expression): boolean {
  return isBitOperation(operand) || isHashValue(operand) || mentions(nameOf(operand), BIT_WORDS);
}

/** `a ^ 2 ^ b`, but not `a ^ 2 + b ^ 2`. */
function isInXorChain(xor: Binary, { base, exponent }: Power): boolean {
  const continues = exponent === xor.right && !xor.parens && isBinary(xor.parent, "^");
  return continues || (base.parent !== xor && isBinary(base.parent, "^"));
}

const hasBitWork = remembered<Node, boolean>(
  false,
  (facts, root) =>
    !!findWithin(root, (node) => (isBitOperation(node) && !isBinary(node, "^")) || isBitPattern(facts, node)),
);

function isAmongBitWork(facts: Facts, xor: Binary): boolean {
  return (
    hasBitWork(facts, enclosing(xor, "function") ?? outermost(xor)) || mentions(destinationOf(facts, xor), BIT_WORDS)
  );
}

/** `x = x ^ 2` and `items[i ^ 2]`. */
function isToggle(facts: Facts, xor: Binary, base: Expression): boolean {
  const { parent } = xor;
  if (parent?.kind === "assignment") return xor.left === base && sameExpression(facts, parent.target, base);
  return parent?.kind === "index" || enclosing(xor, "index") !== undefined;
}

/** `data[i] ^ 2 * sum` mixes a byte with a sum that is shifted by one bit. */
function mixesByte(facts: Facts, { left, right }: Binary, { base, exponent }: Power): boolean {
  const isByte = left === base && (facts.kindOf(base) === "uint8" || facts.kindOf(base) === "int8");
  return isByte && isBinary(right, "*") && right.left === exponent && !facts.constant(right.right);
}

function isInArithmetic(facts: Facts, xor: Binary): boolean {
  const { parent, left, right } = xor;
  if ([left, right].some((side) => isArithmeticNode(side) && !side.parens) || isArithmeticNode(parent)) return true;
  if (parent?.kind === "assignment" && isArithmetic(parent.operator)) return true;
  if (parent?.kind === "call" && facts.mathFunction(parent)) return true;
  // Nobody widens a toggled bit.
  const [own, target] = [facts.kindOf(xor), facts.targetKind(xor)];
  return !!own && !!target && own !== target && parent?.kind !== "binary";
}
