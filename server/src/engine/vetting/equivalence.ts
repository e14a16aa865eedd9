// Proves that two expressions, each in its own tree, give the same value on every input.
import type { Facts } from "../../analysis/facts";
import { isRepeatable, numberOf } from "../../analysis/idioms/shapes";
import { bitsOf, exactLimit, float } from "../../numbers/binary-float";
import { exactText } from "../../numbers/format";
import { fits, integers, within } from "../../numbers/interval";
import { isComparison, type MathFunction } from "../../numbers/operations";
import { isFloat, isFloatKind, isIntegerKind, type NumericKind, type Value } from "../../numbers/value";
import type { Call, Expression, Span } from "../../syntax/tree";
import type { Pair, Sides } from "./twins";

/** Their types are not compared. */
export function isSameValue({ before, after }: Pair<Expression>, sides: Sides): boolean {
  return termOf(sides.before, before).text === termOf(sides.after, after).text;
}

/** The same for one number in any two kinds. It tells -0 from 0, and the decimal 1.0 from 1.00. */
export function valueKey(value: Value): string {
  if (value.kind === "boolean") return String(value.value);
  if (value.kind === "decimal")
    return `${value.negative ? "-" : ""}${value.coefficient}${value.scale ? `e-${value.scale}` : ""}`;
  if (!isFloat(value)) return String(value.value);
  const isPlain = Number.isInteger(value.value) && !Object.is(value.value, -0);
  return isPlain ? exactText(value) : `bits ${bitsOf(float("float64", value.value))}`;
}

/** What an expression computes, with the steps that change nothing left out. */
interface Term {
  readonly text: string;
  /** The integer that it is, exactly. */
  readonly integer?: Expression;
  /** It is an integer, though perhaps a rounded one. */
  readonly isWhole?: boolean;
}

const ROUNDINGS: ReadonlySet<MathFunction | undefined> = new Set(["round", "rint", "ceil", "floor", "trunc"] as const);

function termOf(facts: Facts, node: Expression): Term {
  const kind = facts.isNullable(node) ? undefined : facts.kindOf(node);
  const whole = isIntegerKind(kind) ? { integer: node, isWhole: true } : {};
  const constant = facts.constant(node);
  if (constant && !constant.approximate && !constant.unspecified && isRepeatable(facts, node))
    return { ...whole, text: valueKey(constant.value) };
  if (node.kind === "cast" && kind) return converted(facts, node.operand, kind);
  if (node.kind === "call" && kind && ROUNDINGS.has(facts.mathFunction(node))) return rounded(facts, node, kind);
  if (node.kind === "binary" && isComparison(node.operator)) {
    const sides = [node.left, node.right].map((side) => comparedText(facts, side));
    return { text: `${sourceOf(facts, node.operatorSpan)}(${sides.join()})` };
  }
  return { ...whole, text: `code(${sourceOf(facts, node)})` };
}

/** A comparison does not see the sign of a zero. */
function comparedText(facts: Facts, side: Expression): string {
  const isZero = numberOf(facts, side) === 0 && isRepeatable(facts, side);
  return `${facts.kindOf(side)} ${isZero ? "0" : sourceOf(facts, side)}`;
}

function converted(facts: Facts, operand: Expression, kind: NumericKind): Term {
  const term = termOf(facts, operand);
  const isKept = facts.kindOf(operand) === kind && !facts.isNullable(operand);
  return isKept || holds(facts, kind, term) ? term : { text: `${kind}(${term.text})`, isWhole: term.isWhole };
}

function holds(facts: Facts, kind: NumericKind, { integer }: Term): boolean {
  const range = integer && facts.rangeOf(integer);
  if (!range) return false;
  return isFloatKind(kind) ? within(range, integers(-exactLimit(kind), exactLimit(kind))) : fits(range, kind);
}

function rounded(facts: Facts, call: Call, result: NumericKind): Term {
  const [argument, ...options] = call.args.filter((arg) => !facts.hasRole(arg, "defaultRoundingMode"));
  const taken = argument && facts.targetKind(argument);
  if (!taken) return { text: `code(${sourceOf(facts, call)})` };
  const term = converted(facts, argument, taken);
  if (options.length === 0 && term.isWhole && (taken === result || holds(facts, result, term))) return term;
  return { text: `${facts.memberName(call)}(${[term.text, ...options.map((each) => sourceOf(facts, each))].join()})` };
}

function sourceOf(facts: Facts, { start, end }: Span): string {
  return facts.file.text.slice(start, end);
}
