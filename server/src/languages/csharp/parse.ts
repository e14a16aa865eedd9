import type { Parse, Parsers } from "../../syntax/language";
import { withinStack } from "../../syntax/limits";
import { hostOf } from "../embedded/hosts";
import { withRazor } from "../embedded/razor";
import { loadGrammar, type RawParse } from "../tree-sitter/grammar";
import { parseInPieces, parseWhole, piecesOf, type Steps } from "../tree-sitter/pieces";
import { markChoices } from "./lower/choices";
import { configurations } from "./lower/directives";
import { lowerFile } from "./lower/file";
import { parseWithRepairs } from "./lower/repair/repair";
import { lowerBlock } from "./lower/statements";
import { quotedEnd } from "./lower/tokens";

export function stepsWith(parse: RawParse): Steps {
  return {
    parse,
    quotedEnd,
    parseWithRepairs,
    lowerFile,
    lowerBlock: (block, _, text) => lowerBlock({ text, depth: 0 }, block),
  };
}

export async function loadParser(): Promise<Parsers> {
  const { parse, parseAhead } = await loadGrammar("csharp");
  const steps = stepsWith(parse);
  return {
    parse: withRazor(parserOn(steps)),
    parseAhead: (text, isWanted) =>
      [...new Set(configurations(text).flatMap((each) => piecesOf(each.text, quotedEnd, isWanted)))].map(parseAhead),
    quotedEnd,
  };
}

function parserOn(steps: Steps): Parse {
  return (text, path) =>
    withinStack(() => {
      // Every node of a Razor file is moved to its place in the page.
      const parse = hostOf(path) ? parseWhole : parseInPieces;
      const builds = configurations(text).map(({ text: code, chains }) => ({
        file: parse(steps, code, text, path),
        chains,
      }));
      markChoices(builds);
      const [file, ...variants] = builds.map((build) => build.file);
      return Object.assign(file!, { variants });
    });
}
