// Says why another runtime may not give a constant's value.
import type { Constant } from "../analysis/constants/constant";
import type { Facts } from "../analysis/facts";
import { roundToFloat } from "../numbers/binary-float";
import { isFloat } from "../numbers/value";

export function doubtsAbout(facts: Facts, constant: Constant): string[] {
  return [
    ...(constant.approximate ? [lastPlaceText(facts, constant)] : []),
    ...(constant.unspecified ? [openText(facts, constant)] : []),
  ];
}

function openText({ traits }: Facts, { settledFrom }: Constant): string {
  if (settledFrom === undefined) return "the language leaves this result open; another compiler or runtime may differ";
  return `this is the result from ${traits.runtime} ${settledFrom} on; older runtimes may differ`;
}

/** Only a function's own result is correctly rounded, and not what is computed from it or from a rounded argument. */
function lastPlaceText(facts: Facts, constant: Constant): string {
  const { value, ideal, isRoundedByRuntime, operands } = constant;
  const isNearest = isFloat(value) && !!ideal && roundToFloat(ideal.value, value.kind).value === value.value;
  if (isNearest && isRoundedByRuntime && !operands.some((operand) => operand.approximate))
    return "correctly rounded; a runtime may differ in the last place";
  return `this depends on the last place of ${functionsIn(facts, constant).join(" and ")}, where runtimes may differ`;
}

function functionsIn(facts: Facts, constant: Constant): string[] {
  const steps = new Set([constant]);
  for (const step of steps) for (const operand of step.operands) if (operand.approximate) steps.add(operand);
  const calls = [...steps].filter((step) => step.isRoundedByRuntime);
  return [...new Set(calls.map(({ expression }) => facts.mathFunction(expression) ?? "**"))];
}
