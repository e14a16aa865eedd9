// Whether numlint saw what a commit mends: a finding lay on a line that it changed, and went away.
import type { Change } from "./candidates";
import { type Checkout, type Marked, NotChecked } from "./checkout";
import type { Hunk } from "./git";

export interface Outcome {
  readonly gone: readonly Marked[];
  readonly stayed: readonly Marked[];
  /** Why a file could not be checked. */
  readonly refusal?: string;
}

type Range = Pick<Marked, "first" | "last">;

const overlaps = (a: Range, b: Range): boolean => a.first <= b.last && b.first <= a.last;
const removedBy = ({ before, removed }: Hunk): Range => ({ first: before, last: before + removed - 1 });

/** `line` is where a reader put the fault. A fix may leave that line alone, and add a guard above it. */
export async function outcomeOf(
  checkout: Checkout,
  commit: string,
  changes: readonly Change[],
  line?: number,
): Promise<Outcome> {
  try {
    return await compare(checkout, commit, changes, line);
  } catch (error) {
    if (error instanceof NotChecked) return { gone: [], stayed: [], refusal: error.message };
    throw error;
  }
}

async function compare(
  checkout: Checkout,
  commit: string,
  changes: readonly Change[],
  line?: number,
): Promise<Outcome> {
  const files = changes.map(({ file }) => file);
  const hunksIn = ({ file }: Marked): readonly Hunk[] => changes.find((each) => each.file === file)!.hunks;
  const isTouched = (marked: Marked): boolean =>
    (line !== undefined && overlaps(marked, { first: line, last: line })) ||
    hunksIn(marked).some((hunk) => hunk.removed > 0 && overlaps(marked, removedBy(hunk)));
  const touched = (await checkout.findingsAt(`${commit}^`, files)).filter(isTouched);
  const after = touched.length > 0 ? await checkout.findingsAt(commit, files) : [];
  const stayed = touched.filter((old) => {
    const place = { first: movedLine(hunksIn(old), old.first).first, last: movedLine(hunksIn(old), old.last).last };
    // Each later finding stands for one earlier one, so that of two on a line one can go.
    const index = after.findIndex((each) => each.file === old.file && each.rule === old.rule && overlaps(each, place));
    return index >= 0 && after.splice(index, 1);
  });
  return { gone: touched.filter((each) => !stayed.includes(each)), stayed };
}

/** The lines that an old line has become. */
function movedLine(hunks: readonly Hunk[], line: number): Range {
  const own = hunks.find((hunk) => hunk.removed > 0 && overlaps(removedBy(hunk), { first: line, last: line }));
  if (own) return { first: own.after, last: own.after + Math.max(own.added - 1, 0) };
  const shift = hunks
    .filter(({ before }) => before < line)
    .reduce((sum, { added, removed }) => sum + added - removed, 0);
  return { first: line + shift, last: line + shift };
}
