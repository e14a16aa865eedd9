// A function's control flow, as points that each know what comes before them. Questions are answered by going back
// from a use, so the graph holds no names, types or values, and one graph serves every analysis.
import type { Call, Expression, Node, Pattern, Span } from "../../syntax/tree";

export type Point = { readonly kind: "entry" } | WritePoint | Evidence | Join;

/** A point that writes nothing, but may show something about a value. */
export type Evidence = Test | Match | Returned;

/** `site` is a declaration or a name that has just been written. */
export interface WritePoint {
  readonly kind: "write";
  readonly site: Node;
  readonly previous: Point;
}

/** A condition, with no `&&`, `||` or `!` at its top, has just held or failed. */
export interface Test {
  readonly kind: "test";
  readonly condition: Expression;
  readonly holds: boolean;
  readonly previous: Point;
}

/** The subject of a switch has just matched one of the patterns, or none. */
export interface Match {
  readonly kind: "match";
  readonly subject: Expression;
  readonly patterns: readonly Pattern[];
  readonly holds: boolean;
  readonly previous: Point;
}

/** A call that stands as a statement has returned, so it did not refuse its arguments. */
export interface Returned {
  readonly kind: "returned";
  readonly call: Call;
  readonly previous: Point;
}

/** With no paths, it is never reached. */
export interface Join {
  readonly kind: "join";
  readonly paths: Point[];
  /** The code that repeats, at the head of a loop. The first path is then the way in. */
  readonly loop?: Span;
}

/** The point at which each name, member access and lambda of one function is evaluated. */
export type Graph = ReadonlyMap<Node, Point>;

export function join(...paths: Point[]): Join {
  return { kind: "join", paths };
}
