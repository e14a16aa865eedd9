// A function's body that is parsed and lowered only when a question reaches it.
import { withinStack } from "./limits";
import type { Block, Node, Span, Statement } from "./tree";

/** It stands wherever a block does. Reading `statements`, as every walk does, does the work once. */
export class Body implements Block {
  readonly kind = "block";
  readonly start: number;
  readonly end: number;
  parent?: Node;
  declare readonly statements: Statement[];
  #statements: Statement[] | undefined;
  #lower: ((body: Body) => Statement[]) | undefined;

  /** An own property, so that a copy of the node has it too. */
  static readonly #STATEMENTS: PropertyDescriptor = {
    enumerable: true,
    get(this: Body): Statement[] {
      return this.#statements ?? this.#read();
    },
  };

  /** `lower` gives statements that are linked, each to the body. */
  constructor({ start, end }: Span, lower: (body: Body) => Statement[]) {
    this.start = start;
    this.end = end;
    this.#lower = lower;
    Object.defineProperty(this, "statements", Body.#STATEMENTS);
  }

  get isRead(): boolean {
    return !this.#lower;
  }

  #read(): Statement[] {
    this.#statements = withinStack(() => this.#lower!(this));
    this.#lower = undefined;
    return this.#statements;
  }
}
