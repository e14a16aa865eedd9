// Evidence that a value is large in ordinary use. A range says what cannot happen; this says what does.
import { includes } from "../../numbers/interval";
import { divide, multiply, ratio, type Rational, rationalOf, truncate } from "../../numbers/rational";
import type { Binary, Call, Expression } from "../../syntax/tree";
import type { Facts } from "../facts";
import { remembered } from "../memory";
import { type Quantity, quantityOf } from "./quantities";
import { originOf } from "../flow/routes";

export interface Magnitude {
  /** The whole part of a value that the expression can be expected to reach. */
  readonly value: bigint;
  /** The clock, size or id that it is computed from. */
  readonly source: Expression;
  readonly quantity: Quantity;
}

/** None for a constant, whose value speaks for itself. */
export const magnitudeOf = remembered<Expression, Magnitude | undefined>(
  undefined,
  (facts, node): Magnitude | undefined => {
    const found = facts.constant(node) ? undefined : derive(facts, node);
    const range = found && facts.rangeOf(node);
    return !range || includes(range, found.value) ? found : undefined;
  },
  (node) => (node.kind === "binary" ? node.left : undefined),
);

function derive(facts: Facts, node: Expression): Magnitude | undefined {
  switch (node.kind) {
    case "binary":
      return ofOperator(facts, node);
    case "conditional":
      return magnitudeOf(facts, node.whenTrue) ?? magnitudeOf(facts, node.whenFalse);
    case "cast":
    case "assertion":
    case "checked":
      return magnitudeOf(facts, node.operand);
    case "unary":
      return node.operator === "+" ? magnitudeOf(facts, node.operand) : undefined;
    case "call":
      return facts.mathFunction(node) ? ofMathCall(facts, node) : ofReference(facts, node);
    default:
      return ofReference(facts, node);
  }
}

const KEEPS_SIZE: ReadonlySet<string | undefined> = new Set("floor ceil round rint trunc abs max convert".split(" "));

function ofMathCall(facts: Facts, call: Call): Magnitude | undefined {
  if (!KEEPS_SIZE.has(facts.mathFunction(call))) return undefined;
  return call.args.map((arg) => magnitudeOf(facts, arg)).find((found) => found);
}

/** What a variable was given outranks what it is called. */
function ofReference(facts: Facts, node: Expression): Magnitude | undefined {
  const origin = facts.returnedExpression(node) ?? originOf(facts, node);
  const inherited = origin === node ? undefined : magnitudeOf(facts, origin);
  if (inherited || origin.kind === "binary") return inherited;
  // What `++` steps is a counter, whatever it is called.
  const named = quantityOf(facts, node);
  const isCounter = named?.sort === "time" && facts.definitions.reaching(node).some(({ form }) => form === "update");
  const quantity = isCounter ? undefined : named;
  const assigned = quantity ? undefined : ofEveryWrite(facts, node);
  return quantity ? { value: quantity.sample, source: node, quantity } : assigned;
}

const MAX_WRITES = 8;

/** A variable that is set in several places, such as a field that starts at 0 and is then given the time. */
function ofEveryWrite(facts: Facts, node: Expression): Magnitude | undefined {
  const writes = facts.definitions.reaching(node);
  if (writes.length > MAX_WRITES || writes.some(({ form }) => form === "compound")) return undefined;
  const values = writes.flatMap(({ value }) => (value && !facts.constant(value) ? [magnitudeOf(facts, value)] : []));
  return values.every((found) => found) ? values[0] : undefined;
}

function ofOperator(facts: Facts, { operator, left, right }: Binary): Magnitude | undefined {
  const [first, second] = [magnitudeOf(facts, left), magnitudeOf(facts, right)];
  if (!first && !second) return undefined;
  const scaled = (found: Magnitude | undefined, by: Rational | undefined): Magnitude | undefined =>
    found && by && { ...found, value: truncate(multiply(ratio(found.value), by)) };
  const constant = exactOf(facts, first ? right : left);
  switch (operator) {
    case "??":
    case "||":
      return first ?? second;
    case "+":
      return first && second ? (first.value < second.value ? second : first) : offset(first ?? second, constant);
    case "-":
      // A time less another is a short span, and any unknown could be another.
      return first && constant && offset(first, multiply(constant, ratio(-1n)));
    case "*":
      return scaled(first ?? second, constant);
    case "/":
      return scaled(first, constant && divide(ratio(1n), constant));
    default:
      return undefined;
  }
}

function offset(found: Magnitude | undefined, by: Rational | undefined): Magnitude | undefined {
  return found && by ? { ...found, value: found.value + truncate(by) } : found;
}

function exactOf(facts: Facts, node: Expression): Rational | undefined {
  const value = facts.constant(node)?.value;
  return value && rationalOf(value);
}
