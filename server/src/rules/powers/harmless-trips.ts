// Signs that a power's way through a float loses nothing that counts. They lower a finding to info.
import { onTarget } from "../../analysis/constants/overflow";
import type { Facts } from "../../analysis/facts";
import { isPowerOfTwo } from "../../analysis/ranges/rounding";
import { carriersOf } from "../../analysis/flow/routes";
import { isArithmeticNode, isBinary, otherOperand, wholeOf } from "../../analysis/idioms/shapes";
import { mentionsWithin } from "../../analysis/members/spelled";
import { vocabulary } from "../../analysis/sources/words";
import { isInteger, isIntegerKind, maxOf } from "../../numbers/value";
import type { Expression } from "../../syntax/tree";
import type { RoundTrip } from "./pow-to-integer/conversions";

/** `count * pow(1024, 3)` changes only the exponent of a double that holds every int. */
export function onlyShifts(facts: Facts, { node, through, target }: RoundTrip): boolean {
  const { parent } = node;
  if (!isBinary(parent, "*") || isArithmeticNode(parent.parent) || !isPowerOfTwo(facts, node)) return false;
  return through === "float64" && target !== "bigint" && facts.kindOf(otherOperand(parent, node)) === "int32";
}

const WIDTH_WORDS = vocabulary("bits width zoom");

/** `pow(2, bits)` is exact, and a field or a map is seldom as wide as the long that holds its range. */
export function isRangeOfField(facts: Facts, { base, exponent }: RoundTrip): boolean {
  return wholeOf(facts, base) === 2n && mentionsWithin(exponent, WIDTH_WORDS);
}

/** `sum += pow(error, 2)` measures a spread, where the last digits do not count. */
export function isSumOfSquares(facts: Facts, { conversion, exponent }: RoundTrip): boolean {
  return conversion.kind === "assignment" && conversion.operator === "+" && wholeOf(facts, exponent) === 2n;
}

/** `min((long) pow(2, tries), limit)` holds at the limit wherever a cast stops at the largest value. */
export function isCapped(facts: Facts, { conversion, through, target }: RoundTrip): boolean {
  if (conversion.kind !== "cast" || !isIntegerKind(target)) return false;
  const isLimited = ({ parent }: Expression): boolean =>
    parent?.kind === "call" && facts.mathFunction(parent) === "min";
  if (!carriersOf(facts, conversion).some(isLimited)) return false;
  const cut = onTarget(facts, conversion, (overflow) =>
    facts.language.arithmetic.convert({ kind: through, value: Infinity }, target, overflow),
  );
  return !!cut && "value" in cut && !cut.unspecified && isInteger(cut.value) && cut.value.value === maxOf(target);
}
