// Counts of digits and radixes that a library refuses.
import type { Facts } from "../../../analysis/facts";
import { guardsOf } from "../../../analysis/flow/guards";
import { originOf } from "../../../analysis/flow/routes";
import { findWithin, isBinary, numberOf } from "../../../analysis/idioms/shapes";
import { spelledName } from "../../../analysis/members/spelled";
import type { Call, Expression } from "../../../syntax/tree";
import { isExpression } from "../../../syntax/walk";
import type { Context } from "../../defining/rule";
import { quote } from "../../defining/wording";
import { catchesOf, expectsThrow } from "../expected-throws";
import { alternativesOf, playsRole } from "../members";

interface Limit {
  readonly position: number;
  readonly min: number;
  readonly max: number;
  readonly unit: string;
  readonly otherwise: string;
}

const RANGE_ERROR = "throws RangeError";
const OUT_OF_RANGE = "throws ArgumentOutOfRangeException";

function limitOf(facts: Facts, call: Call): Limit | undefined {
  const digits = (position: number, min: number, max: number, otherwise: string): Limit => ({
    position,
    min,
    max,
    unit: "digits",
    otherwise,
  });
  const radix = (position: number, otherwise: string): Limit => ({
    position,
    min: 2,
    max: 36,
    unit: "as a radix",
    otherwise,
  });
  const name = spelledName(call);
  if (playsRole(facts, call, "fixedDigitsText")) return digits(0, name === "toPrecision" ? 1 : 0, 100, RANGE_ERROR);
  if (facts.traits.singleNumberType && call.args.length === 1 && facts.hasRole(call, "receiverInRadix"))
    return radix(0, RANGE_ERROR);
  if (call.args.length < 2) return undefined;
  if (name === "Round" && facts.memberName(call) && facts.kindOf(call.args[1]!) === "int32") {
    const most = { float32: 6, float64: 15, decimal: 28 }[facts.kindOf(call) as string];
    return most ? digits(1, 0, most, OUT_OF_RANGE) : undefined;
  }
  if ((name !== "parseInt" && name !== "parseLong") || call.args.length > 2 || !facts.memberName(call))
    return undefined;
  if (!facts.traits.singleNumberType) return radix(1, "throws NumberFormatException");
  return numberOf(facts, call.args[1]) === 0 ? undefined : radix(1, "gives NaN");
}

export function checkLimit(call: Call, { facts, report }: Context): void {
  const limit = limitOf(facts, call);
  const argument = limit && call.args[limit.position];
  if (!argument) return;
  const { min, max, unit, otherwise } = limit;
  const takes = `${spelledName(call)} takes ${min} to ${max} ${unit}`;
  const value = numberOf(facts, argument);
  if (value !== undefined) {
    if ((Math.trunc(value) < min || Math.trunc(value) > max) && !expectsThrow(facts, call))
      report(call, "always", `${takes}, so with ${value} it ${otherwise}`);
    return;
  }
  if (unit !== "digits" || !followsMagnitude(facts, argument) || catchesOf(call).length > 0) return;
  const range = facts.rangeAsUsed(argument);
  if ((range && range.min >= min) || isGuarded(facts, argument)) return;
  report(
    call,
    "possible",
    `${takes}, and ${quote(facts, argument)} is computed from a logarithm with no lower limit: below ${min} it ${otherwise}`,
  );
}

/** `2 - Math.floor(Math.log10(x))`, which is negative for a large x. */
function followsMagnitude(facts: Facts, digits: Expression): boolean {
  const isLogarithm = (node: Expression): boolean => !!facts.mathFunction(node)?.startsWith("log");
  const holdsLogarithm = (root: Expression): boolean =>
    !!findWithin(
      root,
      (node) =>
        isExpression(node) && !!findWithin(originOf(facts, node), (inner) => isExpression(inner) && isLogarithm(inner)),
    );
  return alternativesOf(facts, digits).every((each) => {
    const capped = findWithin(each, (node) => /^(max|abs|clamp)$/i.test(spelledName(node) ?? ""));
    const lowers = findWithin(each, (node) => isBinary(node, "-") || (node.kind === "unary" && node.operator === "-"));
    return !capped && !!lowers && holdsLogarithm(each);
  });
}

/** Ranges do not go through a logarithm's argument, so any order test on the way may be the guard. */
function isGuarded(facts: Facts, digits: Expression): boolean {
  return [digits, originOf(facts, digits)]
    .flatMap(guardsOf)
    .some(({ condition }) => isBinary(condition, "<", "<=", ">", ">="));
}
