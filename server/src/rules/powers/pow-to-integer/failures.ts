// The inputs on which a power comes back wrong, and the signs that the code expects them.
import type { Constant } from "../../../analysis/constants/constant";
import { onTarget } from "../../../analysis/constants/overflow";
import type { Facts } from "../../../analysis/facts";
import { carriersOf } from "../../../analysis/flow/routes";
import { operandsOf } from "../../../analysis/trials/operands";
import type { Failure, Visit } from "../../../analysis/trials/search";
import { expectedBy, type Grounds, type Witness } from "../../../analysis/trials/witness";
import { fits } from "../../../numbers/machine/integer";
import { isWhole, truncate } from "../../../numbers/rational";
import { bitWidth, isIntegerKind } from "../../../numbers/value";
import type { Expression } from "../../../syntax/tree";
import type { Context } from "../../defining/rule";
import { aType, inputsText, misfitText, outcomeText, valueText } from "../../defining/wording";
import { convertedBy, type RoundTrip } from "./conversions";

/** The least inputs are sought from one that fails. A founding rule shows even what only extreme ones do. */
const OPTIONS = { samples: ["19", "39", "64"], wholeOnly: true, least: true, upTo: "pattern" } as const;

export interface Harm {
  readonly grounds: Grounds;
  readonly text: string;
}

export function harmOf(context: Context, trip: RoundTrip): Harm | undefined {
  const harm = lossOf(context, trip) ?? misfitOf(context, trip);
  return harm && { ...harm, grounds: weighed(context.facts, trip, harm.grounds) };
}

function lossOf({ facts, trials }: Context, { node, conversion }: RoundTrip): Harm | undefined {
  const converted = convertedBy(conversion);
  const subject = operandsOf(facts, conversion) ? conversion : converted;
  const judge = ({ result, valueAt }: Visit): Failure | undefined => {
    if (!isWholePower(valueAt(node))) return undefined;
    const wanted = ("throws" in result ? converted && valueAt(converted) : result.isOff ? result : undefined)?.ideal;
    return wanted && { wanted };
  };
  const witness = subject && trials.firstFailure(subject, judge, OPTIONS);
  return witness && { grounds: witness, text: outcomeText(facts, witness) };
}

/** A negative exponent gives a fraction, and an infinite power has no digits to lose. */
function isWholePower(power: Constant | undefined): boolean {
  return (
    power?.value.kind !== "decimal" &&
    Number.isFinite(Number(power?.value.value)) &&
    !!power?.ideal &&
    isWhole(power.ideal.value)
  );
}

/** Where a cast of too large a number has no one result, there is only the number to show. */
function misfitOf({ facts, trials }: Context, trip: RoundTrip): Harm | undefined {
  const { conversion, target } = trip;
  if (conversion.kind !== "cast" || !isIntegerKind(target) || saturates(facts, trip)) return undefined;
  const isTooLarge = ({ result }: Visit): Failure | false =>
    "value" in result && !!result.ideal && !fits(target, truncate(result.ideal.value)) && {};
  const witness: Witness | undefined = trials.firstFailure(conversion.operand, isTooLarge, OPTIONS);
  if (!witness || "throws" in witness.got) return undefined;
  const given = witness.inputs.length > 0 ? `for ${inputsText(facts, witness)} ` : "";
  const text = `${given}${valueText(witness.got)} does not fit ${aType(facts, target)}, so it ${misfitText(facts, conversion)}`;
  return { grounds: { evidence: witness.evidence, reasons: witness.reasons }, text };
}

function weighed(facts: Facts, trip: RoundTrip, grounds: Grounds): Grounds {
  const { conversion, target, isReduced } = trip;
  if (isReduced) return expectedBy(grounds, conversion, "A remainder is taken, so the power is expected to be large");
  // `min((long) pow(2, tries), limit)` holds at the limit.
  if (isCapped(facts, conversion) && saturates(facts, trip)) return { ...grounds, isSlight: true };
  if (isIntegerKind(target) && bitWidth(target) <= 32) return grounds;
  return expectedBy(grounds, conversion, `It is made ${aType(facts, target)}, so it is expected to be large`);
}

function isCapped(facts: Facts, conversion: Expression): boolean {
  return carriersOf(facts, conversion).some(
    ({ parent }) => parent?.kind === "call" && facts.mathFunction(parent) === "min",
  );
}

/** Whether the cast stops at the largest value, as in Java and from .NET 9. */
function saturates(facts: Facts, { conversion, through, target }: RoundTrip): boolean {
  if (conversion.kind !== "cast" || !isIntegerKind(target)) return false;
  const cut = onTarget(facts, conversion, (overflow) =>
    facts.language.arithmetic.convert({ kind: through, value: Infinity }, target, overflow),
  );
  return !!cut && "value" in cut && !cut.unspecified;
}
