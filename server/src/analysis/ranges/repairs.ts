// A remainder that is moved back above zero, as in `r = a % n; if (r < 0) r += n`. Intervals alone lose that `r > -n`.
import { fits, floats, integers, intersection, type Interval } from "../../numbers/interval";
import { isWholeKind } from "../../numbers/intervals/convert";
import { unwrapped } from "../../numbers/intervals/operators";
import type { NumericKind } from "../../numbers/value";
import type { Expression } from "../../syntax/tree";
import type { Facts } from "../facts";
import { ownerOf } from "../flow/owner";
import { isLocal } from "../flow/writes";

/** Whether `left` is a remainder by `right`, a local that has one value, all in one kind. */
export function isRemainderBy(facts: Facts, left: Expression, right: Expression, kind: NumericKind): boolean {
  if (right.kind !== "name" || (left.kind !== "name" && left.kind !== "binary")) return false;
  const remainder = left.kind === "name" ? facts.definitions.soleValue(left) : left;
  if (remainder?.kind !== "binary" || remainder.operator !== "%" || ownerOf(remainder) !== ownerOf(right)) return false;
  const divisor = facts.variableOf(right);
  if (!divisor || !isLocal(divisor) || divisor !== facts.variableOf(remainder.right)) return false;
  const isOneKind = [left, right, remainder].every((each) => facts.kindOf(each) === kind && !facts.isNullable(each));
  return isOneKind && facts.definitions.historyOf(divisor).all.length === 1;
}

/** Of the sum of such a remainder and its divisor. */
export function repaired(sum: Interval, remainder: Interval, divisor: Interval, kind: NumericKind): Interval {
  if (divisor.min < 0 || (isWholeKind(kind) && !fits(unwrapped("+", remainder, divisor, kind), kind))) return sum;
  return intersection(sum, isWholeKind(kind) ? integers(0, Infinity) : floats(0, Infinity, { nan: true }));
}
