// Finds half-typed statements by their indentation. Left alone, the parser joins them with the lines that follow.
// Each is closed or cut out without moving anything, and the text is parsed again.
import * as ts from "typescript";
import type { Name, Opaque, Span } from "../../../syntax/tree";
import { syntaxErrors } from "./context";

/** A file that is mostly errors, such as one with Flow types, must not cost a parse for each. */
const MAX_PARSES = 6;

/** Code that one long identifier now stands in for. */
export interface Cut {
  broken: Opaque;
  comments: Span[];
}

export interface Repaired {
  source: ts.SourceFile;
  cuts: Cut[];
}

/** A statement or member around an error. */
interface Suspect {
  node: ts.Node;
  start: number;
  /** Where its indentation says that the next one starts. */
  limit: number;
}

export function repair(source: ts.SourceFile, parse: (text: string) => ts.SourceFile): Repaired {
  let best: Repaired = { source, cuts: [] };
  let parses = 0;
  const parseWithinBudget = (text: string): ts.SourceFile | undefined =>
    parses++ < MAX_PARSES ? parse(text) : undefined;

  for (let from = 0, round = 0; round < MAX_PARSES; round++) {
    const error = syntaxErrors(best.source).find((offset) => offset >= from);
    if (error === undefined) break;
    const suspects = suspectsAround(best.source, error);
    from = Math.max(error + 1, suspects[0]?.limit ?? 0);
    for (const suspect of suspects) {
      const mended = mend(best.source, suspect, parseWithinBudget);
      if (!mended) continue;
      best = { source: mended.source, cuts: [...best.cuts, ...mended.cuts] };
      from = suspect.limit;
      break;
    }
  }
  return best;
}

/** None where the parser kept the damage inside the suspect, or where neither repair helps. */
function mend(
  source: ts.SourceFile,
  { node, start, limit }: Suspect,
  parse: (text: string) => ts.SourceFile | undefined,
): Repaired | undefined {
  const errorsFrom = (tree: ts.SourceFile, offset: number): number =>
    syntaxErrors(tree).filter((error) => error >= offset).length;
  const spillsFrom = node.end > limit ? start : limit;
  const spilt = errorsFrom(source, spillsFrom);
  if (spilt === 0) return undefined;
  const helps = (tree: ts.SourceFile | undefined): tree is ts.SourceFile =>
    tree !== undefined &&
    errorsFrom(tree, spillsFrom) < spilt &&
    errorsFrom(tree, start) === errorsFrom(tree, limit + 1);

  const { text } = source;
  const cut = cutOut(source, unsoundStart(source, node, limit), limit);
  const { start: cutStart, end } = cut.broken;
  if (node.end > limit && text.slice(start, end).includes("{") && text.charAt(end).trim() === "") {
    const closed = parse(overwrite(text, end, text.charAt(end + 1).trim() === "" ? "}\n" : "}"));
    if (helps(closed)) return { source: closed, cuts: [] };
  }
  const shortened = parse(overwrite(text, cutStart, "x".repeat(end - cutStart)));
  return helps(shortened) ? { source: shortened, cuts: [cut] } : undefined;
}

function overwrite(text: string, start: number, patch: string): string {
  return text.slice(0, start) + patch + text.slice(start + patch.length);
}

/** Those that start a line and hold the error, end just before it or run on; the first to end, and then the innermost, first. */
function suspectsAround(source: ts.SourceFile, error: number): Suspect[] {
  const suspects: Suspect[] = [];
  for (let node = lastChildBefore(source, source, error); node; node = lastChildBefore(source, node, error)) {
    if (ts.isBlock(node) || !(ts.isStatement(node) || ts.isClassElement(node) || ts.isTypeElement(node))) continue;
    const start = node.getStart(source);
    const limit = nextStatementStart(source, start);
    if (limit !== undefined && (error <= limit || node.end > limit)) suspects.push({ node, start, limit });
  }
  return suspects.reverse().sort((a, b) => a.limit - b.limit);
}

function lastChildBefore(source: ts.SourceFile, parent: ts.Node, offset: number): ts.Node | undefined {
  let last: ts.Node | undefined;
  ts.forEachChild(parent, (child) => {
    if (child.pos < offset && (child.end < offset || child.getStart(source) < offset)) last = child;
  });
  return last;
}

const CONTINUATIONS = ["else", "catch", "finally"];

/** The next line that is indented less, or as much and starts with a word. None if `start` is not first on its line. */
function nextStatementStart(source: ts.SourceFile, start: number): number | undefined {
  const { text } = source;
  const lineStarts = source.getLineStarts();
  const { line, character: indent } = source.getLineAndCharacterOfPosition(start);
  if (text.slice(start - indent, start).trim() !== "") return undefined;
  const scanner = ts.createScanner(source.languageVersion, false, source.languageVariant, text);
  for (let next = line + 1; next < lineStarts.length; next++) {
    const lineStart = lineStarts[next]!;
    scanner.resetTokenState(lineStart);
    let kind = scanner.scan();
    if (kind === ts.SyntaxKind.WhitespaceTrivia) kind = scanner.scan();
    const column = scanner.getTokenStart() - lineStart;
    if (column > indent || kind <= ts.SyntaxKind.LastTriviaToken) continue;
    const isWord = kind >= ts.SyntaxKind.Identifier && !CONTINUATIONS.includes(scanner.getTokenText());
    if (column < indent || isWord || kind === ts.SyntaxKind.AtToken) return scanner.getTokenStart();
  }
  return undefined;
}

/** `const total =` and `return` are sound, whatever follows them. */
function unsoundStart(source: ts.SourceFile, node: ts.Node, limit: number): number {
  const declaration = ts.isVariableStatement(node) ? node.declarationList.declarations[0] : node;
  const initializer = declaration && ts.hasOnlyExpressionInitializer(declaration) ? declaration.initializer : undefined;
  const value = ts.isReturnStatement(node) ? node.expression : initializer;
  return (value && value.end > value.pos && value.getStart(source) < limit ? value : node).getStart(source);
}

function cutOut({ languageVersion, languageVariant, text }: ts.SourceFile, start: number, limit: number): Cut {
  const scanner = ts.createScanner(languageVersion, false, languageVariant, text, undefined, start, limit - start);
  const children: Name[] = [];
  const comments: Span[] = [];
  let end = start;
  for (let kind = scanner.scan(); kind !== ts.SyntaxKind.EndOfFileToken; kind = scanner.scan()) {
    const span = { start: scanner.getTokenStart(), end: Math.min(scanner.getTokenEnd(), limit) };
    if (scanner.isIdentifier()) children.push({ kind: "name", ...span, name: scanner.getTokenText() });
    if (kind === ts.SyntaxKind.SingleLineCommentTrivia || kind === ts.SyntaxKind.MultiLineCommentTrivia) {
      comments.push(span);
    } else if (kind > ts.SyntaxKind.LastTriviaToken)
      end = span.start + text.slice(span.start, span.end).trimEnd().length;
  }
  return {
    broken: { kind: "opaque", start, end, children, broken: true },
    comments: comments.filter((comment) => comment.end <= end),
  };
}
