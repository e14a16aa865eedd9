// Tests on how a name is spelt. They cost no look-up, so they come before any question about what it means.
import type { Language } from "../../syntax/language";
import type { Role } from "../../syntax/roles";
import type { Call, Node } from "../../syntax/tree";
import type { Facts } from "../facts";
import { addTo, perNode } from "../memory";
import { splitLast } from "../names/qualified";

/** The `f` of `f`, `a.f`, `a::f`, `f(x)` and `a.f(x)`. */
export function spelledName(node: Node | undefined): string | undefined {
  const named = node?.kind === "call" ? node.callee : node;
  const isNamed = named?.kind === "name" || named?.kind === "member" || named?.kind === "methodReference";
  return isNamed ? named.name : undefined;
}

/** As `spelledName`, but the `log` of `ln(x)` after JavaScript's `const ln = Math.log`. That takes one look-up. */
export function calledName(facts: Facts, call: Call): string {
  const mayBeAlias = facts.traits.singleNumberType && call.callee.kind === "name";
  const member = mayBeAlias ? facts.memberName(call.callee) : undefined;
  return member ? splitLast(member)[1] : (spelledName(call) ?? "");
}

/** The roles that each simple name may have. Rules ask this of every call, and most names have none. */
export const rolesByNameIn = perNode((language: Language): ReadonlyMap<string, Role[]> => {
  const roles = new Map<string, Role[]>();
  for (const [role, names] of Object.entries(language.roles))
    for (const name of names) addTo(roles, splitLast(name)[1], role as Role);
  return roles;
});

/** Whether it is spelt like a library member that has this role. */
export function isSpelledAs(facts: Facts, node: Node | undefined, role: Role): boolean {
  return facts.rolesByName.get(spelledName(node) ?? "")?.includes(role) ?? false;
}
