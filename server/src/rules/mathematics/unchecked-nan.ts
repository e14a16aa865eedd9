import type { Facts } from "../../analysis/facts";
import { isChecked, isCheckedAfter, isSame, placesOf } from "../../analysis/flow/checks";
import { spellingsIn } from "../../analysis/flow/hidden";
import { carriersOf, originOf } from "../../analysis/flow/routes";
import { seemsFilled } from "../../analysis/idioms/lists";
import { findWithin, isArithmeticNode, isBinary, otherOperand, outermost } from "../../analysis/idioms/shapes";
import { spelledName } from "../../analysis/members/spelled";
import { leaves } from "../../analysis/flow/guards";
import { isEquality, neighboursOf, readingsOf } from "../../analysis/idioms/comparisons";
import type { Offer } from "../defining/finding";
import { literalText } from "../libraries/members";
import type { Binary, Call, Expression, MemberAccess, Statement, Unary } from "../../syntax/tree";
import { enclosing } from "../../syntax/walk";
import { brief } from "../defining/naming";
import { type Context, defineRule } from "../defining/rule";
import { isSideCode } from "../running/test-code";

export const uncheckedNaN = defineRule({
  id: "unchecked-nan",
  languages: ["typescript"],
  docs: {
    summary: "A library value that is NaN or infinite on ordinary input, used with no test for that",
    why:
      "JavaScript throws nothing where it has no number to give. Text that is no number reads as NaN, which `??` and " +
      "a test for `null` let through. The `duration` of a video is NaN until it has loaded, and `Math.max()` of no " +
      "values is -Infinity.",
    example: {
      language: "typescript",
      bad: "const port = (text: string) => Number(text) ?? 8080;",
      good: "const port = (text: string) => Number(text) || 8080;",
    },
    levels:
      "A warning where `??` or a test for `null` is meant to catch text that is no number. Info where NaN gets past a " +
      "test of a range, and where there is no test at all.",
    fixes: "`||` replaces 0 as well as NaN.",
    silent: [
      "A value that is tested first, or given a fallback with `||`",
      "A function that goes on to call `isNaN` or `isFinite`",
      "A `duration` that is read in a handler for one of the element's own events",
      "A list that is filled or tested on the way, and a `Math.max` with a further argument",
    ],
  },

  call(call, context) {
    const { facts } = context;
    if (facts.hasRole(call, "lenientNumberReader") && call.args[0]) checkReading(call, call.args[0], context);
    else if (/^(max|min)$/.test(spelledName(call) ?? "")) checkExtreme(call, context);
  },

  unary(node, context) {
    if (node.operator === "typeof") checkTypeTest(node, context);
  },

  member(node, context) {
    if (node.name === "duration") checkDuration(node, context);
  },
});

function checkReading(call: Call, text: Expression, context: Context): void {
  const { facts, code, fixes, report } = context;
  const gives = `${brief(facts, call)} gives NaN for text that is no number`;
  for (const carrier of carriersOf(facts, call)) {
    const { parent } = carrier;
    if (isBinary(parent, "??") && parent.left === carrier && !isCheckedAfter(facts, call)) {
      const offer = fixes.replace(parent, code.write("$0 || $1", carrier, parent.right));
      return report(parent, "always", `${gives}, and ?? replaces only null and undefined`, offer);
    }
    if (isBinary(parent, "==", "!=") && isNull(otherOperand(parent, carrier)) && !isCheckedAfter(facts, call))
      return report(parent, "always", `${gives}, and never ${brief(facts, otherOperand(parent, carrier))}`);
  }
  if (isCheckedAfter(facts, call) || isSideCode(facts) || facts.kindOf(text)) return;
  if (isChecked(facts, call, [text, originOf(facts, text)], ({ parent }) => parent?.kind === "call")) return;
  const tests = carriersOf(facts, call).filter(({ parent }) => isBinary(parent, "<", "<=", ">", ">="));
  if (tests.length > 0 && tests.every(isRefusal)) {
    const test = tests[0]!.parent as Binary;
    return report(
      test,
      "possible",
      `${gives}, and NaN gets past ${brief(facts, test)}`,
      refusingNaN(context, test, tests[0]!),
    );
  }
  if (tests.length > 0 || facts.memberName(call) === "Number" || !isFieldText(facts, originOf(facts, text))) return;
  if (!isChecked(facts, call, [text, originOf(facts, text)], () => true))
    report(call, "possible", `${brief(facts, call)} is NaN while the field is empty`);
}

