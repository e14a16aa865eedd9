// Uses of a quotient as a float that come to the same with or without its fraction.
import { argumentFor } from "../../../analysis/flow/callers";
import { isLocal } from "../../../analysis/flow/writes";
import { fileOf } from "../../../syntax/walk";
import type { Facts } from "../../../analysis/facts";
import { storedIn } from "../../../analysis/flow/routes";
import { isBinary, wholeOf } from "../../../analysis/idioms/shapes";
import { isIntegerKind } from "../../../numbers/value";
import type { Binary, Expression, Variable } from "../../../syntax/tree";

/** `value` is the integer that is converted: the quotient, or arithmetic on it. */
export function needsNoFraction(facts: Facts, division: Binary, value: Expression): boolean {
  const float = value.parent?.kind === "cast" ? value.parent : value;
  if (isFloored(facts, float)) return true;
  const isBare = value === division || facts.mathFunction(value) === "abs";
  return isBare && (isOnlyCutBack(facts, float) || isRootCut(facts, float) || isHeldBelowWhole(facts, float));
}

function isFloored(facts: Facts, { parent }: Expression): boolean {
  const name = parent?.kind === "call" ? facts.mathFunction(parent) : undefined;
  return name === "floor" || name === "trunc";
}

function isCut(facts: Facts, value: Expression): boolean {
  return isFloored(facts, value) || (value.parent?.kind === "cast" && isIntegerKind(facts.kindOf(value.parent)));
}

/** `float mean = sum / n;` that is only ever read as `(int) mean`, and a parameter that is read so. */
function isOnlyCutBack(facts: Facts, value: Expression): boolean {
  const variable = parameterFor(facts, value) ?? storedIn(facts, value);
  if (!variable || !isLocal(variable)) return false;
  const reads = facts.definitions.readsOf(variable);
  return reads.length > 0 && reads.every((read) => isCut(facts, read));
}

function parameterFor(facts: Facts, argument: Expression): Variable | undefined {
  const call = argument.parent;
  const callee = call?.kind === "call" ? facts.functionOf(call) : undefined;
  if (call?.kind !== "call" || !callee || fileOf(callee) !== facts.file) return undefined;
  return callee.parameters.find((parameter) => argumentFor(facts, call, parameter) === argument);
}

/** The whole part of a square root changes only at whole numbers. */
function isRootCut(facts: Facts, { parent }: Expression): boolean {
  return parent?.kind === "call" && facts.mathFunction(parent) === "sqrt" && isCut(facts, parent);
}

/** A quotient is under 2 just where its whole part is. That is not so for `<=`. */
function isHeldBelowWhole(facts: Facts, value: Expression): boolean {
  const { parent } = value;
  return isBinary(parent, "<", ">=") && parent.left === value && (wholeOf(facts, parent.right) ?? 0n) > 0n;
}
