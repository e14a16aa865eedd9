// Following a 32-bit result to the place where it becomes wider, and doing the arithmetic in that width instead.
import type { Facts } from "../../analysis/facts";
import { isBinary, otherOperand } from "../../analysis/idioms/shapes";
import { isBitwise, isComparison, isNumericOperator, isShift } from "../../numbers/operations";
import { isFloatKind, type NumericKind } from "../../numbers/value";
import type { Expression } from "../../syntax/tree";
import { contains, enclosing } from "../../syntax/walk";
import type { Offer } from "../defining/finding";
import type { Code, Part } from "../fixes/code";
import { retyping } from "../fixes/retyping";
import { canBecome } from "../fixes/widening";
import type { Context } from "../defining/rule";

/** A longer expression is generated code, and following each of its terms would take their square. */
const MAX_STEPS = 24;

export function isNarrow(kind: NumericKind | undefined): kind is "int32" | "uint32" {
  return kind === "int32" || kind === "uint32";
}

const PASSES_ON: ReadonlySet<string | undefined> = new Set(["min", "max", "abs"]);

/** The expression around `node` that goes on computing with its value, in the same type. */
export function nextStep(facts: Facts, node: Expression): Expression | undefined {
  const { parent } = node;
  const isArm = parent?.kind === "exit" && parent.form === "yield";
  const next = isArm ? enclosing(parent, "switchExpression") : isOnward(facts, node) && (parent as Expression);
  return next && facts.kindOf(next) === facts.kindOf(node) ? next : undefined;
}

function isOnward(facts: Facts, node: Expression): boolean {
  const { parent } = node;
  switch (parent?.kind) {
    case "binary":
      if (isShift(parent.operator)) return parent.left === node && parent.operator !== ">>>";
      if (parent.operator === "&") return !facts.constant(otherOperand(parent, node));
      return parent.operator === "??" || (isNumericOperator(parent.operator) && !isComparison(parent.operator));
    case "unary":
      return parent.operator === "-" || parent.operator === "+" || parent.operator === "~";
    case "call":
      return PASSES_ON.has(facts.mathFunction(parent));
    default:
      return parent?.kind === "conditional" || parent?.kind === "checked";
  }
}

/** The last expression that holds the value in its own type. */
export function lastStep(facts: Facts, node: Expression): Expression | undefined {
  let top = node;
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const next = nextStep(facts, top);
    if (!next) return top;
    top = next;
  }
  return undefined;
}

/** The roomier kind that an expression is converted to. None where a mask then keeps its low 32 bits on purpose. */
export function widenedKind(facts: Facts, top: Expression): NumericKind | undefined {
  const { parent } = top;
  const converts = parent?.kind === "cast" || (parent?.kind === "call" && facts.mathFunction(parent) === "convert");
  const kind = converts ? facts.kindOf(parent) : facts.targetKind(top);
  if (kind !== "int64" && kind !== "uint64" && kind !== "decimal" && !isFloatKind(kind)) return undefined;
  // C# takes an int and a uint to a long only so that they can meet.
  const partner = parent?.kind === "binary" ? facts.kindOf(otherOperand(parent, top)) : undefined;
  if (isNarrow(partner)) return undefined;
  const wide = converts ? parent : top;
  if (!isBinary(wide.parent, "&") || facts.constant(top)) return kind;
  const mask = facts.constant(otherOperand(wide.parent, wide))?.value;
  return mask && "value" in mask && Number(mask.value) >= 0 && Number(mask.value) < 2 ** 32 ? undefined : kind;
}

/** The factors of a product, from left to right. */
export function factorsOf(product: Expression): Expression[] {
  const factors: Expression[] = [];
  const pending = [product];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (isBinary(next, "*")) pending.push(next.right, next.left);
    else factors.push(next);
  }
  return factors;
}

/** The operand that sets the type of a run of operators: the `a` of `a * b * c`. */
export function firstOperandOf(operation: Expression): Expression {
  let first = operation.kind === "binary" ? operation.left : operation;
  while (isBinary(first, "*") || (isBinary(first, "+", "-", "<<") && !first.parens)) first = first.left;
  return first;
}

/** Widens `operands`, and with them all up to `top`. The variable that `top` initializes follows if it must. */
export function widen(context: Context, top: Expression, operands: Expression[], kind: NumericKind): Offer | undefined {
  const { facts, code, fixes } = context;
  const { parent } = top;
  if (parent?.kind === "cast" && facts.kindOf(parent) === kind && !facts.isNullable(top)) {
    const moved = fixes.replace(parent, code.of(rewritten(context, top, operands, kind)));
    if (moved) return moved;
  }
  const replacements = operands.map((operand) => [operand, widened(context, operand, kind)] as const);
  const fix = fixes.replaceAll(replacements, { within: top });
  if (!fix || canBecome(facts, top, kind)) return fix;
  const declaration = parent?.kind === "variable" ? retyping(facts, parent, kind) : undefined;
  return declaration && fixes.fromEdits([declaration, ...fix.edits], { within: top });
}

function widened({ code }: Context, operand: Expression, kind: NumericKind): Code | undefined {
  // A suffix keeps the literal's base and separators.
  const takesSuffix =
    kind === "int64" && operand.kind === "literal" && /^\d\w*$/.test(operand.text) && !/u$/i.test(operand.text);
  return takesSuffix ? code.write(`${operand.text}L`) : code.as(kind, operand);
}

const MAX_REWRITTEN = 400;

/** `node` with the operands widened, where nothing but operators leads to them. */
function rewritten(context: Context, node: Expression, operands: Expression[], kind: NumericKind): Part {
  if (operands.includes(node)) return widened(context, node, kind);
  if (!operands.some((operand) => contains(node, operand))) return node;
  if (node.kind !== "binary" || node.end - node.start > MAX_REWRITTEN) return undefined;
  const sides = [node.left, node.right].map((side) => rewritten(context, side, operands, kind));
  return context.code.write(`$0 ${node.operator} $1`, ...sides);
}

/** Whether floats would compute something else on the way from `node` up to `top`. */
export function needsIntegers(node: Expression, top: Expression): boolean {
  for (let step = node; ; step = step.parent as Expression) {
    const operator = step.kind === "binary" || step.kind === "unary" ? step.operator : "";
    if (isShift(operator) || isBitwise(operator) || ["/", "%", "~"].includes(operator)) return true;
    if (step === top) return false;
  }
}
