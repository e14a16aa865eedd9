// Counts and totals that may still be the 0 that they start from.
import type { Node, Expression, Variable } from "../../syntax/tree";
import { contains, enclosing } from "../../syntax/walk";
import type { Facts } from "../facts";
import { isConstructor } from "../flow/fields";
import { ownerOf } from "../flow/owner";
import { isLocal, type Write } from "../flow/writes";
import { isBinary, numberOf } from "../idioms/shapes";
import { spelledName } from "../members/spelled";

import { receiversOf } from "../idioms/parts";

export function isZero(facts: Facts, node: Expression | undefined): boolean {
  const number = node?.kind === "new" && node.args.length === 1 ? node.args[0] : node;
  return !!node && (numberOf(facts, number) === 0 || facts.hasRole(node, "zeroObject"));
}

const MAX_WRITES = 16;

/**
 * For a variable that starts at 0 and is only added to, where that may not have happened yet: the values whose test
 * would show that it has.
 */
export function tallyAt(facts: Facts, read: Expression, variable: Variable): Expression[] | undefined {
  if (variable.role === "parameter" || variable.modifiers.final) return undefined;
  const writes = isLocal(variable) ? facts.definitions.reaching(read) : facts.definitions.writesOf(variable);
  if (writes.length > MAX_WRITES) return undefined;
  const steps = writes.filter((write) => isStep(facts, write));
  const others = writes.filter((write) => !steps.includes(write) && !(write.node === variable && !write.value));
  const startsAtZero = others.length > 0 || !isLocal(variable);
  if (
    steps.length === 0 ||
    !startsAtZero ||
    !others.every(({ form, value }) => form === "plain" && isZero(facts, value))
  )
    return undefined;
  if (steps.some(({ node }) => isSurelyRun(facts, node, read))) return undefined;
  return steps.flatMap(({ node }) => companionsOf(facts, node as Expression, read));
}

function isStep(facts: Facts, { node, form, value, variable }: Write): boolean {
  if (form === "update") return true;
  if (form === "compound") return node.kind === "assignment" && (node.operator === "+" || node.operator === "-");
  const first = isBinary(value, "+")
    ? value.left
    : value && /^(add|plus)$/.test(spelledName(value) ?? "")
      ? receiversOf(value)[0]
      : undefined;
  return !!first && facts.variableOf(first) === variable;
}

/** Whether the step comes before the read on every path, or is made in a loop that is known to run. */
function isSurelyRun(facts: Facts, step: Node, read: Expression): boolean {
  const block = enclosing(step, "block", "if", "loop", "forEach", "function", "case");
  if (block?.kind === "block" && contains(block, read) && step.start < read.end) return true;
  const owner = ownerOf(step);
  if (isConstructor(owner) && owner !== ownerOf(read)) return true;
  const loop = enclosing(step, "if", "loop", "forEach", "function", "case");
  if (loop?.kind !== "loop") return false;
  return loop.form === "do" || !isBinary(loop.condition, "<", "!=", ">") || !!facts.constant(loop.condition.right);
}

/** The list that the step's loop goes over, and what is set beside it. */
function companionsOf(facts: Facts, step: Expression, read: Expression): Expression[] {
  const found: Expression[] = [];
  const block = step.parent?.parent;
  for (const each of block?.kind === "block" ? block.statements.slice(0, MAX_WRITES) : []) {
    const beside = each.kind === "expressionStatement" ? each.expression : undefined;
    if (beside?.kind === "assignment") found.push(beside.target);
    else if (beside?.kind === "update") found.push(beside.operand);
    else if (beside?.kind === "call") found.push(...receiversOf(beside).slice(0, 1));
  }
  const loop = enclosing(step, "loop", "forEach", "lambda");
  if (!loop || contains(loop, read)) return found;
  if (loop.kind === "forEach") return [...found, loop.collection, ...receiversOf(loop.collection)];
  if (loop.kind === "lambda") return loop.parent?.kind === "call" ? [...found, ...receiversOf(loop.parent)] : found;
  const bound = loop.condition?.kind === "binary" ? loop.condition.right : undefined;
  return bound ? [...found, bound, ...receiversOf(bound)] : found;
}
