// An int variable that grows by one step again and again, with nothing to hold it back.
import type { Facts } from "../../../analysis/facts";
import { isBinary, isBitOperation, otherOperand, sameExpression, wholeOf } from "../../../analysis/idioms/shapes";
import { wrapsOnPurpose } from "../../../analysis/idioms/wrapping";
import { joinsText } from "../../../analysis/idioms/text";
import { isComparison } from "../../../numbers/operations";
import type { Assignment, Expression, ForEach, Loop, Node, Variable } from "../../../syntax/tree";
import { contains, enclosing, fileOf, sidesOf } from "../../../syntax/walk";

export interface Accumulation {
  readonly node: Assignment;
  readonly variable: Variable;
  readonly operator: "+" | "*" | "<<";
  readonly term: Expression;
  /** The loop that repeats it. A field grows from call to call, and needs none. */
  readonly loop?: Loop | ForEach;
}

/** `total += term` or `total = total + term`. */
export function accumulationOf(facts: Facts, node: Assignment): Accumulation | undefined {
  const { target, value } = node;
  const operator = node.operator ?? (value.kind === "binary" ? value.operator : undefined);
  if (operator !== "+" && operator !== "*" && operator !== "<<") return undefined;
  if (target.kind !== "name" && (target.kind !== "member" || target.object.kind !== "self")) return undefined;
  const term = node.operator ? value : termBeside(facts, value, target);
  const variable = term && facts.kindOf(target) === "int32" ? facts.variableOf(target) : undefined;
  if (!term || !variable || fileOf(variable) !== facts.file) return undefined;
  // A wider term is for lossy-compound-assignment.
  if ((facts.kindOf(term) ?? "int32") !== "int32") return undefined;
  const nearest = enclosing(node, "loop", "forEach", "function");
  const loop = nearest?.kind !== "function" && nearest && !contains(nearest, variable) ? nearest : undefined;
  return loop || variable.role === "field" ? { node, variable, operator, term, loop } : undefined;
}

export function termBeside(facts: Facts, value: Expression, target: Expression): Expression | undefined {
  if (value.kind !== "binary" || joinsText(value)) return undefined;
  const own = sidesOf(value).find((side) => side.kind === target.kind && sameExpression(facts, side, target));
  return own && (own === value.left || value.operator !== "<<") ? otherOperand(value, own) : undefined;
}

/** Something tests, caps or resets it as it grows, or wants only its bits. */
export function isHeldBack(facts: Facts, { node, variable, loop }: Accumulation): boolean {
  const scope: Node = variable.role === "field" || !loop ? facts.file : loop;
  const isReset = facts.definitions
    .writesOf(variable)
    .some((write) => write.node !== node && contains(loop ?? facts.file, write.node) && shrinks(write.node, !!loop));
  const reads = facts.definitions.readsOf(variable).filter((read) => !contains(node, read));
  return (
    isReset ||
    reads.some((read) => isBitOperation(read.parent) || (contains(scope, read) && isLimited(facts, read))) ||
    wrapsOnPurpose(facts, node)
  );
}

/** A field that is set anew starts on another total, which grows just as far. */
function shrinks(write: Node, isInLoop: boolean): boolean {
  if (write.kind === "update") return write.operator === "--";
  return write.kind === "assignment" && (write.operator ? write.operator !== "+" : isInLoop);
}

/** It is held against an int, or is a place in something that an int can count. */
function isLimited(facts: Facts, read: Expression): boolean {
  let value = read;
  while (isBinary(value.parent, "+", "-")) value = value.parent;
  const { parent } = value;
  if (parent?.kind === "index") return true;
  if (parent?.kind === "call") return facts.mathFunction(parent) === "min" || takesPlace(facts, parent.args);
  if (parent?.kind !== "binary" || !isComparison(parent.operator)) return false;
  const other = otherOperand(parent, value);
  return facts.kindOf(other) === "int32" && wholeOf(facts, other) !== 0n;
}

function takesPlace(facts: Facts, args: readonly Expression[]): boolean {
  return args.some((arg) => facts.typeOf(arg).kind === "array");
}
