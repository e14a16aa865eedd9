import * as ts from "typescript";
import { NestingError } from "../../../syntax/limits";
import type { SourceFile } from "../../../syntax/tree";
import { link } from "../../../syntax/walk";

import { commentsOf } from "./comments";
import { Context, syntaxErrors } from "./context";
import { lowerImports } from "./imports";
import { documentedAliases } from "./jsdoc";
import { repair } from "./repair";
import { lowerStatements } from "./statements";

const DIALECTS = new Map([
  ...["ts", "mts", "cts"].map((extension) => [extension, ts.ScriptKind.TS] as const),
  ...["js", "mjs", "cjs", "jsx"].map((extension) => [extension, ts.ScriptKind.JSX] as const),
  ["tsx", ts.ScriptKind.TSX],
]);

export function parseFile(text: string, path: string): SourceFile {
  const plain = parseInDialect(text, path);
  const { source, cuts } = repair(plain.source, (patched) => parseAs(patched, path, plain.dialect));

  const context = new Context(source, new Map(cuts.map(({ broken }) => [broken.start, broken])));
  return link({
    kind: "file",
    start: 0,
    end: text.length,
    path,
    text,
    imports: lowerImports(context, source.statements),
    statements: [...documentedAliases(context), ...lowerStatements(context, source.statements)],
    comments: [...commentsOf(source), ...cuts.flatMap(({ comments }) => comments)].sort((a, b) => a.start - b.start),
    variants: [],
  });
}

function parseInDialect(text: string, path: string): { source: ts.SourceFile; dialect: ts.ScriptKind } {
  const as = (dialect: ts.ScriptKind): ReturnType<typeof parseInDialect> => ({
    source: parseAs(text, path, dialect),
    dialect,
  });
  const dialect = DIALECTS.get(path.slice(path.lastIndexOf(".") + 1).toLowerCase());
  if (dialect) return as(dialect);
  const plain = as(ts.ScriptKind.TS);
  const errors = syntaxErrors(plain.source).length;
  if (errors === 0) return plain;
  const withJsx = as(ts.ScriptKind.TSX);
  return syntaxErrors(withJsx.source).length < errors ? withJsx : plain;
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
