// The hover on an operator, a cast, a Math call or a small function that has no one value.
import type { Facts } from "../analysis/facts";
import { findWithin, formulaAround, isArithmeticNode, isBinary, isBitOperation } from "../analysis/idioms/shapes";
import { soleResultOf } from "../analysis/members/library";
import type { Rounding } from "../analysis/ranges/rounding";
import { givesNumber } from "../analysis/types/usage";
import { isArithmetic } from "../numbers/operations";
import { isFloatKind, isIntegerKind, type NumericKind } from "../numbers/value";
import type { Expression, FunctionDeclaration, Node, Span } from "../syntax/tree";
import { childrenOf, isExpression } from "../syntax/walk";
import type { Block, Explanation, Row } from "./hover";
import { isPartOf, knownBlock } from "./known";
import { walkNear } from "./places";
import { outOfRangeRuleOf, roundingRuleOf } from "./rounding-rules";
import { spacingRuleOf } from "./spacing";
import { snippet } from "./text";
import { sourceOf } from "./value";

/** How far into a long formula its first rounding is looked for. */
const MAX_DEPTH = 40;

/** Its link opens the whole formula that it is a step of. */
export function explainOperation(facts: Facts, pointed: Expression): Explanation | undefined {
  // The second `~` of `~~x` stands for both.
  const node = isInversion(pointed) && isInversion(pointed.parent) ? (pointed.parent as Expression) : pointed;
  if (!isOperation(facts, node) || facts.evaluate(node.kind === "cast" ? node.operand : node)) return undefined;
  const formula = formulaAround(node, (outer) => isStep(facts, outer));
  const block = operationBlock(facts, node, formula, sourceOf(facts, node));
  const subject =
    formula.kind !== "assignment" ? formula : facts.constant(formula.value) ? formula.target : formula.value;
  const isNumber = !!kindIn(facts, formula, formula);
  return block && { start: node.start, end: node.end, subject: isNumber ? subject : undefined, blocks: [block] };
}

/** On its name, a function of numbers that only returns a formula is explained by that formula. */
export function explainFunction(facts: Facts, declaration: FunctionDeclaration, name: Span): Explanation | undefined {
  const { parameters } = declaration;
  const result = soleResultOf(declaration);
  const takesNumbers = parameters.every((each) => facts.kindOfVariable(each) || !each.type);
  if (!result || parameters.length === 0 || !takesNumbers || !isStep(facts, result)) return undefined;
  const kind = kindIn(facts, result, result);
  const isConverted = !facts.traits.singleNumberType && facts.targetKind(result) !== kind;
  if (!isFloatKind(kind) || isConverted || facts.evaluate(result)) return undefined;
  const source = snippet(`${sourceOf(facts, name)}(${parameters.map((each) => each.name).join(", ")})`);
  const block = valueBlock(facts, result, result, kind, source);
  return block && { start: name.start, end: name.end, subject: declaration, blocks: [block] };
}

/** The function whose name stands at `offset`, and the span of that name. */
export function functionAt(facts: Facts, offset: number): [FunctionDeclaration, Span] | undefined {
  let found: [FunctionDeclaration, Span] | undefined;
  walkNear(facts.file, { start: offset, end: offset }, (node) => {
    if (node.kind === "function" && node.name && node.parameters[0]) {
      const start = facts.file.text.lastIndexOf(node.name, node.parameters[0].start - node.name.length);
      const name = { start, end: start + node.name.length };
      if (start >= node.start && start <= offset && offset < name.end) found = [node, name];
    }
    return !found && (!isExpression(node) || (node.start <= offset && offset < node.end));
  });
  return found;
}

function isInversion(node: Node | undefined): boolean {
  return node?.kind === "unary" && node.operator === "~";
}

function isStep(facts: Facts, node: Node | undefined): boolean {
  if (node?.kind === "unary") return node.operator === "-";
  if (node?.kind === "cast") return !!facts.kindOf(node);
  return node?.kind === "call" ? !!facts.mathFunction(node) && !!facts.kindOf(node) : isNumericArithmetic(facts, node);
}

