// The library calls that do nothing but compute their result.
import type { Facts } from "../../../analysis/facts";
import { perNode } from "../../../analysis/memory";
import { splitLast } from "../../../analysis/names/qualified";
import { supertypeNamed } from "../../../analysis/types/members";
import { isPrimitive, sameType } from "../../../analysis/types/type";
import { type Language } from "../../../syntax/language";
import type { Call } from "../../../syntax/tree";
import { playsRole, receiverOf, writesArgument } from "../members";
import { isSpelledAs } from "../../../analysis/members/spelled";

/** These are called for the exception that they throw on bad input. */
export const CHECKS = /Exact$|^(parse|try|valueOf|decode|check|of|from|create|toS?byte|toU?Int\d)/i;

/** Most statements are calls, and their names spare us from resolving them. */
export const candidateNames = perNode(({ roles, library }: Language): ReadonlySet<string> => {
  const members = [...(roles.immutableNumberType ?? []), ...(roles.immutableTimeType ?? [])]
    .flatMap((name) => library.declarations(...splitLast(name)))
    .flatMap((type) => (type.kind === "type" ? type.members : []));
  return new Set([...members.map(({ name }) => name), ...(roles.lenientNumberReader ?? [])]);
});

/** `order.getTotal().setScale(2, HALF_UP)`, where the getter is generated and its type cannot be seen. */
function roundsUnseenValue(facts: Facts, call: Call): boolean {
  const [receiver, mode] = [receiverOf(call), call.args[1]];
  if (!receiver || !mode || !isSpelledAs(facts, call, "roundsToScale") || isExactnessCheck(facts, call)) return false;
  const modes = facts.namesWithRole("roundingModeType");
  return facts.typeOf(receiver).kind === "unknown" && !!supertypeNamed(facts, facts.typeOf(mode), modes);
}

export function onlyComputes(facts: Facts, call: Call): boolean {
  if (playsRole(facts, call, "fixedDigitsText")) return true;
  const name = facts.memberName(call);
  if (!name) return roundsUnseenValue(facts, call);
  if (facts.hasRole(call, "lenientNumberReader")) return true;
  const [owner, member] = splitLast(name);
  const isNumber = facts.namesWithRole("immutableNumberType").includes(owner);
  if (!isNumber && !facts.namesWithRole("immutableTimeType").includes(owner)) return false;
  if (CHECKS.test(member)) return false;
  if (facts.mathFunction(call) === "random" || isPrimitive(facts.typeOf(call), "void")) return false;
  if (call.args.some(writesArgument) || isExactnessCheck(facts, call)) return false;
  const receiver = receiverOf(call);
  return isNumber || (!!receiver && sameType(facts.typeOf(receiver), facts.typeOf(call)));
}

function isExactnessCheck(facts: Facts, call: Call): boolean {
  return call.args.some((argument) => playsRole(facts, argument, "forbidsRounding"));
}
