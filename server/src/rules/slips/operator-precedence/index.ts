import type { Facts } from "../../../analysis/facts";
import { isComparison, isShift } from "../../../numbers/operations";
import type { Binary } from "../../../syntax/tree";
import { outerSpan } from "../../../syntax/walk";
import { ARITHMETIC, SHIFT } from "../../cues/operators";
import type { Edit } from "../../defining/finding";
import { ALL_LANGUAGES, type Context, defineRule } from "../../defining/rule";
import { quote } from "../../defining/wording";
import { halfDividedSum, splitDivisor } from "./arithmetic";
import { changedMask, maskedTruth, shiftedSum } from "./bits";
import { defaultOfSum, isChainedComparison, negatedOperand, sumAsCondition } from "./choices";
import { sumAfterText } from "./joining";
import type { Run, Slip } from "./slip";

export const operatorPrecedence = defineRule({
  id: "operator-precedence",
  languages: ALL_LANGUAGES,
  cues: [...ARITHMETIC, SHIFT],
  docs: {
    summary: "Operators that group in another way than they read",
    why:
      "`+` binds tighter than a shift, a mask, `??` and `?:`, and a run of `+` or of `/` and `*` goes from the left. " +
      'So `high << 8 + low` shifts by `8 + low`, `"Row " + i + 1` joins the 1 as text, and `total + price ?? 0` drops ' +
      "the total. JavaScript also accepts `flags & 4 === 4` and `0 < a < b`, and takes true and false for numbers.",
    example: {
      language: "java",
      bad: "int word(int[] bytes) {\n    return bytes[0] << 8 + bytes[1];\n}",
      good: "int word(int[] bytes) {\n    return (bytes[0] << 8) + bytes[1];\n}",
    },
    levels:
      "A warning where the grouping makes no sense, or the spaces, the types or the constants show another one. " +
      "Info where it is only unlikely, as in `min + max / 2`; under `strict`, any sum that is a shift's count.",
    silent: [
      "A grouping that is written with parentheses",
      "`x & 0xFF << 8` on a value wider than a byte, and `a + b >> 1`",
      "`n / 8 * 8` on integers, which rounds down",
      "`a / b || 0` and `a - b || 0`, which guard against NaN",
      "Numbers that are joined into a key, except under `strict`",
    ],
  },

  binary(node, context) {
    const { facts, code, fixes, report } = context;
    if (!facts.traits.singleNumberType || !isComparison(node.operator) || !isChainedComparison(facts, node))
      return reportSlip(slipAt(facts, node), context);
    const { left, right, operatorSpan } = node;
    const both = code.write(`$0 && $1 ${quote(facts, operatorSpan)} $2`, left, (left as Binary).right, right);
    const message = `${quote(facts, left)} is taken first, so true or false is compared with ${quote(facts, right)}`;
    report(node, "always", message, code.canRepeat((left as Binary).right) && fixes.replace(node, both));
  },

  conditional(node, context) {
    if (context.facts.traits.singleNumberType) reportSlip(sumAsCondition(context.facts, node), context);
  },
});

function slipAt(facts: Facts, node: Binary): Slip | undefined {
  const { operator } = node;
  const isScript = facts.traits.singleNumberType;
  if (isShift(operator)) return shiftedSum(facts, node);
  if (operator === "+" || operator === "-") return halfDividedSum(facts, node) ?? sumAfterText(facts, node);
  if (operator === "*") return splitDivisor(facts, node);
  if (operator === "??" || (operator === "||" && isScript)) return defaultOfSum(facts, node);
  if (!isScript) return operator === "&" ? changedMask(facts, node) : undefined;
  if (operator === "&") return changedMask(facts, node) ?? maskedTruth(facts, node) ?? negatedOperand(facts, node);
  if (operator === "|" || operator === "^") return maskedTruth(facts, node);
  return operator === "%" || isComparison(operator) ? negatedOperand(facts, node) : undefined;
}

function reportSlip(slip: Slip | undefined, { facts, fixes, report }: Context): void {
  if (!slip) return;
  const { at, evidence, read, effect, meant } = slip;
  const edits = meant.flatMap(parenthesesAround);
  const isNested = meant.some(([, last]) => meant.some(([first]) => first === last));
  report(
    at,
    evidence,
    `${quote(facts, read)} is taken first, so ${effect}`,
    evidence !== "pattern" && !isNested && fixes.fromEdits(edits, { within: at }),
  );
}

function parenthesesAround([first, last]: Run): Edit[] {
  const [{ start }, { end }] = [outerSpan(first), outerSpan(last)];
  return [
    { start, end: start, newText: "(" },
    { start: end, end, newText: ")" },
  ];
}
