// Where a variable's value comes from.
import type { Expression, Node, Variable } from "../../syntax/tree";
import type { Facts } from "../facts";
import { endsOfChoices, variesByBuild, writesByBuild } from "./builds";
import { isSettledBy, mayPrecede } from "./fields";
import type { Graph, Point } from "./graph";
import { Mentions } from "./mentions";
import { ownerOf, rootOf } from "./owner";
import { Search } from "./search";
import { Sites } from "./sites";
import { buildGraph } from "./walker";
import { isDeclarationStatement, isLocal, writerOf, type Write, type Writer } from "./writes";

export type { Write } from "./writes";

/** All that writes one variable. */
export interface History {
  /** The writes in its file. */
  readonly sites: Sites;
  /** The value that it has with none of these: a hoisted `undefined`, a default, a write from outside. */
  readonly unseen?: Write;
  readonly all: readonly Write[];
  /** Only its own function writes it, and only at `sites`, so the flow graph tells the whole story. */
  readonly followed: boolean;
}

export class Definitions {
  private readonly mentions: Mentions;
  private readonly histories = new Map<Variable, History>();
  private readonly graphs = new Map<Node, Graph>();
  private readonly searches = new Map<Node, Search>();
  private readonly reached = new Map<History, Map<Point, readonly Write[]>>();

  constructor(private readonly facts: Facts) {
    this.mentions = new Mentions(facts);
  }

  /** The writes whose value a name or member access may read, in source order. */
  reaching(use: Expression): readonly Write[] {
    const variable = this.facts.variableOf(use);
    if (!variable) return [];
    if (variesByBuild(this.facts, variable, use)) return [{ variable, node: variable, form: "unknown" }];
    const history = this.historyOf(variable);
    if (!history.followed || history.all.length === 1 || ownerOf(use) !== ownerOf(variable)) return history.all;
    const point = this.pointOf(use);
    if (!point) return history.all;
    const known = remember(this.reached, history, () => new Map<Point, readonly Write[]>());
    const search = remember(this.searches, ownerOf(use), () => new Search());
    return remember(known, point, () => writesBefore(point, history, search));
  }

  writesOf(variable: Variable): readonly Write[] {
    return [...this.historyOf(variable).sites.values()];
  }

  readsOf(variable: Variable): readonly Expression[] {
    return this.mentions.of(variable, "read").filter((mention) => mention.kind !== "variable");
  }

  /** The one expression whose value the variable certainly holds at `use`. */
  soleValue(use: Expression): Expression | undefined {
    const writes = this.reaching(use);
    const [write] = writes;
    if (writes.length > 1 || write?.form !== "plain") return undefined;
    return isLocal(write.variable) || !mayPrecede(use, write) ? write.value : undefined;
  }

  /** The reads that a write reaches. */
  usesOf(write: Write): readonly Expression[] {
    return this.readsOf(write.variable).filter((use) => this.reaching(use).includes(write));
  }

  /** Where a name, member access or lambda stands in the flow of its function. */
  pointOf(node: Node): Point | undefined {
    const owner = ownerOf(node);
    const build = (): Graph => buildGraph(owner, this.facts.language.id !== "java", endsOfChoices(this.facts, owner));
    return remember(this.graphs, owner, build).get(node);
  }

  historyOf(variable: Variable): History {
    return remember(this.histories, variable, () => {
      const sites = this.findSites(variable);
      const writes = [...sites.values()];
      const local = isLocal(variable);
      const open = local ? this.isExposed(variable, writes) : !this.isSettled(variable, writes);
      const followed = local && !open && [...sites.keys()].every((site) => ownerOf(site) === ownerOf(variable));
      if (!open && !variable.hoisted && writes.length > 0) return { sites, all: writes, followed };
      const unseen: Write = { variable, node: variable, form: "unknown" };
      return { sites, unseen, all: [unseen, ...writes], followed };
    });
  }

  private findSites(variable: Variable): Sites {
    const mentions = this.isWrittenOnce(variable) ? [] : this.mentions.of(variable, "write");
    const sites = new Sites();
    for (const site of [variable, ...mentions]) {
      const writer = site.kind === "variable" ? this.declarationWriter(site) : writerOf(site);
      if (writer) sites.set(site, { variable, ...writer });
    }
    for (const write of writesByBuild(this.facts, variable, [...sites.values()])) sites.set(write.node, write);
    return sites;
  }

  /** The compiler rejects any other write, so there is no need to look for one. */
  private isWrittenOnce({ modifiers, role, init }: Variable): boolean {
    if (modifiers.constant || role === "enumMember") return true;
    return !!modifiers.final && !!init && (role === "local" || this.facts.language.id === "java");
  }

  private declarationWriter(node: Variable): Writer | undefined {
    if (isLocal(node) && !isDeclarationStatement(node)) return { node, form: "unknown" };
    if (node.init) return { node, form: "plain", value: node.init };
    // `let x;` stores undefined. `var x;` does nothing, and Java and C# refuse to read a local before it is assigned.
    const clears = isLocal(node) && !node.hoisted && this.facts.language.id === "typescript";
    return clears ? { node, form: "unknown" } : undefined;
  }

  private isSettled(field: Variable, writes: readonly Write[]): boolean {
    const { init, modifiers } = field;
    if (this.facts.traits.loadsFinalMembers && init && !modifiers.static && !modifiers.private)
      return this.isWrittenOnce(field);
    return this.isWrittenOnce(field) || isSettledBy(field, writes, this.facts.language.id === "java");
  }

  /** Whether a local can be written without being named: through a reference, or from another file. */
  private isExposed(variable: Variable, writes: readonly Write[]): boolean {
    if (variable.byReference) return true;
    if (variable.modifiers.final) return false;
    const root = rootOf(variable);
    if (root.kind !== "file" || variable.parent?.kind === "namespace") return true;
    if (ownerOf(variable) === root && root.path !== this.facts.file.path) return true;
    // The callee may keep a `ref` or a pointer, but not an `out`.
    return writes.some(({ node }) => node.kind === "unary" && !root.text.startsWith("out", node.start));
  }
}

function writesBefore(start: Point, history: History, search: Search): readonly Write[] {
  const found: Write[] = [];
  const seen = new Set<Point>();
  const pending = [start];
  for (let from = pending.pop(); from; from = pending.pop()) {
    const point = search.back(from, history.sites);
    if (!point) return history.all;
    if (seen.has(point)) continue;
    seen.add(point);
    if (point.kind === "join") for (const path of point.paths) pending.push(path);
    const write = point.kind === "write" ? history.sites.get(point.site) : point.kind === "entry" && history.unseen;
    if (write) found.push(write);
  }
  // Nothing reaches dead code, but callers may rely on there being a write.
  return found.length === 0 ? history.all : [...new Set(found)].sort((a, b) => a.node.start - b.node.start);
}

export function remember<K, V>(known: Map<K, V>, key: K, compute: () => V): V {
  const found = known.get(key);
  if (found !== undefined || known.has(key)) return found as V;
  const computed = compute();
  known.set(key, computed);
  return computed;
}
