// Lists of edits. Each list is in order, and its edits do not overlap.
import type { Edit } from "../rules/defining/finding";

export function inOrder(edits: Iterable<Edit>): Edit[] {
  return [...edits].sort((a, b) => a.start - b.start || a.end - b.end);
}

export function keyOf({ start, end, newText }: Edit): string {
  return `${start} ${end} ${newText}`;
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let [result, position] = ["", 0];
  for (const { start, end, newText } of edits) {
    result += text.slice(position, start) + newText;
    position = end;
  }
  return result + text.slice(position);
}

/** One list that does what `first` and then `second` do. `middle` is the text between the two. */
export function composeEdits(first: readonly Edit[], middle: string, second: readonly Edit[]): Edit[] {
  let shift = 0;
  const written = first.map(({ start, end, newText }) => {
    const growth = newText.length - (end - start);
    shift += growth;
    return { start: start + shift - growth, end: end + shift, growth, later: [] as Edit[] };
  });
  const rewritten = second.map((edit) => ({ start: edit.start, end: edit.end, growth: 0, later: [edit] }));

  const runs: typeof written = [];
  for (const part of [...written, ...rewritten].sort((a, b) => a.start - b.start)) {
    const run = runs.at(-1);
    if (!run || part.start > run.end) {
      runs.push(part);
      continue;
    }
    run.end = Math.max(run.end, part.end);
    run.growth += part.growth;
    run.later.push(...part.later);
  }

  shift = 0;
  return runs.map(({ start, end, growth, later }) => {
    const within = later.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
    shift += growth;
    return { start: start - shift + growth, end: end - shift, newText: applyEdits(middle.slice(start, end), within) };
  });
}
