import { MAX_NESTING, NestingError } from "../../../syntax/limits";
import type { Opaque, Span } from "../../../syntax/tree";
import type { Bodies } from "../../tree-sitter/pieces";
import { field, type RawNode } from "../../tree-sitter/raw";

/** The state of lowering one file. */
export class Context {
  private depth = 0;

  constructor(
    /** The real text, which the parser may have seen patched. */
    readonly source: string,
    /** The unfinished code that was cut out, by the offset of the token that stands in for it. */
    readonly cuts: ReadonlyMap<number, Opaque> = new Map(),
    readonly bodies: Bodies = new Map(),
  ) {}

  text(span: Span | undefined): string {
    return span ? this.source.slice(span.start, span.end) : "";
  }

  name(node: RawNode): string {
    return this.text(field(node, "name"));
  }

  nested<T>(lower: () => T): T {
    if (++this.depth > MAX_NESTING) throw new NestingError();
    const result = lower();
    this.depth--;
    return result;
  }
}
