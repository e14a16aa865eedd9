// Whether a `^` was meant as a power.
import type { Facts } from "../../../analysis/facts";
import { isHashCodeName } from "../../../analysis/idioms/hashing";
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
import { functionNameAt } from "../../../analysis/sources/words";
import type { Grounds } from "../../../analysis/trials/witness";
import { isArithmetic, isComparison } from "../../../numbers/operations";
import { isFloatKind, isIntegerKind } from "../../../numbers/value";
import type { Binary, Expression, Node } from "../../../syntax/tree";
import { enclosing } from "../../../syntax/walk";
import type { Power } from "../power";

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

/** None where it is bit work, or is not on numbers. */
export function groundsOf(facts: Facts, xor: Binary, power: Power): Grounds | undefined {
  const { base, exponent } = power;
  if (!mayBePower(facts, xor, power)) return undefined;
  const [writtenBase, writtenExponent] = [decimalOf(facts, base), decimalOf(facts, exponent)];
  const isUsualBase = writtenBase === 2 || writtenBase === 10;
  if (isUsualBase && writtenExponent !== undefined) return { evidence: "always" };
  if (isHashCodeName(functionNameAt(xor)) || isBitOperation(exponent)) return undefined;
  if (isUsualBase) return { evidence: isMaskedElsewhere(facts, exponent) ? "possible" : "always" };
  if (hasBitWork(facts, outermost(xor)) || isHashStep(facts, xor)) return undefined;
  if (isFractional(facts, base) || isFractional(facts, exponent)) return { evidence: "always" };
  if ((writtenBase ?? 2) < 2 || (writtenExponent ?? 2) < 2) return undefined;

  const isAmongBits = hasBitWork(facts, enclosing(xor, "function") ?? outermost(xor));
  if (writtenExponent === undefined) return isAmongBits ? undefined : openExponentGrounds(facts, xor, writtenBase);
  if (writtenBase !== undefined)
    return writtenBase ** writtenExponent < 2 ** 64 && !isAmongBits ? { evidence: "always" } : undefined;
  if (writtenExponent > 9 || flipsBits(facts, xor, power)) return undefined;
  if (isInArithmetic(facts, xor)) return { evidence: "expected" };
  return isAmongBits ? undefined : { evidence: writtenExponent <= 3 ? "possible" : "pattern" };
}

function mayBePower(facts: Facts, xor: Binary, power: Power): boolean {
  const { base, exponent } = power;
  if (joinsTests(xor) || isInXorChain(xor, power)) return false;
  if (![base, exponent].every((operand) => mayBeNumber(facts, operand) && !isBitPattern(facts, operand))) return false;
  // `x ^ 0` truncates in JavaScript.
  return wholeOf(facts, exponent) !== 0n || base.kind === "literal";
}

/** `a > limit ^ b > limit` asks whether just one of them is. */
function joinsTests({ left, right }: Binary): boolean {
  const isTest = (side: Expression): boolean => side.kind === "binary" && isComparison(side.operator);
  return isTest(right) && isTest(isBinary(left, "^") ? left.right : left);
}

/** `3 ^ n`, and an `a ^ b` that is taken as a float, as a power would be. */
function openExponentGrounds(facts: Facts, xor: Binary, base: number | undefined): Grounds | undefined {
  if (base !== undefined) return { evidence: isInArithmetic(facts, xor) ? "expected" : "possible" };
  return isIntegerKind(facts.kindOf(xor)) && isFloatKind(facts.targetKind(xor)) ? { evidence: "possible" } : undefined;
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

/** A variable that is also tested with `&` or set with `|` holds flags. */
function isMaskedElsewhere(facts: Facts, operand: Expression): boolean {
  const variable = facts.variableOf(operand);
  return !!variable && facts.definitions.readsOf(variable).some(({ parent }) => isBinary(parent, "&", "|"));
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

function flipsBits(facts: Facts, xor: Binary, power: Power): boolean {
  return facts.kindOf(power.base) === "char" || isToggle(facts, xor, power.base) || mixesByte(facts, xor, power);
}

/** `h = h * 33 ^ next` mixes one more value into a hash. */
function isHashStep(facts: Facts, { parent, left, right }: Binary): boolean {
  if (parent?.kind !== "assignment" || !isBinary(left, "*") || facts.constant(right)) return false;
  return sameExpression(facts, parent.target, left.left) && wholeOf(facts, left.right) !== undefined;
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
