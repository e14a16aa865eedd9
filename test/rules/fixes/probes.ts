// Cuts the constant expression that a fix changes out of its fixture, so that it can be run before and after.
import type { Facts } from "../../../server/src/analysis/facts";
import { findWithin } from "../../../server/src/analysis/idioms/shapes";
import { isFloatKind, type NumericKind } from "../../../server/src/numbers/value";
import type { Edit, Finding } from "../../../server/src/rules/defining/finding";
import type { Expression, Node, Variable } from "../../../server/src/syntax/tree";
import { contains, fileOf, isExpression, outerSpan, walk } from "../../../server/src/syntax/walk";
import { applyEdits } from "../support";

export interface Cutting {
  declarations: string;
  before: string;
  after: string;
  /** It uses a function on whose last place runtimes differ. */
  approximate: boolean;
}

const isImport = ({ newText }: Edit) => /^\s*(import|using) /.test(newText);
const textOf = (facts: Facts, { start, end }) => facts.file.text.slice(start, end);
const cast = (facts: Facts, kind: NumericKind, code: string) =>
  facts.traits.singleNumberType ? code : facts.language.spelling.cast(kind).replace("$0", () => `(${code})`);

/** The smallest expression that holds the finding and the edits. */
function subjectOf(facts: Facts, spans): Expression | undefined {
  let subject: Expression | undefined;
  walk(facts.file, (node) => {
    if (isExpression(node) && spans.every((span) => contains(outerSpan(node), span))) subject = node;
  });
  return subject;
}

/** Whether it could give another value, or none, outside its place. A call with no argument may read a clock. */
function needsItsPlace(facts: Facts, node: Node): boolean {
  if (node.kind === "call" || node.kind === "new") return node.args.length === 0 || !facts.memberName(node);
  if (node.kind === "member") return !!facts.variableOf(node) && !facts.memberName(node);
  if (node.kind === "array") return !facts.traits.singleNumberType;
  return ["self", "lambda", "assignment", "update", "opaque", "methodReference", "patternTest"].includes(node.kind);
}

/** Adds the variables that an expression reads, each after those that it needs. False if one is not a constant. */
function declare(facts: Facts, expression: Expression, declared: Map<Variable, string>): boolean {
  return !findWithin(expression, (node) => {
    if (needsItsPlace(facts, node)) return true;
    if (node.kind !== "name") return false;
    const variable = facts.variableOf(node);
    if (!variable) return false;
    if (!fileOf(variable) || declared.has(variable)) return false;
    const [origin, kind] = [facts.definitions.soleValue(node), facts.kindOf(node)];
    if (!origin || !kind || !facts.constant(node) || !declare(facts, origin, declared)) return true;
    declared.set(variable, `var ${variable.name} = ${cast(facts, kind, textOf(facts, origin))};`);
    return false;
  });
}

export function cut(facts: Facts, finding: Finding, allEdits: readonly Edit[]): Cutting | undefined {
  // A value for chosen inputs, such as a clock's, is replayed with those by oracles/witnesses.
  if (Object.keys(finding.witness?.inputs ?? {}).length > 0) return undefined;
  const edits = allEdits.filter((edit) => !isImport(edit));
  const subject = subjectOf(facts, [finding, ...edits]);
  const declared = new Map<Variable, string>();
  if (!subject || facts.typeOf(subject).kind === "unknown" || !declare(facts, subject, declared)) return undefined;
  const span = outerSpan(subject);
  const moved = edits.map((edit) => ({ ...edit, start: edit.start - span.start, end: edit.end - span.start }));
  const target = facts.targetKind(subject);
  const before = textOf(facts, span);
  return {
    declarations: [...declared.values()].join(" "),
    before: isFloatKind(target) ? cast(facts, target, before) : before,
    after: `${applyEdits(before, moved)}\n`,
    approximate: !!findWithin(subject, (node) => isExpression(node) && !!facts.constant(node)?.approximate),
  };
}
