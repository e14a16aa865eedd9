// What shows that a scaled amount was meant to be whole, so that the cut was not meant to drop anything.
import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { isBinary, numberOf, sameExpression, withoutCast } from "../../../analysis/idioms/shapes";
import { spelledName } from "../../../analysis/members/spelled";
import { remembered } from "../../../analysis/memory";
import type { Reason } from "../../../analysis/trials/witness";
import { isIntegerKind } from "../../../numbers/value";
import type { Binary, Expression, SourceFile } from "../../../syntax/tree";
import { fileOf, sidesOf, walkWith } from "../../../syntax/walk";
import { callTaking, receiverOf } from "../../libraries/members";
import { placesOf, type WholePart } from "../whole-part";
import { decimalFraction, type Product } from "./scaling";

export function signOfWholeness(facts: Facts, cut: WholePart, product: Product): Reason | undefined {
  const [left, right] = sidesOf(product);
  const [amount, factor] = facts.constant(left) ? [right, left] : [left, right];
  const scale = product.operator === "*" ? numberOf(facts, factor) : undefined;
  if (!scale) return undefined;
  const at = (node: Expression | undefined, note: string): Reason | undefined =>
    node && fileOf(node) === facts.file ? { start: node.start, end: node.end, note } : undefined;
  const isRounded = 10 ** (placesOf(facts, amount) ?? Infinity) <= scale;
  return (
    at(isRounded ? originOf(facts, amount) : undefined, "It is rounded to these places first") ??
    at(inverseOf(facts, cut, amount, scale), "This is the way back, from a whole number") ??
    at(stepOf(facts, amount, scale), "It moves in whole steps")
  );
}

/** `zoom += 0.1`. */
function stepOf(facts: Facts, amount: Expression, scale: number): Expression | undefined {
  const variable = facts.variableOf(amount);
  const writes = variable && fileOf(variable) === facts.file ? facts.definitions.writesOf(variable) : [];
  return writes
    .map(({ node }) => node)
    .filter((node) => node.kind === "assignment")
    .find(({ operator, value }) => {
      const step = operator === "+" || operator === "-" ? decimalFraction(facts, value) : undefined;
      return !!step && scale % Number(step.denominator) === 0;
    });
}

const quotientsIn = remembered<SourceFile, readonly Binary[]>([], (facts, file) => {
  const found: Binary[] = [];
  const divides = (code: string): boolean => code.includes("/");
  walkWith(file, divides, (node) => void (isBinary(node, "/") && facts.constant(node.right) && found.push(node)));
  return found;
});

/** A division by the same scale: of the place where the result is kept, or into the place that the amount is read from. */
function inverseOf(facts: Facts, cut: WholePart, amount: Expression, scale: number): Binary | undefined {
  const kept = placeGiven(cut.node.parent?.kind === "cast" ? cut.node.parent : cut.node);
  return quotientsIn(facts, facts.file).find((quotient) => {
    if (numberOf(facts, quotient.right) !== scale || isIntegerKind(facts.operationKind(quotient))) return false;
    const count = withoutCast(quotient.left);
    if (kept && isSamePlace(facts, kept, count)) return true;
    const given = placeGiven(quotient);
    const isWhole = isIntegerKind(facts.kindOf(count)) || !!facts.rangeOf(count)?.whole;
    return isWhole && !!given && isSamePlace(facts, given, amount);
  });
}

/** The target of an assignment, or the call of a setter. */
function placeGiven(value: Expression): Expression | undefined {
  const { parent } = value;
  if (parent?.kind === "assignment") return parent.operator ? undefined : parent.target;
  const call = callTaking(value);
  return call?.args.length === 1 && /^set[A-Z]/.test(spelledName(call) ?? "") ? call : undefined;
}

function isSamePlace(facts: Facts, written: Expression, read: Expression): boolean {
  if (written.kind !== "call")
    return facts.variableOf(written)?.role !== "local" && sameExpression(facts, written, read);
  if (read.kind !== "call" || spelledName(read) !== spelledName(written)!.replace(/^s/, "g")) return false;
  const [first, second] = [written, read].map((call) => spelledName(receiverOf(call)));
  return first === second;
}
