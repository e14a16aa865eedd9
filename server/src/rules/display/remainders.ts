// The part of a value that is left over from a larger unit: `s % 60`, `s - minutes * 60`, `(x - floor(x)) * 100`.
import type { Facts } from "../../analysis/facts";
import { originOf } from "../../analysis/flow/routes";
import { isBinary, numberOf, sameExpression } from "../../analysis/idioms/shapes";
import { isIntegerKind } from "../../numbers/value";
import type { Assignment, Binary, Expression } from "../../syntax/tree";
import { fileOf, sidesOf } from "../../syntax/walk";
import { wholePartOf } from "../conversion/whole-part";

export interface Remainder {
  readonly node: Binary | Assignment;
  readonly dividend: Expression;
  readonly divisor: number;
  /** What it stays below, after any scaling: 60 for `s % 3600 / 60`. */
  readonly limit: number;
  /** The larger part, where it is what was subtracted. */
  readonly quotient?: Expression;
}

/** The expression that last gave it its value, which may be an `x %= 60`. */
export function computedBy(facts: Facts, value: Expression): Expression {
  const origin = originOf(facts, value);
  const writes = origin.kind === "name" ? facts.definitions.reaching(origin) : [];
  const node = writes.length === 1 && writes[0]!.node.kind === "assignment" ? writes[0]!.node : origin;
  return node === value || fileOf(node) === facts.file ? node : value;
}

const MAX_STEPS = 4;

export function remainderOf(facts: Facts, value: Expression, steps = 0): Remainder | undefined {
  const node = computedBy(facts, value);
  if (steps > MAX_STEPS) return undefined;
  if (node.kind === "cast" && !isIntegerKind(facts.kindOf(node))) return remainderOf(facts, node.operand, steps + 1);
  if (node.kind === "call" && facts.mathFunction(node) === "abs") return remainderOf(facts, node.args[0]!, steps + 1);
  if (node.kind !== "binary" && node.kind !== "assignment") return undefined;
  const [left, right] = sidesOf(node);
  if (node.operator === "-") return leftBySubtraction(facts, node);
  if (node.operator !== "%" && node.operator !== "*" && node.operator !== "/") return undefined;
  const isSwapped = node.operator === "*" && !!facts.constant(left);
  const number = numberOf(facts, isSwapped ? left : right);
  if (!number || number < 0) return undefined;
  if (node.operator === "%") return { node, dividend: left, divisor: number, limit: number };
  const inner = remainderOf(facts, isSwapped ? right : left, steps + 1);
  return inner && { ...inner, limit: node.operator === "*" ? inner.limit * number : inner.limit / number };
}

/** `x - whole(x / n) * n`, also after larger parts: `x - hours * 3600 - minutes * 60`. */
function leftBySubtraction(facts: Facts, node: Binary | Assignment): Remainder | undefined {
  const [dividend, taken] = sidesOf(node);
  const factors = isBinary(taken, "*") ? sidesOf(taken) : [taken];
  const quotient = factors.find((factor) => !facts.constant(factor));
  const divisor = factors.length === 1 ? 1 : numberOf(facts, factors[factors[0] === quotient ? 1 : 0]);
  const cut = quotient && cutValueOf(facts, quotient);
  if (!cut || !divisor) return undefined;
  const isQuotient = divisor === 1 || (isBinary(cut, "/") && numberOf(facts, cut.right) === divisor);
  const whole = divisor !== 1 && cut.kind === "binary" ? cut.left : cut;
  return isQuotient && sameExpression(facts, whole, dividend)
    ? { node, dividend, divisor, limit: divisor, quotient }
    : undefined;
}

/** The `x` of `floor(x)` and `(int) floor(x)`, and an integer division itself. */
export function cutValueOf(facts: Facts, whole: Expression): Expression | undefined {
  const origin = originOf(facts, whole);
  if (isBinary(origin, "/")) return isIntegerKind(facts.operationKind(origin)) ? origin : undefined;
  const part = wholePartOf(facts, origin);
  if (!part || part.direction === "round" || part.direction === "ceil") return undefined;
  return wholePartOf(facts, part.operand) ? cutValueOf(facts, part.operand) : part.operand;
}
