// A test for a number of decimal places, which scales a float and asks whether that is whole.
import type { Facts } from "../../analysis/facts";
import { originOf } from "../../analysis/flow/routes";
import { isBinary, numberOf } from "../../analysis/idioms/shapes";
import { float } from "../../numbers/binary-float";
import { shortestText } from "../../numbers/format";
import type { FloatKind } from "../../numbers/value";
import type { Binary } from "../../syntax/tree";

const SCALES = [100, 1000, 10000];

/** For `x * 100 % 1 == 0`, an amount with few enough places that fails it. */
export function failingAmount(facts: Facts, { left, right }: Binary, kind: FloatKind): string | undefined {
  if (!isBinary(left, "%") || numberOf(facts, left.right) !== 1 || numberOf(facts, right) !== 0) return undefined;
  const product = originOf(facts, left.left);
  if (!isBinary(product, "*") || facts.constant(product) || facts.rangeOf(product)?.whole) return undefined;
  const scale = numberOf(facts, product.right) ?? numberOf(facts, product.left);
  if (!scale || !SCALES.includes(scale)) return undefined;
  for (let units = 1; units < 2 * scale; units++) {
    const amount = float(kind, units / scale);
    const scaled = float(kind, amount.value * scale);
    if (scaled.value !== units) return `${shortestText(amount)} * ${scale} is ${shortestText(scaled)}`;
  }
  return undefined;
}
