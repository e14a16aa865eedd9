// A value that is rounded to a count of steps and multiplied back: `Math.round(x / step) * step`.
import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { findWithin, isBinary, numberOf, sameExpression } from "../../../analysis/idioms/shapes";
import { lastWordOf } from "../../../analysis/sources/quantities";
import { isFloatKind } from "../../../numbers/value";
import type { Binary, Expression } from "../../../syntax/tree";
import { isExpression, sidesOf } from "../../../syntax/walk";
import { decimalFraction, mayBeDecimalStep } from "../../conversion/truncated-scaling/scaling";
import { wholePartOf } from "../../conversion/whole-part";
import type { Context } from "../../defining/rule";
import { outcomeText, quote } from "../../defining/wording";
import { errorIn } from "./noise";

export function checkSnapping(product: Binary, { facts, trials, code, fixes, report }: Context): void {
  const [count, step] = product.left.kind === "call" ? sidesOf(product) : sidesOf(product).toReversed();
  const scaled = count!.kind === "call" && facts.mathFunction(count) ? wholePartOf(facts, count!)?.operand : undefined;
  if (!scaled || !isInSteps(facts, originOf(facts, scaled), step!) || isRoundedAgain(product)) return;
  const witness = trials.firstFailure(
    product,
    ({ result, valueAt }) => !("throws" in result) && valueAt(step!)?.ideal?.value.numerator === 1n && errorIn(result),
    {
      samples: ["0.1", "0.29", "0.33", "0.07", "0.57", "0.72"],
    },
  );
  if (!witness) return;
  const isDouble = (facts.kindOf(product) ?? "float64") === "float64";
  const message = `${quote(facts, product)} does not land on a step: ${outcomeText(facts, witness)}`;
  const offer = isDouble && fixes.replace(product, code.idiom("roundedToSixPlaces", product));
  report(product, { ...witness, isSlight: true }, message, offer);
}

function isInSteps(facts: Facts, scaled: Expression, step: Expression): boolean {
  if (!isBinary(scaled, "/", "*") || !isFloatKind(facts.kindOf(step) ?? "float64")) return false;
  const fraction = decimalFraction(facts, step);
  if (scaled.operator === "*")
    return fraction?.numerator === 1n && numberOf(facts, scaled.right) === Number(fraction.denominator);
  return (
    sameExpression(facts, scaled.right, step) && (!!fraction || (mayBeDecimalStep(facts, step) && !isTime(scaled.left)))
  );
}

/** A time is counted in whole milliseconds, and so are its steps. */
function isTime(value: Expression): boolean {
  return !!findWithin(value, (node) => isExpression(node) && /^(time|timestamp|ms|millis)$/.test(lastWordOf(node)));
}

/** Whatever takes it further may well round it. */
function isRoundedAgain({ parent }: Binary): boolean {
  return parent?.kind === "member" || parent?.kind === "call" || parent?.kind === "cast" || isBinary(parent, "*", "/");
}
