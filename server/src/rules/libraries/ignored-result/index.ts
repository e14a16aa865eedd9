import type { Facts } from "../../../analysis/facts";
import { splitLast } from "../../../analysis/names/qualified";
import { isRepeatable } from "../../../analysis/idioms/shapes";
import { conversionOf, isCertain } from "../../../analysis/types/conversions";
import { membersNamed } from "../../../analysis/types/members";
import { sameType } from "../../../analysis/types/type";
import type { Call, Expression } from "../../../syntax/tree";
import { fileOf } from "../../../syntax/walk";
import type { Offer } from "../../defining/finding";
import { ALL_LANGUAGES, type Context, defineRule } from "../../defining/rule";
import { quote } from "../../defining/wording";
import { CHECKS, candidateNames, onlyComputes } from "./computations";
import { catchesOf, expectsThrow } from "../expected-throws";
import { callTaking, playsRole, receiverOf } from "../members";
import { isSpelledAs, spelledName } from "../../../analysis/members/spelled";
import { DROPPED_COMPUTATION } from "./cue";

export const ignoredResult = defineRule({
  id: "ignored-result",
  languages: ALL_LANGUAGES,
  cues: [DROPPED_COMPUTATION],
  docs: {
    summary: "A numeric call whose result is dropped",
    why: "Numbers, durations and dates of these types never change. `amount.setScale(2, mode)`, `Math.round(x)` and `x.toFixed(2)` return a new value, so as a statement they do nothing.",
    example: {
      language: "java",
      bad: "BigDecimal withFee(BigDecimal total, BigDecimal fee) {\n    total.add(fee);\n    return total;\n}",
      good: "BigDecimal withFee(BigDecimal total, BigDecimal fee) {\n    return total.add(fee);\n}",
    },
    levels: "A warning, also in a loop's update and in a function given to `forEach`.",
    silent: [
      "A test that expects a throw, and a call alone in a `try` that catches it",
      "A call made to check its input, such as `intValueExact`, `Math.addExact` or `parseInt`",
      "A call with an `out` argument, and the drawing of a random number",
    ],
  },

  call(call, context) {
    const { facts, report } = context;
    if (
      call.callee.kind === "self" ||
      !isDropped(facts, call) ||
      !isCandidate(facts, call) ||
      !onlyComputes(facts, call) ||
      isRunForItself(facts, call)
    )
      return;
    const subject = subjectsOf(facts, call)[0];
    const unchanged = subject ? `, and ${quote(facts, subject)} does not change` : "";
    report(call, "always", `The result of ${quote(facts, call)} is dropped${unchanged}`, ...offers(call, context));
  },

  methodReference(node, { facts, report }) {
    if (!isEachCallback(facts, node)) return;
    const type = facts.typeOf(node.object);
    const owner = type.kind === "class" ? membersNamed(facts, type, node.name)[0]?.declaration.parent : undefined;
    if (owner?.kind !== "type" || fileOf(owner) || CHECKS.test(node.name)) return;
    if (!facts.namesWithRole("immutableNumberType").some((name) => splitLast(name)[1] === owner.name)) return;
    report(
      node,
      "always",
      `Each result of ${quote(facts, node)} is dropped, and ${quote(facts, node.object)} does not change`,
    );
  },
});

/** JavaScript's plain name may be an alias, also one that is imported. */
function isCandidate(facts: Facts, call: Call): boolean {
  const member = facts.traits.singleNumberType && call.callee.kind === "name" && facts.memberName(call.callee);
  return candidateNames(facts.language).has(member ? splitLast(member)[1] : (spelledName(call) ?? ""));
}

function isDropped(facts: Facts, node: Expression): boolean {
  const { parent } = node;
  switch (parent?.kind) {
    case "expressionStatement":
      return !parent.used;
    case "loop":
      return parent.updates.includes(node);
    case "function":
      if (parent.parent?.kind === "lambda") return isEachCallback(facts, parent.parent);
      return (
        parent.role === "setter" || (parent.returnType?.kind === "primitiveType" && parent.returnType.name === "void")
      );
    case "conditional":
      return parent.condition !== node && parent.parent?.kind !== "conditional" && isDropped(facts, parent);
    case "binary":
      return (
        parent.operator === "&&" &&
        parent.right === node &&
        parent.parent?.kind !== "binary" &&
        isDropped(facts, parent)
      );
    default:
      return false;
  }
}

function isEachCallback(facts: Facts, callback: Expression): boolean {
  return isSpelledAs(facts, callTaking(callback), "dropsCallbackResult");
}

/** Whether the point is to see if it throws. */
function isRunForItself(facts: Facts, call: Call): boolean {
  const block = call.parent?.parent;
  const isAlone =
    block?.kind === "block" &&
    block.parent?.kind === "try" &&
    block.statements.every((each) => each === call.parent || (each.kind === "exit" && each.value?.kind === "literal"));
  return (isAlone && catchesOf(call).length > 0) || expectsThrow(facts, call);
}

/** The variables that the call may have been meant to change. */
function subjectsOf(facts: Facts, call: Call): Expression[] {
  const isPlace = (node: Expression): boolean =>
    node.kind === "index" || (!!facts.variableOf(node) && !facts.memberName(node));
  let root = receiverOf(call);
  while (root?.kind === "call" && onlyComputes(facts, root)) root = receiverOf(root);
  if (root && (isPlace(root) || playsRole(facts, call, "fixedDigitsText"))) return [root].filter(isPlace);
  const isSymmetric = ["min", "max"].includes(facts.mathFunction(call) ?? "");
  return root?.kind === "call" || root?.kind === "new" ? [] : call.args.slice(0, isSymmetric ? 2 : 1).filter(isPlace);
}

function offers(call: Call, { facts, code, fixes }: Context): (Offer | undefined)[] {
  if (call.parent?.kind !== "expressionStatement" && call.parent?.kind !== "loop") return [];
  const isText = playsRole(facts, call, "fixedDigitsText");
  const value = isText ? code.cast("float64", call) : code.of(call);
  const takes = (target: Expression): boolean => {
    const type = facts.typeOf(target);
    if (isText || type.kind === "unknown") return facts.traits.singleNumberType;
    return isCertain(conversionOf(facts, { type: facts.typeOf(call) }, type)) && updates(facts, call, target);
  };
  return subjectsOf(facts, call)
    .filter((target) => takes(target) && isRepeatable(facts, target))
    .map((target) => fixes.replace(call, code.write("$0 = $1", target, value)));
}

/** The result is a new value for the target, and no fact about it such as its bits, its hash or its order. */
function updates(facts: Facts, call: Call, target: Expression): boolean {
  const name = facts.mathFunction(call);
  if (name) return name !== "exponent" && name !== "ulp";
  return (
    sameType(facts.typeOf(call), facts.typeOf(target)) && (!facts.kindOf(call) || facts.kindOf(call) === "decimal")
  );
}
