// Loads a tree-sitter grammar, and parses text into plain objects.
import { Language, Parser } from "web-tree-sitter";
import type { LanguageId, ParsedAhead } from "../../syntax/language";
import { parsedAhead } from "../ahead";
import { readAsset } from "../assets";
import { Cursor, loadRuntime } from "./cursor";
import { flatten, type NodeType, unflatten } from "./flat";
import type { RawTree } from "./raw";
import { Reparser } from "./reparser";

export type RawParse = (text: string) => RawTree;

export interface Grammar {
  readonly parse: RawParse;
  readonly parseAhead: (text: string) => ParsedAhead;
}

const COMMENTS: ReadonlySet<string> = new Set(["comment", "line_comment", "block_comment"]);

export async function loadGrammar(language: Exclude<LanguageId, "typescript">): Promise<Grammar> {
  const { wasm, buffer } = await loadRuntime();
  const grammar = await Language.load(readAsset(`${language}.wasm`));
  const parser = new Reparser(new Parser().setLanguage(grammar));
  const types = Array.from(grammar.types, (name = "", id): NodeType => {
    return { name, named: grammar.nodeTypeIsNamed(id), comment: COMMENTS.has(name) };
  });
  const symbols = { types, fields: grammar.fields };

  function parseFlat(text: string): Int32Array {
    return parser.withTree(text, (tree) => {
      const cursor = new Cursor(wasm, buffer, tree);
      try {
        return flatten(cursor, symbols, text.length);
      } finally {
        cursor.delete();
      }
    });
  }

  return {
    parse: (text) => unflatten(parsedAhead(language, text) ?? parseFlat(text), symbols),
    parseAhead: (text) => ({ language, text, tree: parseFlat(text) }),
  };
}
