import { isBinary } from "../../../analysis/idioms/shapes";
import type { Binary } from "../../../syntax/tree";
import { defineRule } from "../../defining/rule";
import { checkDefault } from "./defaults";
import { checkCondition, checkRendered } from "./tests";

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
      "real value, and for a length before `&&` in JSX; under `strict`, any other optional number with a default that is not 0.",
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
    if (!isBinary(node, "||", "&&") || isCondition(node)) return;
    if (node.operator === "||") return checkDefault(node, context);
    checkRendered(node, context);
    checkCondition(node.left, context);
  },

  assignment(node, context) {
    if (node.operator === "||") checkDefault(node, context);
  },

  if: (node, context) => checkCondition(node.condition, context),
  conditional: (node, context) => checkCondition(node.condition, context),
});

/** Whether only its truth is used. */
function isCondition(node: Binary): boolean {
  if (isBinary(node.parent, "&&") && node.parent.left === node) return true;
  const whole = node.chainRoot ?? node;
  const { parent } = whole;
  if (!isBinary(whole, "||", "&&") || !isBinary(node === whole ? node : node.parent, "||", "&&")) return false;
  return parent?.kind === "unary"
    ? parent.operator === "!"
    : !!parent && "condition" in parent && parent.condition === whole;
}
