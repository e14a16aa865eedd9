import type { Facts } from "../../analysis/facts";
import { isLocal } from "../../analysis/flow/writes";
import { remembered } from "../../analysis/memory";
import { originOf } from "../../analysis/flow/routes";
import { isBinary, numberOf, otherOperand, wholeOf } from "../../analysis/idioms/shapes";
import { sourceOf } from "../../analysis/sources/table";
import { expectedBy, type Grounds, type Witness } from "../../analysis/trials/witness";
import { fractionText } from "../../numbers/format";
import { multiply, isWhole, equal } from "../../numbers/rational";
import { type IntegerKind, isIntegerKind } from "../../numbers/value";
import type { Binary, Cast, Expression, Variable } from "../../syntax/tree";
import { fileOf } from "../../syntax/walk";
import { PRODUCT } from "../cues/operators";
import type { Offer } from "../defining/finding";
import { canBecome } from "../fixes/widening";
import { holdsFractions, isPowerOfTen } from "../integers/quotient";
import { type Context, defineRule, TYPED_LANGUAGES } from "../defining/rule";
import { caveatOf, quote, valueText, outcomeText } from "../defining/wording";
import { isWholeValue } from "./whole-part";

export const castBeforeMultiply = defineRule({
  id: "cast-before-multiply",
  languages: TYPED_LANGUAGES,
  cues: [PRODUCT],
  docs: {
    summary: "A cast to an integer that binds to one factor, not to the product",
    why:
      "A cast binds more tightly than `*`. `(int) Math.random() * 6` cuts the random number to 0 and then multiplies, " +
      "and `(long) seconds * 1000` turns 1.5 seconds into 1000 milliseconds.",
    example: {
      language: "java",
      bad: "int roll() {\n    return (int) Math.random() * 6;\n}",
      good: "int roll() {\n    return (int) (Math.random() * 6);\n}",
    },
    levels:
      "A warning where the value lies between -1 and 1, and where it is multiplied by a unit such as 100, 60 or 1024 and " +
      "is a quotient or has a fraction by the file's own values. Info for such a unit alone, and for a ratio; any other " +
      "factor needs `strict`.",
    silent: [
      "A value that is whole already",
      "A cast or an operand in parentheses of its own: `((int) x) * 10`, `(int) (x / 10) * 10`",
      "A value whose fraction is taken separately",
    ],
  },

  cast(cast, context) {
    const { facts } = context;
    const { operand, parent } = cast;
    if (!isBinary(parent, "*")) return;
    const kind = facts.kindOf(cast);
    if (!isIntegerKind(kind) || !holdsFractions(facts.kindOf(operand)) || isWholeValue(facts, operand)) return;
    const whole = wholeProduct(parent);
    const verdict = boundedVerdict(facts, cast) ?? judge(context, cast, parent, whole);
    if (verdict)
      context.report(
        whole,
        verdict.grounds,
        verdict.message,
        castOfProduct(context, cast, whole, kind, verdict.rounds),
      );
  },
});

interface Verdict {
  readonly grounds: Grounds;
  readonly message: string;
  /** The product is to be rounded, and not cut. */
  readonly rounds: boolean;
}

function boundedVerdict(facts: Facts, cast: Cast): Verdict | undefined {
  const { operand } = cast;
  const range = facts.constant(operand) ? undefined : facts.rangeOf(operand);
  if (!range || !(range.min > -1 && range.max < 1)) return undefined;
  const message = `${quote(facts, cast)} is always 0, because ${quote(facts, operand)} is below 1 and the cast comes before the multiplication`;
  return { grounds: { evidence: "always" }, message, rounds: false };
}

function judge(context: Context, cast: Cast, product: Binary, whole: Binary): Verdict | undefined {
  const { facts } = context;
  const { operand } = cast;
  if (cast.parens || operand.parens) return undefined;
  const scale = wholeOf(facts, otherOperand(product, cast));
  const [range, isConstant] = [facts.rangeOf(operand), !!facts.constant(operand)];
  const verdict = (grounds: Grounds, outcome?: string): Verdict => ({
    grounds,
    message: `${quote(facts, cast)} drops the fraction before the multiplication${outcome ? `: ${outcome}` : ""}`,
    rounds: isPowerOfTen(scale) || isConstant,
  });
  const outcome = isConstant && constantText(facts, cast, product);
  if (outcome) return verdict({ evidence: "always", isSlight: operand.kind !== "literal" && !isUnit(scale) }, outcome);
  if (range && range.min >= -1 && range.max <= 1)
    return verdict({ evidence: "always" }, `it is 0 unless ${quote(facts, operand)} is exactly 1 or -1`);
  const variable = facts.variableOf(operand);
  if (variable && isLocal(variable) && hasFractionTaken(facts, variable)) return undefined;
  const isRatio = sourceOf(facts, operand)?.span?.[1] === 1;
  if (!isUnit(scale) && !isRatio) return verdict({ evidence: "pattern" });
  const witness = firstLoss(context, cast, whole);
  if (!witness) return undefined;
  const origin = originOf(facts, operand);
  const isShare = scale === 100n && isBinary(origin, "/") && fileOf(origin) === facts.file;
  const grounds = isShare ? expectedBy(witness, origin, "It is divided as a float, to keep its fraction") : witness;
  return verdict(grounds, outcomeText(facts, witness));
}

