// What a value is for, by the names of the places that take it. A name is a guess, and proves nothing.
import type { Expression } from "../../syntax/tree";
import type { Facts } from "../facts";
import { placesOf, returnedBy } from "../flow/onward";
import { spelledName } from "../members/spelled";
import { destinationOf, wordsOf } from "./words";

export interface Purpose {
  readonly name: string;
  /** The value, where it is taken. */
  readonly at: Expression;
}

/** The nearest comes first. */
export function purposesOf(facts: Facts, value: Expression): Purpose[] {
  return placesOf(facts, value).flatMap((at) => takersOf(facts, at).map((name) => ({ name, at })));
}

/** The first whose words, in small letters and with a space between them, match. */
export function purposeLike(facts: Facts, value: Expression, words: RegExp): Purpose | undefined {
  return purposesOf(facts, value).find(({ name }) => words.test(phraseOf(name)));
}

/** "maxFileSize" gives "max file size". */
export function phraseOf(name: string | undefined): string {
  return wordsOf(name).join(" ");
}

function takersOf(facts: Facts, at: Expression): string[] {
  const { parent } = at;
  if (parent?.kind === "assignment" && parent.target === at) return [];
  // What a callback returns is not what the function around it is named for.
  const owner = returnedBy(at);
  if (owner?.role === "lambda" && owner.parent?.parent?.kind === "call") return [];
  const called = parent?.kind === "call" && parent.args.at(-1) === at ? spelledName(parent) : undefined;
  const setter = called && /^(set|with)[A-Z_]/i.test(called) ? called : undefined;
  return [setter, destinationOf(facts, at)].filter((name) => name !== undefined);
}
