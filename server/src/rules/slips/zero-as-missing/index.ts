import type { Facts } from "../../../analysis/facts";
import { carriersOf } from "../../../analysis/flow/routes";
import { findWithin, isBinary, numberOf, outermost, sameExpression } from "../../../analysis/idioms/shapes";
import { givesNumber, isTreatedAsNumber, mentionsLike } from "../../../analysis/types/usage";
import { numericTextOf } from "../../../analysis/sources/texts";
import type { Assignment, Binary, Expression, Node } from "../../../syntax/tree";
import { contains, sidesOf } from "../../../syntax/walk";
import type { Offer } from "../../defining/finding";
import { type Context, defineRule } from "../../defining/rule";
import { quote } from "../../defining/wording";
import { literalText } from "../../libraries/members";
import { isZeroHandled, searchOf, zeroOf } from "./zeros";

export const zeroAsMissing = defineRule({
  id: "zero-as-missing",
  languages: ["typescript"],
  docs: {
    summary: "A test for a missing number that also catches 0",
    why:
      "0 is falsy. `opacity || 1` turns a clear shape into a solid one, `if (!latitude)` rejects the equator, and " +
      "`if (list.indexOf(x))` is false for the first element and true for a missing one.",
    example: {
      language: "typescript",
      bad: "const opacityOf = (style: { opacity?: number }) => style.opacity || 1;",
      good: "const opacityOf = (style: { opacity?: number }) => style.opacity ?? 1;",
    },
    levels:
      "A warning for the position that a search gives. Info where a name or a call in the file shows that 0 is a " +
      "real value; under `strict`, any other optional number with a default that is not 0.",
    fixes: "`??` and `!= null` let NaN and the empty string through, which `||` and `!` caught.",
    silent: [
      "A default of 0, and a default that keeps a divisor from being 0",
      "A test beside one that deals with 0, as in `x && x > 0`",
      "A test that only skips adding the value",
      'Text, such as a field\'s value, in which "0" is not falsy',
      "`!text.indexOf(prefix)`, which tests for the start",
    ],
  },

  binary(node, context) {
    if (node.operator === "||" && !isCondition(node)) checkDefault(node, context);
    else if (node.operator === "&&" && !isCondition(node)) checkCondition(node.left, context);
  },

  assignment(node, context) {
    if (node.operator === "||") checkDefault(node, context);
  },

  if: (node, context) => checkCondition(node.condition, context),
  conditional: (node, context) => checkCondition(node.condition, context),
});

/** Whether only its truth is used. */
function isCondition(node: Expression): boolean {
  const { parent } = node;
  if (isBinary(parent, "&&") && parent.left === node) return true;
  if (isBinary(parent, "&&", "||")) return isCondition(node.kind === "binary" ? (node.chainRoot ?? parent) : parent);
  if (parent?.kind === "unary") return parent.operator === "!";
  return !!parent && "condition" in parent && parent.condition === node;
}

function checkDefault(node: Binary | Assignment, context: Context): void {
  const { facts, report } = context;
  const [left, fallback] = sidesOf(node);
  const value = isBinary(left, "||", "&&") ? left.right : left;
  if (searchOf(facts, value)) return reportPosition(value, context);
  if (isLikeZero(facts, fallback) || value.kind === "binary") return;
  const hasDefault = givesNumber(facts, fallback);
  const zero = zeroOf(facts, value, hasDefault);
  if (!zero && !(hasDefault && facts.isNullable(value))) return;
  if (!holdsNumber(facts, value, hasDefault || !!zero?.isNumber) || isDivisor(facts, node)) return;
  const message = `where ${quote(facts, value)} is 0, || gives ${quote(facts, fallback)}${zero ? `, and ${zero.because}` : ""}`;
  report(node, zero ?? "pattern", message, nullishOffer(node, context));
}

function isLikeZero(facts: Facts, fallback: Expression): boolean {
  if (fallback.kind === "literal" && fallback.form === "boolean") return true;
  return numberOf(facts, fallback) === 0 || /^0\D*$/.test(literalText(fallback) ?? "");
}

function holdsNumber(facts: Facts, value: Expression, isShown: boolean): boolean {
  if (facts.kindOf(value) === "float64") return true;
  if (facts.typeOf(value).kind !== "unknown" || numericTextOf(facts, value)) return false;
  return isShown || isTreatedAsNumber(facts, value);
}

