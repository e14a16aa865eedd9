// JavaScript's other names for what `Math` and `Number` hold: `const { floor, PI } = Math`, `const ln = Math.log`.
import type { Declaration, Expression, Variable } from "../../syntax/tree";
import { fileOf } from "../../syntax/walk";
import type { Facts } from "../facts";
import { meaningOf } from "../names/lookup";
import { typeOf } from "../types/expressions";
import { membersNamed } from "../types/members";

const OWNERS: ReadonlySet<string> = new Set(["Math", "Number"]);

/** The library member that a variable always holds. */
export function aliasedMember(facts: Facts, variable: Variable): Declaration | undefined {
  const source = facts.traits.singleNumberType && variable.role === "local" ? sourceOf(variable) : undefined;
  if (source?.owner.kind !== "name" || !OWNERS.has(source.owner.name) || !isNeverReplaced(facts, variable))
    return undefined;
  const member = memberOf(facts, source.owner, source.name);
  return member && !fileOf(member) ? member : undefined;
}

function sourceOf({ init, key, parent }: Variable): { owner: Expression; name: string } | undefined {
  if (parent?.kind === "variable")
    return typeof key === "string" && parent.init ? { owner: parent.init, name: key } : undefined;
  return init?.kind === "member" ? { owner: init.object, name: init.name } : undefined;
}

function isNeverReplaced(facts: Facts, variable: Variable): boolean {
  if (variable.modifiers.final) return true;
  return fileOf(variable) === facts.file && facts.definitions.writesOf(variable).every(({ node }) => node === variable);
}

function memberOf(facts: Facts, owner: Expression, name: string): Declaration | undefined {
  const meaning = meaningOf(facts, owner);
  if (meaning?.kind === "variable") return membersNamed(facts, typeOf(facts, owner), name)[0]?.declaration;
  const type = meaning?.kind === "declaredType" ? meaning.declaration : undefined;
  return type?.kind === "type" ? type.members.find((each) => each.name === name && each.modifiers.static) : undefined;
}
