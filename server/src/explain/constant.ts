// The hover on a constant that is no literal: a name, an operator, a cast or a call.
import { type Constant, type Evaluated, run, type Thrown } from "../analysis/constants/constant";
import { isRefused } from "../analysis/constants/overflow";
import { passing } from "../analysis/constants/steps";
import type { Facts } from "../analysis/facts";
import { isBitOperation } from "../analysis/idioms/shapes";
import { isInteger } from "../numbers/value";
import type { Expression, Span, Variable } from "../syntax/tree";
import { bitRows, briefBlock, decimalRows } from "./blocks";
import type { Block, Explanation, Row } from "./hover";
import { maskBlock, maskingAt } from "./masks";
import { expressionAt, findAmong } from "./places";
import { roundingRuleOf } from "./rounding-rules";
import { spacingRuleOf } from "./spacing";
import { specialCaseOf } from "./special-cases";
import { describeConstant, sourceOf } from "./value";
import { isLarge, wholeNumberRows } from "./whole-numbers";

const MAX_ROWS = 7;

const OPERATIONS: Readonly<Record<string, string>> = {
  ...{ "+": "addition", "-": "subtraction", "*": "multiplication", "/": "division", "%": "remainder" },
  ...{ "**": "power", "<<": "shift", ">>": "shift", ">>>": "shift" },
};

const holds = ({ start, end }: Span, offset: number): boolean => start <= offset && offset < end;

/** The expression that a character stands for: an operator's whole operation, a function name's whole call. */
export function pointedAt(facts: Facts, offset: number): Expression | undefined {
  const found = expressionAt(facts.file, offset);
  if (!found || /\s/.test(facts.file.text.charAt(offset))) return undefined;
  if (found.kind === "binary" || found.kind === "assignment")
    return holds(found.operatorSpan, offset) ? found : undefined;
  return found.parent?.kind === "call" && found.parent.callee === found ? found.parent : found;
}

export function declaredAt(facts: Facts, offset: number): Variable | undefined {
  const found = findAmong(
    facts.file,
    (node) => holds(node, offset),
    (node) => node.kind === "variable" && holds(node.nameSpan, offset),
  );
  return found?.kind === "variable" ? found : undefined;
}

/** What a constant holds once its initializer has been converted to its type. */
export function valueOfDeclaration(facts: Facts, variable: Variable): Evaluated {
  const { init, modifiers, role } = variable;
  if (!init || !(modifiers.final || role === "enumMember") || role === "parameter" || variable.key !== undefined)
    return undefined;
  const kind = facts.traits.singleNumberType ? undefined : facts.kindOfVariable(variable);
  return !kind || kind === facts.kindOf(init)
    ? facts.evaluate(init)
    : run(init, passing(facts, init, kind), (operand) => facts.evaluate(operand));
}

export function explainDeclaration(facts: Facts, variable: Variable): Explanation | undefined {
  const constant = valueOfDeclaration(facts, variable);
  if (!constant || "throws" in constant || constant.value.kind === "boolean") return undefined;
  const subject = variable.nameSpan;
  return { ...subject, subject, isConstant: true, blocks: [constantBlock(facts, variable.name, constant)] };
}

export function explainConstant(facts: Facts, expression: Expression): Explanation | undefined {
  if (expression.kind === "literal") return undefined;
  const { start, end } = expression;
  const subject = expression.kind === "assignment" ? undefined : expression;
  const masking = maskingAt(expression);
  const mask = masking && maskBlock(facts, masking);
  const outcome = facts.evaluate(expression);
  if (!outcome) return mask && masking === expression ? { start, end, subject, blocks: [mask] } : undefined;
  const source = sourceOf(facts, expression);
  if ("throws" in outcome) return { start, end, blocks: [thrownBlock(facts, expression, outcome)] };
  if (isPlain(facts, outcome)) return undefined;
  const blocks = [constantBlock(facts, source, outcome), ...(mask ? [mask] : [])];
  return { start, end, subject, isConstant: true, blocks };
}

export function thrownBlock(facts: Facts, expression: Expression, { throws }: Thrown): Block {
  const outcome = isRefused(facts, expression) ? `does not compile: it would throw ${throws}` : `throws ${throws}`;
  return { heading: `${sourceOf(facts, expression)} ${outcome}`, rows: [] };
}

/** A negated literal has the literal's hover, and a variable that starts at a small integer is not a constant to its reader. */
function isPlain(facts: Facts, { expression, value, isExact }: Constant): boolean {
  if (expression.kind === "unary" && expression.operator === "-") return expression.operand.kind === "literal";
  const variable = facts.variableOf(expression);
  if (value.kind === "boolean") return expression.kind !== "binary" && expression.kind !== "call";
  return !!variable && !variable.modifiers.final && variable.role !== "enumMember" && isExact && !isLarge(value);
}

export function constantBlock(facts: Facts, source: string, constant: Constant): Block {
  const { expression, value } = constant;
  const description = describeConstant(facts, expression, constant);
  const brief = briefBlock(source, description);
  const isOwnStep = constant.operands.length > 0 && constant.partsAt === expression && description.deviation;
  const special = specialCaseOf(facts, constant);
  const rule = special ?? roundingRuleOf(facts, expression) ?? spacingRuleOf(facts, expression);
  const rows: Row[] = [
    ...brief.rows,
    ...(isOwnStep && !special ? [["step", `the error starts at ${stepName(facts, constant)}`] as const] : []),
    ...(rule ? [["rule", rule] as const] : []),
  ];
  const isWhole =
    isInteger(value) || (facts.traits.singleNumberType && description.isExact && !description.exact.includes("."));
  const showsBits = isLarge(value) || isBitOperation(expression) || isBitOperation(expression.parent);
  const details = isWhole
    ? showsBits
      ? wholeNumberRows(value, description.type)
      : []
    : [...bitRows(description), ...decimalRows(description)];
  return { ...brief, rows: [...rows, ...details.slice(0, Math.max(MAX_ROWS - rows.length, 0))] };
}

/** A constant's last step, in words. */
function stepName(facts: Facts, { expression, operands: [operand], value }: Constant): string {
  const source = sourceOf(facts, expression);
  const type = facts.language.arithmetic.typeName(value.kind);
  // A declaration hands on its initializer.
  if (operand?.expression === expression) return operand.isOff ? source : `the conversion of ${source} to ${type}`;
  if (expression.kind === "binary") return `the ${OPERATIONS[expression.operator] ?? "operation"} ${source}`;
  if (expression.kind === "cast") return `the cast to ${type}`;
  if (facts.mathFunction(expression)) return `the call ${source}`;
  return operand && operand.value.kind !== value.kind ? `the conversion of ${source} to ${type}` : source;
}