function isDivisor(facts: Facts, node: Expression): boolean {
  return carriersOf(facts, node).some((each) => isBinary(each.parent, "/", "%") && each.parent.right === each);
}

function nullishOffer(node: Binary | Assignment, { facts, code, fixes }: Context): Offer | undefined {
  const [value, fallback] = sidesOf(node);
  // A number that was parsed is NaN where it is missing.
  if (value.kind === "call" || value.kind === "unary" || value.kind === "binary") return undefined;
  if (node.kind === "assignment") return fixes.fromEdits([{ ...node.operatorSpan, newText: "??=" }], { within: node });
  if (isBinary(node.parent, "||", "&&") && !node.parens) return undefined;
  return fixes.replace(node, code.idiom("valueOrDefault", value, fallback));
}

const MAX_TERMS = 12;

function checkCondition(condition: Expression, context: Context): void {
  const pending = [condition];
  for (let count = 0, term = pending.pop(); term && count < MAX_TERMS; count++, term = pending.pop()) {
    if (isBinary(term, "&&", "||")) pending.push(term.right, term.left);
    else if (term.kind === "unary" && term.operator === "!") pending.push(term.operand);
    else if (term.kind === "name" || term.kind === "member" || term.kind === "call") checkTest(term, context);
  }
}

function checkTest(value: Expression, context: Context): void {
  const { facts, code, fixes, report } = context;
  const negation = value.parent?.kind === "unary" ? value.parent : undefined;
  const search = searchOf(facts, value);
  if (search) return negation && search === value ? undefined : reportPosition(value, context);
  const zero = zeroOf(facts, value, false);
  if (!zero || !holdsNumber(facts, value, zero.isNumber) || !mayBeMissing(facts, value)) return;
  const choice = choiceOf(value);
  if (isZeroHandled(facts, value, choice as Expression) || isSkippable(facts, value, choice)) return;
  report(
    value,
    zero,
    `this test takes 0 for a missing ${quote(facts, value)}, and ${zero.because}`,
    value.kind !== "call" &&
      fixes.replace(negation ?? value, code.write(negation ? "$0 == null" : "$0 != null", value)),
  );
}

function reportPosition(value: Expression, { facts, report }: Context): void {
  // Beside `index < 0` or `index - 1`, the test is for the first.
  const isMeant = mentionsLike(facts, value).some(({ parent }) =>
    isBinary(parent, "<", "<=", ">", ">=", "==", "!=", "-"),
  );
  if (!isMeant)
    report(
      value,
      "expected",
      `${quote(facts, value)} is a position: 0, the first, is falsy, and -1, for none, is truthy`,
    );
}

/** A test of a number that is always there asks whether it is 0. */
function mayBeMissing(facts: Facts, value: Expression): boolean {
  const variable = facts.variableOf(value);
  if (!facts.kindOf(value) || facts.isNullable(value) || variable?.optional || value.kind === "call") return true;
  return false;
}

/** The statement or expression that a test steers. */
function choiceOf(test: Expression): Node {
  let top = test;
  while (isBinary(top.parent, "&&", "||") || top.parent?.kind === "unary") top = top.parent;
  return top.parent && "condition" in top.parent && top.parent.condition === top ? top.parent : outermost(top);
}

/** Whether the branch would do nothing with a 0: it adds the value, or the other branch gives 0. */
function isSkippable(facts: Facts, value: Expression, choice: Node): boolean {
  if (choice.kind === "conditional" && [choice.whenTrue, choice.whenFalse].some((arm) => isLikeZero(facts, arm)))
    return true;
  const setsZero = (node: Node): boolean =>
    node.kind === "assignment" && sameExpression(facts, node.target, value) && numberOf(facts, node.value) === 0;
  if (findWithin(choice, setsZero)) return true;
  const uses = mentionsLike(facts, value).filter((each) => each !== value && contains(choice, each));
  const isAdded = ({ parent }: Expression): boolean =>
    parent?.kind === "assignment" ? parent.operator === "+" || parent.operator === "-" : isBinary(parent, "-");
  return uses.length > 0 && uses.every(isAdded);
}
