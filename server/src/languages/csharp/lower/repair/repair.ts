// Where the text does not parse, edits it and parses it again.
import type { Span } from "../../../../syntax/tree";
import { closingBraces, isUnfinished, splitPhrases } from "../../../java/lower/repair/unfinished";
import { insertion, parseEdited } from "../../../tree-sitter/edits";
import type { RawParse } from "../../../tree-sitter/grammar";
import { walkRaw, type RawNode, type RawTree } from "../../../tree-sitter/raw";
import { tokenize, type Token } from "../tokens";
import { cutHeader, cutSignature, cutStatement, markCuts, ownTokens, type Cut } from "./cuts";
import { grammarEdits, misreadingEdits } from "./grammar-gaps";

type Phrase = ReturnType<typeof splitPhrases>[number];

/** Each trial is a parse of one statement. A file with more suspects than this is hardly C#. */
const MAX_TRIALS = 2000;

const MEMBER_STARTS: ReadonlySet<string> = new Set("public protected internal private static override void".split(" "));
const NO_FUNCTION: ReadonlySet<string> = new Set("class struct interface enum record = =>".split(" "));

export function parseWithRepairs(parse: RawParse, text: string): RawTree {
  const plain = parse(text);
  const misread = misreadingEdits(plain.root, text);
  if (!plain.root.hasError && misread.length === 0) return plain;

  const { comments } = plain;
  const tokens = tokenize(text);
  const gaps = [...misread, ...grammarEdits(tokens)];
  const respelt = gaps.length > 0 ? parseEdited(parse, text, gaps) : plain.root;
  if (!respelt.hasError) return { root: respelt, comments };

  const errors = errorsIn(respelt);
  const phrases = splitPhrases(tokens);
  const cuts = phrases
    .filter((phrase, index) => {
      // The parser may notice only in the next statement, or blame the one before.
      const start = (phrases[index - 1] ?? phrase).tokens[0]!.start;
      const end = phrases[index + 1]?.tokens.at(-1)!.end ?? text.length;
      return errors.some((error) => error.start <= end && start <= error.end);
    })
    .slice(0, MAX_TRIALS)
    .flatMap((phrase) => cutIfBroken(parse, text, phrase) ?? []);
  const braces = closingBraces(phrases, text.length).map((brace) => {
    return insertion(tokens.findLast(({ end }) => end <= brace.start)?.end ?? 0, brace.text);
  });
  const outside = gaps.filter((gap) => !cuts.some(({ start, end }) => start <= gap.start && gap.start <= end));
  const root = parseEdited(parse, text, [...outside, ...cuts.flatMap(({ edits }) => edits), ...braces]);
  if (damage(errorsIn(root)) > damage(errors)) return { root: respelt, comments };
  markCuts(root, cuts);
  return { root, comments };
}

function cutIfBroken(parse: RawParse, text: string, phrase: Phrase): Cut | undefined {
  const tokens = ownTokens(phrase.tokens);
  const last = tokens.at(-1)!.text;
  const source = text.slice(tokens[0]!.start, tokens.at(-1)!.end);
  if (last === "{") {
    if (isSignature(tokens)) return parsesAlone(parse, `${source} }`) ? undefined : cutSignature(tokens);
    return phrase.openParens > 0 && !opensValue(tokens) ? cutHeader(tokens) : undefined;
  }
  if (tokens[0]!.kind !== "word") return undefined;
  if (isUnfinished(phrase)) return cutStatement(tokens);
  if (last !== ";" || phrase.openParens < 0) return undefined;
  return parsesAlone(parse, source) ? undefined : cutStatement(tokens);
}

function isSignature(tokens: Token[]): boolean {
  const beforeParameters = tokens.slice(
    0,
    tokens.findIndex(({ text }) => text === "("),
  );
  return MEMBER_STARTS.has(tokens[0]!.text) && !beforeParameters.some(({ text }) => NO_FUNCTION.has(text));
}

/** The `{` of a lambda, an initializer or a pattern inside a header. */
function opensValue(tokens: Token[]): boolean {
  return tokens.some(({ text }) => ["=>", "new", "delegate", "is", "with"].includes(text));
}

function parsesAlone(parse: RawParse, source: string): boolean {
  return [source, `class C { ${source} }`, `class C { int P { ${source} } }`].some((trial) => {
    return !parseEdited(parse, trial, grammarEdits(tokenize(trial))).hasError;
  });
}

function errorsIn(root: RawNode): Span[] {
  const errors: Span[] = [];
  walkRaw(root, (node) => {
    const isError = node.type === "ERROR" || (node.hasError && node.children.length === 0);
    if (isError) errors.push(node);
    return node.hasError && !isError;
  });
  return errors;
}

function damage(errors: Span[]): number {
  return errors.reduce((sum, { start, end }) => sum + 1 + end - start, 0);
}
