// The value of an expression that stands in no file.
import type { Constant } from "../analysis/constants/constant";
import { Facts } from "../analysis/facts";
import { describeConstant, sourceOf, type ValueDescription } from "../explain/value";
import { snippet } from "../explain/text";
import type { Language } from "../syntax/language";
import type { Expression, SourceFile, Span } from "../syntax/tree";
import { childrenOf, contains, isExpression, outerSpan, walk } from "../syntax/walk";

export interface Failure {
  readonly error: string;
  readonly throws?: string;
}

export type Evaluation = ValueDescription | Failure;

export function evaluate(language: Language, input: string): Evaluation {
  const found = constantOf(language, input);
  return "error" in found ? found : describeConstant(found.facts, found.constant.expression, found.constant);
}

export function constantOf(language: Language, input: string): { facts: Facts; constant: Constant } | Failure {
  const source = input.trim();
  if (source === "") return { error: "the expression is empty" };

  const { path, text, start } = language.spelling.expressionFile(source);
  const file = language.parse(text, path);
  const expression = wholeExpression(file, { start, end: start + source.length });
  if (!expression) return { error: `'${snippet(source)}' is not a ${language.id} expression` };

  const facts = new Facts(file, language);
  const outcome = facts.evaluate(expression);
  if (!outcome) return { error: whyUnknown(facts, expression) };
  if ("throws" in outcome) return { error: `'${snippet(source)}' throws ${outcome.throws}`, throws: outcome.throws };
  return { facts, constant: outcome };
}

/** None unless the span is one expression, with no syntax error: `1; 2` must not pass as `1`. */
function wholeExpression(file: SourceFile, span: Span): Expression | undefined {
  let found: Expression | undefined;
  let broken = false;
  walk(file, (node) => {
    if (node.kind === "opaque" && node.broken) broken = true;
    if (isExpression(node) && contains(span, node) && contains(outerSpan(node), span)) found ??= node;
  });
  return broken ? undefined : found;
}

/** Names the innermost part that has no value. */
function whyUnknown(facts: Facts, expression: Expression): string {
  const unknownOperand = (of: Expression): Expression | undefined =>
    operandsOf(of).find((operand) => !facts.evaluate(operand));
  let culprit = expression;
  for (let next = unknownOperand(culprit); next; next = unknownOperand(culprit)) culprit = next;

  const subject = `'${sourceOf(facts, culprit)}'`;
  if (culprit.kind === "literal") return `${subject} is not a number that ${facts.language.id} allows`;
  if (culprit.kind === "name" || culprit.kind === "member") return `${subject} is not a known constant`;
  return `${subject} has no known value: it is not constant, does not compile, or is too large to work out`;
}

function operandsOf(expression: Expression): Expression[] {
  if (expression.kind === "call") return expression.args;
  return expression.kind === "member" ? [] : childrenOf(expression).filter(isExpression);
}
