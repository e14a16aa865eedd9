// The range of a variable where it is read.
import { floats, integers, union } from "../../numbers/interval";
import { isWholeKind } from "../../numbers/intervals/convert";
import type { NumericKind } from "../../numbers/value";
import type { Expression, Node, Variable } from "../../syntax/tree";
import type { Facts } from "../facts";
import { variesByBuild } from "../flow/builds";
import { remember, type Definitions, type History } from "../flow/definitions";
import { isConstructor, isStable } from "../flow/fields";
import type { Point } from "../flow/graph";
import { ownerOf } from "../flow/owner";
import { isInitializedFirst, isWrittenOnlyHere } from "../flow/private-fields";
import { Search } from "../flow/search";
import { boundValueOf, isLocal, pairsOf, type Write } from "../flow/writes";
import type { Arrays } from "./arrays";
import { Conditions, directVariable } from "./conditions";
import { anyOf, term, unionOf, type Equation, type Term } from "./solver";
import type { Terms } from "./terms";

/** One variable, followed through one function. */
interface Track {
  readonly kind: NumericKind;
  readonly history: History;
  readonly conditions: Conditions;
  readonly search: Search;
  readonly atEntry: Term;
  readonly terms: Map<Point, Term>;
}

export class Variables {
  private readonly tracks = new Map<Variable, Map<Node, Track>>();
  private readonly searches = new Map<Node, Search>();
  private readonly anywhere = new Map<Variable, Term>();
  private readonly written = new Map<Write, Term>();

  constructor(
    private readonly facts: Facts,
    private readonly definitions: Definitions,
    private readonly terms: Terms,
    private readonly arrays: Arrays,
  ) {}

  read(use: Expression, variable: Variable, kind: NumericKind): Term {
    if (this.facts.kindOfVariable(variable) !== kind) return this.readLoosely(use, variable, kind);
    if (!isLocal(variable) && !isStable(variable))
      return this.isKnownAsUsed(variable) ? this.atAnyTime(variable, kind) : anyOf(kind);
    if (variesByBuild(this.facts, variable, use)) return anyOf(kind);
    const direct = directVariable(use, this.facts) === variable;
    return direct ? this.at(use, variable, kind) : this.atAnyTime(variable, kind);
  }

  private isKnownAsUsed(variable: Variable): boolean {
    return !!this.terms.view.asUsed && !isLocal(variable) && isWrittenOnlyHere(this.facts, variable);
  }

  /** A generic field, a union that TypeScript has narrowed, or a `let x;` that has its type from what it was given. */
  private readLoosely(use: Expression, variable: Variable, kind: NumericKind): Term {
    const value = isLocal(variable) ? this.definitions.soleValue(use) : undefined;
    const given = value && this.terms.termOf(value);
    return given?.kind === kind ? given : anyOf(kind);
  }

  private at(node: Node, variable: Variable, kind: NumericKind): Term {
    const owner = ownerOf(node);
    const point = this.canFollow(variable, owner) ? this.definitions.pointOf(node) : undefined;
    return point ? this.before(point, this.track(variable, kind, owner)) : this.atAnyTime(variable, kind);
  }

  /** Whether the variable changes, while `owner` runs, only where the flow graph says so. */
  private canFollow(variable: Variable, owner: Node): boolean {
    if (!isLocal(variable)) {
      return owner.kind === "function" && !isConstructor(owner) && owner.role !== "setter" && !owner.arrow;
    }
    const { followed, all } = this.definitions.historyOf(variable);
    return followed && (owner === ownerOf(variable) || all.length === 1);
  }

  private track(variable: Variable, kind: NumericKind, owner: Node): Track {
    const tracks = remember(this.tracks, variable, () => new Map<Node, Track>());
    return remember(tracks, owner, () => {
      const history = this.definitions.historyOf(variable);
      const subject = { variable, kind, sites: history.sites };
      return {
        kind,
        history,
        conditions: new Conditions(this.facts, (expression) => this.terms.termOf(expression), subject),
        search: remember(this.searches, owner, () => new Search()),
        atEntry: term(kind, () => unionOf(this.onEntry(variable, kind, owner))),
        terms: new Map(),
      };
    });
  }

