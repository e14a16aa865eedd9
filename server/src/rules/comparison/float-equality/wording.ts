// How a message says where rounding came into a comparison.
import type { NearMiss } from "../../../analysis/trials/near-miss";
import type { Constant } from "../../../analysis/constants/constant";
import type { Facts } from "../../../analysis/facts";
import type { Rounding } from "../../../analysis/ranges/rounding";
import { float } from "../../../numbers/binary-float";
import { exactText, rationalText } from "../../../numbers/format";
import { rationalOf } from "../../../numbers/rational";
import type { FloatKind } from "../../../numbers/value";
import type { Binary, Expression } from "../../../syntax/tree";
import { contains, fileOf } from "../../../syntax/walk";
import { caveatOf, outcomeText, quote, valueText } from "../../defining/wording";

export function reasonText(facts: Facts, comparison: Binary, rounding: Rounding | undefined): string {
  return rounding ? `but ${roundingText(facts, comparison, rounding)}` : "so any rounding on the way decides it";
}

/** "for a = 0.1 and b = 0.3 it is false, not true, as it compares 0.30000000000000004 with 0.3". */
export function missText(facts: Facts, miss: NearMiss, kind: FloatKind): string {
  const [left, right] = miss.sides.map((side) => side && storedText(side, kind));
  return `${outcomeText(facts, miss)}${left && right ? `, as it compares ${left} with ${right}` : ""}`;
}

/** A float is shown as the double that it is compared as. */
export function storedText({ value }: Constant, kind: FloatKind): string {
  return valueText(value.kind === "float32" ? float(kind, value.value) : value);
}

/** A constant of another file is shown by its name here and with its own value, not by a step in its making. */
function visibleSource(facts: Facts, { left, right }: Binary, { at }: Rounding): Expression {
  // `(float) 0.1` is compared as the float, not as the double that it was cut from.
  if (fileOf(at) === facts.file) return at.kind === "literal" && at.parent?.kind === "cast" ? at.parent : at;
  return [left, right].find((side) => facts.constant(side) && facts.roundingOf(side)?.at === at) ?? at;
}

function roundingText(facts: Facts, comparison: Binary, rounding: Rounding): string {
  const { cause } = rounding;
  const at = visibleSource(facts, comparison, rounding);
  const source = quote(facts, at);
  const constant = facts.constant(at);
  const stored = constant?.value;
  const exact = stored && rationalOf(stored);
  if (cause === "literal" && exact)
    return `${source} is stored as ${exactText(stored).length < 30 ? exactText(stored) : rationalText(exact)}`;
  if (cause === "accumulation") {
    const total = facts.kindOf(at) === "float32" ? "1.0000001" : "0.9999999999999999";
    return `${source} rounds on each pass: ten times 0.1 adds up to ${total}`;
  }
  if (constant) return `${source} is rounded to ${valueText(constant.value)}${caveatOf(constant)}`;
  const isApart = fileOf(at) !== facts.file || !contains(comparison, at);
  const carrier = isApart && [comparison.left, comparison.right].find((side) => facts.roundingOf(side)?.at === at);
  const subject = carrier ? `${quote(facts, carrier)} comes from ${source}, which` : source;
  return `${subject} can be rounded`;
}
