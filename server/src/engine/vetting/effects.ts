// What a changed expression does to the code around it. A new type spreads outward, and so does being a constant.
import { compileTimeValue, isCompileTimeConstant } from "../../analysis/constants/compile-time";
import type { Facts } from "../../analysis/facts";
import { qualifiedName } from "../../analysis/names/qualified";
import { candidatesOf } from "../../analysis/types/calls";
import { isPrimitive, type Type } from "../../analysis/types/type";
import { isComparison } from "../../numbers/operations";
import { bitWidth, isIntegerKind, type NumericKind } from "../../numbers/value";
import type { Expression, Node, Span, Variable } from "../../syntax/tree";
import { enclosing, isExpression } from "../../syntax/walk";
import { literalTypesOf } from "./compile-errors";
import { isSameValue, valueKey } from "./equivalence";
import { treeAround } from "./expression-trees";
import { areExpressions, type Pair, parentsOf, type Sides, type Twins } from "./twins";

export interface Effect {
  /** The type and value of the expression, and of all that holds it, are proven to stay. */
  readonly isSame: boolean;
  /** Where it changes a type or an overload that it was not meant to. */
  readonly harm?: Span;
  /** The code that the compiler now reads differently. */
  readonly touched: readonly Pair[];
  /** The formulas that feel its new type or constant value. Two changes there can do together what neither does alone. */
  readonly reach: readonly Span[];
}

/** Past this many, a change is not followed, and so not proven. */
const MAX_TOUCHED = 400;

export function effectOf(changed: Pair<Expression>, sides: Sides, twins: Twins): Effect {
  const subject = subjectOf(changed, sides);
  const isRetyped = !agree(subject, sides, typeKeyOf);
  const { touched, sources } = spreadOf(subject, sides, twins);
  const harmed = touched.slice(1).find((pair) => (isRetyped ? isNarrowed(pair, sides) : isMisread(pair, sides)));
  const isFolded = !agree(subject, sides, isFoldedByCompiler);
  const formulas = [...new Set(sources.map(formulaAround))];
  const isSame =
    touched.length <= MAX_TOUCHED &&
    !isRetyped &&
    !!typeKeyOf(sides.before, subject.before) &&
    isSameValue(subject, sides) &&
    isSameInTree(subject, sides) &&
    (!isFolded || (!formulas.some(isJoined) && touched.every((pair) => bearsFolding(pair, sides))));
  return {
    isSame,
    harm: harmed?.before,
    touched,
    reach: isFelt(subject, sides) ? formulas.map(({ start, end }) => ({ start, end })) : [],
  };
}

/** `x == -0.0` and `x == 0.0` differ in an operand, and are the same test. */
function subjectOf(changed: Pair<Expression>, sides: Sides): Pair<Expression> {
  const parents = parentsOf(changed);
  const isCompared = parents?.before.kind === "binary" && isComparison(parents.before.operator);
  if (!isCompared || !areExpressions(parents) || isSameValue(changed, sides)) return changed;
  return isSameValue(parents, sides) ? parents : changed;
}

function agree<Answer>(
  { before, after }: Pair<Expression>,
  sides: Sides,
  question: (facts: Facts, node: Expression) => Answer,
): boolean {
  return question(sides.before, before) === question(sides.after, after);
}

/** Two trees share no declarations, so types are compared by name. Empty for an unknown one. */
function typeKeyOf(facts: Facts, node: Expression): string {
  return nameOf(facts.typeOf(node));
}

function nameOf(type: Type): string {
  if (type.kind === "primitive") return type.nullable ? `${type.name}?` : type.name;
  if (type.kind === "class") return `${qualifiedName(type.declaration)}<${type.args.map(nameOf).join()}>`;
  if ("element" in type) return `${nameOf(type.element)}[]`;
  return type.kind === "unknown" ? "" : type.kind;
}

function isFoldedByCompiler(facts: Facts, node: Expression): boolean {
  return !facts.traits.singleNumberType && isCompileTimeConstant(facts, node);
}

function constantKeyOf(facts: Facts, node: Expression): string | boolean | undefined {
  if (facts.traits.singleNumberType) return literalTypesOf(facts, node)?.join();
  const value = compileTimeValue(facts, node);
  return value ? valueKey(value) : isCompileTimeConstant(facts, node);
}

function isFelt(pair: Pair<Expression>, sides: Sides): boolean {
  return !agree(pair, sides, typeKeyOf) || !agree(pair, sides, constantKeyOf);
}

