// Tests on how a name is spelt. They cost no look-up, so they come before any question about what it means.
import type { Language } from "../../syntax/language";
import type { Role } from "../../syntax/roles";
import { type Call, type Expression, type New, type Node } from "../../syntax/tree";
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
  const mayBeAlias = facts.traits.singleNumberType && call.callee.kind === "name" && facts.mayBeMath(call);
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

/** False where the spelling shows that it is no library member with this role. */
export function mayHaveRole(facts: Facts, node: Expression, role: Role): boolean {
  const names = facts.namesWithRole(role);
  if (names.length === 0) return false;
  if (node.kind === "new") return names.some((name) => mayConstruct(facts, node, name));
  const named = node.kind === "call" ? node.callee : node;
  if ((named.kind !== "member" && named.kind !== "name") || isSpelledAs(facts, named, role)) return true;
  return named.kind === "name" && facts.traits.singleNumberType && hasAliases(names);
}

/** JavaScript's plain name may stand for what `Math` or `Number` holds. */
const hasAliases = perNode((names: readonly string[]) => names.some((name) => /^(Math|Number\w*)\./.test(name)));

/** C# can give a type another name, or leave it out. */
function mayConstruct({ language }: Facts, { type }: New, member: string): boolean {
  if (!member.endsWith(".<new>")) return false;
  return language.id === "csharp" || type?.kind !== "namedType" || member.endsWith(`${type.path.at(-1)}.<new>`);
}
