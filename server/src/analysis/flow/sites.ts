import type { Node, Span } from "../../syntax/tree";
import { firstIndex } from "../lists";
import type { Write } from "./writes";

/** One variable's writes, by the name or declaration at which each stands. */
export class Sites extends Map<Node, Write> {
  private starts?: number[];
  private byPart?: Map<Node | undefined, Write>;

  /** The first write that is this node, or has it for its value. It must not be asked until all are set. */
  writeAt(part: Node): Write | undefined {
    this.byPart ??= new Map(
      [...this.values()].reverse().flatMap((write) => [write.node, write.value].map((each) => [each, write] as const)),
    );
    return this.byPart.get(part);
  }

  /** How many stand in a span. It must not be asked until all are set. */
  countWithin({ start, end }: Span): number {
    return this.countBefore(end) - this.countBefore(start);
  }

  private countBefore(offset: number): number {
    this.starts ??= [...this.keys()].map(({ start }) => start).sort((a, b) => a - b);
    return firstIndex(this.starts, (start) => start >= offset);
  }
}
