// Parses a file in pieces: its declarations at once, and each function's body when it is first read.
import { Body } from "../../syntax/bodies";
import type { QuotedEnd } from "../../syntax/tokens";
import type { Block, Opaque, SourceFile, Span, Statement } from "../../syntax/tree";
import { adopt, contains, walk } from "../../syntax/walk";
import type { RawParse } from "./grammar";
import { type Layout, layoutOf } from "./layout";
import { brokenOpaque, type RawNode, type RawTree, walkRaw } from "./raw";

/** `cuts` is the unfinished code that a repair cut out, by the offset of the token that stands in for it. */
export type Repaired = RawTree & { readonly cuts?: ReadonlyMap<number, Opaque> };

/** The bodies that the parser saw as `{}`, by their starts. */
export type Bodies = ReadonlyMap<number, Block>;

/** One language's steps. The lowerings get the file's text as written. */
export interface Steps {
  readonly parse: RawParse;
  readonly quotedEnd: QuotedEnd;
  readonly parseWithRepairs: (parse: RawParse, code: string) => Repaired;
  readonly lowerFile: (tree: Repaired, text: string, path: string, bodies: Bodies) => SourceFile;
  readonly lowerBlock: (block: RawNode, tree: Repaired, text: string) => Block;
}

/** A constructor takes any body: in Java, one that calls `this(…)` too. */
const [BEFORE_BODY, AFTER_BODY] = ["class A{A()", "}"];

/** `code` is `text` as the parser should see it, with the same offsets. */
export function parseWhole(steps: Steps, code: string, text: string, path: string): SourceFile {
  return steps.lowerFile(steps.parseWithRepairs(steps.parse, code), text, path, new Map());
}

/** As `parseWhole`, which it falls back on where there is a syntax error outside the bodies. */
export function parseInPieces(steps: Steps, code: string, text: string, path: string): SourceFile {
  let whole: SourceFile | undefined;
  const wholeFile = (): SourceFile => (whole ??= parseWhole(steps, code, text, path));
  const lower = (body: Body): Statement[] => adopt(body, statementsOf(steps, body, code, text, wholeFile));

  let layout = layoutOf(code, steps.quotedEnd);
  for (let tries = 0; layout && tries < 2; tries++) {
    const tree = parseDeclarations(steps, code, layout);
    if (!tree) break;
    const bodies = layout.bodies.map((span) => new Body(span, lower));
    const file = steps.lowerFile(tree, text, path, new Map(bodies.map((body) => [body.start, body])));
    const confirmed = bodies.filter(({ parent }) => parent);
    if (confirmed.length === bodies.length) return file;
    layout = { ...layout, bodies: confirmed };
  }
  return wholeFile();
}

/** The texts that the parser will be given, if the wanted bodies are read. */
export function piecesOf(code: string, quotedEnd: QuotedEnd, isWanted: (body: Span) => boolean): string[] {
  const layout = layoutOf(code, quotedEnd);
  if (!layout) return [code];
  return [
    textOf(code, declarationsOf(code, layout)),
    ...layout.bodies.filter(isWanted).map((body) => wrapped(code, body)),
  ];
}

function textOf(code: string, spans: readonly Span[]): string {
  return spans.map(({ start, end }) => code.slice(start, end)).join(" ");
}

function wrapped(code: string, { start, end }: Span): string {
  return BEFORE_BODY + code.slice(start, end) + AFTER_BODY;
}

/** What is left without the comments and the insides of the bodies. */
function declarationsOf(code: string, { comments, bodies }: Layout): Span[] {
  const gaps = [...comments, ...bodies.map(({ start, end }) => ({ start: start + 1, end: end - 1 }))];
  const kept: Span[] = [];
  let from = 0;
  for (const { start, end } of gaps.sort((a, b) => a.start - b.start || b.end - a.end)) {
    if (start < from) continue;
    while (code.charCodeAt(from) <= 32 && from < start) from++;
    if (from < start) kept.push({ start: from, end: start });
    from = end;
  }
  return [...kept, { start: from, end: code.length }];
}

function parseDeclarations(steps: Steps, code: string, layout: Layout): Repaired | undefined {
  const kept = declarationsOf(code, layout);
  const joined = textOf(code, kept);
  const plain = steps.parse(joined);
  if (plain.root.hasError) return undefined;
  const { root } = steps.parseWithRepairs((each) => (each === joined ? plain : steps.parse(each)), joined);

  const origins = new Int32Array(joined.length + 1);
  let length = 0;
  for (const { start, end } of kept) for (let offset = start; offset <= end; offset++) origins[length++] = offset;
  walkRaw(root, (node) => {
    node.start = origins[node.start]!;
    node.end = origins[node.end]!;
  });
  return { root, comments: layout.comments };
}

function statementsOf(steps: Steps, body: Span, code: string, text: string, whole: () => SourceFile): Statement[] {
  const tree = moved(steps.parseWithRepairs(steps.parse, wrapped(code, body)), body.start - BEFORE_BODY.length);
  const block = blockAt(tree.root, body);
  if (block) return steps.lowerBlock(block, tree, text).statements;
  // An error has hidden the braces from the parser, which may do better with the code around them.
  let found: Block | undefined;
  walk(whole(), (node) => {
    if (node.kind === "block" && node.start === body.start && node.end === body.end) found ??= node;
    return !found && contains(node, body);
  });
  const { start, end } = body;
  const broken = brokenOpaque(tree.root, text);
  const expression = { ...broken, start, end, children: broken.children.filter((name) => contains(body, name)) };
  return found?.statements ?? [{ kind: "expressionStatement", start, end, expression }];
}

function blockAt(root: RawNode, body: Span): RawNode | undefined {
  let node: RawNode | undefined = root;
  while (node && (node.start !== body.start || node.end !== body.end))
    node = node.children.find((child) => contains(child, body));
  return node?.type === "block" || node?.type === "constructor_body" ? node : undefined;
}

function moved({ root, comments, cuts = new Map() }: Repaired, distance: number): Repaired {
  const move = (span: Span): void => {
    span.start += distance;
    span.end += distance;
  };
  walkRaw(root, move);
  for (const broken of cuts.values()) walk(broken, move);
  return { root, comments, cuts: new Map([...cuts.values()].map((broken) => [broken.start, broken])) };
}
