// A delay that doubles with each attempt by a shift, and is capped only after that has overflowed.
import type { Facts } from "../../analysis/facts";
import { placesOf } from "../../analysis/flow/onward";
import { isBinary } from "../../analysis/idioms/shapes";
import { mentions, nameOf, vocabulary } from "../../analysis/sources/words";
import { wholePartOf } from "../../analysis/trials/overflows";
import type { Binary, Expression } from "../../syntax/tree";
import type { Context } from "../defining/rule";
import { byOverflow, outcomeText, quote } from "../defining/wording";

const ATTEMPTS = vocabulary("attempt attempts retry retries tries failure failures");

/** A cap shows that the attempts go on long enough to need one. */
export function checkBackoff(shift: Binary, { facts, trials, report }: Context): void {
  const count = isBinary(shift.right, "+", "-") ? shift.right.left : shift.right;
  if (!mentions(nameOf(count), ATTEMPTS)) return;
  const delay = isBinary(shift.parent, "*") ? shift.parent : shift;
  if (!isCapped(facts, delay)) return;
  const witness = trials.firstFailure(
    delay,
    ({ result }) => {
      if ("throws" in result) return {};
      return (wholePartOf(result) ?? 1n) < 0n && (result.ideal?.value.numerator ?? 0n) > 0n && { wanted: result.ideal };
    },
    { samples: ["22", "23", "24", "31", "32"], ignoresUse: true, wholeOnly: true },
  );
  if (!witness) return;
  const message = `${quote(facts, delay)} passes 32 bits before it is capped: ${outcomeText(facts, witness)}`;
  report(delay, witness, facts.traits.singleNumberType ? message : byOverflow(facts, delay, message));
}

function isCapped(facts: Facts, delay: Expression): boolean {
  return placesOf(facts, delay).some(({ parent }) => parent?.kind === "call" && facts.mathFunction(parent) === "min");
}