/** All that feels a change, and the places where it enters a formula: its own, and the reads that pass it on. */
function spreadOf(
  subject: Pair<Expression>,
  sides: Sides,
  twins: Twins,
): { touched: Pair<Expression>[]; sources: Expression[] } {
  const [touched, sources] = [[subject], [subject.before]];
  for (const pair of touched) {
    const parents = touched.length <= MAX_TOUCHED && isFelt(pair, sides) && parentsOf(pair);
    if (!parents) continue;
    const further = areExpressions(parents) ? [] : takersOf(sides.before, parents.before).slice(0, MAX_TOUCHED);
    sources.push(...further);
    touched.push(...[parents, ...further.map((node) => twins.of(node))].filter(areExpressions));
  }
  return { touched, sources };
}

/** What takes its type or its constant value from a variable's initializer, or from the arm of a switch. */
function takersOf(facts: Facts, holder: Node): readonly Expression[] {
  if (holder.kind === "variable")
    return !holder.type || holder.modifiers.final ? facts.definitions.readsOf(holder) : [];
  const choice = holder.kind === "exit" && holder.form === "yield" ? enclosing(holder, "switchExpression") : undefined;
  return choice ? [choice] : [];
}

/** With the same type as before, a change may not retype what holds it, nor pick another overload. */
function isMisread(pair: Pair<Expression>, sides: Sides): boolean {
  const differs = (question: (facts: Facts, node: Expression) => string): boolean =>
    !!question(sides.before, pair.before) && !!question(sides.after, pair.after) && !agree(pair, sides, question);
  return differs(typeKeyOf) || differs(overloadOf);
}

/** Empty where it is not known, or this is no call. */
function overloadOf(facts: Facts, node: Expression): string {
  if (node.kind !== "call" && node.kind !== "new" && node.kind !== "index") return "";
  const isChosen = candidatesOf(facts, node).length === 1;
  return isChosen ? node.args.map((arg) => nameOf(facts.targetType(arg))).join() : "";
}

/** A new type may make the arithmetic around it wider, but not narrower. */
function isNarrowed({ before, after }: Pair<Expression>, sides: Sides): boolean {
  if (before.kind !== "binary" || after.kind !== "binary" || isComparison(before.operator)) return false;
  const [was, is] = [sides.before.operationKind(before), sides.after.operationKind(after)];
  return !!was && !!is && roomOf(is) < roomOf(was);
}

function roomOf(kind: NumericKind): number {
  return isIntegerKind(kind) ? bitWidth(kind) : kind === "float32" ? 128 : 256;
}

/** A query provider sees the code and not its value, except for what the compiler folds. */
function isSameInTree(pair: Pair<Expression>, { before, after }: Sides): boolean {
  const isFolded = isCompileTimeConstant(before, pair.before) && isCompileTimeConstant(after, pair.after);
  return isFolded || !treeAround(before, pair.before);
}

/** Whether all is known that a constant there can change. */
function bearsFolding(pair: Pair<Expression>, sides: Sides): boolean {
  const { before: facts } = sides;
  const { before: node } = pair;
  const isCall = node.kind === "call" || node.kind === "new" || node.kind === "index";
  const constantsPickOverloads = facts.traits.overloading === "betterness";
  if (agree(pair, sides, isFoldedByCompiler)) {
    if (!isCall) return !!typeKeyOf(facts, node);
    const isArray = node.kind === "index" && facts.typeOf(node.object).kind === "array";
    return !constantsPickOverloads || isArray || !!overloadOf(facts, node);
  }
  // Java shares constant strings, so `==` on them changes its answer.
  if (!typeKeyOf(facts, node) || isPrimitive(facts.typeOf(node), "string")) return false;
  if (sides.after.constant(pair.after)?.unspecified) return false;
  if (constantsPickOverloads) return !isMadeByConversion(facts, node);
  return node.parent?.kind !== "variable" || !isInlinedElsewhere(node.parent);
}

/** A constant can suit another of the target's own conversions. */
function isMadeByConversion(facts: Facts, node: Expression): boolean {
  const target = facts.targetType(node);
  return (
    target.kind === "unresolved" ||
    (target.kind === "class" && qualifiedName(target.declaration) !== facts.traits.rootType)
  );
}

/** Java copies a constant field into the files that read it, which then no longer initialize its class. */
function isInlinedElsewhere({ role, modifiers }: Variable): boolean {
  return role === "field" && !!modifiers.final && !modifiers.private;
}

/** The fixes in one formula are made one at a time, which must not take for ever in a generated one. */
const MAX_FORMULA_LENGTH = 2000;
const MAX_ARGUMENTS = 12;

function formulaAround(node: Expression): Expression {
  let top = node;
  while (isJoined(top) && top.parent!.end - top.parent!.start <= MAX_FORMULA_LENGTH) top = top.parent as Expression;
  return top;
}

function isJoined({ parent }: Expression): boolean {
  if (!isExpression(parent)) return false;
  if ("args" in parent) return parent.args.length <= MAX_ARGUMENTS;
  return ["binary", "unary", "cast", "checked", "conditional"].includes(parent.kind);
}
