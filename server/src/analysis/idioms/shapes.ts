// Questions about the form of an expression.
import { isArithmetic, isBitwise, isShift } from "../../numbers/operations";
import { rationalOf, toNumber } from "../../numbers/rational";
import { isFloat } from "../../numbers/value";
import { type Binary, type BinaryOperator, type Expression, type Node } from "../../syntax/tree";
import { childrenOf, isExpression, stepOut, walk } from "../../syntax/walk";
import type { Facts } from "../facts";
import { getterOf, soleResultOf } from "../members/library";

/** The optional mark keeps a failed test from narrowing a `Binary` to `never`. */
export function isBinary(
  node: Node | undefined,
  ...operators: BinaryOperator[]
): node is Binary & { operator: BinaryOperator; matched?: true } {
  return node?.kind === "binary" && operators.includes(node.operator);
}

export function isArithmeticNode(node: Node | undefined): boolean {
  return node?.kind === "binary" && isArithmetic(node.operator);
}

export function isBitOperation(node: Node | undefined): boolean {
  if (node?.kind === "unary") return node.operator === "~";
  return (
    (node?.kind === "binary" || node?.kind === "assignment") && (isBitwise(node.operator) || isShift(node.operator))
  );
}

export function otherOperand(binary: Binary, operand: Node): Expression {
  return binary.left === operand ? binary.right : binary.left;
}

export function withoutCast(node: Expression): Expression {
  return node.kind === "cast" ? node.operand : node;
}

/** The `b` of `a + b + c`: the term that stands just before the last `+`. */
export function termBefore({ left }: Binary): Expression {
  return isBinary(left, "+") ? left.right : left;
}

/** A constant as the nearest double. */
export function numberOf(facts: Facts, expression: Expression | undefined): number | undefined {
  const value = expression && facts.constant(expression)?.value;
  if (isFloat(value)) return value.value;
  const exact = value && rationalOf(value);
  return exact && toNumber(exact);
}

/** A constant that is a whole number, of whatever type, and the same one on every runtime. */
export function wholeOf(facts: Facts, expression: Expression | undefined): bigint | undefined {
  const constant = expression && facts.constant(expression);
  if (!constant || constant.approximate || constant.unspecified) return undefined;
  const exact = rationalOf(constant.value);
  return exact?.denominator === 1n ? exact.numerator : undefined;
}

/** The first node at or below `root` that matches. */
export function findWithin(root: Node, matches: (node: Node) => boolean): Node | undefined {
  let found: Node | undefined;
  walk(root, (node) => {
    if (!found && matches(node)) found = node;
    return !found;
  });
  return found;
}

const MAX_CLIMB = 12;

/** The largest formula that a value is an operand of, through the nodes that `joins` accepts. Of a long one, a part. */
export function formulaAround(
  value: Expression,
  joins: (node: Node | undefined) => boolean = isArithmeticNode,
): Expression {
  let top = value;
  for (let steps = 0; steps < MAX_CLIMB && joins(top.parent); steps++) top = top.parent as Expression;
  return top;
}

/** The largest expression that holds this one, short of a statement or a lambda. */
export function outermost(expression: Expression): Expression {
  let top = expression;
  for (let above = stepOut(top); isExpression(above); above = stepOut(top)) top = above;
  return top;
}

/** A larger expression is not worth comparing or repeating, and this keeps recursion shallow. */
const MAX_LENGTH = 600;

/** Whether two expressions are written alike, layout and parentheses aside. */
export function sameExpression(facts: Facts, a: Node, b: Node): boolean {
  if (a.end - a.start > MAX_LENGTH) return false;
  const variables = [a, b].map((node) => (isDirect(node) ? facts.variableOf(node) : undefined));
  if (variables[0] || variables[1]) return variables[0] === variables[1];
  if (a.kind !== b.kind || a.kind === "opaque" || labelOf(a) !== labelOf(b)) return false;
  const [left, right] = [childrenOf(a), childrenOf(b)];
  return left.length === right.length && left.every((child, index) => sameExpression(facts, child, right[index]!));
}

/** `x` or `this.x`. */
function isDirect(node: Node): node is Expression & { kind: "name" | "member" } {
  return node.kind === "name" || (node.kind === "member" && node.object.kind === "self");
}

function labelOf(node: Node): string | undefined {
  if (node.kind === "literal") return node.text;
  if (node.kind === "namedType") return node.path.join(".");
  return "name" in node ? node.name : "operator" in node ? node.operator : undefined;
}

/** Whether evaluating it twice, or not at all, makes no difference. */
export function isRepeatable(facts: Facts, expression: Expression): boolean {
  return !findWithin(expression, (node) => hasEffect(facts, node));
}

const PURE_METHODS: ReadonlySet<string> = new Set(["size", "length", "charAt", "intValue", "longValue", "doubleValue"]);

function hasEffect(facts: Facts, node: Node): boolean {
  if (node.kind === "unary") return node.operator === "await" || node.operator === "ref";
  if (node.kind === "member" || node.kind === "name") return getterHasEffect(facts, node);
  if (node.kind !== "call") return ["assignment", "update", "new", "opaque"].includes(node.kind);
  const math = facts.mathFunction(node);
  if (math) return math === "random";
  const member = facts.memberName(node);
  if (member?.startsWith("java.math.BigDecimal.")) return false;
  if (member) return !(node.callee.kind === "member" && PURE_METHODS.has(node.callee.name));
  return !getterOf(facts, node) || getterHasEffect(facts, node);
}

function getterHasEffect(facts: Facts, node: Expression): boolean {
  const getter = getterOf(facts, node);
  if (!getter || (!getter.body && node.kind !== "call")) return false;
  const result = soleResultOf(getter);
  return (
    !result || !!findWithin(result, ({ kind }) => ["call", "assignment", "update", "new", "opaque"].includes(kind))
  );
}
