// Clamps that are written as two branches, with `?:` or with `if`.
import type { Facts } from "../../../analysis/facts";
import { sameExpression, isBinary } from "../../../analysis/idioms/shapes";
import { positionIn } from "../../../analysis/lists";
import type { Conditional, Expression, If, Statement } from "../../../syntax/tree";
import { isBelow, isEquality, readingsOf } from "../../../analysis/idioms/comparisons";

/** What the code uses as its bounds. */
export interface Bounds {
  readonly lower: Expression;
  readonly upper: Expression;
}

export interface Clamp extends Bounds {
  readonly subject: Expression;
}

interface Limit {
  readonly subject: Expression;
  readonly bound: Expression;
  readonly isLower: boolean;
}

/** `x < lower ? lower : x > upper ? upper : x`. */
export function conditionalClamp(facts: Facts, outer: Conditional): Clamp | undefined {
  const inner = outer.whenFalse;
  if (inner.kind !== "conditional") return undefined;
  const [first, second] = [outer, inner].map(({ condition, whenTrue }) => limitOf(facts, condition, whenTrue));
  const clamp = clampOf(facts, first, second);
  return clamp && sameExpression(facts, clamp.subject, inner.whenFalse) ? clamp : undefined;
}

/** `if (x < lower) x = lower;` or `… return lower;`, then the like for the other bound, with or without `else`. */
export function statementClamp(facts: Facts, statement: If): Clamp | undefined {
  if (!testsOrder(statement)) return undefined;
  const next = statement.otherwise ? unwrapped(statement.otherwise) : following(statement);
  if (next?.kind !== "if" || !testsOrder(next)) return undefined;
  return clampOf(facts, limitOfStatement(facts, statement), limitOfStatement(facts, next));
}

function testsOrder({ condition }: If): boolean {
  return isBinary(condition, "<", "<=", ">", ">=");
}

function clampOf(facts: Facts, first: Limit | undefined, second: Limit | undefined): Clamp | undefined {
  if (!first || !second || first.isLower === second.isLower) return undefined;
  if (!sameExpression(facts, first.subject, second.subject)) return undefined;
  const [lower, upper] = first.isLower ? [first.bound, second.bound] : [second.bound, first.bound];
  return { subject: first.subject, lower, upper };
}

function limitOf(facts: Facts, condition: Expression, bound: Expression): Limit | undefined {
  const reading = readingsOf(condition).find(
    ({ operator, other }) => !isEquality(operator) && other.kind === bound.kind && sameExpression(facts, other, bound),
  );
  return reading && { subject: reading.subject, bound, isLower: isBelow(reading.operator) };
}

function limitOfStatement(facts: Facts, { condition, then }: If): Limit | undefined {
  const action = unwrapped(then);
  if (action.kind === "exit") return action.value && limitOf(facts, condition, action.value);
  const store = action.kind === "expressionStatement" ? action.expression : undefined;
  if (store?.kind !== "assignment" || store.operator) return undefined;
  const limit = limitOf(facts, condition, store.value);
  return limit && sameExpression(facts, limit.subject, store.target) ? limit : undefined;
}

function unwrapped(statement: Statement): Statement {
  return statement.kind === "block" && statement.statements.length === 1 ? statement.statements[0]! : statement;
}

function following(statement: Statement): Statement | undefined {
  const { parent } = statement;
  const siblings = parent?.kind === "block" || parent?.kind === "file" ? parent.statements : [];
  return siblings[positionIn(siblings, statement) + 1];
}
