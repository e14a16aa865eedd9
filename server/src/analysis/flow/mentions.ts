import type { Expression, Name, Node, Variable } from "../../syntax/tree";
import { walk } from "../../syntax/walk";
import type { Facts } from "../facts";
import { ownerOf, rootOf } from "./owner";
import { isLocal, writerOf } from "./writes";

/** A name, a member access, or one of the declarations of a JavaScript `var`, which may have several. */
export type Mention = Expression | Variable;

interface Spelt {
  readonly mentions: Mention[];
  /** By "local" or "member" and by "read" or "write", so that a question resolves no more names than it must. */
  readonly resolved: Map<string, Map<Variable | undefined, Mention[]>>;
}

/** Finds where a variable is named: a local within its function, and a member within its file. */
export class Mentions {
  private readonly scopes = new Map<Node, Map<string, Spelt>>();

  constructor(private readonly facts: Facts) {}

  of(variable: Variable, access: "read" | "write"): readonly Mention[] {
    const local = isLocal(variable);
    const spelt = this.namesIn(local ? ownerOf(variable) : rootOf(variable)).get(variable.name);
    if (!spelt) return [];
    const key = `${local ? "local" : "member"} ${access}`;
    let groups = spelt.resolved.get(key);
    if (!groups) {
      groups = this.group(spelt.mentions.filter(access === "read" ? isRead : isWritten), local);
      spelt.resolved.set(key, groups);
    }
    return groups.get(variable) ?? [];
  }

  private group(mentions: readonly Mention[], local: boolean): Map<Variable | undefined, Mention[]> {
    const groups = new Map<Variable | undefined, Mention[]>();
    for (const mention of mentions) {
      const variable = this.resolve(mention, local);
      const group = groups.get(variable);
      if (group) group.push(mention);
      else groups.set(variable, [mention]);
    }
    return groups;
  }

  private resolve(mention: Mention, local: boolean): Variable | undefined {
    if (mention.kind === "variable") return this.facts.localNamed(nameAfter(mention));
    if (!local) return this.facts.variableOf(mention);
    return mention.kind === "name" ? this.facts.localNamed(mention) : undefined;
  }

  private namesIn(scope: Node): Map<string, Spelt> {
    const known = this.scopes.get(scope);
    if (known) return known;
    const names = new Map<string, Spelt>();
    walk(scope, (node) => {
      if (node.kind !== "name" && node.kind !== "member" && !(node.kind === "variable" && node.hoisted)) return;
      const spelt = names.get(node.name);
      if (spelt) spelt.mentions.push(node);
      else names.set(node.name, { mentions: [node], resolved: new Map() });
    });
    this.scopes.set(scope, names);
    return names;
  }
}

function nameAfter(variable: Variable): Name {
  return { kind: "name", name: variable.name, start: variable.end, end: variable.end, parent: variable };
}

function isWritten(mention: Mention): boolean {
  return mention.kind === "variable" || writerOf(mention) !== undefined;
}

function isRead(mention: Mention): boolean {
  if (mention.kind === "variable") return false;
  const node = writerOf(mention)?.node;
  return node?.kind === "assignment" ? node.operator !== undefined : node?.kind !== "forEach";
}
