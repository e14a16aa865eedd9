// Trying an expression on inputs of our choice, to find one on which it fails or to run a loop.
import type { Ideal } from "../../numbers/ideal";
import type { Value } from "../../numbers/value";
import type { Expression } from "../../syntax/tree";
import type { Facts } from "../facts";
import { Constant, type Evaluated, evaluateStep, run } from "./constant";
import { fixed } from "./steps";

/** A value to try. It stands for itself unless it has an `ideal`: the double nearest to 0.29 stands for 0.29. */
export interface Input {
  readonly value: Value;
  readonly ideal?: Ideal;
}

/** Gives the input for the expressions that it stands in for, and nothing for the rest. */
export type Inputs = (expression: Expression) => Input | undefined;

const MAX_STEPS = 200;

/** An input may also stand in for a part of a constant. */
export function reevaluateWith(facts: Facts, expression: Expression, inputs: Inputs): Constant | undefined {
  let steps = 0;
  const evaluate = (node: Expression): Evaluated => {
    if (++steps > MAX_STEPS) return undefined;
    const input = inputs(node);
    if (!input) return evaluateStep(facts, node, evaluate);
    return run(node, input.ideal ? fixed(input.value, () => input.ideal) : fixed(input.value), evaluate);
  };
  const result = evaluate(expression);
  return result instanceof Constant ? result : undefined;
}
