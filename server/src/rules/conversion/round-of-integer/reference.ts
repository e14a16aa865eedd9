// `Math::round` and its like, handed to something that calls it with integers.
import type { Facts } from "../../../analysis/facts";
import { meaningOf } from "../../../analysis/names/lookup";
import { qualifiedName } from "../../../analysis/names/qualified";
import { numericKindOf } from "../../../analysis/types/type";
import { isIntegerKind } from "../../../numbers/value";
import type { MethodReference } from "../../../syntax/tree";
import { callbackArgumentTypes } from "../../libraries/members";
import type { Context } from "../../defining/rule";
import { aType, quote } from "../../defining/wording";

export function checkRoundingReference(reference: MethodReference, { facts, report }: Context): void {
  const { name } = reference;
  if (!/^(round|rint|ceil|floor)$/.test(name) || !isMathFunction(facts, reference)) return;
  const [argument] = callbackArgumentTypes(facts, reference) ?? [];
  const kind = argument && numericKindOf(argument);
  if (!isIntegerKind(kind)) return;
  const subject = quote(facts, reference);
  if (name !== "round" || kind !== "int64")
    return report(
      reference,
      { evidence: "always", isSlight: true },
      `${subject} is given ${aType(facts, kind)}, so it has nothing to round`,
    );
  report(
    reference,
    "expected",
    `${subject} takes a long as a float, so 16777217 becomes 16777216, and nothing comes out above 2147483647`,
  );
}

function isMathFunction(facts: Facts, { object, name }: MethodReference): boolean {
  const owner = meaningOf(facts, object);
  return (
    owner?.kind === "declaredType" && !!facts.language.arithmetic.mathFunction(qualifiedName(owner.declaration), name)
  );
}
