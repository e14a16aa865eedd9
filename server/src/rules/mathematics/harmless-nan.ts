// When a function that gives NaN or an infinity is no mistake.
import { isInTestAssertion } from "../../analysis/idioms/assertions";
import type { Facts } from "../../analysis/facts";
import { guardsOf } from "../../analysis/flow/guards";
import { carriersOf } from "../../analysis/flow/routes";
import { findWithin, outermost } from "../../analysis/idioms/shapes";
import { destinationOf } from "../../analysis/sources/words";
import type { Expression } from "../../syntax/tree";

const SPECIAL_NAME = /NaN|NAN|\bnan\b|^nan[A-Z_]|[a-z]Nan\b|Infinity|INFINITY|[iI]sInfinite|[iI]sFinite/;

/** Constants that are outside the domain may also decide the condition that keeps them from the call. */
function neverRuns(facts: Facts, node: Expression): boolean {
  return guardsOf(node).some(({ condition, holds }) => {
    const value = facts.constant(condition)?.value;
    return value?.kind === "boolean" && value.value !== holds;
  });
}

/** A test of what the function gives, a way to spell NaN, or a branch that is not taken. */
export function isHarmless(facts: Facts, node: Expression): boolean {
  if (!facts.constant(node)) return false;
  if (isInTestAssertion(node) || neverRuns(facts, node)) return true;
  if (SPECIAL_NAME.test(destinationOf(facts, node) ?? "")) return true;
  return carriersOf(facts, node).some((carrier) => {
    const top = outermost(carrier);
    const isNamed = (): boolean =>
      !!findWithin(top, (each) => (each.kind === "name" || each.kind === "member") && SPECIAL_NAME.test(each.name));
    return top.end - top.start < 400 && isNamed();
  });
}