/** The `+` that joins a formula to a text is no step of it. */
function isNumericArithmetic(facts: Facts, node: Node | undefined): boolean {
  return isBinary(node, "+") ? !!facts.kindOf(node) || facts.typeOf(node).kind === "unknown" : isArithmeticNode(node);
}

function isOperation(facts: Facts, node: Expression): boolean {
  const isCompound = node.kind === "assignment" && isArithmetic(node.operator);
  return isCompound || isStep(facts, node) || isBitOperation(node) || !!facts.mathFunction(node);
}

/** With no types, JavaScript's arithmetic is taken to be on numbers and not on BigInts. */
function kindIn(facts: Facts, node: Expression, formula: Expression): NumericKind | undefined {
  const isNumber = facts.traits.singleNumberType && [node, formula].some((each) => givesNumber(facts, each));
  return facts.kindOf(node) ?? (isNumber && facts.kindOf(formula) !== "bigint" ? "float64" : undefined);
}

function operationBlock(facts: Facts, node: Expression, formula: Expression, source: string): Block | undefined {
  const rules = [
    roundingRuleOf(facts, node) ?? spacingRuleOf(facts, node) ?? divisionRuleOf(facts, node),
    outOfRangeRuleOf(facts, node),
  ].flatMap((text, index): Row[] => (text ? [[index === 0 ? "rule" : "limit", text]] : []));
  const kind = kindIn(facts, node, formula);
  if (rules.length === 0) return kind && valueBlock(facts, node, formula, kind, source);
  const known = kind && knownBlock(facts, source, { kind, range: facts.rangeOf(node) });
  const type = kind ? `${facts.language.arithmetic.typeName(kind)} ` : "";
  return { heading: known?.heading ?? type + source, rows: rules };
}

function divisionRuleOf(facts: Facts, node: Expression): string | undefined {
  if ((node.kind !== "binary" && node.kind !== "assignment") || node.operator !== "/") return undefined;
  const kind = facts.operationKind(node);
  return isIntegerKind(kind) || kind === "bigint" ? "integer division drops the fraction" : undefined;
}

function valueBlock(
  facts: Facts,
  node: Expression,
  formula: Expression,
  kind: NumericKind,
  source: string,
): Block | undefined {
  const known = { kind, range: facts.rangeOf(node), rounding: firstRounding(facts, node) };
  const block = knownBlock(facts, source, known, node);
  if (block || !mayRound(facts, formula)) return block;
  const verdict = node === formula ? "may be rounded" : "is a step of a formula that may be rounded";
  return { heading: `${facts.language.arithmetic.typeName(kind)} ${source} ${verdict}`, rows: [] };
}

/** Within the expression, the rounding that comes before the others; or the nearest one that comes into it. */
function firstRounding(facts: Facts, node: Expression): Rounding | undefined {
  let first = facts.roundingOf(node);
  for (let depth = 0; first && isPartOf(facts, first.at, node) && depth < MAX_DEPTH; depth++) {
    const operands = facts.constant(first.at) ? [] : childrenOf(first.at).filter(isExpression);
    const earlier = operands.map((operand) => facts.roundingOf(operand)).find((each) => each && each.at !== first!.at);
    if (!earlier || first.cause === "accumulation") break;
    first = earlier;
  }
  return first;
}

/** JavaScript counts in floats too, so there it takes a formula with a product and a second step, and no subscript. */
function mayRound(facts: Facts, formula: Expression): boolean {
  if (facts.roundingOf(formula)) return true;
  if (!facts.traits.singleNumberType || facts.kindOf(formula) === "bigint" || facts.rangeOf(formula)?.whole)
    return false;
  if (formula.parent?.kind === "index" || isBitOperation(formula.parent)) return false;
  const isProduct = (part: Node): boolean => isBinary(part, "*", "/", "**") && !facts.constant(part);
  const hasSteps = childrenOf(formula).some((part) => isStep(facts, part));
  return hasSteps && !!findWithin(formula, isProduct);
}
