// Comparing what was found before some edits with what is found after them.
import { firstIndex } from "../../analysis/lists";
import { addTo } from "../../analysis/memory";
import { touches } from "../../explain/places";
import type { Draft, Edit } from "../../rules/defining/finding";
import type { Span } from "../../syntax/tree";

/** A finding or a compile error. Two with the same key, in the same place, are the same. */
export interface Mark extends Span {
  readonly key: string;
  /** The finding, with the offsets of the text that it was made in. */
  readonly draft?: Draft;
}

/** An edit, with where its new text stands once all are made. */
export interface Written extends Span {
  readonly edit: Edit;
}

export function writtenBy(edits: readonly Edit[]): Written[] {
  let shift = 0;
  return edits.map((edit) => {
    const start = edit.start + shift;
    shift += edit.newText.length - (edit.end - edit.start);
    return { start, end: edit.end + shift, edit };
  });
}

/** Takes a mark in the edited text back to the text before. What lies in new text takes in all that was replaced. */
export function undoing(edits: readonly Edit[]): (mark: Mark) => Mark {
  const written = writtenBy(edits);
  const before = (offset: number, side: keyof Span): number => {
    const last = written[firstIndex(written, ({ start }) => start > offset) - 1];
    if (!last) return offset;
    return offset < last.end ? last.edit[side] : last.edit.end + offset - last.end;
  };
  return (mark) => ({ ...mark, start: before(mark.start, "start"), end: before(mark.end, "end") });
}

/** Those of `now` that have no partner in `earlier`. */
export function newMarks(earlier: readonly Mark[], now: readonly Mark[]): Mark[] {
  const partners = new Map<string, Mark[]>();
  for (const mark of earlier.toSorted((a, b) => b.end - a.end)) addTo(partners, mark.key, mark);
  return now
    .toSorted((a, b) => a.end - b.end)
    .filter((mark) => {
      const left = partners.get(mark.key) ?? [];
      const index = left.findLastIndex((partner) => touches(partner, mark));
      return index < 0 || left.splice(index, 1).length === 0;
    });
}
