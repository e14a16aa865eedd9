// Whether the code around an expression still compiles when a fix gives it a wider type.
import type { Facts } from "../../analysis/facts";
import { meaningOf } from "../../analysis/names/lookup";
import { carriersOf } from "../../analysis/flow/routes";
import { otherOperand } from "../../analysis/idioms/shapes";
import { parameterTypeOf } from "../../analysis/types/signatures";
import { conversionOf, isCertain } from "../../analysis/types/conversions";
import { isPrimitive, primitive } from "../../analysis/types/type";
import { isArithmetic, isComparison, isNumericOperator } from "../../numbers/operations";
import type { NumericKind } from "../../numbers/value";
import type { Binary, Call, Expression } from "../../syntax/tree";

const MAX_DEPTH = 40;

export function canBecome(facts: Facts, node: Expression, kind: NumericKind, depth = 0): boolean {
  if (facts.kindOf(node) === kind) return true;
  const { parent } = node;
  if (depth > MAX_DEPTH || facts.traits.singleNumberType) return false;
  const onward = (next: Expression, as = kind): boolean => canBecome(facts, next, as, depth + 1);
  switch (parent?.kind) {
    case "cast":
      return facts.kindOf(parent) !== undefined;
    case "template":
      return true;
    case "binary": {
      if (isPrimitive(facts.typeOf(parent), "string")) return true;
      const result = resultKind(facts, parent, node, kind);
      return !!result && (isComparison(parent.operator) || onward(parent, result));
    }
    case "unary":
    case "checked":
      return (parent.kind === "checked" || parent.operator === "-" || parent.operator === "+") && onward(parent);
    case "conditional":
      return onward(parent);
    case "variable":
      if (!parent.type) return carriersOf(facts, node).every((read) => read === node || onward(read));
      return accepts(facts, node, kind);
    case "call":
      return accepts(facts, node, kind) || hasOverloadFor(facts, parent, node, kind, onward);
    default:
      return accepts(facts, node, kind);
  }
}

function resultKind(facts: Facts, binary: Binary, operand: Expression, kind: NumericKind): NumericKind | undefined {
  const other = facts.kindOf(otherOperand(binary, operand));
  if (!other || !isNumericOperator(binary.operator)) return undefined;
  const [left, right] = binary.left === operand ? [kind, other] : [other, kind];
  return facts.language.arithmetic.binaryKind(binary.operator, { kind: left }, { kind: right });
}

function accepts(facts: Facts, node: Expression, kind: NumericKind): boolean {
  return isCertain(conversionOf(facts, { type: primitive(kind) }, facts.targetType(node)));
}

/** `println(int)` gives way to `println(long)`, and `max(int, int)` to `max(long, long)`, whose result is wider too. */
function hasOverloadFor(
  facts: Facts,
  call: Call,
  argument: Expression,
  kind: NumericKind,
  onward: (next: Expression) => boolean,
): boolean {
  const meaning = meaningOf(facts, call.callee);
  const position = call.args.indexOf(argument);
  const isOffered =
    meaning?.kind === "functions" &&
    meaning.overloads.some(
      (each) =>
        each.declaration.parameters.length === call.args.length &&
        isPrimitive(parameterTypeOf(facts, each, position), kind),
    );
  return isOffered && (!facts.kindOf(call) || onward(call));
}

/** The kind that the arithmetic around an expression ends up in: `double`, for the `a` of `Math.sqrt(a + b)`. */
export function eventualKind(facts: Facts, node: Expression): NumericKind | undefined {
  let top = node;
  for (let steps = 0; steps < MAX_DEPTH && facts.targetKind(top) === facts.kindOf(top); steps++) {
    const { parent } = top;
    if (
      parent?.kind !== "binary" ||
      !isArithmetic(parent.operator) ||
      parent.operator === "/" ||
      parent.operator === "%"
    )
      break;
    top = parent;
  }
  return top.parent?.kind === "cast" ? facts.kindOf(top.parent) : (facts.targetKind(top) ?? facts.kindOf(top));
}
