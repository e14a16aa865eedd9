// What the property test of fixes needs of a language.
import type { LanguageId } from "../../../server/src/syntax/language";
import type { Target } from "../../../server/src/syntax/target";
import { ProgramError } from "../../support/toolchains";

/** "other" is all that is no number or truth. */
export type Sort = "int" | "long" | "real" | "truth" | "other";

/** Code with a finding of `rule`, over the parameters that every unit has. */
export interface Seed {
  rule: string;
  sort: Sort;
  expression: string;
  /** Statements that come first. */
  setup?: string;
  /** Its fix is meant to change the answer for NaN. */
  isAboutNaN?: boolean;
}

/** An expression with `$` for one of these sorts. Without `gives`, the sort stays. */
export interface Surrounding {
  takes: Sort[];
  template: string;
  gives?: Sort;
}

/** Where the whole expression stands. `$` is the expression, and `TYPE` its type. */
export interface Home {
  takes?: Sort[];
  /** It suits only an expression with no variables. */
  isConstant?: boolean;
  members?: string;
  body: string;
}

export interface Unit {
  id: string;
  text: string;
}

export interface Results {
  /** The compiler's first message, by the id of each unit that it rejects. */
  errors: Map<string, string>;
  /** For each row of inputs, "TYPE VALUE" or "throws NAME". */
  values: Map<string, string[]>;
}

export interface Dialect {
  id: LanguageId;
  fileName: string;
  targets: { title: string; target: Target; isOld: boolean }[];
  seeds: Seed[];
  surroundings: Surrounding[];
  /** The first only returns the value. */
  homes: Home[];
  /** What a file can start with. The first is the plainest. */
  headers: string[];
  types: Record<Sort, string>;
  file(header: string, members: string, body: string): string;
  run(units: Unit[], isOld: boolean): Results;
}

/** The rows of inputs, in the order in which every dialect gives them. */
export const ROWS = ["plain", "large", "negative", "zero", "NaN", "null", "infinite", "opposite"] as const;

export const WHOLE: Sort[] = ["int", "long"];
export const NUMBERS: Sort[] = [...WHOLE, "real"];
export const ANY: Sort[] = [...NUMBERS, "truth", "other"];

/** Each line is `rule ¦ sort ¦ expression`, then perhaps `¦ setup`. A rule that ends in `!` is about NaN. */
export function seedsFrom(table: string): Seed[] {
  return table
    .trim()
    .split("\n")
    .map((line) => {
      const [rule, sort, expression, setup] = line.trim().split(" ¦ ");
      return { rule: rule.replace("!", ""), sort: sort as Sort, expression, setup, isAboutNaN: rule.endsWith("!") };
    });
}

/** Compiles again and again without the units that the compiler names, then runs the rest. */
export function runCompilable(units: Unit[], compile: (units: Unit[]) => () => string): Results {
  const errors = new Map<string, string>();
  for (;;) {
    const left = units.filter(({ id }) => !errors.has(id));
    try {
      const lines = compile(left)().trimEnd().split("\n");
      return { errors, values: new Map(left.map(({ id }, index) => [id, lines[index].split("\t")])) };
    } catch (error) {
      if (!(error instanceof ProgramError)) throw error;
      const known = errors.size;
      for (const [, id, message] of error.output.matchAll(/^(unit\d+)[/\\].*?\berror\b(.*)/gm)) {
        if (!errors.has(id)) errors.set(id, message);
      }
      if (errors.size === known) throw error;
    }
  }
}
