// Grows a random expression from a table of forms.
import type { Random } from "../ranges/random";

/**
 * What an expression of one sort can be. In a form, `<name>` stands for an expression of that sort and `{a b}` for one
 * of those words.
 */
export interface Sort {
  literal(random: Random): string;
  constants?: string[];
  forms?: string[];
}

export interface Grammar {
  sorts: Record<string, Sort>;
  /** Expressions whose value the language fixes. */
  exact: string[];
  /** Calls whose last place a runtime may choose. They stand outermost, where their error cannot grow. */
  approximate: string[];
}

export interface Sample {
  text: string;
  /** Of a sample from `approximate`. */
  mayDiffer: boolean;
}

export const COMPARISON = "{== != < <= > >=}";

/** A sort that is one of these words. */
export function words(list: string): Sort {
  return { literal: (random) => random.pick(list.split(" ")) };
}

/** Arguments on which a function's true result is a float, which tests the claim that a runtime must give it. */
export const WHOLE_RESULTS: Record<string, Sort> = {
  small: { literal: (random) => String(random.below(40) - 10) },
  cube: { literal: (random) => String(BigInt(random.below(200)) ** 3n) },
  legs: {
    literal(random) {
      const [m, n] = [random.below(40), random.below(40)];
      return `${m * m - n * n}, ${2 * m * n}`;
    },
  },
  power: { literal: (random) => String(random.pick([2n, 10n]) ** BigInt(random.below(19))) },
};

export function sample(grammar: Grammar, random: Random): Sample {
  const mayDiffer = random.chance(0.1);
  const form = random.pick(mayDiffer ? grammar.approximate : grammar.exact);
  const depth = random.pick(mayDiffer ? [0, 0, 0, 1] : [0, 1, 1, 1, 2, 2, 3]);
  return { text: fill(grammar, random, form, depth), mayDiffer };
}

function fill(grammar: Grammar, random: Random, form: string, depth: number): string {
  return form
    .replace(/\{(.*?)\}/g, (_, list) => random.pick(list.split(" ")))
    .replace(/<(\w+)>/g, (hole, name) => {
      const text = grow(grammar, random, grammar.sorts[name], depth);
      // A single token needs no parentheses, and a pair of arguments must have none.
      return hole === form || /^(?:[\w.]+|-?\d+, \d+)$/.test(text) ? text : `(${text})`;
    });
}

function grow(grammar: Grammar, random: Random, sort: Sort, depth: number): string {
  if (depth > 0 && sort.forms) return fill(grammar, random, random.pick(sort.forms), random.below(depth));
  if (sort.constants && random.chance(0.25)) return fill(grammar, random, random.pick(sort.constants), 0);
  return sort.literal(random);
}

/** Puts a minus sign before some of the literals. */
export function signed(literal: (random: Random) => string): (random: Random) => string {
  return (random) => (random.chance(0.3) ? "-" : "") + literal(random);
}