  private onEntry(variable: Variable, kind: NumericKind, owner: Node): Term[] {
    if (owner === ownerOf(variable)) return this.definitions.historyOf(variable).unseen ? [anyOf(kind)] : [];
    // A lambda keeps what was known where it was made, if the variable had its one value by then.
    const lambda = owner.parent?.kind === "lambda" && isLocal(variable) ? owner.parent : undefined;
    const isSet = lambda && variable.end <= lambda.start && (variable.init || variable.role === "parameter");
    return [isSet && !mayBeSkipped(variable) ? this.at(lambda, variable, kind) : this.atAnyTime(variable, kind)];
  }

  private before(from: Point, track: Track): Term {
    let found = track.terms.get(from);
    if (!found) track.terms.set(from, (found = term(track.kind, () => this.equation(from, track))));
    return found;
  }

  private equation(from: Point, track: Track): Equation {
    const { kind, history, conditions, search } = track;
    const point = search.back(from, history.sites, (test) => conditions.narrowing(test) !== undefined);
    if (!point) return unionOf([anyOf(kind)]);
    if (point !== from) return unionOf([this.before(point, track)]);
    if (point.kind === "entry") return unionOf([track.atEntry]);
    if (point.kind === "write") return unionOf([this.stored(history.sites.get(point.site)!, kind)]);
    if (point.kind === "join") {
      const paths = point.paths.map((path) => this.before(path, track));
      return unionOf(paths, point.loop !== undefined);
    }
    const { inputs, apply } = conditions.narrowing(point)!;
    const previous = this.before(point.previous, track);
    return { inputs: [previous, ...inputs], compute: () => apply(previous.range) };
  }

  /** All that the variable ever holds. */
  private atAnyTime(variable: Variable, kind: NumericKind): Term {
    return remember(this.anywhere, variable, () =>
      term(kind, () => {
        const asUsed = this.isKnownAsUsed(variable);
        const writes = asUsed ? this.definitions.writesOf(variable) : this.definitions.historyOf(variable).all;
        const all = unionOf(
          writes.map((write) => this.stored(write, kind)),
          true,
        );
        if (isLocal(variable) || (asUsed && isInitializedFirst(this.facts, variable))) return all;
        // While an object or class is being built, a call can see its fields before they are set.
        const unset = isWholeKind(kind)
          ? integers(0, 0)
          : floats(0, 0, { nan: this.facts.language.id === "typescript" });
        return { ...all, compute: () => union(all.compute(), unset) };
      }),
    );
  }

  private stored(write: Write, kind: NumericKind): Term {
    return remember(this.written, write, () => {
      const { node, form, value } = write;
      if (this.terms.view.skipsDeadCode && node.kind !== "variable" && this.facts.reach.isInDeadBranch(node))
        return term(kind, () => unionOf([]));
      if (form === "plain" && value) return this.terms.converted(value, kind);
      if (form === "compound" && node.kind === "assignment") return this.terms.converted(node, kind);
      if (node.kind === "update") return this.terms.updated(node, kind);
      // The write from outside stands at the declaration too.
      const isSeen = write !== this.definitions.historyOf(write.variable).unseen;
      return (isSeen && this.handedOver(write, kind)) || anyOf(kind);
    });
  }

  /** An argument, an item of a for-each loop, or a part of a list that is taken apart. */
  private handedOver({ node, variable }: Write, kind: NumericKind): Term | undefined {
    if (node.kind === "assignment") {
      const pair = pairsOf(node)?.findLast(([name]) => this.facts.variableOf(name) === variable);
      return pair && this.terms.converted(pair[1], kind);
    }
    if (node.kind !== "variable") return undefined;
    if (node.role === "parameter") return this.terms.passed(node, kind);
    if (node.parent?.kind === "forEach")
      return node.parent.target === node ? this.arrays.item(node.parent, kind) : undefined;
    const value = boundValueOf(node);
    return value && this.terms.converted(value, kind);
  }
}

/** A jump can pass over a declaration that stands directly in a case. */
function mayBeSkipped(variable: Variable): boolean {
  return variable.parent?.kind === "case";
}
