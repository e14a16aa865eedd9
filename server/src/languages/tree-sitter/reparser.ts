// Parses a text that differs little from the one before, as it does while someone types, by reusing that one's tree.
import { Edit, type Parser, type Point, type Tree } from "web-tree-sitter";

/** The most characters that may differ, and the longest text whose tree is worth keeping in memory. */
const MAX_CHANGE = 500;
const MAX_TEXT = 2_000_000;

export class Reparser {
  private last: { readonly text: string; readonly tree: Tree } | undefined;

  constructor(private readonly parser: Parser) {}

  /** The tree is valid during `use` alone. */
  withTree<Result>(text: string, use: (tree: Tree) => Result): Result {
    const tree = this.reparsed(text) ?? this.parser.parse(text);
    if (!tree) throw new Error("tree-sitter gave no tree");
    const isWorthKeeping = text.length > MAX_CHANGE && text.length <= MAX_TEXT && !tree.rootNode.hasError;
    if (isWorthKeeping) {
      this.last?.tree.delete();
      this.last = { text, tree };
    }
    try {
      return use(tree);
    } finally {
      if (!isWorthKeeping) tree.delete();
    }
  }

  /** None for a text with an error: how the parser gets past one depends on what it reuses, and findings must not. */
  private reparsed(text: string): Tree | undefined {
    const edit = this.last && editBetween(this.last.text, text);
    if (!edit) return undefined;
    const old = this.last!.tree.copy();
    old.edit(edit);
    const tree = this.parser.parse(text, old);
    old.delete();
    if (tree && !tree.rootNode.hasError) return tree;
    tree?.delete();
    return undefined;
  }
}

function editBetween(before: string, after: string): Edit | undefined {
  if (Math.abs(before.length - after.length) > MAX_CHANGE) return undefined;
  const shorter = Math.min(before.length, after.length);
  let [start, tail] = [0, 0];
  while (start < shorter && before.charCodeAt(start) === after.charCodeAt(start)) start++;
  while (
    start + tail < shorter &&
    before.charCodeAt(before.length - tail - 1) === after.charCodeAt(after.length - tail - 1)
  )
    tail++;
  const [oldEnd, newEnd] = [before.length - tail, after.length - tail];
  if (Math.max(oldEnd, newEnd) - start > MAX_CHANGE) return undefined;
  return new Edit({
    ...{ startIndex: start, oldEndIndex: oldEnd, newEndIndex: newEnd },
    startPosition: pointAt(before, start),
    oldEndPosition: pointAt(before, oldEnd),
    newEndPosition: pointAt(after, newEnd),
  });
}

function pointAt(text: string, offset: number): Point {
  const lines = text.slice(0, offset).split("\n");
  return { row: lines.length - 1, column: lines.at(-1)!.length };
}
