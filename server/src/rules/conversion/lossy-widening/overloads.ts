// An integer that is passed to a method with a float and a double overload. The float one is the nearer, and wins.
import type { Facts } from "../../../analysis/facts";
import { argumentFor, callersOf } from "../../../analysis/flow/callers";
import { meaningOf } from "../../../analysis/names/lookup";
import { isSmallByName } from "../../../analysis/sources/large";
import { nameOf } from "../../../analysis/sources/words";
import type { Expression, FunctionDeclaration, Variable } from "../../../syntax/tree";

function isOf(parameter: Variable | undefined, kind: "float32" | "float64"): boolean {
  return parameter?.type?.kind === "primitiveType" && parameter.type.name === kind;
}

/** What this file passes for the float parameters of a method that has a twin for doubles. */
export function argumentsMadeFloat(facts: Facts, method: FunctionDeclaration): Expression[] {
  const { parent, name, parameters } = method;
  const floats = parameters.filter((parameter) => isOf(parameter, "float32"));
  if (floats.length === 0 || parent?.kind !== "type") return [];
  const hasTwin = parent.members.some(
    (other) => other.kind === "function" && other.name === name && isTwin(method, other),
  );
  const { calls } = hasTwin ? callersOf(facts, method) : { calls: [] };
  return calls.flatMap((call) => floats.flatMap((parameter) => argumentFor(facts, call, parameter) ?? []));
}

function isTwin(method: FunctionDeclaration, other: FunctionDeclaration): boolean {
  return (
    other.parameters.length === method.parameters.length &&
    method.parameters.every((own, index) => !isOf(own, "float32") || isOf(other.parameters[index], "float64"))
  );
}

/** A call that also passes a float has asked for floats. */
export function passesOverDouble(facts: Facts, argument: Expression): boolean {
  const call = argument.parent;
  if (call?.kind !== "call" || call.args.some((arg) => facts.kindOf(arg) === "float32")) return false;
  const [method, meaning] = [facts.functionOf(call), meaningOf(facts, call.callee)];
  if (!method || meaning?.kind !== "functions" || isSmallByName(nameOf(argument))) return false;
  return meaning.overloads.some(({ declaration }) => declaration !== method && isTwin(method, declaration));
}
