// A cue is a token without which a rule has nothing to report. Code that holds no rule's cue is not parsed.
import type { Language } from "../../syntax/language";
import type { Role } from "../../syntax/roles";
import type { Neighbour } from "./context";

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

export function inFilesWith(pattern: RegExp, cue: Cue): Cue {
  return { ...cue, file: pattern };
}

export function inLanguage(id: "java" | "csharp", cue: Cue): Cue {
  const { spellings, like } = cue;
  return {
    ...cue,
    spellings: (language) => (language.id === id && spellings ? spellings(language) : []),
    like: like && { ...like, test: (token, language) => language.id === id && like.test(token, language) },
  };
}
