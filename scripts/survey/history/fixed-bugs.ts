// The commits of public projects that a reader found to fix a wrong number. docs/accuracy.md has the format.
import path from "node:path";
import { root } from "../../programs.js";
import { oneOf, placeProblem, readRows } from "../rows";

export const FIXED_BUGS_FILE = path.join(root, "test/fixed-bugs.tsv");

const COLUMNS = ["project", "commit", "file", "line", "kind", "set", "reason"];

/** Rules were written with the first in view. The second is for measuring alone. */
const SETS = ["studied", "aside"];

const KINDS = (
  "overflow narrowing sign integer-division truncation float-equality float-noise precision zero-divisor nan " +
  "zero-as-missing text-as-number locale units parts library slip"
).split(" ");

export interface FixedBug {
  readonly project: string;
  readonly commit: string;
  /** With `line`, the faulty expression in the commit's parent. */
  readonly file: string;
  readonly line: number;
  readonly kind: string;
  readonly set: string;
}

export function readFixedBugs(file: string): FixedBug[] {
  const problemOf = ([, commit = "", , line = "", kind = "", set = ""]: readonly string[]): string | undefined =>
    placeProblem(commit, line) ?? oneOf("kind", kind, KINDS) ?? oneOf("set", set, SETS);
  const rows = readRows(file, { columns: COLUMNS, keyColumns: 2, subject: "commit", problemOf });
  return rows.map((row) => ({ ...row, line: Number(row.line) }) as FixedBug);
}
