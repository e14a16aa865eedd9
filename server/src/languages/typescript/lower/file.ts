import ts from "typescript";
import { NestingError } from "../../../syntax/limits";
import type { SourceFile } from "../../../syntax/tree";
import { link } from "../../../syntax/walk";
import { commentsOf } from "./comments";
import { Context, syntaxErrors } from "./context";
import { lowerImports } from "./imports";
import { lowerStatements } from "./statements";

const DIALECTS = new Map([
  ...["ts", "mts", "cts"].map((extension) => [extension, ts.ScriptKind.TS] as const),
  ...["js", "mjs", "cjs", "jsx"].map((extension) => [extension, ts.ScriptKind.JSX] as const),
  ["tsx", ts.ScriptKind.TSX],
]);

export function parseFile(text: string, path: string): SourceFile {
  const source = parseInDialect(text, path);
  const context = new Context(source);
  return link({
    kind: "file",
    start: 0,
    end: text.length,
    path,
    text,
    imports: lowerImports(context, source.statements),
    statements: lowerStatements(context, source.statements),
    comments: commentsOf(source),
    variants: [],
  });
}

function parseInDialect(text: string, path: string): ts.SourceFile {
  const dialect = DIALECTS.get(path.slice(path.lastIndexOf(".") + 1).toLowerCase());
  if (dialect) return parseAs(text, path, dialect);
  const plain = parseAs(text, path, ts.ScriptKind.TS);
  const errors = syntaxErrors(plain).length;
  if (errors === 0) return plain;
  const withJsx = parseAs(text, path, ts.ScriptKind.TSX);
  return syntaxErrors(withJsx).length < errors ? withJsx : plain;
}

function parseAs(text: string, path: string, dialect: ts.ScriptKind): ts.SourceFile {
  // Only JavaScript takes types from JSDoc, and looking them up needs parent pointers.
  const usesJsDoc = dialect === ts.ScriptKind.JSX && text.includes("/**");
  const jsDocParsingMode = usesJsDoc ? ts.JSDocParsingMode.ParseAll : ts.JSDocParsingMode.ParseNone;
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode };
  try {
    return ts.createSourceFile(path, text, options, usesJsDoc, dialect);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    // The parser is a singleton that clears what it remembers by position only when a parse ends.
    ts.createSourceFile(path, "", options);
    throw new NestingError();
  }
}
