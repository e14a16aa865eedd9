// What the outcome of a comparison says about a value.
import { EMPTY, floats, hasNumbers, integers, intersection, isUnbounded, union } from "../interval";
import type { Bound, Interval } from "../interval";
import type { ComparisonOperator } from "../operations";
import type { NumericKind } from "../value";
import { isWholeKind } from "./convert";
import { above, below } from "./float";

const OPPOSITE = { "==": "!=", "!=": "==", "<": ">=", "<=": ">", ">": "<=", ">=": "<" } as const;
export const MIRRORED = { "==": "==", "!=": "!=", "<": ">", "<=": ">=", ">": "<", ">=": "<=" } as const;

/** The values of `range`, of `kind`, for which `value operator other` may come out as `holds`. Both are exact. */
export function narrow(
  range: Interval,
  kind: NumericKind,
  operator: ComparisonOperator,
  other: Interval,
  holds: boolean,
): Interval {
  // A comparison with NaN is false, except `!=`.
  const nanPasses = holds === (operator === "!=");
  if (nanPasses && other.nan) return range;
  const numbers = hasNumbers(range) && hasNumbers(other);
  const kept = numbers ? satisfying(range, kind, holds ? operator : OPPOSITE[operator], other) : EMPTY;
  // NaN matches the pattern NaN, and it also stands for JavaScript's undefined, which equals itself.
  const equal = (operator === "==" || operator === "!=") && other.nan;
  return { ...kept, nan: range.nan && (nanPasses || equal) };
}

/** The values that JavaScript takes for true. */
export function truthy(range: Interval, kind: NumericKind): Interval {
  return { ...narrow(range, kind, "!=", floats(0, 0), true), nan: false };
}

function satisfying(range: Interval, kind: NumericKind, operator: ComparisonOperator, other: Interval): Interval {
  const under = (bound: Bound, strict: boolean): Interval => intersection(range, upTo(bound, strict, range, kind));
  const over = (bound: Bound, strict: boolean): Interval => {
    const { max } = upTo(-bound, strict, range, kind);
    return intersection(range, isWholeKind(kind) ? integers(-max, Infinity) : floats(-Number(max), Infinity));
  };
  if (operator === "<" || operator === "<=") return under(other.max, operator === "<");
  if (operator === ">" || operator === ">=") return over(other.min, operator === ">");
  if (operator === "==") return intersection(under(other.max, false), over(other.min, false));
  return other.min === other.max ? union(under(other.min, true), over(other.min, true)) : range;
}

/** All of `kind` up to `bound`. */
function upTo(bound: Bound, strict: boolean, { whole }: Interval, kind: NumericKind): Interval {
  if (isWholeKind(kind)) {
    if (isUnbounded(bound)) return bound > 0 ? integers(-Infinity, Infinity) : integers(-Infinity, -Number.MAX_VALUE);
    const floor = typeof bound === "bigint" ? bound : BigInt(Math.floor(bound));
    return integers(-Infinity, strict && floor >= bound ? floor - 1n : floor);
  }
  // A decimal may lie between two doubles, and a BigInt may round down.
  const nearest = Number(bound);
  const max = nearest < bound ? above(nearest) : strict && kind !== "decimal" ? below(nearest) : nearest;
  return floats(-Infinity, whole ? Math.floor(max) : max);
}
