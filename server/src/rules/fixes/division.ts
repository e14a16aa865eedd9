// Makes an integer division keep its fraction.
import type { Facts } from "../../analysis/facts";
import { isWholeOnPurpose } from "../../analysis/idioms/division";
import { isBinary } from "../../analysis/idioms/shapes";
import type { NumericKind } from "../../numbers/value";
import type { Binary, Expression } from "../../syntax/tree";
import type { Context } from "../defining/rule";
import type { Replacement } from "./fixes";

/** The change that makes a division compute in `kind`. A cast to that kind around the division moves inside. */
export function dividedAs({ facts, code }: Context, division: Binary, kind: NumericKind): Replacement {
  const { left, right, parent } = division;
  const first = firstFactor(facts, division);
  // A long that turns into a float loses digits, which should not happen without a cast to show it.
  const isLossy = kind === "float32" && facts.operationKind(division) !== "int32";
  const operand = first === left && left.kind !== "literal" && right.kind === "literal" && !isLossy ? right : first;
  const converted = code.as(kind, operand);
  if (parent?.kind !== "cast" || facts.kindOf(parent) !== kind || first !== left) return [operand, converted];
  return [parent, operand === left ? code.write("$0 / $1", converted, right) : code.write("$0 / $1", left, converted)];
}

/** Converting the `a` of `a * b / c` also keeps the product from overflowing. */
function firstFactor(facts: Facts, division: Binary): Expression {
  let first = division.left;
  while (isBinary(first, "*") || (isBinary(first, "/") && !isWholeOnPurpose(facts, first))) {
    if (isBinary(first.left, "/") && isWholeOnPurpose(facts, first.left)) break;
    first = first.left;
  }
  return first;
}
