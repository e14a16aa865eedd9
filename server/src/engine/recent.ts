// What is kept from the last whole check of a document, so that an edit costs what its function costs.
import { spanSearch } from "../analysis/lists";
import { type Fault, identityOf, placesOf } from "../rules/defining/finding";
import { partsTouching } from "../rules/running/parts";
import type { Node, SourceFile, Span } from "../syntax/tree";

/** In characters. Of a longer function, only the code around the edit is looked at. */
const LONGEST_FUNCTION = 40_000;

export class Recent {
  constructor(
    /** The settings of that check, as JSON. */
    readonly key: string,
    private readonly text: string,
    /** Its findings that no edit has touched, where they now stand. */
    private readonly findings: readonly Fault[],
    private readonly edited: readonly Span[] = [],
  ) {}

  get isEdited(): boolean {
    return this.edited.length > 0;
  }

  after(text: string): Recent {
    const edit = differenceOf(this.text, text);
    const growth = text.length - this.text.length;
    const isTouched = ({ start, end }: Span): boolean => end >= edit.start && start + growth <= edit.end;
    const moved = <Each extends Span>(span: Each): Each => {
      if (span.end < edit.start) return span;
      if (!isTouched(span)) return { ...span, start: span.start + growth, end: span.end + growth };
      return { ...span, start: Math.min(span.start, edit.start), end: Math.max(span.end + growth, edit.end) };
    };
    const isLost = (finding: Fault): boolean => placesIn(finding).some(isTouched);
    const findings = this.findings
      .filter((finding) => !isLost(finding))
      .map((finding) => ({ ...moved(finding), related: finding.related.map(moved) }));
    const lost = this.findings.filter(isLost).flatMap(placesIn);
    return new Recent(this.key, text, findings, joined([edit, ...[...this.edited, ...lost].map(moved)]));
  }

  /** The edited functions, and those whose findings rest on a place in them, such as a call. */
  partsOf(file: SourceFile): Node[] {
    const editedAt = spanSearch(partsTouching(file, this.edited, LONGEST_FUNCTION));
    const resting = this.findings.filter((finding) => placesIn(finding).some((place) => editedAt(place).length > 0));
    return partsTouching(file, [...this.edited, ...resting.flatMap(placesOf)], LONGEST_FUNCTION);
  }

  /** The findings that were made anew in some parts, with the earlier ones of the rest. */
  joinedWith(fresh: readonly Fault[], parts: readonly Span[]): Fault[] {
    const [partsAt, known] = [spanSearch(parts), new Set(fresh.map(identityOf))];
    const kept = this.findings.filter((finding) => partsAt(finding).length === 0 && !known.has(identityOf(finding)));
    return [...fresh, ...kept].sort((a, b) => a.start - b.start);
  }
}

function placesIn(finding: Fault): Span[] {
  return [finding, ...finding.related];
}

/** Without overlaps, so that typing does not lengthen the list. */
function joined(spans: readonly Span[]): Span[] {
  const apart: Span[] = [];
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    const last = apart.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else apart.push({ start, end });
  }
  return apart;
}

/** Long stretches are compared at once, which is much faster than character by character. */
const STRIDES = [1024, 1];

/** In the later text. */
function differenceOf(before: string, after: string): Span {
  const shorter = Math.min(before.length, after.length);
  const agree = (first: number, second: number, length: number): boolean =>
    before.slice(first, first + length) === after.slice(second, second + length);
  let [start, tail] = [0, 0];
  for (const stride of STRIDES) while (start + stride <= shorter && agree(start, start, stride)) start += stride;
  for (const stride of STRIDES) {
    while (
      start + tail + stride <= shorter &&
      agree(before.length - tail - stride, after.length - tail - stride, stride)
    )
      tail += stride;
  }
  return { start, end: after.length - tail };
}