/** An input on which the product would be whole with no cast, so that every way of rounding it agrees. */
function firstLoss({ trials }: Context, cast: Cast, whole: Binary): Witness | undefined {
  const factors = factorsOf(cast, whole).map((factor) => (factor === cast ? cast.operand : factor));
  return trials.firstFailure(whole, ({ result, valueAt }) => {
    const values = factors.map((factor) => valueAt(factor)?.ideal);
    if ("throws" in result || !result.isExact || !values.every((each) => each?.exact)) return undefined;
    const value = values.map((each) => each!.value).reduce((left, right) => multiply(left, right));
    return isWhole(value) && !equal(value, result.ideal!.value) && { wanted: { value, exact: true } };
  });
}

function factorsOf(cast: Cast, whole: Binary): Expression[] {
  const factors: Expression[] = [];
  let first: Expression = whole;
  for (; isBinary(first, "*") && first.right !== cast; first = first.left) factors.unshift(first.right);
  return [...(isBinary(first, "*") ? [first.left, cast] : [cast]), ...factors];
}

/** A factor that turns one unit into a smaller one. */
function isUnit(scale: bigint | undefined): boolean {
  return (
    !!scale && (isPowerOfTen(scale) || scale === 24n || scale === 255n || scale % 60n === 0n || scale % 1024n === 0n)
  );
}

const MAX_FACTORS = 8;

/** All of `(long) hours * 60 * 60`. */
function wholeProduct(product: Binary): Binary {
  let top = product;
  for (
    let count = 0;
    count < MAX_FACTORS && !top.parens && isBinary(top.parent, "*") && top.parent.left === top;
    count++
  )
    top = top.parent;
  return top;
}

function constantText(facts: Facts, cast: Cast, product: Binary): string | undefined {
  const result = facts.constant(product);
  const [value, factor] = [cast.operand, otherOperand(product, cast)].map((each) => facts.constant(each)?.ideal?.value);
  if (result && value && factor)
    return `${quote(facts, product)} is ${valueText(result.value)}, not ${fractionText(multiply(value, factor), 9)}${caveatOf(result)}`;
  const cut = facts.constant(cast);
  return cut && value && `it is ${valueText(cut.value)}, not ${fractionText(value, 9)}${caveatOf(cut)}`;
}

/** Whether `x - (int) x` or `x % 1` accounts for the fraction. */
const hasFractionTaken = remembered<Variable, boolean>(false, (facts, variable) => {
  const isSplit = (read: Expression): boolean => {
    const { parent } = read;
    if (!isBinary(parent, "-", "%") || parent.left !== read) return false;
    if (parent.operator === "%") return numberOf(facts, parent.right) === 1;
    const whole = originOf(facts, parent.right);
    const source = whole.kind === "cast" ? whole.operand : whole.kind === "call" ? whole.args[0] : undefined;
    return !!source && facts.variableOf(source) === variable;
  };
  return facts.definitions.readsOf(variable).some(isSplit);
});

/** A decimal scale is rounded, because 19.99 * 100 falls just short of 1999. */
function castOfProduct(
  { facts, code, fixes }: Context,
  cast: Cast,
  whole: Binary,
  own: IntegerKind,
  rounds: boolean,
): Offer | undefined {
  const factors = factorsOf(cast, whole);
  const source = facts.kindOf(cast.operand);
  const isOutOfPlace = (factor: Expression): boolean => {
    const kind = facts.kindOf(factor);
    return !kind || (holdsFractions(kind) && (kind === "decimal") !== (source === "decimal"));
  };
  if (factors.some(isOutOfPlace) || facts.isNullable(whole)) return undefined;
  const result = facts.kindOf(whole);
  const kind = isIntegerKind(result) ? result : own;
  if (!canBecome(facts, whole, kind) || (kind !== result && isBinary(whole.parent, "/"))) return undefined;
  const idiom =
    rounds && source !== "decimal" && (kind === "int32" ? "nearestInt32" : kind === "int64" && "nearestInt64");
  // Java would round a float to an int.
  const operand = idiom === "nearestInt64" ? code.as("float64", cast.operand) : code.of(cast.operand);
  const product = factors
    .map((factor) => (factor === cast ? operand : code.of(factor)))
    .reduce((left, right) => code.write("$0 * $1", left, right));
  return fixes.replace(whole, idiom ? code.idiom(idiom, product) : code.cast(kind, product));
}
