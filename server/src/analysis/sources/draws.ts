// Calls that draw a random number.
import type { Role } from "../../syntax/roles";
import type { Call, Expression, Node } from "../../syntax/tree";
import type { Facts } from "../facts";
import { isSpelledAs } from "../members/spelled";
import { mentions, nameOf, vocabulary } from "./words";

const RANDOM_WORDS = vocabulary("random rand rnd rng prng gaussian noise jitter");

export function isRandomName(name: string | undefined): boolean {
  return mentions(name, RANDOM_WORDS);
}

/** Whether it calls a member with this role or an override of one. Of a library that we lack, `Owner.member` will do. */
export function callsRole(facts: Facts, call: Call, role: Role): boolean {
  if (!isSpelledAs(facts, call, role)) return false;
  const members = facts.namesWithRole(role);
  if (facts.hasRole(call, role) || facts.overriddenNames(call).some((name) => members.includes(name))) return true;
  const { callee } = call;
  if (callee.kind !== "member" || facts.memberName(call) || facts.functionOf(call)) return false;
  return members.some((member) => `.${member}`.endsWith(`.${nameOf(callee.object)}.${callee.name}`));
}

export function isRandomFraction(facts: Facts, node: Node): boolean {
  return node.kind === "call" && node.args.length === 0 && callsRole(facts, node, "randomFraction");
}

/** `random.nextInt()`, also on a generator from another library. */
export function isRandomOfEitherSign(facts: Facts, node: Expression): boolean {
  if (node.kind !== "call" || node.args.length > 0 || !isSpelledAs(facts, node, "randomOfEitherSign")) return false;
  if (callsRole(facts, node, "randomOfEitherSign")) return true;
  if (node.callee.kind !== "member" || facts.memberName(node)) return false;
  const type = facts.typeOf(node.callee.object);
  return isRandomName(type.kind === "class" ? type.declaration.name : type.kind === "unresolved" ? type.name : "");
}
