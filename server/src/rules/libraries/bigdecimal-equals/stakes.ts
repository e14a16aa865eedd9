// What hangs on a test of a BigDecimal against a constant. With nothing at stake, a miss may only take the long way.
import type { Facts } from "../../../analysis/facts";
import { ownerOf } from "../../../analysis/flow/owner";
import { originOf } from "../../../analysis/flow/routes";
import { findWithin, outermost, sameExpression } from "../../../analysis/idioms/shapes";
import { spelledName } from "../../../analysis/members/spelled";
import type { Reason } from "../../../analysis/trials/witness";
import type { Call, Expression, Node } from "../../../syntax/tree";
import { fileOf, soleStatementOf } from "../../../syntax/walk";
import { bigDecimalMember, type KnownDecimal } from "../big-decimals";
import { receiverOf } from "../members";

/** The scale of their result comes from those of the operands. */
const ARITHMETIC = /^(add|subtract|multiply|remainder)$/;
const DIVISION = /^(divide|remainder)/;

export function stakeOf(facts: Facts, test: Call, value: Expression, constant: KnownDecimal): Reason | undefined {
  const [top, origin] = [outermost(test), originOf(facts, value)];
  const isValue = (node: Expression | undefined): boolean => !!node && sameExpression(facts, node, value);
  const divides = (node: Node): boolean =>
    node.kind === "call" && DIVISION.test(spelledName(node) ?? "") && isValue(node.args[0]);
  const orders = (node: Node): boolean =>
    node.kind === "call" && spelledName(node) === "compareTo" && isValue(receiverOf(node));
  const isComputed = ARITHMETIC.test(bigDecimalMember(facts, origin) ?? "") && fileOf(origin) === facts.file;
  const branch = top.parent?.kind === "if" ? soleStatementOf(top.parent.then) : undefined;
  return (
    at(constant.value.numerator === 0n && findWithin(ownerOf(test), divides), "A zero that is missed divides here") ??
    at(isComputed && origin, "This takes its scale from its operands") ??
    at(branch?.kind === "exit" && branch.form === "throw" && branch, "The test decides whether this is thrown") ??
    at(findWithin(top, orders), "Here the same number is compared by its value")
  );
}

function at(place: Node | undefined | false, note: string): Reason | undefined {
  return place ? { start: place.start, end: place.end, note } : undefined;
}
