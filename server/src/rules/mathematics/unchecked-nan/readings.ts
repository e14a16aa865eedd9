// Numbers that come from outside, and the tests on them that NaN passes.
import type { Facts } from "../../../analysis/facts";
import { isChecked, isCheckedAfter, isSame } from "../../../analysis/flow/checks";
import { carriersOf, originOf } from "../../../analysis/flow/routes";
import { findWithin, isBinary, numberOf, otherOperand, outermost } from "../../../analysis/idioms/shapes";
import { spelledName } from "../../../analysis/members/spelled";
import { leaves } from "../../../analysis/flow/guards";
import { isBelow, isEquality, neighboursOf, readingsOf } from "../../../analysis/idioms/comparisons";
import type { Offer } from "../../defining/finding";
import { literalText } from "../../libraries/members";
import type { Binary, Call, Expression, Statement, Unary } from "../../../syntax/tree";
import { enclosing } from "../../../syntax/walk";
import { quote } from "../../defining/wording";
import { type Context } from "../../defining/rule";
import { choosesOwnInput } from "../own-input";

export function checkReading(call: Call, text: Expression, context: Context): void {
  const { facts, code, fixes, report } = context;
  const gives = `${quote(facts, call)} gives NaN for text that is no number`;
  for (const carrier of carriersOf(facts, call)) {
    const { parent } = carrier;
    if (isBinary(parent, "??") && parent.left === carrier && !isCheckedAfter(facts, call)) {
      const offer = fixes.replace(parent, code.write("$0 || $1", carrier, parent.right));
      return report(parent, "always", `${gives}, and ?? replaces only null and undefined`, offer);
    }
    if (isBinary(parent, "==", "!=") && isNull(otherOperand(parent, carrier)) && !isCheckedAfter(facts, call))
      return report(parent, "always", `${gives}, and never ${quote(facts, otherOperand(parent, carrier))}`);
  }
  if (isCheckedAfter(facts, call) || choosesOwnInput(context) || facts.kindOf(text)) return;
  if (isChecked(facts, call, [text, originOf(facts, text)], ({ parent }) => parent?.kind === "call")) return;
  const tests = carriersOf(facts, call).filter(({ parent }) => isBinary(parent, "<", "<=", ">", ">="));
  if (tests.length > 0 && tests.every((each) => isRefusal(facts, each))) {
    const test = tests[0]!.parent as Binary;
    return report(
      test,
      "possible",
      `${gives}, and NaN gets past ${quote(facts, test)}`,
      refusingNaN(context, test, tests[0]!),
    );
  }
  if (tests.length > 0 || facts.memberName(call) === "Number" || !isFieldText(facts, originOf(facts, text))) return;
  if (!isChecked(facts, call, [text, originOf(facts, text)], () => true))
    report(call, "possible", `${quote(facts, call)} is NaN while the field is empty`);
}

/** A term of `if (n < 0 || n > limit) throw …`, each of which is false for NaN. */
function isRefusal(facts: Facts, value: Expression): boolean {
  const reading = readingsOf(value.parent).find(({ subject }) => subject === value);
  // `if (n > 0) return n` takes the good values.
  if (!reading || (!isBelow(reading.operator) && (numberOf(facts, reading.other) ?? 2) <= 1)) return false;
  let test = value.parent;
  while (isBinary(test?.parent, "||")) test = test.parent;
  const holder = test?.parent;
  return holder?.kind === "if" && holder.condition === test && leaves(holder.then) && !isBreak(holder.then);
}

/** A loop that skips a value, or stops at it, is not checking its input. */
function isBreak(statement: Statement): boolean {
  return !!findWithin(statement, ({ kind }) => kind === "jump");
}

function refusingNaN({ code, fixes }: Context, test: Binary, value: Expression): Offer | undefined {
  return fixes.replace(test, code.write("$0 || $1", code.idiom("isNaN", value), test), { purpose: "Refuse NaN too" });
}

/** `typeof amount !== "number" || amount <= 0`. */
export function checkTypeTest({ operand, parent }: Unary, context: Context): void {
  const { facts, report } = context;
  const type = isBinary(parent, "!=") ? literalText(parent.right) : undefined;
  if (type !== "number" || isCheckedAfter(facts, operand) || choosesOwnInput(context)) return;
  const [bound] = neighboursOf(parent as Binary)
    .flatMap(readingsOf)
    .filter(
      ({ subject, operator }) => !isEquality(operator) && isSame(facts, subject, operand) && isRefusal(facts, subject),
    )
    .toSorted((a, b) => a.comparison.start - b.comparison.start);
  const test = outermost(operand);
  if (!bound || findWithin(test, (node) => node.kind === "call" || (node.kind === "unary" && node.operator === "!")))
    return;
  const message = `NaN is of the type "number", and gets past ${quote(facts, bound.comparison)}`;
  report(bound.comparison, "possible", message, refusingNaN(context, bound.comparison, bound.subject));
}

function isNull(node: Expression): boolean {
  return node.kind === "literal" && node.form === "null";
}

/** In an attribute of a JSX list or slider, which is never empty. JSX has no nodes, so the text is read. */
function isInChooser({ file }: Facts, node: Expression): boolean {
  const element = enclosing(node, "opaque");
  const tag = element
    ? /<\w[^<]*$/.exec(file.text.slice(Math.max(element.start, node.start - MAX_TAG), node.start))
    : null;
  return !!tag && /^<\w*(select|slider|radio)|type=.(range|radio)/i.test(tag[0]);
}

const MAX_TAG = 1000;

/** `event.target.value`. */
function isFieldText(facts: Facts, node: Expression): boolean {
  if (node.kind !== "member" || node.name !== "value" || isInChooser(facts, node)) return false;
  return /^(target|currentTarget)$/.test(spelledName(originOf(facts, node.object)) ?? "");
}
