// The commits that may fix a wrong number. A reader decides which of them do.
import { languageOfPath } from "../../../server/src/engine/api";
import { commitsOf, editedFiles, type Hunk, hunksOf } from "./git";

export interface Change {
  readonly file: string;
  readonly hunks: readonly Hunk[];
}

export interface Candidate {
  readonly commit: string;
  readonly subject: string;
  readonly changes: readonly Change[];
}

/** Words for a symptom or a cause. They are broad, so that the list does not lean to what numlint looks for. */
const NUMERIC = new RegExp(
  `\\b(${[
    "(over|under)flow|wrap-?around|infinity|precision|epsilon|tolerance|locale|culture|invariant",
    "nan|div(ide|ision|iding|\\.)?[ -]?by[ -]?(zero|0)|zero[ -]div|(int|integer|float) (div|arith|math)",
    "round(ing|-?off|\\b)|truncat|floating[ -]point|floats?\\b|decimal|fraction|negative|unsigned|sign(ed)?\\b",
    "(32|64)[ -]?bit|u?int(32|64)|[24] ?gi?b|large (file|number|value|size)|cast\\b|parse(int|float)",
    "percent|milliseconds|radians|arithmetic|(is|of|value|as|when) (0|zero)\\b",
  ].join("|")})`,
  "i",
);
const MENDS =
  /fix|bug|correct|wrong|avoid|prevent|guard|handle|error|issue|crash|exception|don'?t|instead|overflow|\bnan\b|zero|#\d|-\d/i;
/** The same words, of stacks and layout. */
const OTHER_SENSE =
  /stack ?overflow|overflow[ -](menu|hidden|[xy]\b)|(text|menu|content) overflow|sign[ -]?(in|up|out)|round[ -]?trip|translat/i;
const NOT_THE_PRODUCT = /(^|[/.])(tests?|spec|__tests__|dist|min)[/.]|Tests?\.\w+$/i;

const MOST_FILES = 3;
const MOST_LINES = 30;

export function changesOf(repository: string, commit: string, files: readonly string[]): Change[] {
  return files.map((file) => ({ file, hunks: hunksOf(repository, commit, file) }));
}

/** The small commits whose subject suggests a numeric fix. */
export function* candidatesIn(repository: string): Generator<Candidate> {
  for (const { commit, subject } of commitsOf(repository)) {
    if (!NUMERIC.test(subject) || !MENDS.test(subject) || OTHER_SENSE.test(subject)) continue;
    const files = editedFiles(repository, commit).filter((file) => languageOfPath(file) && !NOT_THE_PRODUCT.test(file));
    if (files.length > MOST_FILES) continue;
    const changes = changesOf(repository, commit, files);
    const lines = changes.flatMap(({ hunks }) => hunks).reduce((sum, { removed, added }) => sum + removed + added, 0);
    if (lines > 0 && lines <= MOST_LINES) yield { commit, subject, changes };
  }
}
