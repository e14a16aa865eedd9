// Chooses what a hover explains: a literal or a named constant, else a finding, else any other constant.
import type { Facts } from "../analysis/facts";
import { findWithin } from "../analysis/idioms/shapes";
import { declaredAt, explainConstant, explainDeclaration, pointedAt } from "../explain/constant";
import { explainFinding } from "../explain/finding";
import type { Explanation } from "../explain/hover";
import { explainLiteral } from "../explain/literal";
import { roundingBlock } from "../explain/variable";
import { isFloatKind } from "../numbers/value";
import type { Fault, Fix } from "../rules/defining/finding";
import type { Expression, Span, Variable } from "../syntax/tree";
import { contains, isExpression } from "../syntax/walk";

export interface Hovered extends Fault {
  /** Trying them is slow, so only the finding that is explained is asked. */
  fixes(): readonly Fix[];
  /** The editor shows a diagnostic for it. Of like findings, only the first has one. */
  readonly isMarked: boolean;
}

/** The findings of one tree. They are only worked out if the hover needs them. */
type Findings = () => readonly Hovered[];

export function explainAt(facts: Facts, offset: number, findings: Findings): Explanation | undefined {
  const literal = explainLiteral(facts, offset);
  if (literal) return literal;
  const declared = declaredAt(facts, offset);
  const expression = declared ? undefined : pointedAt(facts, offset);
  const variable = declared ?? (expression && facts.variableOf(expression));
  const constant = (): Explanation | undefined =>
    declared ? explainDeclaration(facts, declared) : expression && explainConstant(facts, expression);
  const named = variable && constant();
  if (named) return named;

  const [finding] = findings()
    .filter(({ start, end }) => start <= offset && offset < end)
    .sort((a, b) => a.end - a.start - (b.end - b.start));
  const aboutVariable =
    variable && explainVariable(facts, variable, declared?.nameSpan ?? expression!, finding ? [finding] : findings());
  return aboutVariable ?? (finding ? explained(facts, finding) : constant());
}

/** A float variable, wherever it is pointed at, is explained by the first finding that reads it. */
function explainVariable(
  facts: Facts,
  variable: Variable,
  { start, end }: Span,
  findings: readonly Hovered[],
): Explanation | undefined {
  if (!isFloatKind(facts.kindOfVariable(variable)) || findings.length === 0) return undefined;
  const findingAround = (node: Span): Hovered | undefined => findings.find((each) => contains(each, node));
  const read = findWithin(facts.file, (node) => {
    const isNamedSo = isExpression(node) && "name" in node && node.name === variable.name;
    return isNamedSo && !!findingAround(node) && facts.variableOf(node) === variable;
  }) as Expression | undefined;
  if (!read) return undefined;
  const { blocks, advice } = explained(facts, findingAround(read)!);
  const rounding = roundingBlock(facts, read);
  const isWithinFinding = !!findingAround({ start, end });
  return {
    start,
    end,
    blocks: [...(rounding ? [rounding] : []), ...blocks],
    advice: advice && { ...advice, isAtFinding: advice.isAtFinding && isWithinFinding },
  };
}

function explained(facts: Facts, { start, end, rule, message, fixes, isMarked }: Hovered): Explanation {
  const fixTitles = fixes().map(({ title }) => title);
  const { advice, ...explanation } = explainFinding(facts, { start, end, rule, message, fixTitles });
  return { ...explanation, advice: advice && { ...advice, isAtFinding: isMarked } };
}
