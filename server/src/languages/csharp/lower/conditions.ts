// The conditions of `#if` and `#elif`.
import { tokenize } from "./tokens";

export interface Condition {
  /** As written, with no spaces or comments. */
  readonly text: string;
  readonly symbols: readonly string[];
  readonly holds: (isDefined: (symbol: string) => boolean) => boolean;
}

type Test = Condition["holds"];

export function parseCondition(source: string): Condition {
  const tokens = tokenize(source).map(({ text }) => text);
  // `&&` and `||` come as two tokens each, of which one is enough.
  const words = tokens.filter((word, position, all) => !("&|".includes(word) && all[position - 1] === word));
  const symbols = new Set<string>();
  let next = 0;
  const take = (word: string): boolean => words[next] === word && ++next > 0;

  function list(separator: string, item: () => Test): Test[] {
    const items = [item()];
    while (take(separator)) items.push(item());
    return items;
  }

  function either(): Test {
    const choices = list("|", both);
    return (isDefined) => choices.some((choice) => choice(isDefined));
  }

  function both(): Test {
    const needs = list("&", equality);
    return (isDefined) => needs.every((need) => need(isDefined));
  }

  function equality(): Test {
    let test = primary();
    while (words[next] === "==" || words[next] === "!=") {
      const [left, equal, right] = [test, words[next++] === "==", primary()];
      test = (isDefined) => (left(isDefined) === right(isDefined)) === equal;
    }
    return test;
  }

  function primary(): Test {
    if (take("!")) {
      const operand = primary();
      return (isDefined) => !operand(isDefined);
    }
    if (take("(")) {
      const inner = either();
      take(")");
      return inner;
    }
    const word = words[next++] ?? "false";
    if (word === "true" || word === "false") return () => word === "true";
    symbols.add(word);
    return (isDefined) => isDefined(word);
  }

  const holds = either();
  return { text: tokens.join(""), symbols: [...symbols], holds };
}

export function negation({ text, symbols, holds }: Condition): Condition {
  const negated = /^\w+$/.test(text) ? `!${text}` : /^!\w+$/.test(text) ? text.slice(1) : `!(${text})`;
  return { text: negated, symbols, holds: (isDefined) => !holds(isDefined) };
}

/** The search doubles with each symbol. */
const MAX_TRIALS = 4096;

/** Adds to `chosen` the symbols that make all the conditions hold. Leaves it alone if there are none. */
export function satisfy(conditions: readonly Condition[], chosen: Map<string, boolean>): void {
  const free = [...new Set(conditions.flatMap(({ symbols }) => symbols))].filter((symbol) => !chosen.has(symbol));
  const trials = Math.min(2 ** free.length, MAX_TRIALS);
  for (let trial = 0; trial < trials; trial++) {
    // Working inwards from both ends finds "all defined" as soon as "none defined".
    const bits = trial % 2 === 0 ? trial / 2 : ~(trial >> 1);
    const isDefined = (symbol: string): boolean => chosen.get(symbol) ?? ((bits >> free.indexOf(symbol)) & 1) === 1;
    if (!conditions.every(({ holds }) => holds(isDefined))) continue;
    for (const symbol of free) chosen.set(symbol, isDefined(symbol));
    return;
  }
}
