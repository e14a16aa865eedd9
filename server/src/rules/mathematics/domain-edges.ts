// Formulas whose ordinary inputs lie at the very edge of a function's domain.
import type { Facts } from "../../analysis/facts";
import { isChecked, isCheckedAfter } from "../../analysis/flow/checks";
import { originOf } from "../../analysis/flow/routes";
import { findWithin, isBinary, withoutCast } from "../../analysis/idioms/shapes";
import { spelledName } from "../../analysis/members/spelled";
import { isSquare } from "../../analysis/idioms/parts";
import { isIntegerKind } from "../../numbers/value";
import type { Call, Expression } from "../../syntax/tree";
import { fileOf, isExpression } from "../../syntax/walk";
import type { Context } from "../defining/rule";
import { quote } from "../defining/wording";

export function checkCosine({ facts, code, fixes, report }: Context, call: Call, argument: Expression): void {
  const cause = edgeOfCosine(facts, formulaOf(facts, argument));
  if (!cause && !facts.roundingOf(argument)) return;
  const kind = facts.kindOf(call)!;
  const capped = code.math("min", kind, code.whole(1n, kind), argument);
  const offer = fixes.replace(argument, code.math("max", kind, code.whole(-1n, kind), capped));
  const past = "is NaN if rounding takes its argument past 1 or -1";
  if (cause && !isHandled(facts, call, argument))
    report(call, "possible", `${quote(facts, call)} ${past}, ${cause}`, offer);
  else if (facts.roundingOf(argument)) report(call, "pattern", `${quote(facts, call)} ${past}`, offer);
}

function formulaOf(facts: Facts, node: Expression): Expression {
  const origin = withoutCast(originOf(facts, withoutCast(node)));
  return origin.kind === "unary" && origin.operator === "-" ? formulaOf(facts, origin.operand) : origin;
}

function isHandled(facts: Facts, call: Call, argument: Expression): boolean {
  const origin = originOf(facts, argument);
  if (fileOf(origin) !== facts.file) return true;
  return isCheckedAfter(facts, call) || isChecked(facts, call, [argument, origin], () => true);
}

/** Where the formula is exactly 1 or -1, as the end of a sentence. */
function edgeOfCosine(facts: Facts, formula: Expression): string | undefined {
  const isCall = (node: Expression, name: string): boolean => facts.mathFunction(formulaOf(facts, node)) === name;
  if (isBinary(formula, "+", "-") && [formula.left, formula.right].every((side) => isProduct(facts, side))) {
    const factors = [formula.left, formula.right].flatMap((side) => factorsOf(facts, side));
    if (factors.some((each) => isCall(each, "sin")) && factors.some((each) => isCall(each, "cos")))
      return "as it can for two points that are the same";
  }
  const top = isBinary(formula, "/") ? formulaOf(facts, formula.left) : formula;
  return isDotProduct(facts, top) ? "as it can for directions that are in line" : undefined;
}

function isProduct(facts: Facts, node: Expression): boolean {
  const formula = formulaOf(facts, node);
  return isBinary(formula, "*") || isSquare(facts, formula);
}

const MAX_FACTORS = 6;

function factorsOf(facts: Facts, node: Expression): Expression[] {
  const factors: Expression[] = [];
  let rest = formulaOf(facts, node);
  for (; isBinary(rest, "*") && factors.length < MAX_FACTORS; rest = rest.left) factors.push(rest.right);
  return [...factors, rest];
}

/** Also the `a² + b² - c²` of the law of cosines. */
function isDotProduct(facts: Facts, node: Expression): boolean {
  if (node.kind === "call") return /^(dot|scalar|inner)(_?prod(uct)?)?$/i.test(spelledName(node) ?? "");
  let rest: Expression = node;
  let terms = 1;
  for (; isBinary(rest, "+", "-") && terms < MAX_FACTORS && isProduct(facts, rest.right); terms++) rest = rest.left;
  return terms > 1 && isProduct(facts, rest);
}

export function checkRadicand({ facts, code, fixes, report }: Context, call: Call, argument: Expression): void {
  if (!isVariance(facts, formulaOf(facts, argument)) || isHandled(facts, call, argument)) return;
  const kind = facts.kindOf(call)!;
  report(
    call,
    "possible",
    `${quote(facts, call)} is NaN if rounding takes the variance below 0, as it can where all the values are alike`,
    fixes.replace(argument, code.math("max", kind, code.whole(0n, kind), argument)),
  );
}

/** The mean of the squares less the square of the mean, in any of its arrangements: each has a division. */
function isVariance(facts: Facts, formula: Expression): boolean {
  const difference = isBinary(formula, "/") ? formulaOf(facts, formula.left) : formula;
  if (!isBinary(difference, "-") || isIntegerKind(facts.kindOf(difference))) return false;
  const [squares, mean] = [formulaOf(facts, difference.left), formulaOf(facts, difference.right)];
  if (facts.constant(squares) || isSquare(facts, squares)) return false;
  const isSquared = (node: Expression): boolean =>
    !!findWithin(node, (each) => isExpression(each) && isSquare(facts, each));
  const mayBeCount = (node: Expression): boolean => isBinary(node, "/") && !facts.constant(node.right);
  const isMean = mayBeCount(formula === difference ? squares : formula);
  return isMean && isSquared(mean) && !isSquared(squares);
}
