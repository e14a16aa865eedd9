// `if (value)`, `!value` and `value && …`.
import type { Facts } from "../../../analysis/facts";
import { type Reading, readingsOf } from "../../../analysis/idioms/comparisons";
import { isBinary, numberOf, outermost, sameExpression } from "../../../analysis/idioms/shapes";
import { spelledName } from "../../../analysis/members/spelled";
import { givesNumber } from "../../../analysis/types/usage";
import type { Binary, Expression, Node } from "../../../syntax/tree";
import { contains, soleStatementOf } from "../../../syntax/walk";
import type { Context } from "../../defining/rule";
import { quote } from "../../defining/wording";
import { checkPosition, isPosition } from "./positions";
import { holdsNumber, isLikeZero, mayBeMissing, otherMentionsOf, zeroByName } from "./zeros";

const MAX_TERMS = 12;

export function checkCondition(condition: Expression, context: Context): void {
  const pending = [condition];
  for (let count = 0, term = pending.pop(); term && count < MAX_TERMS; count++, term = pending.pop()) {
    if (isBinary(term, "&&", "||")) pending.push(term.right, term.left);
    else if (term.kind === "unary" && term.operator === "!") pending.push(term.operand);
    else if (term.kind === "name" || term.kind === "member" || term.kind === "call") checkTest(term, context);
  }
}

function checkTest(value: Expression, context: Context): void {
  const { facts, code, fixes, report } = context;
  if (isPosition(facts, value)) return checkPosition(value, context);
  const zero = zeroByName(facts, value);
  if (!zero) return;
  const choice = choiceOf(value);
  const fallback = fallbackIn(facts, choice, value);
  const isNumeric = !!fallback && givesNumber(facts, fallback);
  if (isLikeZero(facts, fallback) || (zero.isNone && !isNumeric && !(zero.isNumber && fallback))) return;
  if (!mayBeMissing(facts, value) || (value.kind === "call" && !facts.kindOf(value))) return;
  if (!holdsNumber(facts, value, zero.isNumber || isNumeric) || dealsWithZero(facts, value, choice)) return;
  const negation = value.parent?.kind === "unary" ? value.parent : undefined;
  const mended = value.kind !== "call" && code.write(negation ? "$0 == null" : "$0 != null", value);
  report(
    value,
    zero,
    `this test takes 0 for a missing ${quote(facts, value)}, and ${zero.because}`,
    mended && fixes.replace(negation ?? value, mended),
  );
}

/** The statement or expression that a test steers. */
function choiceOf(test: Expression): Node {
  let top = test;
  while (isBinary(top.parent, "&&", "||") || top.parent?.kind === "unary") top = top.parent;
  return top.parent && "condition" in top.parent && top.parent.condition === top ? top.parent : outermost(top);
}

/** What stands in for a missing value: the `d` of `x ? … : d`, `if (!x) x = d`, `if (!x) return d` and `if (x) d = x`. */
function fallbackIn(facts: Facts, choice: Node, value: Expression): Expression | undefined {
  const isNegated = value.parent?.kind === "unary";
  if (choice.kind === "conditional") {
    const [present, missing] = isNegated ? [choice.whenFalse, choice.whenTrue] : [choice.whenTrue, choice.whenFalse];
    return sameExpression(facts, value, present) || isLikeZero(facts, missing) ? missing : undefined;
  }
  const statement = choice.kind === "if" ? soleStatementOf(choice.then) : undefined;
  if (statement?.kind === "exit") return isNegated && isLikeZero(facts, statement.value) ? statement.value : undefined;
  const store = statement?.kind === "expressionStatement" ? statement.expression : undefined;
  if (store?.kind !== "assignment" || store.operator) return undefined;
  const [own, other] = isNegated ? [store.target, store.value] : [store.value, store.target];
  return sameExpression(facts, value, own) ? other : undefined;
}

/** Whether 0 is tested for beside it, would be divided by, or would only be added. */
function dealsWithZero(facts: Facts, value: Expression, choice: Node): boolean {
  const mentions = otherMentionsOf(facts, value);
  // A switch that only has a number's name is not used as one.
  if (mentions.length === 0) return value.kind !== "call" && !facts.kindOf(value);
  const uses = mentions.filter((each) => contains(choice, each));
  const isAdded = ({ parent }: Expression): boolean =>
    parent?.kind === "assignment" ? parent.operator === "+" || parent.operator === "-" : isBinary(parent, "-");
  const isDivisor = (use: Expression): boolean => isBinary(use.parent, "/", "%") && use.parent.right === use;
  const isTested = (use: Expression): boolean =>
    readingsOf(use.parent).some((test) => test.subject === use && partsZero(facts, test));
  return uses.some((use) => isDivisor(use) || isTested(use)) || (uses.length > 0 && uses.every(isAdded));
}

/** `x === 0`, and a limit that 0 is on the lower side of. */
function partsZero(facts: Facts, { operator, other }: Reading): boolean {
  const limit = numberOf(facts, other) ?? NaN;
  if (operator === "==" || operator === "!=") return limit === 0;
  return operator === ">=" || operator === "<" ? limit > 0 : limit >= 0;
}

/** `{items.length && <List />}`. */
export function checkRendered(node: Binary, { facts, code, fixes, report }: Context): void {
  const isMarkup = (each: Node | undefined): boolean => each?.kind === "opaque" && facts.file.text[each.start] === "<";
  const count = isBinary(node.left, "&&") ? node.left.right : node.left;
  if (spelledName(count) !== "length" || !isMarkup(node.right) || !isMarkup(node.parent)) return;
  const test = code.write(quote(facts, count).includes("?.") ? "!!$0" : "$0 > 0", count);
  report(
    count,
    "possible",
    `where ${quote(facts, count)} is 0, && gives that 0, and JSX shows it`,
    fixes.replace(count, test),
  );
}
