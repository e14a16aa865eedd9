// Reads a table of labels: tabs between the columns, and their names on the first line.
import fs from "node:fs";

export interface Format {
  readonly columns: readonly string[];
  /** So many of the first columns name what a row is about, its `subject`. */
  readonly keyColumns: number;
  readonly subject: string;
  problemOf(cells: readonly string[]): string | undefined;
}

export function readRows(file: string, format: Format): Record<string, string | undefined>[] {
  const { columns, keyColumns, subject } = format;
  const [header, ...rows] = fs.readFileSync(file, "utf8").split(/\r?\n/);
  if (header !== columns.join("\t"))
    throw new Error(`${file}:1: the first line must name the columns: ${columns.join(", ")}.`);
  const seen = new Set<string>();
  return rows.flatMap((row, index) => {
    if (row === "") return [];
    const cells = row.split("\t");
    const key = cells.slice(0, keyColumns).join("\t");
    const problem = seen.has(key) ? `an earlier row labels the same ${subject}` : problemOf(cells, format);
    if (problem) throw new Error(`${file}:${index + 2}: ${problem}.`);
    seen.add(key);
    return Object.fromEntries(columns.map((name, column) => [name, cells[column]]));
  });
}

function problemOf(cells: readonly string[], format: Format): string | undefined {
  const { columns } = format;
  if (cells.length !== columns.length) return `it has ${cells.length} columns, not ${columns.length}`;
  const empty = columns.find((_, column) => !cells[column]!.trim());
  return empty ? `its ${empty} is empty` : format.problemOf(cells);
}

export function placeProblem(commit: string, line: string): string | undefined {
  if (!/^[\da-f]{7,64}$/.test(commit)) return `'${commit}' is not 7 or more digits of a commit`;
  return /^[1-9]\d*$/.test(line) ? undefined : `'${line}' is not a line number`;
}

export function oneOf(name: string, value: string, all: readonly string[]): string | undefined {
  return all.includes(value) ? undefined : `the ${name} '${value}' is none of ${all.join(", ")}`;
}
