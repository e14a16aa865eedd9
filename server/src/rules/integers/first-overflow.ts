// The least inputs on which a product or a shift leaves its type.
import type { Facts } from "../../analysis/facts";
import { isBinary, sameExpression, wholeOf } from "../../analysis/idioms/shapes";
import { nameOf, vocabulary, wordsOf } from "../../analysis/sources/words";
import { greatest, includes, least, rangeOfKind } from "../../numbers/interval";
import { magnitude } from "../../numbers/rational";
import { type IntegerKind, maxOf } from "../../numbers/value";
import type { Binary, Expression } from "../../syntax/tree";
import { sidesOf } from "../../syntax/walk";
import { quoteOperand } from "../defining/wording";

interface Input {
  readonly node: Expression;
  readonly min: bigint;
  readonly max: bigint;
  /** It is the count of a shift. */
  readonly isCount: boolean;
}

export interface Overflow {
  /** The operands that are not constant, each once, with a value on which it overflows. */
  readonly inputs: readonly (Input & { readonly value: bigint })[];
  /** The largest of those values. */
  readonly threshold: bigint;
  /** How many factors have no bound but their type's, a repeated one each time. */
  readonly degree: number;
  /** The product of the constant factors. */
  readonly factor: bigint;
}

type Formula = (size: bigint) => bigint;

const MAX_DEPTH = 12;

/** A factor that passes this has no bound worth the name. */
const UNBOUNDED = 1n << 20n;

/** What is called by one of these stays under 10000. */
const SMALL_WORDS = vocabulary("year month digit percent sign signum ordinal radix");

/** All inputs grow together, each within its range, until the result no longer fits. */
export function firstOverflow(facts: Facts, operation: Binary, kind: IntegerKind): Overflow | undefined {
  const uses: Input[] = [];
  const formula = formulaOf(facts, operation, uses, 0);
  const overflows = (size: bigint): boolean => !includes(rangeOfKind(kind), formula(size));
  if (uses.length === 0 || !overflows(maxOf(kind))) return undefined;
  let [fitting, threshold] = [-1n, maxOf(kind)];
  while (threshold - fitting > 1n) {
    const middle = (fitting + threshold) / 2n;
    if (overflows(middle)) threshold = middle;
    else fitting = middle;
  }
  const inputs = uses
    .filter((use, index) => !uses.slice(0, index).some(({ node }) => sameExpression(facts, node, use.node)))
    .map((input) => ({ ...input, value: valueAt(input, threshold) }));
  const degree = uses.filter(({ max }) => max > UNBOUNDED).length;
  return { inputs, threshold, degree, factor: constantFactor(facts, operation, 0) };
}

function valueAt({ min, max }: Input, size: bigint): bigint {
  return BigInt(greatest(min, least(size, max)));
}

function formulaOf(facts: Facts, node: Expression, uses: Input[], depth: number, isCount = false): Formula {
  const constant = wholeOf(facts, node);
  if (constant !== undefined) return () => (isCount ? constant & 31n : constant);
  if (!isCount && depth < MAX_DEPTH && isGrowing(facts, node, depth)) {
    const { operator, left, right } = node;
    const a = formulaOf(facts, left, uses, depth + 1);
    const b = formulaOf(facts, right, uses, depth + 1, operator === "<<");
    if (operator === "*") return (size) => a(size) * b(size);
    if (operator === "<<") return (size) => a(size) << b(size);
    return operator === "+" ? (size) => a(size) + b(size) : (size) => a(size) - b(size);
  }
  const input = inputOf(facts, node, isCount);
  uses.push(input);
  return (size) => valueAt(input, size);
}

/** Whether it is an operator whose result grows with its inputs. */
function isGrowing(facts: Facts, node: Expression, depth: number): node is Binary {
  if (isBinary(node, "*", "<<") || (depth === 0 && isBinary(node, "+", "-"))) return true;
  if (isBinary(node, "+") && isCapped(facts, node, depth)) return true;
  const offset = isBinary(node, "+", "-") ? wholeOf(facts, node.right) : undefined;
  return offset !== undefined && magnitude(offset) < 100n;
}

/** `hours * 60 + minutes` after a test of each: only a negative operand far from 0 could make it wrap. */
function isCapped(facts: Facts, node: Expression, depth: number): boolean {
  if (depth < MAX_DEPTH && isBinary(node, "+", "*"))
    return sidesOf(node).every((side) => isCapped(facts, side, depth + 1));
  return (facts.rangeOf(node)?.max ?? Infinity) <= UNBOUNDED;
}

function inputOf(facts: Facts, node: Expression, isCount: boolean): Input {
  const { min, max } = facts.rangeOf(node) ?? rangeOfKind("int32");
  if (isCount)
    return { node, isCount, min: BigInt(least(greatest(min, 0n), 31n)), max: BigInt(greatest(0n, least(max, 32n))) };
  // An opaque int is the size of a type.
  const isSmall = node.kind === "opaque" || SMALL_WORDS.has(wordsOf(nameOf(node)).at(-1) ?? "");
  const cap = isSmall ? 9999n : (capOf(facts, node) ?? max);
  return { node, isCount, min: BigInt(min), max: BigInt(greatest(min, least(max, cap))) };
}

/** The 60 of `period < 60 ? period : 60`. On a field that is no proof, as another thread may write it in between. */
function capOf(facts: Facts, node: Expression): bigint | undefined {
  if (node.kind !== "conditional" || !isBinary(node.condition, "<", "<=", ">", ">=")) return undefined;
  const { left, operator, right } = node.condition;
  const [below, above] = operator.startsWith("<") ? [node.whenTrue, node.whenFalse] : [node.whenFalse, node.whenTrue];
  return sameExpression(facts, left, below) && sameExpression(facts, right, above) ? wholeOf(facts, above) : undefined;
}

function constantFactor(facts: Facts, node: Expression, depth: number): bigint {
  const constant = wholeOf(facts, node);
  if (constant !== undefined) return magnitude(constant);
  if (depth > MAX_DEPTH || !isBinary(node, "*", "<<")) return 1n;
  const left = constantFactor(facts, node.left, depth + 1);
  if (node.operator === "*") return left * constantFactor(facts, node.right, depth + 1);
  return left << ((wholeOf(facts, node.right) ?? 0n) & 31n);
}

/** "from days = 25", or "at width = 46341 and height = 46341". */
export function overflowText(facts: Facts, { inputs }: Overflow): string {
  const values = inputs.map(({ node, value }) => `${quoteOperand(facts, node)} = ${value}`);
  return values.length === 1 ? `from ${values[0]}` : `at ${values.slice(0, -1).join(", ")} and ${values.at(-1)}`;
}
