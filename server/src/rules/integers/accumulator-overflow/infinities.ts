// A factorial in floats, which does not wrap but becomes infinite.
import { counterAt } from "../../../analysis/sources/counters";
import type { Judge } from "../../../analysis/trials/search";
import { isFloat, isFloatKind } from "../../../numbers/value";
import type { Assignment } from "../../../syntax/tree";
import type { Context } from "../../defining/rule";
import { outcomeText, quote, typeName } from "../../defining/wording";
import { termBeside } from "./accumulation";

const isInfinite: Judge = ({ result }) =>
  !("throws" in result) && isFloat(result.value) && Math.abs(result.value.value) === Infinity && {};

export function checkFloatFactorial(node: Assignment, { facts, trials, report }: Context): void {
  const { target, value } = node;
  const step = node.operator ? node : value;
  if (!("operator" in step) || step.operator !== "*" || target.kind !== "name") return;
  const [term, kind] = [node.operator ? value : termBeside(facts, value, target), facts.kindOf(target)];
  if (!term || !isFloatKind(kind) || !counterAt(facts, term)) return;
  const witness = trials.firstFailure(step, isInfinite, { samples: ["200"], least: true, wholeOnly: true });
  if (witness)
    report(step, witness, `${quote(facts, step)} overflows ${typeName(facts, kind)}: ${outcomeText(facts, witness)}`);
}
