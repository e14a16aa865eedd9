// Tries a fix on the inputs that showed the fault.
import { Constant } from "../../analysis/constants/constant";
import { Trials } from "../../analysis/trials/trials";
import type { Witness } from "../../analysis/trials/witness";
import { includes, rangeOfKind } from "../../numbers/interval";
import { abs, compare, ONE, type Rational, rationalOf, subtract, truncate } from "../../numbers/rational";
import { isInteger, type Value } from "../../numbers/value";
import type { Expression } from "../../syntax/tree";
import { contains } from "../../syntax/walk";
import { valueKey } from "./equivalence";
import { areExpressions, type Sides, type Twins } from "./twins";

/** False only where the fixed code can be run on the witness, and does not give what was meant. */
export function mendsWitness(witness: Witness, changed: Expression, { before, after }: Sides, twins: Twins): boolean {
  const { subject, inputs, wanted } = witness;
  const pair = twins.of(contains(changed, subject) ? changed : subject);
  if (wanted === undefined || !areExpressions(pair)) return true;
  const given = new Map(inputs.map((input) => [before.file.text.slice(input.node.start, input.node.end), input]));
  const result = new Trials(after).resultOn(pair.after, given);
  // A fix that throws has made the loss known.
  if (!(result instanceof Constant)) return true;
  if (pair.before === subject) return isMeant(result.value, witness);
  // What was meant is known only of the subject, so a larger expression has just to change.
  const earlier = new Trials(before).resultOn(pair.before, given);
  return !(earlier instanceof Constant) || !earlier.isOff || valueKey(earlier.value) !== valueKey(result.value);
}

function isMeant(value: Value, { got, wanted }: Witness): boolean {
  if (typeof wanted !== "object" || value.kind === "boolean") return value.kind === "boolean" && value.value === wanted;
  const [now, was] = [rationalOf(value), "throws" in got ? undefined : rationalOf(got)];
  if (!now) return false;
  const errorOf = (number: Rational): Rational => abs(subtract(number, wanted.value));
  const canBeHeld = isInteger(value) && includes(rangeOfKind(value.kind), truncate(wanted.value));
  // A float, or a cap on what the type cannot hold, can only come nearer.
  return canBeHeld
    ? compare(errorOf(now), ONE) < 0 && (!was || compare(now, was) !== 0)
    : !was || compare(errorOf(now), errorOf(was)) < 0;
}
