// Where a variable's value comes from.
import type { Expression, Node, Variable } from "../../syntax/tree";
import { contains } from "../../syntax/walk";
import type { Facts } from "../facts";
import { endsOfChoices, variesByBuild, writesByBuild } from "./builds";
import { isSettledBy, mayPrecede } from "./fields";
import type { Graph, Point } from "./graph";
import { Mentions } from "./mentions";
import { ownerOf, rootOf } from "./owner";
import { type Readers, readersAmong } from "./readers";
import { Search } from "./search";
import { Sites } from "./sites";
import { buildGraph } from "./walker";
import { isDeclarationStatement, isLocal, writerOf, type Write, type Writer } from "./writes";

export type { Write } from "./writes";

/** Only in generated code do more writes reach one read. Looking at each for each read would take their square. */
export const MAX_REACHING = 200;

/** All that writes one variable. */
export interface History {
  /** The writes in its file. */
  readonly sites: Sites;
  /** The value that it has with none of these: a hoisted `undefined`, a default, a write from outside. */
  readonly unseen?: Write;
  readonly all: readonly Write[];
  /** What a read sees where the flow does not tell: all of them, or of too many, two whose values are unknown. */
  readonly any: readonly Write[];
  /** Only its own function writes it, and only at `sites`, so the flow graph tells the whole story. */
  readonly followed: boolean;
  /** The writes that reach each point that has been asked about. */
  reaching?: Map<Point, readonly Write[]>;
}

export class Definitions {
  private readonly mentions: Mentions;
  private readonly histories = new Map<Variable, History>();
  private readonly graphs = new Map<Node, Graph>();
  private readonly searches = new Map<Node, Search>();
  private readonly writes = new Map<Variable, readonly Write[]>();
  private readonly readers = new Map<Variable, Readers>();

  constructor(private readonly facts: Facts) {
    this.mentions = new Mentions(facts);
  }

  /** The writes whose value a name or member access may read, in source order. */
  reaching(use: Expression): readonly Write[] {
    const variable = this.facts.variableOf(use);
    return variable ? this.writesAt(use, variable) : [];
  }

  private writesAt(use: Expression, variable: Variable): readonly Write[] {
    if (variesByBuild(this.facts, variable, use)) return [{ variable, node: variable, form: "unknown" }];
    const history = this.historyOf(variable);
    if (!history.followed || history.all.length === 1 || ownerOf(use) !== ownerOf(variable)) return history.any;
    const point = isPlainCounterAt(use, history) ? undefined : this.pointOf(use);
    if (!point) return history.any;
    let writes = (history.reaching ??= new Map<Point, readonly Write[]>()).get(point);
    if (!writes) {
      const search = remember(this.searches, ownerOf(use), () => new Search());
      history.reaching.set(point, (writes = writesBefore(point, history, search)));
    }
    return writes;
  }

  writesOf(variable: Variable): readonly Write[] {
    return remember(this.writes, variable, () => [...this.historyOf(variable).sites.values()]);
  }

  readsOf(variable: Variable): readonly Expression[] {
    // No declaration is a read.
    return this.mentions.of(variable, "read") as readonly Expression[];
  }

  /** The one expression whose value the variable certainly holds at `use`. */
  soleValue(use: Expression): Expression | undefined {
    const variable = this.facts.variableOf(use);
    if (!variable || isSetFromOutside(variable)) return undefined;
    const writes = this.writesAt(use, variable);
    const write = writes[0];
    if (writes.length > 1 || write?.form !== "plain") return undefined;
    return isLocal(write.variable) || !mayPrecede(use, write) ? write.value : undefined;
  }

  /** The reads that a write reaches. */
  usesOf(write: Write): readonly Expression[] {
    const { ofWrite } = this.readersOf(write.variable);
    const { all, any } = this.historyOf(write.variable);
    // Past the budget, a read may see any write. Some of those stand for them all.
    const vague = any === all ? undefined : ofWrite.get(any[0]!)?.slice(-MAX_REACHING);
    const uses = ofWrite.get(write) ?? [];
    return vague ? [...uses, ...vague] : uses;
  }

  /** The reads of a variable whose `soleValue` is this expression. */
  holdersOf(variable: Variable, value: Expression): readonly Expression[] {
    return this.readersOf(variable).ofValue.get(value) ?? [];
  }

