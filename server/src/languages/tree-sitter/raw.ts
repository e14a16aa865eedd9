// A plain copy of tree-sitter's tree. Reading it costs no wasm call, and it needs no freeing.
import type { Name, Opaque, Span } from "../../syntax/tree";

export interface RawNode extends Span {
  /** The grammar's name for it, "ERROR", or for an unnamed node the token itself. */
  type: string;
  /** Its field in the parent. */
  field: string | undefined;
  named: boolean;
  /** Tokens too, but no comments. */
  children: readonly RawNode[];
  /** It is, or holds, an error or a missing node. */
  hasError: boolean;
  /** The parser made it up to get past an error. */
  missing: boolean;
}

export interface RawTree {
  root: RawNode;
  comments: Span[];
}

export function field(node: RawNode, name: string): RawNode | undefined {
  return node.children.find((child) => child.field === name);
}

export function fields(node: RawNode, name: string): RawNode[] {
  return node.children.filter((child) => child.field === name);
}

export function childOfType(node: RawNode, type: string): RawNode | undefined {
  return node.children.find((child) => child.type === type);
}

export function childrenOfType(node: RawNode, type: string): RawNode[] {
  return node.children.filter((child) => child.type === type);
}

export function namedChildren(node: RawNode): RawNode[] {
  return node.children.filter((child) => child.named);
}

export function spanOf({ start, end }: Span): Span {
  return { start, end };
}

/** Visits `root` and all below it in source order, without recursion. `visit` returns false to skip the children. */
export function walkRaw(root: RawNode, visit: (node: RawNode) => boolean | void): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    for (let index = node.children.length - 1; index >= 0; index--) pending.push(node.children[index]!);
  }
}

const IDENTIFIERS: ReadonlySet<string> = new Set(["identifier", "type_identifier"]);

/** Stands for code that does not parse, and names each identifier in it. */
export function brokenOpaque(node: RawNode, text: string): Opaque {
  const children: Name[] = [];
  walkRaw(node, ({ type, start, end }) => {
    if (IDENTIFIERS.has(type) && end > start) children.push({ kind: "name", start, end, name: text.slice(start, end) });
  });
  return { kind: "opaque", start: node.start, end: node.end, children, broken: true };
}
