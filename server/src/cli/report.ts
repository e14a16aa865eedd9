// What a run of `check` found, in the form from which every output format is written.
import type { Finding, Span } from "../engine/api";
import type { Lines } from "../engine/lines";

export interface FileReport {
  /** Relative to the working directory, with forward slashes. */
  readonly file: string;
  readonly lines: Lines;
  readonly findings: readonly Finding[];
}

export interface Skipped {
  readonly file: string;
  readonly reason: string;
}

export interface Report {
  /** How many files were checked. */
  checked: number;
  /** Only those with findings. */
  readonly files: FileReport[];
  readonly skipped: Skipped[];
}

/** Both count from 1. */
interface Position {
  readonly line: number;
  readonly column: number;
}

export function rangeOf(span: Span, lines: Lines): { start: Position; end: Position } {
  const positionOf = (offset: number): Position => {
    const { line, column } = lines.placeOf(offset);
    return { line: line + 1, column: column + 1 };
  };
  return { start: positionOf(span.start), end: positionOf(span.end) };
}
