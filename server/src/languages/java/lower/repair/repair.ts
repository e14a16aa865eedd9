// Where the text does not parse, patches it without moving anything and parses it again.
import type { Name, Opaque, Span } from "../../../../syntax/tree";
import type { RawParse } from "../../../tree-sitter/grammar";
import { type RawNode, type RawTree, walkRaw } from "../../../tree-sitter/raw";
import { isError } from "../errors";
import { grammarPatches } from "./grammar-gaps";
import { applyPatches, fill, type Patch, type Token, tokenize } from "./tokens";
import { closingBraces, isUnfinished, splitPhrases } from "./unfinished";

export interface RepairedTree extends RawTree {
  /** The unfinished code that was cut out, by the offset of the identifier that stands in for it. */
  cuts: Map<number, Opaque>;
}

export function parseWithRepairs(parse: RawParse, text: string): RepairedTree {
  const plain = parse(text);
  if (!plain.root.hasError) return { ...plain, cuts: new Map() };

  const { tokens, comments } = tokenize(text);
  // Blanking the comments leaves all the room between two tokens free for a brace.
  const blanks = comments.map((comment) => fill(comment, " "));
  const gaps = grammarPatches(tokens);
  const respelt = gaps.length > 0 ? parse(applyPatches(text, gaps)).root : plain.root;
  const uncut = { root: respelt, comments, cuts: new Map() };
  if (!respelt.hasError) return uncut;

  const errors = errorsIn(respelt);
  const phrases = splitPhrases(tokens);
  const cuts = phrases
    .filter((phrase, index) => {
      // The parser may notice only in the next statement.
      const reach = { start: phrase.tokens[0]!.start, end: phrases[index + 1]?.tokens.at(-1)!.end ?? text.length };
      return isUnfinished(phrase) && errors.some(({ start, end }) => start <= reach.end && reach.start <= end);
    })
    .map((phrase) => cut(phrase.tokens));
  const repairs = [...cuts.flatMap(({ patches }) => patches), ...closingBraces(phrases, text.length)];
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

function damage(errors: Span[]): number {
  return errors.reduce((sum, { start, end }) => sum + 1 + end - start, 0);
}

/** How many tokens at the start of an unfinished statement are sound: `long total =` or `return`. */
function soundPrefix(tokens: Token[]): number {
  if (tokens[0]?.text === "return" || tokens[0]?.text === "throw") return 1;
  const stop = tokens.findIndex(({ kind, text }) => kind !== "word" && !".<>[],?".includes(text));
  const [type, name, equals] = [tokens[stop - 2], tokens[stop - 1], tokens[stop]];
  const endsType = type?.kind === "word" || type?.text === ">" || type?.text === "]";
  return equals?.text === "=" && endsType && (name?.kind === "word" || name?.text === "]") ? stop + 1 : 0;
}

/** Replaces the unsound part of a statement with one long identifier, and ends the statement. */
function cut(tokens: Token[]): { broken: Opaque; patches: Patch[] } {
  const last = tokens.at(-1)!;
  const end = last.text === ";" ? last.start : last.end;
  const rest = tokens.slice(soundPrefix(tokens));
  const start = rest[0]?.start ?? end;
  const children = rest
    .filter(({ kind }) => kind === "word")
    .map((word): Name => ({ kind: "name", start: word.start, end: word.end, name: word.text }));
  // `int x =` with nothing after it loses its `=` instead.
  const standIn = rest.length === 0 && last.text === "=" ? fill(last, " ") : fill({ start, end }, "x");
  return {
    broken: { kind: "opaque", start, end, children, broken: true },
    patches: [standIn, { start: end, text: ";" }],
  };
}
