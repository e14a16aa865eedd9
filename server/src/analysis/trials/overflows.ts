// Judges whether a trial's integer arithmetic has overflowed.
import { rationalOf, truncate } from "../../numbers/rational";
import { isIntegerKind } from "../../numbers/value";
import type { Expression } from "../../syntax/tree";
import { contains, fileOf } from "../../syntax/walk";
import type { Constant } from "../constants/constant";
import type { Facts } from "../facts";
import type { Judge } from "./search";
import type { Witness } from "./witness";

/** An operator in `operation` overflows. A value that was wrong before it got there is not its fault. */
export function overflowWithin(facts: Facts, operation: Expression): Judge {
  return ({ result }) => {
    if ("throws" in result) return result.throws.endsWith("OverflowException") && {};
    const step = result.partsAt;
    const isOwn = !!step && "operator" in step && fileOf(step) === facts.file && contains(operation, step);
    return isOwn && isIntegerKind(facts.kindOf(step)) && { wanted: result.ideal };
  };
}

/** Of the value that the machine has. */
export function wholePartOf(constant: Pick<Constant, "value"> | undefined): bigint | undefined {
  const exact = constant && rationalOf(constant.value);
  return exact && truncate(exact);
}

/** For a witness whose judge has seen a number. A judge is asked about other inputs too, so it can keep nothing. */
export function wholePartGot({ got }: Witness): bigint {
  return ("throws" in got ? undefined : wholePartOf({ value: got })) ?? 0n;
}
