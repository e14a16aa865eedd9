// Parses an edited text, and gives the tree the offsets of the text as written.
import type { Span } from "../../syntax/tree";
import type { RawParse } from "./grammar";
import { walkRaw, type RawNode } from "./raw";

/** Replaces its span, which is empty for an insertion. Edits must not overlap. */
export interface Edit extends Span {
  text: string;
}

export function insertion(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

/** What an edit adds beyond the length of its span takes no room in the tree. */
export function parseEdited(parse: RawParse, text: string, edits: readonly Edit[]): RawNode {
  const origins: number[] = [];
  let edited = "";
  let from = 0;
  for (const edit of [...edits.toSorted((a, b) => a.start - b.start || a.end - b.end), insertion(text.length, " ")]) {
    edited += text.slice(from, edit.start) + edit.text;
    while (origins.length < edited.length) origins.push(Math.min(from++, edit.end));
    from = edit.end;
  }
  const { root } = parse(edited);
  walkRaw(root, (node) => {
    node.start = origins[node.start] ?? text.length;
    node.end = origins[node.end] ?? text.length;
  });
  return root;
}
