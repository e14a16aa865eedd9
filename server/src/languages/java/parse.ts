import type { Parse, Parsers } from "../../syntax/language";
import { NestingError } from "../../syntax/limits";
import { loadGrammar, type RawParse } from "../tree-sitter/grammar";
import { lowerFile } from "./lower/file";
import { parseWithRepairs } from "./lower/repair/repair";
import { quotedEnd } from "./lower/repair/tokens";

export async function loadParser(): Promise<Parsers> {
  const grammar = await loadGrammar("java");
  return {
    parse: parserOn(grammar.parse),
    parseAhead: (text) => [grammar.parseAhead(withPlainLineEnds(text))],
    quotedEnd,
  };
}

function parserOn(parseRaw: RawParse): Parse {
  return (text, path) => {
    try {
      return lowerFile(parseWithRepairs(parseRaw, withPlainLineEnds(text)), text, path);
    } catch (error) {
      // A level of lambdas or classes takes so many calls that the stack may end before the limit does.
      throw error instanceof RangeError && error.message.includes("call stack") ? new NestingError() : error;
    }
  };
}

/** The grammar does not end a comment at a lone CR. */
function withPlainLineEnds(text: string): string {
  return text.replace(/\r(?!\n)/g, "\n");
}
