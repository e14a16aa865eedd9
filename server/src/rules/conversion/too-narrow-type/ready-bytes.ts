// `available()` taken for the length of a stream.
import type { Facts } from "../../../analysis/facts";
import { placesOf } from "../../../analysis/flow/onward";
import { originOf } from "../../../analysis/flow/routes";
import { purposeLike } from "../../../analysis/sources/purposes";
import type { Call } from "../../../syntax/tree";
import { enclosing } from "../../../syntax/walk";
import type { Context } from "../../defining/rule";
import { quote } from "../../defining/wording";

const LENGTH = /(^| )(length|len|size)( long)?$/;

export function checkReadyBytes(call: Call, { facts, report }: Context): void {
  if (call.callee.kind !== "member" || !facts.hasRole(call, "readyBytes")) return;
  if (/^java\.io\.ByteArrayInputStream\./.test(facts.memberName(originOf(facts, call.callee.object)) ?? "")) return;
  if (enclosing(call, "loop", "function")?.kind === "loop" || !isTakenAsLength(facts, call)) return;
  report(
    call,
    "possible",
    `${quote(facts, call)} is taken as a length, but it tells only what can be read without waiting, and never more than 2147483647`,
  );
}

function isTakenAsLength(facts: Facts, call: Call): boolean {
  const sizesArray = placesOf(facts, call).some(
    (place) => place.parent?.kind === "array" && place.parent.lengths.includes(place),
  );
  return sizesArray || !!purposeLike(facts, call, LENGTH);
}
