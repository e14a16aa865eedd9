import { isTruncatingDivision, isWholeOnPurpose } from "../../analysis/division";
import type { Facts } from "../../analysis/facts";
import { isBinary, isRepeatable, otherOperand, wholeOf } from "../../analysis/shapes";
import { rationalText } from "../../numbers/format";
import { ratio } from "../../numbers/rational";
import { isIntegerKind } from "../../numbers/value";
import type { Binary, Expression } from "../../syntax/tree";
import { contains } from "../../syntax/walk";
import type { Fix } from "../finding";
import { canBecome } from "../fixes/widening";
import { type Context, defineRule, TYPED_LANGUAGES } from "../rule";
import { aType, quote } from "../wording";
import { dividedAs, lossText, sampleOf } from "./quotient";
import { isBelowOne, isPercentage, isWrittenFraction, levelOf } from "./quotient-evidence";
import { formulaAround, fractionalUseOf, type QuotientUse } from "./quotient-use";

export const integerDivision = defineRule({
  id: "integer-division",
  languages: TYPED_LANGUAGES,
  supersedes: ["division-by-zero"],
  docs: {
    summary: "An integer division whose result is used as a fraction",
    why:
      "Two integers divide to an integer, whatever the result is stored in. `double share = done / total` is 0 until " +
      "all is done, and `9 / 5 * celsius` multiplies by 1. A cast around the division comes too late.",
    example: {
      language: "java",
      bad: "double share(int done, int total) {\n    return done / total;\n}",
      good: "double share(int done, int total) {\n    return (double) done / total;\n}",
    },
    levels:
      "A warning where the quotient becomes a float or a decimal or is shown with decimal places, and for a fraction " +
      "or percentage that is multiplied only after it is cut. Info for halving and changes of unit, which may be " +
      "meant. Under `strict`, also such a step inside an integer sum, and a quotient kept in an integer variable first.",
    silent: [
      "A division that comes out even, such as `6 / 3` or `n * (n + 1) / 2`",
      "A quotient whose remainder is used too",
      "Rounding on purpose: `n / step * step`, `(n + size - 1) / size`, `millis / 100 / 10.0`",
      "A quotient that is cast to an integer type first",
      "A clock reading cut to whole units",
    ],
  },

  binary(division, context) {
    const { facts } = context;
    if (division.operator !== "/" || !isIntegerKind(facts.operationKind(division))) return;
    const use = fractionalUseOf(facts, division);
    if (!use && !isBinary(division.parent, "*")) return;
    if (!isTruncatingDivision(facts, division) || isWholeOnPurpose(facts, division)) return;
    if (use && !isFloored(facts, use.value)) reportUse(context, division, use);
    else reportEarlyDivision(context, division);
  },
});

/** `floor(a / b)` wants no fraction. */
function isFloored(facts: Facts, value: Expression): boolean {
  const { parent } = value.parent?.kind === "cast" ? value.parent : value;
  const name = parent?.kind === "call" ? facts.mathFunction(parent) : undefined;
  return name === "floor" || name === "trunc";
}

function reportUse(context: Context, division: Binary, use: QuotientUse): void {
  const { facts, report } = context;
  const { parent } = formulaAround(use.value);
  // The arguments of pow have a rule of their own, which knows when a whole exponent is meant.
  if (parent?.kind === "call" && facts.mathFunction(parent) === "pow") return;
  const level = levelOf(facts, division, use);
  if (!level) return;
  const type = isWrapped(facts, use) ? "a decimal" : aType(facts, use.kind);
  const fate = use.isFormatted ? "is shown with decimal places" : `becomes ${type}`;
  report[level](division, message(facts, division, `before it ${fate}`), floatFix(context, division, use));
}

function isWrapped(facts: Facts, { value: { parent } }: QuotientUse): boolean {
  return (parent?.kind === "call" || parent?.kind === "new") && facts.hasRole(parent, "decimalFromNumber");
}

function floatFix(context: Context, division: Binary, use: QuotientUse): Fix | undefined {
  const { facts, fixes } = context;
  const fits = use.isFormatted ? !use.through : canBecome(facts, division, use.kind);
  if (!fits) return undefined;
  const replacement = dividedAs(context, division, use.kind);
  return fixes.replaceAll([replacement], { within: contains(division, replacement[0]) ? division : undefined });
}

function message(facts: Facts, division: Binary, when: string): string {
  const subject = `${quote(facts, division)} is an integer division`;
  const [dividend, divisor] = sampleOf(facts, division);
  if (facts.constant(division))
    return `${subject}: it is ${dividend / divisor}, not ${rationalText(ratio(dividend, divisor), 6)}`;
  const range = facts.rangeOf(division);
  if (range?.min === 0n && range.max === 0n) return `${subject}, and is always 0 here`;
  return `${subject}, which drops the fraction ${when}: ${lossText([dividend, divisor])}`;
}

/** `done / total * 100` and `2 / 3 * n` go wrong even where the result is to be an integer. */
function reportEarlyDivision({ facts, code, fixes, report }: Context, division: Binary): void {
  const { left, right, parent: product } = division;
  if (!isBinary(product, "*") || !isIntegerKind(facts.operationKind(product))) return;
  const isZero = wholeOf(facts, division) === 0n && left.kind === "literal" && isBelowOne(facts, division);
  if (!isWrittenFraction(division) && !isZero && !isPercentage(facts, division)) return;
  const factor = otherOperand(product, division);
  const canReorder = isRepeatable(facts, factor) || isRepeatable(facts, division);
  const reordered =
    product.left === division
      ? code.write("$0 * $1 / $2", left, factor, right)
      : code.write("$0 * $1 / $2", factor, left, right);
  const fix = canReorder && fixes.replace(product, reordered, { purpose: "Multiply first" });
  report.warning(division, message(facts, division, "before it is multiplied"), fix);
}
