import { isTruncatingDivision, isWholeOnPurpose } from "../../analysis/idioms/division";
import type { Facts } from "../../analysis/facts";
import { isBinary, isRepeatable, otherOperand, wholeOf } from "../../analysis/idioms/shapes";
import { fractionText } from "../../numbers/format";
import { ratio } from "../../numbers/rational";
import { isIntegerKind, maxOf } from "../../numbers/value";
import type { Binary, Expression } from "../../syntax/tree";
import { contains } from "../../syntax/walk";
import type { Offer } from "../defining/finding";
import { canBecome } from "../fixes/widening";
import { type Context, defineRule, type LevelReport, TYPED_LANGUAGES } from "../defining/rule";
import { aType, quote } from "../defining/wording";
import { dividedAs, lossText } from "./quotient";
import { isBelowOne, isPercentage, isWrittenFraction, levelOf, losesLittle } from "./quotient-evidence";
import type { Decimals } from "./quotient-format";
import {
  complementOf,
  hasFloatTwin,
  isHundredths,
  isMadeWhole,
  isNamedRate,
  isPassedAsFraction,
} from "./quotient-signs";
import { needsNoFraction } from "./quotient-fate";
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
      "A warning where the quotient becomes a float or a decimal or is shown with decimal places, for a fraction " +
      "such as `2 / 3` that is always 0, and for a fraction or percentage that is multiplied only after it is cut. " +
      "Info for halving and other fixed parts, changes of unit, whole frames, scaled offsets and sizes in pixels, " +
      "which may be meant unless a name asks for a ratio or an average. Info too for an integer `1 / n`, a duration " +
      "or a named constant that loses under one part in thirty, and for what looks like a fraction but goes to a " +
      "method or a number format that is not known. Under `strict`, also a step whose result is cast to an integer, " +
      "and a quotient kept in an integer variable first.",
    silent: [
      "A division that comes out even, such as `6 / 3` or `n * (n + 1) / 2`",
      "A quotient whose remainder is used too",
      "Rounding on purpose: `n / step * step`, `(n + size - 1) / size`, `millis / 100 / 10.0`",
      "A quotient that is cast to an integer type first",
      "A result that the fraction cannot change: one that is floored or only cast back, `(int) sqrt(a / b)`, `a / b < 2.0`",
      "A test for divisibility: `(double) a / b == a / b`",
      "A clock reading or a timestamp cut to whole units",
    ],
  },

  binary(division, context) {
    const { facts } = context;
    if (division.operator !== "/" || !isIntegerKind(facts.operationKind(division))) return;
    const use = fractionalUseOf(facts, division);
    const factor = complementOf(facts, division) ?? division;
    const isEarly = isBinary(factor.parent, "*");
    const isNothing = isWrittenFraction(division) && wholeOf(facts, division) === 0n;
    if (!use && !isEarly && !isNothing && !isReciprocal(division) && !isUnseenFraction(facts, division)) return;
    if (!isTruncatingDivision(facts, division) || isWholeOnPurpose(facts, division)) return;
    if (use && !needsNoFraction(facts, division, use.value)) reportUse(context, division, use);
    else if (isEarly) reportEarlyDivision(context, division, factor);
    else if (!use)
      context.report[isNothing ? "warning" : "info"](division, message(facts, division, "before it is used"));
  },
});

/** `1 / n` is 0 for every n past 1, whatever becomes of it. */
function isReciprocal({ left }: Binary): boolean {
  return left.kind === "literal" && left.text === "1";
}

/** An argument that looks like a fraction, to a method whose parameters are not known. */
function isUnseenFraction(facts: Facts, division: Binary): boolean {
  const formula = formulaAround(division);
  if (formula.parent?.kind !== "call" && formula.parent?.kind !== "new") return false;
  if (!["unknown", "unresolved"].includes(facts.targetType(formula).kind)) return false;
  const isBare = formula === division && (isWrittenFraction(division) || isBelowOne(facts, division));
  return isBare || isPassedAsFraction(facts, division) || hasFloatTwin(facts, division);
}

const FORMAT_FATES: Record<Decimals, string> = {
  shown: "is shown with decimal places",
  required: "fills a %f, which throws on an integer",
  perhaps: "is formatted",
};

