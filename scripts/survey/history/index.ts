// Sets numlint's findings against the fixes in a repository's history.
import { languageOfPath } from "../../../server/src/engine/api";
import { candidatesIn, changesOf } from "./candidates";
import { Checkout } from "./checkout";
import type { FixedBug } from "./fixed-bugs";
import { commitsOf } from "./git";
import { type Outcome, outcomeOf } from "./outcome";

export interface Checked extends FixedBug {
  readonly isFound: boolean;
}

export function listCandidates(repository: string): void {
  for (const { commit, subject } of candidatesIn(repository)) console.log(`${commit.slice(0, 10)} ${subject}`);
}

export async function checkCandidates(repository: string): Promise<void> {
  const checkout = new Checkout(repository);
  try {
    for (const { commit, subject, changes } of candidatesIn(repository))
      print(`${commit.slice(0, 10)} ${subject}`, await outcomeOf(checkout, commit, changes));
  } finally {
    checkout.remove();
  }
}

/** Those of the bugs whose commit the repository has. */
export async function checkFixedBugs(repository: string, bugs: readonly FixedBug[]): Promise<Checked[]> {
  const checkout = new Checkout(repository);
  const checked: Checked[] = [];
  try {
    for (const bug of inOrderOfHistory(repository, bugs)) {
      const { project, commit, file, line, kind } = bug;
      const outcome = await outcomeOf(checkout, commit, changesOf(repository, commit, [file]), line);
      print(`${project} ${commit} ${file}:${line} ${kind}`, outcome);
      checked.push({ ...bug, isFound: outcome.gone.length > 0 });
    }
  } finally {
    checkout.remove();
  }
  return checked;
}

/** Commits that are near in time share most files, so the checkout has little to write. */
function inOrderOfHistory(repository: string, bugs: readonly FixedBug[]): FixedBug[] {
  return commitsOf(repository).flatMap(({ commit }) => bugs.filter((bug) => commit.startsWith(bug.commit)));
}

function print(heading: string, { gone, stayed, refusal }: Outcome): void {
  if (refusal) return console.log(`not checked: ${heading}\n    ${refusal}`);
  const verdict = gone.length > 0 ? "found" : stayed.length > 0 ? "stays" : "missed";
  console.log(`${verdict}: ${heading}`);
  for (const { file, first, severity, rule, message } of gone.length > 0 ? gone : stayed)
    console.log(`    ${file}:${first} ${severity} ${rule}: ${message}`);
}

export function printRecall(all: readonly Checked[]): void {
  for (const set of new Set(all.map((bug) => bug.set))) {
    const own = all.filter((bug) => bug.set === set);
    const by = (keyOf: (bug: Checked) => string): [string, Checked[]][] =>
      [...new Set(own.map(keyOf))].sort().map((key) => [key, own.filter((bug) => keyOf(bug) === key)]);
    const groups = [
      ...by(({ kind }) => kind),
      ...by(({ file }) => languageOfPath(file) ?? "other"),
      ...by(() => "all"),
    ];
    console.log(`Fixed bugs of the set '${set}'`);
    console.table(Object.fromEntries(groups.map(([name, bugs]) => [name, rowOf(bugs)])));
  }
}

function rowOf(bugs: readonly Checked[]): Record<string, number | string> {
  const found = bugs.filter(({ isFound }) => isFound).length;
  return { fixed: bugs.length, found, share: `${Math.round((100 * found) / bugs.length)}%` };
}
