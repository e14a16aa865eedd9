// What a changed expression does to the code around it. A new type spreads outward, and so does being a constant.
import { compileTimeValue, isCompileTimeConstant } from "../../analysis/constants/compile-time";
import type { Facts } from "../../analysis/facts";
import { qualifiedName } from "../../analysis/names/qualified";
import { candidatesOf } from "../../analysis/types/calls";
import { isPrimitive, type Type } from "../../analysis/types/type";
import { isComparison } from "../../numbers/operations";
import { bitWidth, isIntegerKind, type NumericKind } from "../../numbers/value";
import type { Expression, Span, Variable } from "../../syntax/tree";
import { enclosing } from "../../syntax/walk";
import { literalTypeOf } from "./compile-errors";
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
  /** Where its becoming a constant is felt, with all that another such change would join it in. */
  readonly reach: readonly Span[];
}

/** Past this many, a change is not followed, and so not proven. */
const MAX_TOUCHED = 400;

export function effectOf(changed: Pair<Expression>, sides: Sides, twins: Twins): Effect {
  const subject = subjectOf(changed, sides);
  const isRetyped = !agree(subject, sides, typeKeyOf);
  const touched = [subject];
  for (const pair of touched) {
    if (touched.length > MAX_TOUCHED) break;
    if (!agree(pair, sides, typeKeyOf) || !agree(pair, sides, constantKeyOf))
      touched.push(...dependentsOf(pair, sides, twins));
  }
  const harmed = touched.slice(1).find((pair) => (isRetyped ? isNarrowed(pair, sides) : isMisread(pair, sides)));
  const isFolded = !agree(subject, sides, isFoldedByCompiler);
  const isSame =
    touched.length <= MAX_TOUCHED &&
    !isRetyped &&
    !!typeKeyOf(sides.before, subject.before) &&
    isSameValue(subject, sides) &&
    isSameInTree(subject, sides) &&
    (!isFolded || touched.every((pair) => bearsFolding(pair, sides)));
  return { isSame, harm: harmed?.before, touched, reach: isFolded ? touched.map(({ before }) => chainOf(before)) : [] };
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
  if (facts.traits.singleNumberType) return literalTypeOf(facts, node);
  const value = compileTimeValue(facts, node);
  return value ? valueKey(value) : isCompileTimeConstant(facts, node);
}

/** The expression around it, or the reads of a variable that takes its type or its constant value from it. */
function dependentsOf(pair: Pair<Expression>, sides: Sides, twins: Twins): Pair<Expression>[] {
  const parents = parentsOf(pair);
  if (parents && areExpressions(parents)) return [parents];
  const holder = parents?.before;
  const isArm = holder?.kind === "exit" && holder.form === "yield";
  const choice = isArm ? enclosing(holder, "switchExpression") : undefined;
  const passesOn = holder?.kind === "variable" && (!holder.type || holder.modifiers.final);
  const dependents = passesOn ? sides.before.definitions.readsOf(holder) : choice ? [choice] : [];
  return dependents.map((node) => twins.of(node)).filter(areExpressions);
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

const JOINERS: ReadonlySet<string> = new Set([
  "binary",
  "unary",
  "cast",
  "checked",
  "conditional",
  "call",
  "new",
  "index",
]);

/** Two constants in one formula can do together what neither does alone. */
function chainOf(node: Expression): Span {
  let top = node;
  while (top.parent && JOINERS.has(top.parent.kind))
    top = ((top.kind === "binary" && top.chainRoot) || top.parent) as Expression;
  return { start: top.start, end: top.end };
}
