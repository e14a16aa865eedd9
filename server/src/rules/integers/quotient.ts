// What the rules about truncated quotients share.
import { isWholeOnPurpose } from "../../analysis/idioms/division";
import type { Facts } from "../../analysis/facts";
import { isBinary, wholeOf } from "../../analysis/idioms/shapes";
import { vocabulary } from "../../analysis/sources/words";
import { fractionText } from "../../numbers/format";
import { magnitude, ratio } from "../../numbers/rational";
import { isFloatKind, type NumericKind } from "../../numbers/value";
import type { Binary, Expression } from "../../syntax/tree";
import type { Replacement } from "../fixes/fixes";
import type { Context } from "../defining/rule";

/** Names of values whose fraction is most of what they say. */
export const FRACTION_WORDS = vocabulary(`
  ratio fraction frac percent percentage pct probability prob chance rate progress proportion share aspect opacity`);

export function holdsFractions(kind: NumericKind | undefined): kind is "float32" | "float64" | "decimal" {
  return isFloatKind(kind) || kind === "decimal";
}

export function isPowerOfTen(value: bigint | undefined): boolean {
  return value !== undefined && /^10+$/.test(value.toString());
}

/** "1 / 2 is 0, not 0.5", with the division's own numbers as far as they are known. */
export function lossText(facts: Facts, { left, right }: Binary): string {
  const [ownDividend, ownDivisor] = [wholeOf(facts, left), wholeOf(facts, right)];
  const factor = ownDividend === undefined ? factorOf(facts, left) : undefined;
  const divisor = ownDivisor || (factor ? firstNonDivisor(factor) : magnitude(ownDividend || 1n) * 2n);
  const dividend = ownDividend ?? factor ?? (magnitude(divisor) + 1n) / 2n;
  const written = factor ? `1 * ${factor}` : dividend;
  return `${written} / ${divisor} is ${dividend / divisor}, not ${fractionText(ratio(dividend, divisor))}`;
}

/** The 100 of `done * 100`: the dividend is always a multiple of it, and so must the example be. */
function factorOf(facts: Facts, dividend: Expression): bigint | undefined {
  if (!isBinary(dividend, "*")) return undefined;
  return (wholeOf(facts, dividend.right) ?? wholeOf(facts, dividend.left)) || undefined;
}

function firstNonDivisor(value: bigint): bigint {
  let candidate = 2n;
  while (value % candidate === 0n) candidate++;
  return candidate;
}

/** The change that makes a division compute in `kind`. A cast to that kind around the division moves inside. */
export function dividedAs({ facts, code }: Context, division: Binary, kind: NumericKind): Replacement {
  const { left, right, parent } = division;
  const first = firstFactor(facts, division);
  // A long that turns into a float loses digits, which should not happen without a cast to show it.
  const isLossy = kind === "float32" && facts.operationKind(division) !== "int32";
  const operand = first === left && left.kind !== "literal" && right.kind === "literal" && !isLossy ? right : first;
  const converted = code.as(kind, operand);
  if (parent?.kind !== "cast" || facts.kindOf(parent) !== kind || first !== left) return [operand, converted];
  return [parent, operand === left ? code.write("$0 / $1", converted, right) : code.write("$0 / $1", left, converted)];
}

/** Converting the `a` of `a * b / c` also keeps the product from overflowing. */
function firstFactor(facts: Facts, division: Binary): Expression {
  let first = division.left;
  while (isBinary(first, "*") || (isBinary(first, "/") && !isWholeOnPurpose(facts, first))) {
    if (isBinary(first.left, "/") && isWholeOnPurpose(facts, first.left)) break;
    first = first.left;
  }
  return first;
}
