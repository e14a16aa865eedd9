// Whether the code shows that it expects a fraction. That a division drops one is seldom in doubt; that it is missed is.
import type { Facts } from "../../../analysis/facts";
import { isBinary, otherOperand, wholeOf } from "../../../analysis/idioms/shapes";
import { isIntegerKind } from "../../../numbers/value";
import type { Binary } from "../../../syntax/tree";
import {
  complementOf,
  hasFloatTwin,
  isBelowOne,
  isFullScale,
  isMadeWhole,
  isMean,
  isPercentage,
  isWrittenFraction,
  undoesScaling,
} from "./signs";
import { arithmeticAround, type QuotientUse } from "./use";
import {
  cutsClock,
  isAmongWholeArguments,
  isFixedPart,
  isOffset,
  isStep,
  keepsDigits,
  losesLittle,
  meetsFloat,
} from "./whole";

/** The fraction is "expected", or may be missed but is "slight", or there is only the "shape". */
export type Need = "expected" | "slight" | "shape";

/** For a quotient that becomes a float. None where it is evidently cut on purpose. */
export function needOfUse(facts: Facts, division: Binary, use: QuotientUse): Need | undefined {
  const { value, through, decimals } = use;
  if (isBelowOne(facts, division) && (!through?.type || division.left.kind === "literal")) return "expected";
  if (through?.type) return "shape";
  // A duration is only short by less than one of its units.
  const isDuration = value.parent?.kind === "call" && facts.hasRole(value.parent, "durationFromAmount");
  if (isWrittenFraction(division)) return isDuration && losesLittle(facts, division) ? "slight" : "expected";
  if (undoesScaling(facts, division)) return "expected";
  if (keepsDigits(facts, division) || cutsClock(facts, division)) return undefined;
  if (decimals === "perhaps" || isDuration) return "slight";
  if (decimals || isPercentage(facts, division) || complementOf(facts, division)) return "expected";
  return needOfFormula(facts, division, use);
}

function needOfFormula(facts: Facts, division: Binary, { value, kind }: QuotientUse): Need {
  const formula = arithmeticAround(value);
  const isStored = formula === division && ["variable", "exit", "function"].includes(division.parent?.kind ?? "");
  // The middle of two coordinates is kept in a float, and a mean in a double.
  if (isStored && kind !== "float32" && isMean(facts, division)) return "expected";
  const endsWhole = formula !== value && isIntegerKind(facts.kindOf(formula));
  const isScale = isFullScale(facts, division);
  if (!isScale && isStep(facts, division)) {
    // Half a pixel is rarely missed in a position that ends as an integer, but a divisor that is cut to 0 is.
    const isDivisor = isBinary(division.parent, "/") && division.parent.right === division;
    return endsWhole && !isDivisor && !hasFloatTwin(facts, division) ? "shape" : "slight";
  }
  const mayBeWhole =
    endsWhole ||
    (formula !== value && losesLittle(facts, division)) ||
    isOffset(facts, division) ||
    meetsFloat(facts, division) ||
    (!isScale && (isFixedPart(facts, division) || isAmongWholeArguments(facts, value)));
  return mayBeWhole ? "slight" : "expected";
}

/** For a quotient that is multiplied as an integer. Most such count whole rows or blocks. */
export function needOfProduct(facts: Facts, division: Binary, product: Binary): Need | undefined {
  if (isWrittenFraction(division)) return losesLittle(facts, division) ? "slight" : "expected";
  const isZero = wholeOf(facts, division) === 0n && division.left.kind === "literal";
  if (isZero || isPercentage(facts, division)) return "expected";
  if (division.parent !== product || isReciprocal(division)) return "slight";
  // `width * (percent / 100)` sets the quotient apart as a rate.
  if (wholeOf(facts, division.right) === 100n && !facts.constant(otherOperand(product, division)))
    return product.right === division ? "expected" : "slight";
  return wholeOf(facts, division.right) !== 2n && isMadeWhole(facts, product) ? "slight" : undefined;
}

/** `1 / n` is 0 for every n past 1, whatever becomes of it. */
export function isReciprocal({ left }: Binary): boolean {
  return left.kind === "literal" && left.text === "1";
}
