// A cue is a token without which a rule has nothing to report. Code that holds no rule's cue is not parsed.
import type { Language } from "../../syntax/language";
import type { Role } from "../../syntax/roles";

/** The token so many places after the cue's own, or before it if negative. Empty past either end of the code. */
export type Neighbour = (distance: number) => string;

export interface Cue {
  /** The words and operators that it is spelt as. */
  readonly spellings?: (language: Language) => Iterable<string>;
  /** Or a test of a word, a number or a string as written. It is asked once for each spelling, so it may be slow. */
  readonly like?: {
    readonly kind: "word" | "number" | "string";
    readonly test: (token: string, language: Language) => boolean;
  };
  /** Where it counts, if not everywhere. */
  readonly amid?: (neighbour: Neighbour) => boolean;
  /** It counts only in a file whose text matches. */
  readonly file?: RegExp;
}

/** `spelt("* *=")`, `spelt("sin cos")` */
export function spelt(spellings: string): Cue {
  return { spellings: () => spellings.split(" ") };
}

/** The simple names of the library's members that have these roles. A constructor goes by its class. */
export function members(...roles: Role[]): Cue {
  const simpleName = (name: string): string => name.replace(/\.<new>$/, "").replace(/.*\./, "");
  return { spellings: (language) => roles.flatMap((role) => language.roles[role] ?? []).map(simpleName) };
}

export const MATH_NAME: Cue = { spellings: ({ arithmetic }) => arithmetic.mathNames };

type Test = RegExp | ((token: string, language: Language) => boolean);

export function wordLike(test: Test): Cue {
  return like("word", test);
}

export function numberLike(test: Test): Cue {
  return like("number", test);
}

/** A string or a character, with its prefix and quotes. */
export function stringLike(test: Test): Cue {
  return like("string", test);
}

function like(kind: NonNullable<Cue["like"]>["kind"], test: Test): Cue {
  return { like: { kind, test: test instanceof RegExp ? (token) => test.test(token) : test } };
}

export function where(cue: Cue, amid: (neighbour: Neighbour) => boolean): Cue {
  return { ...cue, amid };
}

export function isString(token: string): boolean {
  return token.endsWith('"') && token.length > 1;
}

function isNoNumber(token: string): boolean {
  return token === "null" || token === "true" || token === "false" || isString(token);
}

/** These binary operators, unless `null`, a boolean or a string stands whole on one side. */
export function betweenNumbers(operators: string): Cue {
  return where(
    spelt(operators),
    (neighbour) => !isNoNumber(neighbour(-1)) && (!isNoNumber(neighbour(1)) || [".", "?.", "["].includes(neighbour(2))),
  );
}
