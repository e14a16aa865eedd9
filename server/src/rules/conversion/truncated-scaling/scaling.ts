// The products that should come out whole on some inputs, and the inputs that tell.
import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { findWithin, isBinary, numberOf, sameExpression, wholeOf, withoutCast } from "../../../analysis/idioms/shapes";
import { lastWordOf } from "../../../analysis/sources/quantities";
import { MONEY, sourceOf } from "../../../analysis/sources/table";
import { rationalText } from "../../../numbers/format";
import { nameOf, vocabulary, wordsOf } from "../../../analysis/sources/words";
import { alternativesOf } from "../../libraries/members";
import { placesOf } from "../whole-part";
import { add, equal, multiply, ONE, ratio, type Rational, ZERO } from "../../../numbers/rational";
import { isIntegerKind } from "../../../numbers/value";
import type { Assignment, Binary, Expression } from "../../../syntax/tree";
import { sidesOf } from "../../../syntax/walk";
import { powerOf } from "../../powers/power";

export type Product = Binary | Assignment;

export interface Scaling {
  /**
   * - "scale": `amount * 100` or `amount / 0.05`
   * - "percentage": `count * (percent / 100)`
   * - "rate": `count * 0.07`
   * - "steps": `(stop - start) / step`
   * - "ratio": `width * (wanted / width)`
   * - "mean": `0.3 * red + 0.59 * green + 0.11 * blue`
   */
  readonly form: "scale" | "percentage" | "rate" | "steps" | "ratio" | "mean";
  readonly samples: readonly string[];
  /** The default of a divisor that is open. Only that value of it is tried. */
  readonly step?: Rational;
}

const MULTIPLES = 30;

/** A scale, a count of places and some shares; then decimals of which one fails each power of ten, up and down. */
const SAMPLES = "100 2 29 53 7 0.29 0.07 0.53 2.01 4.03 0.15 8.03 0.09".split(" ");

export function scalingOf(facts: Facts, product: Product): Scaling | undefined {
  const [left, right] = sidesOf(product);
  if (product.operator === "*") return scalingBy(facts, left, right) ?? scalingBy(facts, right, left);
  if (product.operator === "+") return isMean(facts, product) ? { form: "mean", samples: LEVELS } : undefined;
  const fallback = defaultOf(facts, right);
  const step = decimalFraction(facts, fallback ?? right);
  if (!step && mayBeDecimalStep(facts, right)) return { form: "steps", samples: STEPS };
  if (step?.numerator !== 1n || !mayBeFractional(facts, left)) return undefined;
  const samples = [...multiplesOf(step), ...multiplesOf(step, step.denominator)];
  return { form: "scale", samples, step: fallback && step };
}

const LEVELS = ["255", ...multiplesOf(ratio(1n))];
const STEPS = "0.1 0.3 0.7 0.07 0.01 1.1 2.1 33".split(" ");
const SIZES = multiplesOf(ratio(7n), 140n);
const STEP_WORDS = vocabulary("step increment");

/** It is rounded to some places, or it is named as a step and may have a fraction. */
export function mayBeDecimalStep(facts: Facts, step: Expression): boolean {
  const origin = originOf(facts, step);
  // A length over a count has any digits.
  if (!mayBeFractional(facts, step) || (isBinary(origin, "/") && !facts.constant(origin.right))) return false;
  const words = wordsOf(nameOf(step)).filter((word) => word !== "size");
  return STEP_WORDS.has(words.at(-1) ?? "") || !!placesOf(facts, step);
}

/** Its weights are decimals that add up to 1, so that equal inputs should give their own value. */
function isMean(facts: Facts, sum: Expression): boolean {
  let total = ZERO;
  const terms: Expression[] = [];
  for (let rest = sum; terms.length < 5; rest = rest.left) {
    terms.push(isBinary(rest, "+") ? rest.right : rest);
    if (!isBinary(rest, "+")) break;
  }
  for (const term of terms) {
    const weight =
      isBinary(term, "*") &&
      sidesOf(term)
        .map((side) => facts.constant(side)?.ideal)
        .find(Boolean);
    if (!weight) return false;
    total = add(total, weight.value);
  }
  return equal(total, ONE);
}

