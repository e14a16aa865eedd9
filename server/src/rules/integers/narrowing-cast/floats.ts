// A cast to a float of a number whose every digit counts.
import type { Facts } from "../../../analysis/facts";
import { originOf } from "../../../analysis/flow/routes";
import { isBinary } from "../../../analysis/idioms/shapes";
import { extentOf } from "../../../analysis/sources/extent";
import { wholePartOf } from "../../../analysis/trials/overflows";
import { weakest } from "../../../analysis/trials/witness";
import { exactLimit } from "../../../numbers/binary-float";
import { ratio } from "../../../numbers/rational";
import type { Cast } from "../../../syntax/tree";
import type { Context } from "../../defining/rule";
import { describedText, outcomeText, quote } from "../../defining/wording";
import { canBecome } from "../../fixes/widening";

export function checkFloatCast(cast: Cast, { facts, trials, code, fixes, report }: Context): void {
  const { operand } = cast;
  const extent = extentOf(facts, operand);
  if (!extent?.isTime || extent.size <= exactLimit("float32") || isShare(facts, cast)) return;
  const witness = trials.firstFailure(cast, ({ result, valueAt }) => {
    const whole = wholePartOf(valueAt(operand));
    const isCut = whole !== undefined && !("throws" in result) && wholePartOf(result) !== whole;
    return isCut && { wanted: valueAt(operand)?.ideal ?? { value: ratio(whole), exact: true } };
  });
  if (!witness) return;
  report(
    cast,
    { ...witness, evidence: weakest([witness.evidence, "possible"]) },
    `${quote(facts, cast)} keeps only 24 bits${describedText(facts, witness)}: ${outcomeText(facts, witness)}`,
    canBecome(facts, cast, "float64") && fixes.replace(cast, code.cast("float64", operand)),
  );
}

/** A time over an unknown is a share of it, for which the leading digits will do. */
function isShare(facts: Facts, { parent }: Cast): boolean {
  return isBinary(parent, "/") && !facts.constant(originOf(facts, parent.right));
}
