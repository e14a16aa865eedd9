// How much it matters that a double gets only a float's digits.
import type { Facts } from "../../../analysis/facts";
import { formulaAround, isArithmeticNode, isBinary } from "../../../analysis/idioms/shapes";
import { spelledName } from "../../../analysis/members/spelled";
import { isIntegerKind, type NumericKind } from "../../../numbers/value";
import type { Expression, Literal } from "../../../syntax/tree";
import { isExpression } from "../../../syntax/walk";
import { numberLiteralIn, significantDigits } from "../../../analysis/idioms/literals";
import type { Grounds } from "../../../analysis/trials/witness";

export const MAX_STEPS = 12;

/** Whoever writes more digits than this wants more than a float has. */
const FLOAT_DIGITS = 9;

/** The double is always off. This says whether that can matter, and is none where the digits are dropped again. */
export function groundsAt(facts: Facts, literal: Literal, widened: Expression): Grounds | undefined {
  const { parent } = widened;
  // An exact test is float-equality's to judge.
  if (isBinary(parent, "==", "!=")) return undefined;
  const cast = castAround(facts, widened);
  if (cast === "float32" || cast === "rounded") return undefined;
  const formula = formulaAround(widened);
  const taker = formula.parent;
  const args = taker?.kind === "call" || taker?.kind === "new" ? taker.args : [];
  const terms = termsOf(isBinary(taker, "<", "<=", ">", ">=") ? taker : formula);
  // The error is lost in the spread of a random number, or beside those of other floats.
  if (isTolerance(literal) || terms.some(isRandom) || args.some((each) => isComputedFloat(facts, each)))
    return { evidence: "pattern" };
  const isKept = !isIntegerKind(cast) && cast !== "cut" && !terms.some((term) => isComputedFloat(facts, term));
  return { evidence: "always", isSlight: !isKept || !wantsDigits(facts, literal, widened) };
}

/** `1e-6f` gives only an order of magnitude. */
function isTolerance({ text }: Literal): boolean {
  const numeral = significantDigits(text);
  return numeral?.digits.length === 1 && numeral.exponent <= -3;
}

/** A number of a digit or two was picked by eye. */
export function isByEye({ text }: Literal): boolean {
  return (significantDigits(text)?.digits.length ?? 0) <= 2;
}

/** It has more digits than a float holds, or it is kept as a number in its own right. */
function wantsDigits(facts: Facts, literal: Literal, widened: Expression): boolean {
  if ((significantDigits(literal.text)?.digits.length ?? 0) > FLOAT_DIGITS) return true;
  const formula = formulaAround(widened);
  const { parent } = formula;
  const isOperand =
    parent?.kind === "call" ||
    parent?.kind === "binary" ||
    (parent?.kind === "new" && !facts.hasRole(parent, "numberObjectFactory")) ||
    (parent?.kind === "assignment" && !!parent.operator);
  return !isOperand && !!facts.constant(formula) && (!isByEye(literal) || isArithmeticNode(widened));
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