/** The factor divides by the very amount that it scales, or one size by another. It may be the lesser of two such. */
function isRatioFor(facts: Facts, amount: Expression, factor: Expression): boolean {
  const origin = originOf(facts, factor);
  const name = facts.mathFunction(origin);
  const ratios = origin.kind === "call" && (name === "min" || name === "max") ? origin.args : [factor];
  return ratios
    .flatMap((each) => alternativesOf(facts, each))
    .flatMap((each) => (isBinary(each, "/") ? withoutCast(each.right) : []))
    .some((divisor) => sameExpression(facts, divisor, withoutCast(amount)) || (isSize(divisor) && isSize(amount)));
}

function isSize(value: Expression): boolean {
  return /^(width|height)$/.test(lastWordOf(value));
}

/** The `0.01` of `step = options.step || 0.01`, and of a parameter `step = 0.01`. */
function defaultOf(facts: Facts, divisor: Expression): Expression | undefined {
  const [origin, variable] = [originOf(facts, divisor), facts.variableOf(divisor)];
  if (isBinary(origin, "||", "??")) return origin.right;
  return variable?.role === "parameter" ? variable.init : undefined;
}

function scalingBy(facts: Facts, amount: Expression, factor: Expression): Scaling | undefined {
  if (isScale(facts, amount, factor) && mayBeFractional(facts, amount)) return { form: "scale", samples: SAMPLES };
  if (isPercentage(facts, factor)) return { form: "percentage", samples: SAMPLES };
  if (!facts.constant(amount) && isRatioFor(facts, amount, factor)) return { form: "ratio", samples: SIZES };
  const rate = decimalFraction(facts, factor);
  // 100 percent is to give all the bits of a byte.
  if (rate && equal(multiply(rate, ratio(100n)), ratio(255n))) return { form: "percentage", samples: ["100"] };
  // A float rate in a double product is off by far more, and belongs to float-literal-widened.
  const isWidened = facts.kindOf(factor) === "float32" && facts.kindOf(amount) === "float64";
  return rate && !isWidened ? { form: "rate", samples: multiplesOf(ratio(rate.denominator)) } : undefined;
}

function mayBeFractional(facts: Facts, amount: Expression): boolean {
  return !facts.constant(amount) && !facts.rangeOf(amount)?.whole;
}

/** A power of ten, or any integer that money is multiplied by. */
function isScale(facts: Facts, amount: Expression, factor: Expression): boolean {
  if (facts.constant(factor)) return /^10+$/.test(`${wholeOf(facts, factor)}`);
  const power = powerOf(facts, withoutCast(originOf(facts, factor)));
  return wholeOf(facts, power?.base) === 10n || (isIntegerKind(facts.kindOf(factor)) && isMoney(facts, amount));
}

export function isMoney(facts: Facts, amount: Expression): boolean {
  return sourceOf(facts, amount)?.description === MONEY;
}

function isPercentage(facts: Facts, factor: Expression): boolean {
  const rate = originOf(facts, factor);
  if (!isBinary(rate, "+", "-", "/") || facts.constant(rate)) return false;
  return !!findWithin(rate, (node) => isBinary(node, "/") && numberOf(facts, node.right) === 100);
}

/** A constant such as 0.07, which a float cannot hold. */
export function decimalFraction(facts: Facts, expression: Expression): Rational | undefined {
  const constant = facts.constant(expression);
  const ideal = constant?.isOff ? constant.ideal : undefined;
  return ideal?.exact && ideal.value.numerator > 0n && 10n ** 6n % ideal.value.denominator === 0n
    ? ideal.value
    : undefined;
}

function multiplesOf(unit: Rational, after = 0n): string[] {
  return Array.from({ length: MULTIPLES }, (_, index) =>
    rationalText(multiply(unit, ratio(after + BigInt(index + 1)))),
  );
}
