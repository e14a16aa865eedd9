// Loads a tree-sitter grammar, and parses text into plain objects.
import { LRUCache } from "lru-cache";
import { Language, Parser } from "web-tree-sitter";
import type { LanguageId, ParsedAhead } from "../../syntax/language";
import { parsedAhead } from "../ahead";
import { readAsset } from "../assets";
import { Cursor, loadRuntime } from "./cursor";
import { flatten, type NodeType, unflatten } from "./flat";
import type { RawTree } from "./raw";

export type RawParse = (text: string) => RawTree;

export interface Grammar {
  readonly parse: RawParse;
  readonly parseAhead: (text: string) => ParsedAhead;
}

const COMMENTS: ReadonlySet<string> = new Set(["comment", "line_comment", "block_comment"]);

/** After an edit, or for the trial of a fix, most pieces of a file are as they were. */
const MAX_RECENT_BYTES = 16_000_000;

export async function loadGrammar(language: Exclude<LanguageId, "typescript">): Promise<Grammar> {
  const { wasm, buffer } = await loadRuntime();
  const grammar = await Language.load(readAsset(`${language}.wasm`));
  const parser = new Parser().setLanguage(grammar);
  const types = Array.from(grammar.types, (name = "", id): NodeType => {
    return { name, named: grammar.nodeTypeIsNamed(id), comment: COMMENTS.has(name) };
  });
  const symbols = { types, fields: grammar.fields };

  const recent = new LRUCache<string, Int32Array>({
    maxSize: MAX_RECENT_BYTES,
    sizeCalculation: (tree, text) => tree.byteLength + 2 * text.length,
  });

  function parseFlat(text: string): Int32Array {
    const tree = parser.parse(text);
    if (!tree) throw new Error("tree-sitter gave no tree");
    const cursor = new Cursor(wasm, buffer, tree);
    try {
      return flatten(cursor, symbols, text.length);
    } finally {
      cursor.delete();
      tree.delete();
    }
  }

  function parse(text: string): RawTree {
    let tree = parsedAhead(language, text) ?? recent.get(text);
    if (!tree) recent.set(text, (tree = parseFlat(text)));
    return unflatten(tree, symbols);
  }

  return { parse, parseAhead: (text) => ({ language, text, tree: parseFlat(text) }) };
}