function reportUse(context: Context, division: Binary, use: QuotientUse): void {
  const { facts, report } = context;
  const { parent } = formulaAround(use.value);
  // The arguments of pow have a rule of their own, which knows when a whole exponent is meant.
  if (parent?.kind === "call" && facts.mathFunction(parent) === "pow") return;
  const level = levelOf(facts, division, use);
  if (!level) return;
  const type = isWrapped(facts, use) ? "a decimal" : aType(facts, use.kind);
  const fate = use.decimals ? FORMAT_FATES[use.decimals] : `becomes ${type}`;
  report[level](division, message(facts, division, `before it ${fate}`), floatFix(context, division, use));
}

function isWrapped(facts: Facts, { value: { parent } }: QuotientUse): boolean {
  return (parent?.kind === "call" || parent?.kind === "new") && facts.hasRole(parent, "decimalFromNumber");
}

function floatFix(context: Context, division: Binary, use: QuotientUse): Offer | undefined {
  const { facts, fixes } = context;
  const fits = use.decimals ? !use.through : canBecome(facts, division, use.kind);
  if (!fits) return undefined;
  const replacement = dividedAs(context, division, use.kind);
  return fixes.replaceAll([replacement], { within: contains(division, replacement[0]) ? division : undefined });
}

function message(facts: Facts, division: Binary, when: string): string {
  const subject = `${quote(facts, division)} is an integer division`;
  const [dividend, divisor] = [wholeOf(facts, division.left), wholeOf(facts, division.right)];
  if (dividend !== undefined && divisor)
    return `${subject}: it is ${dividend / divisor}, not ${fractionText(ratio(dividend, divisor))}`;
  const range = facts.rangeOf(division);
  if (range?.min === 0n && range.max === 0n) return `${subject}, and is always 0 here`;
  return `${subject}, which drops the fraction ${when}: ${lossText(facts, division)}`;
}

/** `done / total * 100` and `2 / 3 * n` go wrong even where the result is to be an integer. */
function reportEarlyDivision(context: Context, division: Binary, factor: Binary): void {
  const { facts, report } = context;
  const product = factor.parent as Binary;
  const kind = facts.operationKind(product);
  const level = kind && !isIntegerKind(kind) ? undefined : earlyLevelOf(facts, division, product);
  if (!level) return;
  const fix = kind && factor === division && multipliedFirst(context, division, product);
  report[level](division, message(facts, division, "before it is multiplied"), fix);
}

function earlyLevelOf(facts: Facts, division: Binary, product: Binary): keyof LevelReport | undefined {
  const isZero = wholeOf(facts, division) === 0n && division.left.kind === "literal" && isBelowOne(facts, division);
  if (isWrittenFraction(division) && losesLittle(facts, division)) return "info";
  if (isWrittenFraction(division) || isZero || isPercentage(facts, division) || isNamedRate(facts, division))
    return "warning";
  if (division.parent !== product || isReciprocal(division)) return "info";
  if (isHundredths(facts, division) && !facts.constant(otherOperand(product, division))) return "info";
  return wholeOf(facts, division.right) !== 2n && isMadeWhole(facts, product) ? "info" : undefined;
}

function multipliedFirst({ facts, code, fixes }: Context, division: Binary, product: Binary): Offer | undefined {
  const { left, right } = division;
  const factor = otherOperand(product, division);
  const canReorder = isRepeatable(facts, factor) || isRepeatable(facts, division);
  const [first, second] = product.left === division ? [left, factor] : [factor, left];
  if (!canReorder) return undefined;
  const options = { purpose: "Multiply first" };
  if (facts.kindOf(product) !== "int32" || productFits(facts, first, second))
    return fixes.replace(product, code.write("$0 * $1 / $2", first, second, right), options);
  // The product is larger than any step was before, so it needs more room.
  const wide = code.write("$0 * $1 / $2", code.as("int64", first), second, right);
  const { parent } = product;
  const isCast = parent?.kind === "cast" && facts.kindOf(parent) === "int32";
  return fixes.replace(isCast ? parent : product, code.cast("int32", wide), options);
}

function productFits(facts: Facts, ...factors: Expression[]): boolean {
  const sizes = factors.map((factor) => {
    const range = facts.rangeOf(factor);
    return range ? Math.max(-Number(range.min), Number(range.max)) : Infinity;
  });
  return sizes[0]! * sizes[1]! <= maxOf("int32");
}
