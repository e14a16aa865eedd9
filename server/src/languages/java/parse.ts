import type { Parsers } from "../../syntax/language";
import { withinStack } from "../../syntax/limits";
import { loadGrammar, type RawParse } from "../tree-sitter/grammar";
import { parseInPieces, piecesOf, type Steps } from "../tree-sitter/pieces";
import { Context } from "./lower/context";
import { lowerFile } from "./lower/file";
import { parseWithRepairs } from "./lower/repair/repair";
import { quotedEnd } from "./lower/repair/tokens";
import { lowerBlock } from "./lower/statements";

export function stepsWith(parse: RawParse): Steps {
  return {
    parse,
    quotedEnd,
    parseWithRepairs,
    lowerFile,
    lowerBlock: (block, { cuts }, text) => lowerBlock(new Context(text, cuts), block),
  };
}

export async function loadParser(): Promise<Parsers> {
  const { parse, parseAhead } = await loadGrammar("java");
  const steps = stepsWith(parse);
  return {
    parse: (text, path) => withinStack(() => parseInPieces(steps, withPlainLineEnds(text), text, path)),
    parseAhead: (text, isWanted) => piecesOf(withPlainLineEnds(text), quotedEnd, isWanted).map(parseAhead),
    quotedEnd,
  };
}

/** The grammar does not end a comment at a lone CR. */
function withPlainLineEnds(text: string): string {
  return text.replace(/\r(?!\n)/g, "\n");
}
