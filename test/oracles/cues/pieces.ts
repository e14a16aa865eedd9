// Compares the tree of a file that is parsed in pieces with that of one whole parse.
import * as csharp from "../../../server/src/languages/csharp/parse";
import { configurations } from "../../../server/src/languages/csharp/lower/directives";
import * as java from "../../../server/src/languages/java/parse";
import { loadGrammar } from "../../../server/src/languages/tree-sitter/grammar";
import { parseInPieces, parseWhole, type Steps } from "../../../server/src/languages/tree-sitter/pieces";
import type { SourceFile } from "../../../server/src/syntax/tree";

const loaded = new Map<string, Steps>();

export async function differsInPieces(language: "java" | "csharp", text: string): Promise<boolean> {
  if (!loaded.has(language))
    loaded.set(language, { java, csharp }[language].stepsWith((await loadGrammar(language)).parse));
  const steps = loaded.get(language)!;
  const code = language === "csharp" ? configurations(text)[0].text : text;
  return spelt(parseInPieces(steps, code, text, "A")) !== spelt(parseWhole(steps, code, text, "A"));
}

/** A grammar counts the CR of a line end as part of a comment. */
function spelt(file: SourceFile): string {
  const comments = file.comments.map(({ start, end }) => [start, file.text.slice(start, end).trimEnd().length]);
  return JSON.stringify({ ...file, text: "", comments }, (key, value) => {
    if (key === "parent" || key === "chainRoot") return undefined;
    return typeof value === "bigint" ? String(value) : value;
  });
}
