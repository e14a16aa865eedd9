// Numbers a formula's variables in place of their names, so that formulas which differ only in those share their work.
import { mapTerm, type Term, variable } from "../term";

/** No code is spelt so. */
export function nameAt(index: number): string {
  return `#${index}`;
}

export function numbered(term: Term, names: readonly string[]): Term {
  return renamed(term, (name) => (names.includes(name) ? nameAt(names.indexOf(name)) : name));
}

/** Undoes `numbered`. */
export function named(term: Term, names: readonly string[]): Term {
  return renamed(term, (name) => names[Number(name.slice(1))]!);
}

function renamed(term: Term, rename: (name: string) => string): Term {
  return mapTerm(term, (node) => (node.op === "variable" ? variable(rename(node.name)) : node));
}