  private readersOf(variable: Variable): Readers {
    return remember(this.readers, variable, () => readersAmong(this, this.readsOf(variable)));
  }

  /** Where a name, member access or lambda stands in the flow of its function. */
  pointOf(node: Node): Point | undefined {
    const owner = ownerOf(node);
    let graph = this.graphs.get(owner);
    if (!graph) {
      graph = buildGraph(owner, this.facts.language.id !== "java", endsOfChoices(this.facts, owner));
      this.graphs.set(owner, graph);
    }
    return graph.get(node);
  }

  historyOf(variable: Variable): History {
    let history = this.histories.get(variable);
    if (!history) this.histories.set(variable, (history = this.findHistory(variable)));
    return history;
  }

  private findHistory(variable: Variable): History {
    const sites = this.findSites(variable);
    const writes = [...sites.values()];
    const local = isLocal(variable);
    const open = local ? this.isExposed(variable, writes) : !this.isSettled(variable, writes);
    const followed = local && !open && isWrittenByOwner(variable, sites);
    const isSeen = !open && !variable.hoisted && writes.length > 0;
    const unseen: Write | undefined = isSeen ? undefined : { variable, node: variable, form: "unknown" };
    const all = unseen ? [unseen, ...writes] : writes;
    return { sites, unseen, all, any: withinBudget(all), followed, reaching: undefined };
  }

  private findSites(variable: Variable): Sites {
    const mentions = this.isWrittenOnce(variable) ? [] : this.mentions.of(variable, "write");
    const sites = new Sites();
    for (const site of [variable, ...mentions]) {
      const writer = site.kind === "variable" ? this.declarationWriter(site) : writerOf(site);
      if (writer) sites.set(site, { variable, node: writer.node, form: writer.form, value: writer.value });
    }
    if (!this.facts.file.choices) return sites;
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

/** It is a member that may change, so whatever its file writes, it has no one value. */
function isSetFromOutside(variable: Variable): boolean {
  const { role, modifiers } = variable;
  return !isLocal(variable) && !modifiers.final && !modifiers.constant && role !== "enumMember";
}

/** In the test and the body of `for (int i = 0; …; i++)`, both writes reach a read, if there is no other. */
function isPlainCounterAt(use: Expression, { all }: History): boolean {
  if (all.length !== 2) return false;
  const [{ node: start, form }, { node: step }] = all as [Write, Write];
  const loop = start.parent;
  if (start.kind !== "variable" || form !== "plain" || loop?.kind !== "loop") return false;
  if (step.kind !== "update" || !loop.updates.includes(step)) return false;
  return contains(loop.body, use) || (!!loop.condition && contains(loop.condition, use));
}

function isWrittenByOwner(variable: Variable, sites: Sites): boolean {
  const owner = ownerOf(variable);
  for (const site of sites.keys()) if (site !== variable && ownerOf(site) !== owner) return false;
  return true;
}

/** One alone, or one at the declaration, would be taken for the only value that the variable has. */
function withinBudget(writes: readonly Write[]): readonly Write[] {
  if (writes.length <= MAX_REACHING) return writes;
  return writes.slice(-2).map(({ variable, node }) => ({ variable, node, form: "unknown" }));
}

function writesBefore(start: Point, history: History, search: Search): readonly Write[] {
  const found = new Set<Write>();
  const seen = new Set<Point>();
  const pending = [start];
  for (let from = pending.pop(); from; from = pending.pop()) {
    const point = search.back(from, history.sites);
    if (!point) return history.any;
    if (seen.has(point)) continue;
    seen.add(point);
    if (point.kind === "join" && !search.spend(point.paths.length)) return history.any;
    if (point.kind === "join") for (const path of point.paths) pending.push(path);
    const write = point.kind === "write" ? history.sites.get(point.site) : point.kind === "entry" && history.unseen;
    if (write && found.add(write).size > MAX_REACHING) return history.any;
  }
  // Nothing reaches dead code, but callers may rely on there being a write.
  return found.size === 0 ? history.any : [...found].sort((a, b) => a.node.start - b.node.start);
}

export function remember<K, V>(known: Map<K, V>, key: K, compute: () => V): V {
  const found = known.get(key);
  if (found !== undefined || known.has(key)) return found as V;
  const computed = compute();
  known.set(key, computed);
  return computed;
}
