// The ways by which a power that was computed as a float comes back to an integer.
import type { Facts } from "../../../analysis/facts";
import { carriersOf } from "../../../analysis/flow/routes";
import { isBinary, otherOperand } from "../../../analysis/idioms/shapes";
import { supertypeNamed } from "../../../analysis/types/members";
import { type FloatKind, isFloatKind, isIntegerKind, type NumericKind } from "../../../numbers/value";
import type { Expression, Node } from "../../../syntax/tree";
import type { Power } from "../power";

export function isWhole(facts: Facts, operand: Expression): boolean {
  if (facts.rangeOf(operand)?.whole) return true;
  return facts.traits.singleNumberType && !facts.constant(operand) && !facts.roundingOf(operand);
}

interface Route {
  /** Nothing but rounding functions stands between the power and the conversion. */
  readonly isDirect: boolean;
  /** A remainder is taken on the way, which keeps just the digits that a float loses first. */
  readonly isReduced?: true;
  /** It has met a JavaScript number that is only taken to be whole. To round the result shows that it is not. */
  readonly isAssumed?: boolean;
}

export interface End extends Route {
  readonly conversion: Expression;
  readonly target: NumericKind;
}

/** An integer power on its way back to an integer. */
export interface RoundTrip extends Power, End {
  readonly node: Expression;
  readonly through: FloatKind;
}

const KEEPS_WHOLE: ReadonlySet<string | undefined> = new Set(["round", "rint", "floor", "ceil", "trunc", "convert"]);

export function conversionsOf(facts: Facts, value: Expression, route: Route = { isDirect: true }, depth = 0): End[] {
  if (depth > 12) return [];
  return carriersOf(facts, value).flatMap((carrier): End[] => {
    const { parent } = carrier;
    const isDirect = route.isDirect && carrier === value;
    if (makesUnboundedInteger(facts, parent)) return [{ ...route, isDirect, conversion: parent, target: "bigint" }];
    const isRounding =
      parent?.kind === "cast" || (parent?.kind === "call" && KEEPS_WHOLE.has(facts.mathFunction(parent)));
    const isSum =
      parent?.kind === "assignment" && !!parent.operator && "+-*".includes(parent.operator) && parent.value === carrier;
    if (isRounding && route.isAssumed && facts.kindOf(parent) !== "bigint") return [];
    if (isRounding || isSum) {
      const [target, onward] = [facts.kindOf(parent), { ...route, isDirect: isDirect && isRounding }];
      if (isIntegerKind(target) || target === "bigint") return [{ ...onward, conversion: parent, target }];
      return isRounding && isFloatKind(target) ? conversionsOf(facts, parent, onward, depth + 1) : [];
    }
    if (isBinary(parent, "%") && parent.left === carrier && isWhole(facts, parent.right))
      return conversionsOf(facts, parent, { isDirect: false, isReduced: true }, depth + 1);
    if (parent?.kind === "unary" && parent.operator === "-")
      return conversionsOf(facts, parent, { ...route, isDirect: false }, depth + 1);
    const other = isBinary(parent, "+", "-", "*") ? otherOperand(parent, carrier) : undefined;
    if (!other || !joinsInteger(facts, carrier, other)) return [];
    const isAssumed = route.isAssumed || !facts.rangeOf(other)?.whole;
    return conversionsOf(facts, parent as Expression, { ...route, isDirect: false, isAssumed }, depth + 1);
  });
}

/** `rint(x) * pow(2, 5)` would be a float with a literal in place of the power. */
function joinsInteger(facts: Facts, power: Expression, other: Expression): boolean {
  const isFloatAnyway = !facts.traits.singleNumberType && isFloatKind(facts.kindOf(other)) && !facts.constant(other);
  return isWhole(facts, other) && !(isFloatAnyway && facts.constant(power));
}

/** C#'s `(BigInteger) x` and `new BigInteger(x)`. */
function makesUnboundedInteger(facts: Facts, node: Node | undefined): node is Expression & { unbounded?: true } {
  if (node?.kind !== "cast" && node?.kind !== "new") return false;
  return !!supertypeNamed(facts, facts.typeOf(node), facts.namesWithRole("unboundedIntegerType"));
}

export function convertedBy(conversion: Expression): Expression | undefined {
  if (conversion.kind === "cast") return conversion.operand;
  return conversion.kind === "call" || conversion.kind === "new" ? conversion.args[0] : undefined;
}
