// Finds the constant that the inspector is asked about.
import { Constant } from "../analysis/constants/constant";
import { Facts } from "../analysis/facts";
import { findWithin } from "../analysis/idioms/shapes";
import { declaredAt, pointedAt, valueOfDeclaration } from "../explain/constant";
import { inspectConstant, type Inspection, inspectPattern, type Pattern } from "../explain/inspection";
import type { Language } from "../syntax/language";
import type { Expression, Span } from "../syntax/tree";
import { contains, isExpression } from "../syntax/walk";
import { constantOf, type Failure } from "./evaluate";

export function inspectText(language: Language, text: string): Inspection | Failure {
  const found = constantOf(language, text);
  return "error" in found ? found : inspectConstant(found.facts, text.trim(), found.constant);
}

export function inspectBits(language: Language, pattern: Pattern): Inspection | Failure {
  const { path, text } = language.spelling.expressionFile("0");
  const facts = new Facts(language.parse(text, path), language);
  return inspectPattern(facts, pattern) ?? { error: "these bits are no value of this type" };
}

/** The first constant in a selection, or the one at a cursor. Names mean what they do in that place. */
export function inspectSpan(facts: Facts, span: Span): Inspection | undefined {
  const declared = declaredAt(facts, span.start);
  const declaredValue = declared && valueOfDeclaration(facts, declared);
  if (declaredValue instanceof Constant) return inspectConstant(facts, declared!.name, declaredValue);

  const candidates = [selectedIn(facts, span), pointedAt(facts, span.start), pointedAt(facts, span.start - 1)];
  const expression = candidates.find((each) => each && facts.constant(each));
  return (
    expression &&
    inspectConstant(facts, facts.file.text.slice(expression.start, expression.end), facts.constant(expression)!)
  );
}

function selectedIn(facts: Facts, span: Span): Expression | undefined {
  const found = findWithin(facts.file, (node) => isExpression(node) && contains(span, node) && !!facts.constant(node));
  return isExpression(found) ? found : undefined;
}
