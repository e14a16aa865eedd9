import type { Span } from "./tree";

/** Both count from 0, and the column in UTF-16 units. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

/** The lines of a text, which may end in LF, CRLF or CR. */
export class Lines {
  private readonly spans: Span[] = [];

  constructor(private readonly text: string) {
    let start = 0;
    for (const lineEnd of text.matchAll(/\r\n?|\n/g)) {
      this.spans.push({ start, end: lineEnd.index });
      start = lineEnd.index + lineEnd[0].length;
    }
    this.spans.push({ start, end: text.length });
  }

  placeOf(offset: number): Place {
    let low = 0;
    let high = this.spans.length - 1;
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.spans[middle]!.start <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low, column: offset - this.spans[low]!.start };
  }

  /** Past the last line, the end of the text. */
  startOf(line: number): number {
    return this.spans[line]?.start ?? this.text.length;
  }

  /** Without its line end. */
  textOf(line: number): string {
    const span = this.spans[line];
    return span ? this.text.slice(span.start, span.end) : "";
  }
}
