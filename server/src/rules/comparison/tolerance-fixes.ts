// Rewrites an exact comparison of floats as one within a tolerance.
import { isBinary, isRepeatable, numberOf } from "../../analysis/shapes";
import { float } from "../../numbers/binary-float";
import { shortestText } from "../../numbers/format";
import type { FloatKind } from "../../numbers/value";
import type { Binary, Expression } from "../../syntax/tree";
import type { Fix } from "../finding";
import type { Context } from "../rule";

export function toleranceFixes(
  { facts, code, fixes, settings }: Context,
  comparison: Binary,
  kind: FloatKind,
): (Fix | undefined)[] {
  const { left, right } = comparison;
  if (![left, right].every((side) => facts.kindOf(side) && !facts.isNullable(side))) return [];
  // A remainder that should be 0 can as well come out just below the divisor.
  if (isBinary(left, "%") || isBinary(right, "%")) return [];
  const isNarrow = (side: Expression): boolean => facts.kindOf(side) === "float32";
  const size = float(kind, [left, right].some(isNarrow) ? settings.tolerance.float : settings.tolerance.double);
  const operator = comparison.operator === "==" ? "<=" : ">";
  const difference = numberOf(facts, right) === 0 ? left : code.write("$0 - $1", left, right);
  const distance = code.math("abs", kind, difference);
  const absolute = code.write(`$0 ${operator} $1`, distance, code.literal(size));

  const canScale =
    numberOf(facts, left) !== 0 &&
    numberOf(facts, right) !== 0 &&
    [left, right].every((side) => isRepeatable(facts, side));
  const scale = canScale
    ? code.math("max", kind, code.math("abs", kind, left), code.math("abs", kind, right))
    : undefined;
  const relative = code.write(`$0 ${operator} $1 * $2`, distance, code.literal(size), scale);
  return [
    fixes.replace(comparison, absolute, { purpose: `Compare within ${shortestText(size)}` }),
    fixes.replace(comparison, relative, { purpose: `Compare within ${shortestText(size)} of the larger value` }),
  ];
}
