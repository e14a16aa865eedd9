import type { Expression, Name, Node, SourceFile, Variable } from "../../syntax/tree";
import { fileOf, walk } from "../../syntax/walk";
import type { Facts } from "../facts";
import { addTo, perNode } from "../memory";
import { ownerOf, rootOf } from "./owner";
import { spellingsIn } from "./spellings";
import { isLocal, writerOf } from "./writes";

/** A name, a member access, or one of the declarations of a JavaScript `var`, which may have several. */
export type Mention = Expression | Variable;

type Access = "read" | "write";
type Named = Mention & { readonly name: string };
type ByName = ReadonlyMap<string, readonly Mention[]>;
type Names = { readonly all: readonly Named[] } & Partial<Record<Access, ByName>>;
type Groups = Map<Variable | undefined, Mention[]>;

/** Finds where a variable is named: a local within its function, and a member within its file. */
export class Mentions {
  private readonly scopes = new Map<Node, Names>();
  /** For the mentions of one name, by local or member and by read or write, so that no more are resolved than must be. */
  private readonly resolved = new Map<readonly Mention[], Groups[]>();

  constructor(private readonly facts: Facts) {}

  of(variable: Variable, access: Access): readonly Mention[] {
    const builder = access === "write" ? builderOf(this.facts, variable) : undefined;
    if (builder) return this.among(writesWhileBuilding(builder).get(variable.name), variable, access);
    const scope = isLocal(variable) ? ownerOf(variable) : rootOf(variable);
    if (scope.kind !== "file") return this.among(this.namesIn(scope, access).get(variable.name), variable, access);
    const uses = this.among(spellingsIn(scope).mentions.get(variable.name), variable, access);
    if (!variable.hoisted || access === "read") return uses;
    const declarations = this.among(hoistedIn(scope).get(variable.name), variable, access);
    return declarations.length > 1 ? [...declarations, ...uses].sort((a, b) => a.start - b.start) : uses;
  }

  private among(spelt: readonly Mention[] | undefined, variable: Variable, access: Access): readonly Mention[] {
    if (!spelt) return NONE;
    let known = this.resolved.get(spelt);
    if (!known) this.resolved.set(spelt, (known = []));
    const [local, isReading] = [isLocal(variable), access === "read"];
    const slot = 2 * Number(local) + Number(isReading);
    return (known[slot] ??= this.group(spelt.filter(isReading ? isRead : isWritten), local)).get(variable) ?? NONE;
  }

  private group(mentions: readonly Mention[], local: boolean): Groups {
    const groups: Groups = new Map();
    for (const mention of mentions) {
      if (mention.kind !== "methodReference") addTo(groups, this.resolve(mention, local), mention);
    }
    return groups;
  }

  private resolve(mention: Mention, local: boolean): Variable | undefined {
    if (mention.kind === "variable") return this.facts.localNamed(nameAfter(mention));
    if (!local) return this.facts.variableOf(mention);
    return mention.kind === "name" ? this.facts.localNamed(mention) : undefined;
  }

  /** Most questions are about writes, and few mentions are. */
  private namesIn(scope: Node, access: Access): ByName {
    let names = this.scopes.get(scope);
    if (!names) this.scopes.set(scope, (names = { all: mentionsIn(scope) }));
    return (names[access] ??= byName(names.all.filter(access === "read" ? isRead : isWritten)));
  }
}

function mentionsIn(scope: Node, skips?: (node: Node) => boolean): Named[] {
  const mentions: Named[] = [];
  walk(scope, (node) => {
    const { kind } = node;
    if (kind === "name" || kind === "member" || (kind === "variable" && node.hoisted)) mentions.push(node);
    return !skips?.(node);
  });
  return mentions;
}

/** The type of a member that the compiler lets no method write, so that no method need be parsed to find its writes. */
function builderOf({ traits }: Facts, { parent, modifiers }: Variable): Node | undefined {
  if (traits.singleNumberType || !modifiers.final || parent?.kind !== "type" || parent.modifiers.partial)
    return undefined;
  const file = fileOf(parent);
  return file && !takesReferences(file) ? parent : undefined;
}

/** A reference counts as a write, and C# gives one to a read-only field anywhere. */
const takesReferences = perNode(({ text }: SourceFile) => /\b(?:ref|unsafe)\b/.test(text));

const writesWhileBuilding = perNode((type: Node): ByName => {
  const runsLater = (node: Node): boolean =>
    node.kind === "function" ? node.role === "method" || node.role === "getter" : node.kind === "type" && node !== type;
  return byName(mentionsIn(type, runsLater).filter(isWritten));
});

function byName(mentions: readonly Named[]): ByName {
  const names = new Map<string, Named[]>();
  for (const mention of mentions) addTo(names, mention.name, mention);
  return names;
}

const NONE: readonly Mention[] = [];

/** The `var`s of the file itself. */
const hoistedIn = perNode((file: Node): ReadonlyMap<string, readonly Variable[]> => {
  const declarations = new Map<string, Variable[]>();
  walk(file, (node) => {
    if (node.kind === "variable" && node.hoisted) addTo(declarations, node.name, node);
    return node.kind !== "function";
  });
  return declarations;
});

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
