// How much it matters that a double gets only a float's digits.
import { isInTestAssertion } from "../../../analysis/idioms/assertions";
import type { Facts } from "../../../analysis/facts";
import { isArithmeticNode, isBinary } from "../../../analysis/idioms/shapes";
import { spelledName } from "../../../analysis/members/spelled";
import { destinationOf, mentions, nameOf, vocabulary } from "../../../analysis/sources/words";
import { isComparison } from "../../../numbers/operations";
import { isIntegerKind, type NumericKind } from "../../../numbers/value";
import type { Call, Expression, Literal, New } from "../../../syntax/tree";
import { isExpression } from "../../../syntax/walk";
import { namesMoney } from "../../conversion/money";
import { type LevelReport } from "../../defining/rule";
import { numberLiteralIn, significantDigits } from "../../../analysis/idioms/literals";

export const MAX_STEPS = 12;

/** Whoever writes more digits than this wants more than a float has. */
const FLOAT_DIGITS = 9;

const EXPECTATION_WORDS = vocabulary("expected");
const TOLERANCE_WORDS = vocabulary("eps epsilon tol tolerance delta precision accuracy error");

export function levelAt(facts: Facts, literal: Literal, widened: Expression): keyof LevelReport | undefined {
  const { parent } = widened;
  const comparison = parent?.kind === "binary" && isComparison(parent.operator) ? parent : undefined;
  // An exact test is float-equality's to judge.
  if (isBinary(comparison, "==", "!=")) return undefined;
  const { digits = "", exponent = 0 } = significantDigits(literal.text) ?? {};
  const isSmall = digits.length === 1 && exponent <= -2;
  if (isSmall && exponent <= -3 && (comparison || parent?.kind === "call" || parent?.kind === "new")) return "unproven";
  if (isInTestAssertion(widened)) return "unproven";
  if (isSmall && mentions(destinationOf(facts, widened), TOLERANCE_WORDS)) return "unproven";
  if (parent?.kind === "array" && mentions(destinationOf(facts, parent), EXPECTATION_WORDS)) return "unproven";
  const formula = formulaAround(widened);
  const terms = termsOf(comparison ?? formula);
  // The error is lost in the spread of a random number.
  if (terms.some(isRandom)) return "unproven";
  if (comparison || isBinary(formula.parent, "<", "<=", ">", ">=")) return "info";
  const cast = castAround(facts, widened);
  if (cast === "float32" || cast === "rounded") return undefined;
  if (isIntegerKind(cast) || cast === "cut" || terms.some((term) => isComputedFloat(facts, term))) return "info";
  const isMoney = [...terms.map(nameOf), destinationOf(facts, formula)].some(namesMoney);
  // A number of a digit or two was picked by eye. One in a formula is off by less than its own last digit.
  const isByEye = digits.length <= 2 && !isArithmeticNode(widened);
  const isInFormula = !facts.constant(formula) || isOperand(formula);
  const isRough = !isMoney && digits.length <= FLOAT_DIGITS && (isByEye || isInFormula);
  const taker = formula.parent;
  const level = taker?.kind === "call" || taker?.kind === "new" ? levelAsArgument(facts, taker) : "warning";
  return level === "warning" && isRough ? "info" : level;
}

function isOperand({ parent }: Expression): boolean {
  return parent?.kind === "call" || (parent?.kind === "assignment" && !!parent.operator);
}

/** A library of numbers keeps every digit. Other functions mostly take a size or a speed, for which seven will do. */
function levelAsArgument(facts: Facts, call: Call | New): keyof LevelReport {
  if (call.args.some((argument) => isComputedFloat(facts, argument))) return "unproven";
  const isNumeric =
    facts.mathFunction(call) || facts.hasRole(call, "numberObjectFactory") || facts.kindOf(call) === "float64";
  return isNumeric ? "warning" : "info";
}

/** Beside it, the result has a float's precision however the literal is written. */
function isComputedFloat(facts: Facts, node: Expression): boolean {
  return (
    termsOf(node).some((term) => !numberLiteralIn(term) && facts.kindOf(term) === "float32") &&
    facts.kindOf(node) === "float32"
  );
}

function isRandom(term: Expression): boolean {
  return term.kind === "call" && /^(?:random|next(?:Double|Float|Single|Gaussian))$/i.test(spelledName(term) ?? "");
}

function formulaAround(node: Expression): Expression {
  let top = node;
  for (let steps = 0; steps < MAX_STEPS && isArithmeticNode(top.parent); steps++) top = top.parent as Expression;
  return top;
}

/** The operands at the leaves of a formula, or the nearest ones of a long one. */
function termsOf(formula: Expression): Expression[] {
  const nodes = [formula];
  for (const node of nodes) if (nodes.length < 4 * MAX_STEPS) nodes.push(...operandsOf(node));
  return nodes.filter((node) => operandsOf(node).length === 0);
}

function operandsOf(node: Expression): Expression[] {
  if (node.kind === "binary") return [node.left, node.right];
  if (node.kind === "conditional") return [node.whenTrue, node.whenFalse];
  return node.kind === "unary" ? [node.operand] : [];
}

/** What the formula around it is narrowed to in the end. */
function castAround(facts: Facts, node: Expression): NumericKind | "rounded" | "cut" | undefined {
  let above = node.parent;
  for (let steps = 0; steps < MAX_STEPS && isExpression(above); steps++, above = above.parent) {
    if (above.kind === "cast" || above.kind === "assignment") return facts.kindOf(above);
    if (above.kind !== "call") continue;
    const name = facts.mathFunction(above);
    if (!name) return undefined;
    if (name === "round" || name === "rint") return "rounded";
    if (name === "floor" || name === "ceil" || name === "trunc") return "cut";
  }
  return undefined;
}
