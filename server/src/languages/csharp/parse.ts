import type { Parse, Parsers } from "../../syntax/language";
import { NestingError } from "../../syntax/limits";
import type { SourceFile } from "../../syntax/tree";
import { withRazor } from "../embedded/razor";
import { loadGrammar, type RawParse } from "../tree-sitter/grammar";
import { markChoices } from "./lower/choices";
import { configurations } from "./lower/directives";
import { lowerFile } from "./lower/file";
import { parseWithRepairs } from "./lower/repair/repair";
import { quotedEnd } from "./lower/tokens";

export async function loadParser(): Promise<Parsers> {
  const grammar = await loadGrammar("csharp");
  return {
    parse: withRazor(parserOn(grammar.parse)),
    parseAhead: (text) => configurations(text).map((each) => grammar.parseAhead(each.text)),
    quotedEnd,
  };
}

function parserOn(parseRaw: RawParse): Parse {
  return (text, path) => {
    try {
      const lower = (active: string): SourceFile => lowerFile(parseWithRepairs(parseRaw, active), text, path);
      const builds = configurations(text).map((each) => ({ file: lower(each.text), chains: each.chains }));
      markChoices(builds);
      const [file, ...variants] = builds.map((build) => build.file);
      return Object.assign(file!, { variants });
    } catch (error) {
      // The stack can run out just short of the limit, where the caller is already deep or each level is costly.
      throw error instanceof RangeError && error.message.includes("call stack") ? new NestingError() : error;
    }
  };
}
