// What the code shows of the scales of two BigDecimals.
import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { findWithin, numberOf, outermost, sameExpression } from "../../../analysis/idioms/shapes";
import { isIntegerKind } from "../../../numbers/value";
import type { Call, Expression } from "../../../syntax/tree";
import { bigDecimalMember, type KnownDecimal, knownDecimal } from "../big-decimals";
import { receiverOf } from "../members";
import { spelledName } from "../../../analysis/members/spelled";

/** Code that reads the scale, or calls `compareTo` on the same value, knows the difference. */
export function minds(facts: Facts, call: Call): boolean {
  const top = outermost(call);
  const subject = receiverOf(call);
  if (!subject || top.end - top.start > 600) return false;
  return !!findWithin(top, (node) => {
    const name = spelledName(node);
    if (node.kind !== "call" || (name !== "scale" && name !== "compareTo")) return false;
    const compared = [receiverOf(node), ...node.args];
    const isRead = (operand: Expression): boolean =>
      compared.some((each) => each && sameExpression(facts, each, operand));
    return name === "scale" ? isRead(subject) : [subject, ...call.args].every(isRead);
  });
}

/** A number of places, an expression that gives one, or as few as the value needs. */
type Scale = number | Expression | "stripped" | undefined;

function scaleOf(facts: Facts, expression: Expression): Scale {
  const node = originOf(facts, expression);
  const member = bigDecimalMember(facts, node);
  if (node.kind !== "call") return knownDecimal(facts, node)?.scale;
  if (member === "stripTrailingZeros") return "stripped";
  if (member === "valueOf" && node.args.length === 1 && isIntegerKind(facts.kindOf(node.args[0]!))) return 0;
  const isScaled = (member === "divide" && node.args.length === 3) || (member === "valueOf" && node.args.length === 2);
  const places = member === "setScale" ? node.args[0] : isScaled ? node.args[1] : undefined;
  return places ? (numberOf(facts, places) ?? places) : knownDecimal(facts, node)?.scale;
}

/** None where it cannot be told. */
export function haveOneScale(facts: Facts, left: Expression, right: Expression): boolean | undefined {
  const [a, b] = [scaleOf(facts, left), scaleOf(facts, right)];
  if (a === undefined || b === undefined) return undefined;
  if (typeof a === "object" || typeof b === "object")
    return (typeof a === "object" && typeof b === "object" && sameExpression(facts, a, b)) || undefined;
  if (a === b || (a !== "stripped" && b !== "stripped")) return a === b;
  const known = knownDecimal(facts, a === "stripped" ? right : left);
  return known && isStripped(known);
}

function isStripped({ value: { numerator, denominator }, scale }: KnownDecimal): boolean | undefined {
  if (scale === undefined || scale < 0) return undefined;
  return numerator === 0n ? scale === 0 : ((numerator * 10n ** BigInt(scale)) / denominator) % 10n !== 0n;
}
