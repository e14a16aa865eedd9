// Sets a formula against the library function that computes the same more exactly.
import { idealOfValue } from "../../../analysis/constants/steps";
import type { Facts } from "../../../analysis/facts";
import type { Witness } from "../../../analysis/trials/witness";
import { roundToFloat } from "../../../numbers/binary-float";
import { shortestText } from "../../../numbers/format";
import type { Ideal } from "../../../numbers/ideal";
import { rationalOf } from "../../../numbers/rational";
import { isFloat } from "../../../numbers/value";
import type { Expression } from "../../../syntax/tree";
import type { Context } from "../../defining/rule";
import { inputsText, LAST_PLACE } from "../../defining/wording";

export interface Comparison {
  readonly operand: Expression;
  /** What the formula stands for. None where this value of the operand tells nothing. */
  readonly exactly: (operand: Ideal) => Ideal | undefined;
  readonly samples: readonly string[];
}

export interface Shortfall {
  readonly witness: Witness;
  /** "for x = 64 it is 3.9999999999999996, not 4" */
  readonly text: string;
}

/** Only accuracy is lost, so however well it is shown, it is slight. */
export function shortfallOf(
  { facts, trials }: Context,
  node: Expression,
  { operand, exactly, samples }: Comparison,
): Shortfall | undefined {
  const witness = trials.firstFailure(
    node,
    ({ result, valueAt }) => {
      if ("throws" in result || !isFloat(result.value) || Number.isNaN(result.value.value)) return undefined;
      // An error that the operand brings with it is not this formula's.
      const stored = valueAt(operand);
      const given = stored && idealOfValue(stored.value);
      const ideal = given && exactly(given);
      const nearest = ideal && roundToFloat(ideal.value, result.value.kind);
      const value = nearest && nearest.value !== result.value.value && rationalOf(nearest);
      return value && { wanted: { value, exact: true } };
    },
    { samples, ignoresUse: true },
  );
  const text = witness && shortfallText(facts, witness);
  return witness && text ? { witness: { ...witness, isSlight: true }, text } : undefined;
}

function shortfallText(facts: Facts, witness: Witness): string | undefined {
  const { inputs, got, wanted, isApproximate } = witness;
  if ("throws" in got || !isFloat(got) || typeof wanted !== "object") return undefined;
  const given = inputs.length > 0 ? `for ${inputsText(facts, witness)} ` : "";
  const caveat = isApproximate && got.value !== 0 ? LAST_PLACE : "";
  return `${given}it is ${shortestText(got)}, not ${shortestText(roundToFloat(wanted.value, got.kind))}${caveat}`;
}
