import type { Facts } from "../analysis/facts";
import { type Ideal, idealBinary } from "../numbers/ideal";
import { isComparison } from "../numbers/operations";
import { isInteger } from "../numbers/value";
import type { Expression, Node, Span } from "../syntax/tree";
import { contains, isExpression, sidesOf, walk } from "../syntax/walk";
import { briefBlock } from "./blocks";
import { thrownBlock } from "./constant";
import type { Block, Explanation } from "./hover";
import { walkNear } from "./places";
import { specialCaseOf } from "./special-cases";
import { describeConstant, describeValue, sourceOf } from "./value";

/** Enough for both sides of a comparison. */
const MAX_OPERANDS = 2;

export interface FindingOutline extends Span {
  readonly rule: string;
  readonly message: string;
  readonly fixTitles: readonly string[];
}

/** The value of the code that a finding marks or, where that is not one number, of the inexact constants in it. */
export function explainFinding(facts: Facts, { start, end, rule, message, fixTitles }: FindingOutline): Explanation {
  const marked = innermostAround(facts.file, { start, end });
  return {
    ...{ start, end, isConstant: !!marked && !!facts.constant(marked) },
    subject: marked && hasValue(facts, marked) ? marked : undefined,
    blocks: marked ? valueBlocks(facts, marked) : inexactParts(facts, facts.file, { start, end }),
    advice: { rule, message, fixTitles, isAtFinding: true },
  };
}

/** A number, or a comparison of numbers. */
function hasValue(facts: Facts, marked: Expression): boolean {
  const outcome = facts.evaluate(marked);
  if (outcome) return !("throws" in outcome);
  const parts = marked.kind === "binary" && isComparison(marked.operator) ? sidesOf(marked) : [marked];
  return parts.some((part) => facts.kindOf(part));
}

function valueBlocks(facts: Facts, marked: Expression): Block[] {
  const source = sourceOf(facts, marked);
  const outcome = facts.evaluate(marked);
  if (!outcome) return inexactParts(facts, marked, marked);
  if ("throws" in outcome) return [thrownBlock(facts, marked, outcome)];

  const quotient = isInteger(outcome.value) && trueQuotient(facts, marked);
  if (quotient) return [briefBlock(source, describeValue(facts, outcome.value, quotient))];

  const description = describeConstant(facts, marked, outcome);
  const special = specialCaseOf(facts, outcome);
  const brief = briefBlock(source, description);
  if (outcome.value.kind !== "boolean")
    return [special ? { ...brief, rows: [...brief.rows, ["rule", special]] } : brief];
  return [briefBlock(source, { ...description, partsAt: undefined }), ...inexactParts(facts, marked, marked)];
}

/** The analysis takes an integer division to drop its fraction on purpose. Where one is marked, that is the error. */
function trueQuotient(facts: Facts, marked: Expression): Ideal | undefined {
  if (marked.kind !== "binary" || marked.operator !== "/") return undefined;
  const [dividend, divisor] = [marked.left, marked.right].map((operand) => facts.constant(operand)?.ideal);
  return dividend && divisor && idealBinary("/", dividend, divisor);
}

/** The expression that holds the whole span. None for a statement or declaration, even one inside a lambda. */
function innermostAround(root: Node, span: Span): Expression | undefined {
  let found: Node | undefined;
  walk(root, (node) => {
    if (!contains(node, span)) return false;
    found = node;
    return true;
  });
  return isExpression(found) ? found : undefined;
}

/** The largest constants within `span` that are not what exact arithmetic gives. */
function inexactParts(facts: Facts, root: Node, span: Span): Block[] {
  const blocks: Block[] = [];
  walkNear(root, span, (node) => {
    if (blocks.length === MAX_OPERANDS) return false;
    if (!isExpression(node)) return true;
    if (node.end <= span.start || span.end <= node.start) return false;
    const constant = facts.constant(node);
    if (!constant || constant.value.kind === "boolean") return true;
    const description = describeConstant(facts, node, constant);
    if (!description.isExact) blocks.push(briefBlock(sourceOf(facts, node), { ...description, partsAt: undefined }));
    return false;
  });
  return blocks;
}
