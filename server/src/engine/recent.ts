// What a check after an edit looks at first: the code that has changed, and the code that had findings.
import { spanSearch } from "../analysis/lists";
import type { Fault } from "../rules/defining/finding";
import type { Span } from "../syntax/tree";

/** Past this many, to look at each place saves little. */
const MAX_PLACES = 2000;

export class Recent {
  private constructor(
    /** The settings of the check that it goes back to, as JSON. */
    readonly key: string,
    private readonly text: string,
    private readonly places: readonly Span[],
  ) {}

  /** After a check of the whole text. Suppressed findings count too, so that their comments stay in use. */
  static of(key: string, text: string, findings: Iterable<Fault>): Recent {
    const places = [...findings].flatMap((finding) => [finding, ...finding.related]);
    return new Recent(
      key,
      text,
      places.map(({ start, end }) => ({ start, end })),
    );
  }

  /** The same places in a later text, and the stretch in which the two differ. */
  after(text: string): Recent | undefined {
    if (this.places.length >= MAX_PLACES) return undefined;
    const edited = differenceOf(this.text, text);
    const growth = text.length - this.text.length;
    const places: Span[] = [];
    const merged = { ...edited };
    for (const { start, end } of this.places) {
      if (end < edited.start) places.push({ start, end });
      else if (start + growth > edited.end) places.push({ start: start + growth, end: end + growth });
      else [merged.start, merged.end] = [Math.min(merged.start, start), Math.max(merged.end, end + growth)];
    }
    return new Recent(this.key, text, [...places, merged]);
  }

  /** Gives a test for the code that holds or touches one of the places. */
  test(): (span: Span) => boolean {
    const placesAt = spanSearch(this.places);
    return (span) => placesAt(span).length > 0;
  }
}

/** In the later text. */
function differenceOf(before: string, after: string): Span {
  const shorter = Math.min(before.length, after.length);
  let [start, tail] = [0, 0];
  while (start < shorter && before.charCodeAt(start) === after.charCodeAt(start)) start++;
  while (
    start + tail < shorter &&
    before.charCodeAt(before.length - tail - 1) === after.charCodeAt(after.length - tail - 1)
  )
    tail++;
  return { start, end: after.length - tail };
}
