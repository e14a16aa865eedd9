// Which node of an edited file stands where a node of the file before did.
import type { Facts } from "../../analysis/facts";
import type { Expression, Node, SourceFile } from "../../syntax/tree";
import { childrenOf, isExpression } from "../../syntax/walk";

export interface Pair<Of extends Node = Node> {
  readonly before: Of;
  readonly after: Of;
}

/** The facts of the two files. */
export interface Sides {
  readonly before: Facts;
  readonly after: Facts;
}

export function areExpressions(pair: Pair): pair is Pair<Expression> {
  return isExpression(pair.before) && isExpression(pair.after);
}

export function parentsOf({ before, after }: Pair): Pair | undefined {
  return before.parent && after.parent && { before: before.parent, after: after.parent };
}

export class Twins {
  private readonly known = new Map<Node, Node>();

  constructor(before: SourceFile, after: SourceFile) {
    this.known.set(before, after);
  }

  /** The node with its twin, or else the outermost node above it whose shape the edits have changed. */
  of(node: Node): Pair {
    const way: Node[] = [];
    let before = node;
    for (; !this.known.has(before); before = before.parent!) way.push(before);
    for (let next = way.pop(); next && this.pairChildren(before); next = way.pop()) before = next;
    return { before, after: this.known.get(before)! };
  }

  private pairChildren(before: Node): boolean {
    const after = this.known.get(before)!;
    const [own, others] = [childrenOf(before), childrenOf(after)];
    if (shapeOf(before) !== shapeOf(after) || own.length !== others.length) return false;
    for (const [index, child] of own.entries()) this.known.set(child, others[index]!);
    return true;
  }
}

function shapeOf(node: Node): string {
  return "operator" in node ? `${node.kind} ${node.operator}` : node.kind;
}
