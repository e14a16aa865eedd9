// Where the text does not parse, patches it without moving anything and parses it again.
import type { Name, Opaque, Span } from "../../../../syntax/tree";
import { contains } from "../../../../syntax/walk";
import type { RawParse } from "../../../tree-sitter/grammar";
import type { Repaired } from "../../../tree-sitter/pieces";
import { type RawNode, walkRaw } from "../../../tree-sitter/raw";
import { isError } from "../errors";
import { grammarPatches } from "./grammar-gaps";
import { applyPatches, fill, isUnclosedString, type Patch, type Token, tokenize } from "./tokens";
import { closingBraces, closingParentheses, isUnfinished, splitPhrases } from "./unfinished";

export function parseWithRepairs(parse: RawParse, text: string): Repaired {
  const plain = parse(text);
  if (!plain.root.hasError) return plain;

  const { tokens, comments } = tokenize(text);
  // Blanking the comments leaves all the room between two tokens free for a brace.
  const blanks = comments.map((comment) => fill(comment, " "));
  const gaps = grammarPatches(tokens);
  const respelt = gaps.length > 0 ? parse(applyPatches(text, gaps)).root : plain.root;
  const uncut = { root: respelt, comments };
  if (!respelt.hasError) return uncut;

  // The grammar lets a string run on to the next quote, and finds the error only there.
  const errors = [...errorsIn(respelt), ...tokens.filter(isUnclosedString)];
  const phrases = splitPhrases(tokens);
  const cuts = phrases
    .filter((phrase, index) => {
      // The parser may notice only in the next statement.
      const reach = { start: phrase.tokens[0]!.start, end: phrases[index + 1]?.tokens.at(-1)!.end ?? text.length };
      return isUnfinished(phrase) && touchesAny(errors, reach);
    })
    .flatMap(({ tokens }) => (tokens.at(-1)!.text === "{" ? cutHeader(tokens) : cut(tokens)));
  const closers = [...closingParentheses(phrases), ...closingBraces(phrases, text.length)];
  const repairs = [...cuts.flatMap(({ patches }) => patches), ...closers];
  if (repairs.length === 0) return uncut;

  const { root } = parse(applyPatches(text, [...blanks, ...gaps, ...repairs]));
  if (damage(errorsIn(root)) > damage(errors)) return uncut;
  walkRaw(root, (node) => {
    const overhangs = node.end > text.length;
    node.start = Math.min(node.start, text.length);
    node.end = Math.min(node.end, text.length);
    return overhangs;
  });
  return { root, comments, cuts: new Map(cuts.map(({ broken }) => [broken.start, broken])) };
}

function errorsIn(root: RawNode): Span[] {
  const errors: Span[] = [];
  walkRaw(root, (node) => {
    if (isError(node)) errors.push(node);
    return node.hasError && !isError(node);
  });
  return errors;
}

function touchesAny(errors: Span[], reach: Span): boolean {
  return errors.some(({ start, end }) => start <= reach.end && reach.start <= end);
}

function damage(errors: Span[]): number {
  return errors.reduce((sum, { start, end }) => sum + 1 + end - start, 0);
}

/** How many tokens at the start of an unfinished statement are sound: `long total =` or `return`. */
function soundPrefix(tokens: Token[]): number {
  if (tokens[0]?.text === "case" || tokens[0]?.text === "default")
    return tokens.findIndex(({ text }) => text === "->" || text === ":") + 1;
  if (
    (tokens[0]?.text === "import" || tokens[0]?.text === "package") &&
    tokens.length > 1 &&
    tokens.at(-1)!.text !== "."
  )
    return tokens.length;
  if (tokens[0]?.text === "return" || tokens[0]?.text === "throw") return 1;
  const stop = tokens.findIndex(({ kind, text }) => kind !== "word" && !".<>[],?".includes(text));
  if (stop < 0) return endsInDeclarator(tokens) ? tokens.length : 0;
  return tokens[stop]?.text === "=" && endsInDeclarator(tokens.slice(0, stop)) ? stop + 1 : 0;
}

const NOT_TYPES = new Set([
  ...["public", "protected", "private", "static", "final", "abstract", "transient", "volatile", "synchronized"],
  ...["class", "interface", "enum", "record", "extends", "implements", "throws", "new", "else", "assert", "yield"],
]);

function endsInDeclarator(tokens: Token[]): boolean {
  const [type, name] = tokens.slice(-2);
  if (!type || !name || NOT_TYPES.has(type.text)) return false;
  return (
    (type.kind === "word" || type.text === ">" || type.text === "]") && (name.kind === "word" || name.text === "]")
  );
}

interface Cut {
  broken: Opaque;
  patches: Patch[];
}

function brokenCode(tokens: Token[], { start, end }: Span): Opaque {
  const children = tokens
    .filter(({ kind }) => kind === "word")
    .map((word): Name => ({ kind: "name", start: word.start, end: word.end, name: word.text }));
  return { kind: "opaque", start, end, children, broken: true };
}

/** Makes one long identifier the condition of a header that lacks its `)`, so that the body survives. */
function cutHeader(tokens: Token[]): Cut[] {
  const [keyword, open] = tokens as [Token, Token];
  const [before, after] = keyword.text === "for" ? ["(;", ";)"] : ["(", ")"];
  const span = { start: keyword.end + before.length, end: tokens.at(-1)!.start - after.length };
  if (open.text !== "(" || span.end <= span.start) return [];
  const inner = tokens.filter((token) => contains(span, token));
  const text = before + fill(span, "x").text + after;
  return [{ broken: brokenCode(inner, span), patches: [{ start: keyword.end, text }] }];
}

/** Replaces the unsound part of a statement with one long identifier, and ends the statement. */
function cut(tokens: Token[]): Cut {
  const last = tokens.at(-1)!;
  const end = last.text === ";" ? last.start : last.end;
  const rest = tokens.slice(soundPrefix(tokens));
  const start = rest[0]?.start ?? end;
  // `int x =` with nothing after it loses its `=` instead.
  const standIn = rest.length === 0 && last.text === "=" ? fill(last, " ") : fill({ start, end }, "x");
  return {
    broken: brokenCode(rest, { start, end }),
    patches: [standIn, { start: end, text: last.text === "->" && rest.length === 0 ? "{}" : ";" }],
  };
}
