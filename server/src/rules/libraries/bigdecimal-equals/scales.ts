// Signs that a test of two BigDecimals means to compare their scales, or that the scales agree.
import { isInTestAssertion } from "../../../analysis/idioms/assertions";
import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { findWithin, numberOf, outermost, sameExpression } from "../../../analysis/idioms/shapes";
import { functionNameAt } from "../../../analysis/sources/words";
import { isIntegerKind } from "../../../numbers/value";
import type { Call, Expression, Node } from "../../../syntax/tree";
import { enclosing, soleStatementOf } from "../../../syntax/walk";
import { bigDecimalMember, type KnownDecimal, knownDecimal } from "../big-decimals";
import { receiverOf } from "../members";
import { spelledName } from "../../../analysis/members/spelled";

/** A test for `ONE` reads a flag, or skips a multiplication that would change nothing. */
export function isOne(facts: Facts, operand: Expression): boolean {
  return bigDecimalMember(facts, operand) === "ONE";
}

/** `if (weight.equals(HUNDRED)) return value;` spares a scaling. A test for zero is a guard. */
export function takesShortcut(facts: Facts, { parent }: Call, operands: readonly Expression[]): boolean {
  const exit = parent?.kind === "if" && !parent.otherwise ? soleStatementOf(parent.then) : undefined;
  if (exit?.kind !== "exit" || !exit.value || facts.variableOf(exit.value)?.role !== "parameter") return false;
  return operands.some(
    (each) => facts.variableOf(each)?.modifiers.static && knownDecimal(facts, each)?.value.numerator !== 0n,
  );
}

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

/** A test may pin the scale, and a setter that looks for a change does no harm by seeing one more. */
export function mayMindScale(call: Call): boolean {
  if (isInTestAssertion(call)) return true;
  const parameters = /^set[A-Z]/.test(functionNameAt(call) ?? "") ? enclosing(call, "function")?.parameters : undefined;
  const operands = call.args.length === 2 ? call.args : [receiverOf(call), call.args[0]];
  const names = operands.map((each) => (each?.kind === "call" ? undefined : spelledName(each)));
  return (
    parameters?.length === 1 && names.includes(parameters[0]!.name) && names.every((name) => /^[a-z]/.test(name ?? ""))
  );
}

/** Code that stores the scale, or swaps in a shared `ZERO` for an equal value, must tell 0 from 0.00. */
export function keepsScale(facts: Facts, call: Call, operands: readonly Expression[]): boolean {
  const choice = call.parent;
  if (choice?.kind !== "if") return false;
  const constants = operands.filter((each) => bigDecimalMember(facts, each)).map(spelledName);
  const returnsShared = (node: Node): boolean =>
    node.kind === "exit" && node.value?.kind === "name" && constants.includes(node.value.name);
  const readsScale = (node: Node): boolean =>
    node.kind === "call" &&
    spelledName(node) === "scale" &&
    operands.some((each) => sameExpression(facts, each, receiverOf(node) ?? node));
  return !!findWithin(choice.then, returnsShared) || !!findWithin(choice, readsScale);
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

export function haveOneScale(facts: Facts, left: Expression, right: Expression): boolean {
  const [a, b] = [scaleOf(facts, left), scaleOf(facts, right)];
  if (a === undefined || b === undefined) return false;
  if (typeof a === "object" && typeof b === "object") return sameExpression(facts, a, b);
  if (a === b) return true;
  if (a !== "stripped" && b !== "stripped") return false;
  const known = knownDecimal(facts, a === "stripped" ? right : left);
  return !!known && isStripped(known);
}

function isStripped({ value: { numerator, denominator }, scale }: KnownDecimal): boolean {
  if (scale === undefined || scale < 0) return false;
  return numerator === 0n ? scale === 0 : ((numerator * 10n ** BigInt(scale)) / denominator) % 10n !== 0n;
}
