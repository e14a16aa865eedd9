import type { LanguageId } from "../../../server/src/syntax/language";
import type { Grammar } from "./grammar";

export interface Runtime {
  language: LanguageId;
  grammar: Grammar;
  /** The furthest that this runtime's pow, exp, log and trigonometry may be from the correctly rounded result. */
  ulps: number;
  /**
   * A line for each expression: "TYPE VALUE", "throws NAME" or, where it does not compile, "rejected CODE".
   * A binary float is given by its bits in hex, or as NaN.
   */
  run(expressions: string[]): string[];
}

export function chunks<T>(items: T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}
