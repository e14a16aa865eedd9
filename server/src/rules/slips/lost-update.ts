import { sameExpression } from "../../analysis/idioms/shapes";
import type { Assignment, Expression, Update } from "../../syntax/tree";
import { enclosing, firstOperand } from "../../syntax/walk";
import { type Neighbour } from "../cues/context";
import { spelt, where } from "../cues/cue";
import { ALL_LANGUAGES, type Context, defineRule } from "../defining/rule";
import { quote } from "../defining/wording";

export const lostUpdate = defineRule({
  id: "lost-update",
  languages: ALL_LANGUAGES,
  cues: [spelt("++ --"), where(spelt("+ -"), signsAssignedValue)],
  docs: {
    summary: "An assignment that was meant to change a number, and overwrites it: `=+` and `i = i++`",
    why:
      "`total =+ price` is `total = +price`, so only the last price is kept. `count = count++` adds 1 and then " +
      "stores the old value again.",
    example: {
      language: "java",
      bad: "int sum(int[] values) {\n    int total = 0;\n    for (int value : values) total =+ value;\n    return total;\n}",
      good: "int sum(int[] values) {\n    int total = 0;\n    for (int value : values) total += value;\n    return total;\n}",
    },
    levels: "A warning. Info for `=-` outside a loop, where a negation may be meant.",
    silent: ["`x = -y`, `x=-y` and `x =-1`, where the sign stands with its operand", "`i = ++i`, which does add 1"],
  },

  assignment(node, context) {
    if (node.operator) return;
    if (node.value.kind === "update") checkIncrement(node, node.value, context);
    else checkSign(node, context);
  },
});

/** The `-` of `x =- 1`, though not where `x` is declared. */
function signsAssignedValue(neighbour: Neighbour): boolean {
  return neighbour(-1) === "=" && (neighbour(-2) === ")" || !/^(int|long|var)$/.test(neighbour(-3)));
}

function checkIncrement(node: Assignment, update: Update, { facts, code, fixes, report }: Context): void {
  if (update.prefix || !sameExpression(facts, node.target, update.operand)) return;
  const isStatement = node.parent?.kind === "expressionStatement" || node.parent?.kind === "loop";
  report(
    node,
    "always",
    `${quote(facts, node)} leaves ${quote(facts, node.target)} as it was: ${quote(facts, update)} gives the old value`,
    isStatement && fixes.replace(node, code.of(update)),
  );
}

function checkSign(node: Assignment, { facts, fixes, report }: Context): void {
  const { start, end } = node.operatorSpan;
  const { text } = facts.file;
  const sign = text.charAt(end);
  if ((sign !== "+" && sign !== "-") || text.charAt(end + 1) !== " ") return;
  const signed = leftmostOf(node.value);
  if (signed.kind !== "unary" || (sign === "-" && sameExpression(facts, signed.operand, node.target))) return;
  const isRepeated = enclosing(node, "loop", "forEach", "function")?.kind !== "function";
  report(
    node,
    sign === "+" || isRepeated ? "expected" : "possible",
    `=${sign} is = and a sign, so the old value of ${quote(facts, node.target)} is lost`,
    fixes.fromEdits([{ start, end: end + 1, newText: `${sign}=` }], { within: node }),
  );
}

function leftmostOf(value: Expression): Expression {
  let first = value;
  for (let next = firstOperand(first); next; next = firstOperand(first)) first = next;
  return first;
}
