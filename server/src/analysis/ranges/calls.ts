// The ranges of what libraries return.
import { integers, rangeOfKind, type Interval } from "../../numbers/interval";
import { isWholeKind, wrap } from "../../numbers/intervals/convert";
import { callRange } from "../../numbers/intervals/functions";
import { asDoubles } from "../../numbers/intervals/operators";
import type { NumericKind } from "../../numbers/value";
import type { Call, Index, MemberAccess } from "../../syntax/tree";
import type { Facts } from "../facts";
import { originOf } from "../flow/routes";
import { derived, type Term } from "./solver";
import type { Terms } from "./terms";

export function mathCall(terms: Terms, call: Call, kind: NumericKind): Term | undefined {
  const name = call.argumentNames ? undefined : terms.facts.mathFunction(call);
  if (!name) return undefined;
  const coerces = terms.javaScript && name !== "convert";
  // `Number(undefined)` is NaN.
  if (name === "convert" && call.args.some((arg) => terms.facts.isNullable(arg))) return undefined;
  const args = call.args.map((arg) => (coerces ? terms.operand(arg, "float64") : terms.termOf(arg)));
  if (!args.every((arg) => arg !== undefined)) return undefined;
  return derived(kind, args, () => callRange(name, args, kind) ?? rangeOfKind(kind));
}

export function libraryMember(
  terms: Terms,
  expression: MemberAccess | Index | Call,
  kind: NumericKind,
): Term | undefined {
  const own = terms.facts.memberName(expression);
  if (!own || (expression.kind === "call" && expression.argumentNames)) return undefined;
  const length = expression.kind === "member" ? fixedLength(terms.facts, expression) : undefined;
  if (length !== undefined) return derived(kind, [], () => integers(length, length));
  const names = expression.kind === "call" ? [own, ...terms.facts.overriddenNames(expression)] : [own];
  const args = expression.kind === "member" ? [] : expression.args.map((arg) => terms.termOf(arg));
  const inputs = args.filter((arg) => arg !== undefined);
  // Whether a member is known must not depend on how far its arguments have been solved.
  const unknown = args.map((arg) => arg && rangeOfKind(arg.kind));
  const name = names.find((candidate) => terms.facts.language.memberRange(candidate, unknown));
  if (name === undefined) return undefined;
  return derived(kind, inputs, () => {
    const ranges = args.map((arg) => arg?.range);
    return asKind(terms.facts.language.memberRange(name, ranges) ?? rangeOfKind(kind), kind);
  });
}

/** An array in Java or C# keeps the length that it was made with. */
function fixedLength(facts: Facts, { name, object }: MemberAccess): number | undefined {
  if (facts.traits.singleNumberType || name.toLowerCase() !== "length") return undefined;
  const [origin, type] = [originOf(facts, object), facts.typeOf(object)];
  if (origin.kind !== "array" || origin.lengths.length > 0 || type.kind !== "array") return undefined;
  // C# counts all the cells of `int[,]`, and can spread one list into another.
  const isFlat = origin.elements.every(
    (each) => each.kind !== "array" && !(each.kind === "unary" && each.operator === "..."),
  );
  return isFlat ? origin.elements.length : undefined;
}

/** A library table's range, with the bounds that `kind` uses. */
export function asKind(range: Interval, kind: NumericKind): Interval {
  if (!isWholeKind(kind)) return asDoubles(range);
  return range.whole ? wrap(integers(range.min, range.max), kind) : rangeOfKind(kind);
}