/** A term of `if (n < 0 || n > limit) throw …`, each of which is false for NaN. */
function isRefusal({ parent }: Expression): boolean {
  let test = parent;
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
function checkTypeTest({ operand, parent }: Unary, context: Context): void {
  const { facts, report } = context;
  const type = isBinary(parent, "!=") ? literalText(parent.right) : undefined;
  if (type !== "number" || isCheckedAfter(facts, parent as Binary) || isSideCode(facts)) return;
  const [bound] = neighboursOf(parent as Binary)
    .flatMap(readingsOf)
    .filter(({ subject, operator }) => !isEquality(operator) && isSame(facts, subject, operand) && isRefusal(subject))
    .toSorted((a, b) => a.comparison.start - b.comparison.start);
  const test = outermost(operand);
  if (!bound || findWithin(test, (node) => node.kind === "call" || (node.kind === "unary" && node.operator === "!")))
    return;
  const message = `NaN is of the type "number", and gets past ${brief(facts, bound.comparison)}`;
  report(bound.comparison, "possible", message, refusingNaN(context, bound.comparison, bound.subject));
}

function isNull(node: Expression): boolean {
  return node.kind === "literal" && node.form === "null";
}

/** `event.target.value`. */
function isFieldText(facts: Facts, node: Expression): boolean {
  if (node.kind !== "member" || node.name !== "value") return false;
  return /^(target|currentTarget)$/.test(spelledName(originOf(facts, node.object)) ?? "");
}

function checkExtreme(call: Call, { facts, report }: Context): void {
  const [only, other] = call.args;
  const name = facts.mathFunction(call);
  if (!name || other || only?.kind !== "unary" || only.operator !== "..." || isSideCode(facts)) return;
  if (seemsFilled(facts, only.operand, call) || isCheckedAfter(facts, call)) return;
  const places = placesOf(facts, call);
  if (places.some((place) => place !== call && /^(max|min)$/.test(facts.mathFunction(place) ?? ""))) return;
  // `indexOf(Math.max(...list))` is -1 for an empty list, as it should be.
  if (
    spelledName(call.parent) === "indexOf" ||
    places.some(({ parent }) => isBinary(parent, "<", "<=", ">", ">=", "==", "!="))
  )
    return;
  const result = name === "max" ? "-Infinity" : "Infinity";
  report(call, "possible", `${brief(facts, call)} is ${result} if ${brief(facts, only.operand)} is empty`);
}

const MEDIA_EVENT = /loaded|durationchange|canplay|timeupdate|ended|playing|seek(ed|ing)/i;

function checkDuration(node: MemberAccess, { facts, report }: Context): void {
  if (!isMediaLength(facts, node) || isSideCode(facts) || isInMediaHandler(facts, node)) return;
  const carriers = carriersOf(facts, node);
  const use = carriers.find(
    ({ parent }) => isArithmeticNode(parent) || (parent?.kind === "call" && facts.mathFunction(parent)),
  );
  if (!use || isCheckedAfter(facts, node) || isChecked(facts, use, [node, use], () => true)) return;
  if (isChecked(facts, use, [node.object], ({ parent }) => parent?.kind === "member" && parent.name === "readyState"))
    return;
  report(node, "possible", `${brief(facts, node)} is NaN until the media has loaded, and Infinity for a live stream`);
}

const MAX_MENTIONS = 100;

/** With no types, what has a `currentTime` too is taken for a player. */
function isMediaLength(facts: Facts, node: MemberAccess): boolean {
  if (facts.hasRole(node, "mediaLength")) return true;
  if (facts.typeOf(node.object).kind !== "unknown" || node.object.kind === "self") return false;
  const positions = spellingsIn(facts.file).mentions.get("currentTime")?.slice(0, MAX_MENTIONS) ?? [];
  const isPlayer = /video|audio|media|player|current$/i.test(spelledName(node.object) ?? "");
  return isPlayer && positions.some((each) => each.kind === "member" && isSame(facts, each.object, node.object));
}

/** These events come only once the length is known. */
function isInMediaHandler({ file }: Facts, node: Expression): boolean {
  for (let owner = enclosing(node, "function"); owner; owner = enclosing(owner, "function")) {
    const holder = owner.parent?.kind === "lambda" ? owner.parent.parent : undefined;
    if (MEDIA_EVENT.test(holder ? file.text.slice(holder.start, owner.start) : owner.name)) return true;
  }
  return false;
}
