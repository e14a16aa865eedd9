// Chooses what a hover explains: a literal or a named constant, else a finding with what is pointed at, else that alone.
import type { Facts } from "../analysis/facts";
import { ownerOf } from "../analysis/flow/owner";
import { isLocal } from "../analysis/flow/writes";
import { spanSearch } from "../analysis/lists";
import { declaredAt, explainConstant, explainDeclaration, pointedAt } from "../explain/constant";
import { explainFinding } from "../explain/finding";
import { explainFormat } from "../explain/formatting";
import type { Company, Explanation } from "../explain/hover";
import { explainLiteral } from "../explain/literal";
import { explainFunction, explainOperation, functionAt } from "../explain/operation";
import { findAmong } from "../explain/places";
import { explainLocal, explainRead } from "../explain/variable";
import { isFloatKind } from "../numbers/value";
import type { Fault, Fix } from "../rules/defining/finding";
import type { Expression, Node, Span, Variable } from "../syntax/tree";
import { contains, fileOf, isExpression } from "../syntax/walk";

export interface Hovered extends Fault {
  /** Trying them is slow, so only the finding that is explained is asked. */
  fixes(): readonly Fix[];
  /** The editor shows a diagnostic for it. Of like findings, only the first has one. */
  readonly isMarked: boolean;
}

/** The findings of one tree. */
type Findings = () => readonly Hovered[];

/** A character of the source, and the declaration or expression that it stands for. */
interface Pointer {
  readonly offset: number;
  readonly declared?: Variable;
  readonly expression?: Expression;
}

export function explainAt(facts: Facts, offset: number, findings: Findings): Explanation | undefined {
  const declared = declaredAt(facts, offset);
  const pointer = { offset, declared, expression: declared ? undefined : pointedAt(facts, offset) };
  const all = findings();
  const here = all
    .filter(({ start, end }) => start <= offset && offset < end)
    .sort((a, b) => a.end - a.start - (b.end - b.start));
  const explanation = explainLiteral(facts, offset) ?? explainPointer(facts, pointer, here[0], all);
  if (!explanation) return undefined;
  const { subject } = explanation;
  return {
    ...explanation,
    subject: subject && { start: subject.start, end: subject.end },
    company: companyOf(facts, pointer, here),
  };
}

function explainPointer(
  facts: Facts,
  pointer: Pointer,
  here: Hovered | undefined,
  all: readonly Hovered[],
): Explanation | undefined {
  const { declared, expression } = pointer;
  const variable = declared ?? (expression && facts.variableOf(expression));
  const constant = (): Explanation | undefined =>
    declared ? explainDeclaration(facts, declared) : expression && explainConstant(facts, expression);
  const named = variable && constant();
  if (named) return named;

  const reader = variable && findingThatReads(facts, variable, here ? [here] : all);
  const finding = reader ?? here;
  const own = explainUnknown(facts, pointer);
  if (!finding) return constant() ?? own;

  const { start, end } = reader ? (declared?.nameSpan ?? expression!) : finding;
  const about = explained(facts, finding, finding === here);
  const { subject, isConstant } = own?.subject ? own : about;
  return { ...about, start, end, subject, isConstant, blocks: [...(own?.blocks ?? []), ...about.blocks] };
}

/** All that is no constant number. */
function explainUnknown(facts: Facts, { offset, declared, expression }: Pointer): Explanation | undefined {
  if (declared) {
    const { init, nameSpan } = declared;
    return init?.kind === "lambda" ? explainFunction(facts, init.function, nameSpan) : explainLocal(facts, declared);
  }
  if (!expression || expression.kind === "lambda") {
    const named = functionAt(facts, offset);
    return named && explainFunction(facts, ...named);
  }
  if (facts.variableOf(expression)) return explainRead(facts, expression);
  return explainFormat(facts, expression, offset) ?? explainOperation(facts, expression);
}

/** A float variable, wherever it is pointed at, is explained by the first finding that reads it. */
function findingThatReads(facts: Facts, variable: Variable, findings: readonly Hovered[]): Hovered | undefined {
  if (!isFloatKind(facts.kindOfVariable(variable)) || findings.length === 0) return undefined;
  const naming = findings.filter(({ start, end }) => facts.file.text.slice(start, end).includes(variable.name));
  const findingsAt = spanSearch(naming);
  const findingAround = (node: Span): Hovered | undefined => naming.find((each) => contains(each, node));
  const isRead = (node: Node): boolean => {
    const isNamedSo = isExpression(node) && "name" in node && node.name === variable.name;
    return isNamedSo && !!findingAround(node) && facts.variableOf(node) === variable;
  };
  const root = isLocal(variable) && fileOf(variable) === facts.file ? ownerOf(variable) : facts.file;
  const read = findAmong(root, (node) => findingsAt(node).length > 0, isRead);
  return read && findingAround(read);
}

function explained(
  facts: Facts,
  { start, end, rule, message, fixes, isMarked }: Hovered,
  isHere: boolean,
): Explanation {
  const fixTitles = fixes().map(({ title }) => title);
  const { advice, ...explanation } = explainFinding(facts, { start, end, rule, message, fixTitles });
  return { ...explanation, advice: advice && { ...advice, isAtFinding: isMarked && isHere } };
}

function companyOf(facts: Facts, { offset, declared, expression }: Pointer, here: readonly Hovered[]): Company {
  const marked = here.filter(({ isMarked }) => isMarked);
  const marks = marked.map(({ rule, message, related }) => ({ rule, message, related: related.length }));
  const isNamed = expression?.kind === "name" || expression?.kind === "member" || expression?.kind === "call";
  if (!declared && !(isNamed && /[\w$]/.test(facts.file.text.charAt(offset)))) return { marks };
  return { marks, name: expression?.kind === "call" ? "function" : "variable" };
}
