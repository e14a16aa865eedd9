import { sourceOf } from "../../../analysis/sources/table";
import { isWitness, wholeIn } from "../../../analysis/trials/grounds";
import { lostFraction, quotientOptions, withFraction } from "../../../analysis/trials/quotients";
import { expectedBy, type Grounds, type Witness } from "../../../analysis/trials/witness";
import { isTruncatingDivision, isWholeOnPurpose } from "../../../analysis/idioms/division";
import type { Facts } from "../../../analysis/facts";
import { isBinary, isRepeatable, otherOperand, wholeOf } from "../../../analysis/idioms/shapes";
import { fractionText } from "../../../numbers/format";
import { ratio, truncate } from "../../../numbers/rational";
import { isIntegerKind, maxOf } from "../../../numbers/value";
import type { Binary, Expression } from "../../../syntax/tree";
import { contains } from "../../../syntax/walk";
import { QUOTIENT } from "../../cues/operators";
import type { Offer } from "../../defining/finding";
import { canBecome } from "../../fixes/widening";
import { type Context, defineRule, TYPED_LANGUAGES } from "../../defining/rule";
import { exampleText, aType, outcomeText, quote } from "../../defining/wording";
import { dividedAs } from "../../fixes/division";
import { isReciprocal, type Need, needOfProduct, needOfUse } from "./need";
import { needsNoFraction } from "./fate";
import type { Decimals } from "./format";
import { complementOf, hasFloatTwin, isBelowOne, isWrittenFraction } from "./signs";
import { arithmeticAround, fractionalUseOf, type QuotientUse } from "./use";

export const integerDivision = defineRule({
  id: "integer-division",
  languages: TYPED_LANGUAGES,
  cues: [QUOTIENT],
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
      "A warning where the code shows that it expects a fraction: the quotient becomes a float or a decimal, is " +
      "shown with decimal places, or is a written fraction or a percentage that is multiplied after it is cut. " +
      "Info where the whole part may be meant, as in halving, a change of unit or an offset, and only under " +
      "`strict` where the quotient is kept in an integer variable or such a step ends as an integer.",
    silent: [
      "A division that comes out even, such as `6 / 3` or `n * (n + 1) / 2`, or does so on every value that gets to it",
      "A quotient whose remainder is used too",
      "Rounding on purpose: `n / step * step`, `(n + size - 1) / size`, `millis / 100 / 10.0`",
      "A quotient that is cast to an integer type first",
      "A result that the fraction cannot change: one that is floored or only cast back, `(int) sqrt(a / b)`, `a / b < 2.0`",
      "A test for divisibility: `(double) a / b == a / b`",
      "A clock reading cut to whole units",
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
    else if (!use) reportQuotient(context, division, isNothing ? "expected" : "slight", division, "is used");
  },
});

/** An argument that looks like a fraction, to a method whose parameters are not known. */
function isUnseenFraction(facts: Facts, division: Binary): boolean {
  const formula = arithmeticAround(division);
  if (formula.parent?.kind !== "call" && formula.parent?.kind !== "new") return false;
  if (!["unknown", "unresolved"].includes(facts.targetType(formula).kind)) return false;
  const isBare = formula === division && (isWrittenFraction(division) || isBelowOne(facts, division));
  const isUnscaled = formula === division && !isBinary(division.left, "*") && !facts.constant(division.right);
  const takesFraction = isUnscaled && sourceOf(facts, formula.parent)?.span?.[1] === 1;
  return isBare || takesFraction || hasFloatTwin(facts, division);
}

const FORMAT_FATES: Record<Decimals, string> = {
  shown: "is shown with decimal places",
  required: "fills a %f, which throws on an integer",
  perhaps: "is formatted",
};

function reportUse(context: Context, division: Binary, use: QuotientUse): void {
  const { facts } = context;
  const formula = arithmeticAround(use.value);
  // The arguments of pow have a rule of their own, which knows when a whole exponent is meant.
  if (formula.parent?.kind === "call" && facts.mathFunction(formula.parent) === "pow") return;
  const need = needOfUse(facts, division, use);
  if (!need) return;
  const type = isWrapped(facts, use) ? "a decimal" : aType(facts, use.kind);
  const fate = use.decimals ? FORMAT_FATES[use.decimals] : `becomes ${type}`;
  reportQuotient(context, division, need, use.value, fate, floatFix(context, division, use));
}

function reportQuotient(
  context: Context,
  division: Binary,
  need: Need,
  at: Expression,
  fate: string,
  fix?: Offer,
): void {
  const { facts, report } = context;
  const found = lostFraction(context, division);
  if (found)
    report(division, weighed(found, need, at, fate), message(facts, division, fate, exampleText(facts, found)), fix);
}

function weighed(found: Grounds, need: Need, at: Expression, fate: string): Grounds {
  if (need === "shape") return { ...found, evidence: "pattern" };
  return need === "slight" ? { ...found, isSlight: true } : expectedBy(found, at, `This ${fate}`);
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

function message(facts: Facts, division: Binary, fate: string, example: string): string {
  const subject = `${quote(facts, division)} is an integer division`;
  const [dividend, divisor] = [wholeOf(facts, division.left), wholeOf(facts, division.right)];
  if (dividend !== undefined && divisor)
    return `${subject}: it is ${dividend / divisor}, not ${fractionText(ratio(dividend, divisor))}`;
  const range = facts.rangeOf(division);
  if (range?.min === 0n && range.max === 0n) return `${subject}, and is always 0 here`;
  return `${subject}, which drops the fraction before it ${fate}${example}`;
}

/** `done / total * 100` and `2 / 3 * n` go wrong even where the result is to be an integer. */
function reportEarlyDivision(context: Context, division: Binary, factor: Binary): void {
  const { facts, report } = context;
  const product = factor.parent as Binary;
  const kind = facts.operationKind(product);
  const need = kind && !isIntegerKind(kind) ? undefined : needOfProduct(facts, division, product);
  const lost = need && lostFraction(context, division);
  if (!lost) return;
  const witness = isWitness(lost) ? wrongProduct(context, division, product) : undefined;
  const example = witness
    ? `: ${outcomeText(facts, witness).replace(/\bit is (?=\S+, not \S+$)/, "the product is ")}`
    : "";
  const fix = kind && factor === division && multipliedFirst(context, division, product);
  const evidence = lost.evidence === "always" ? lost.evidence : (witness ?? lost).evidence;
  const grounds = weighed(
    { reasons: lost.reasons, ...witness, evidence },
    need,
    product,
    "is a product of the quotient",
  );
  report(division, grounds, message(facts, division, "is multiplied", example), fix);
}

/** The product is to be an integer, so only its own fraction may go. */
function wrongProduct({ facts, trials }: Context, division: Binary, product: Binary): Witness | undefined {
  return trials.firstFailure(
    product,
    (visit) => {
      const exact = withFraction(facts, product, division, visit);
      const got = "throws" in visit.result ? undefined : wholeIn(visit.result);
      if (!exact || got === undefined || got === truncate(exact)) return undefined;
      return { wanted: { value: ratio(truncate(exact)), exact: true } };
    },
    quotientOptions(facts, division),
  );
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
