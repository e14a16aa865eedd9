// Cuts a statement that does not parse out of the text, so that it cannot take its neighbours with it.
import type { Span } from "../../../../syntax/tree";
import { insertion, type Edit } from "../../../tree-sitter/edits";
import { walkRaw, type RawNode } from "../../../tree-sitter/raw";
import type { Token } from "../tokens";

export interface Cut extends Span {
  edits: Edit[];
  /** The types of node that may stand in its place. */
  standIns: readonly string[];
  words: Token[];
}

const HEADERS: ReadonlySet<string> = new Set(["if", "while", "switch", "lock", "using", "for", "foreach"]);

/** Leaves out the labels, the `else` and the finished headers that stand before a statement. */
export function ownTokens(tokens: Token[]): Token[] {
  let start = 0;
  for (let next = afterLeadIn(tokens, 0); next > start && next < tokens.length; next = afterLeadIn(tokens, start)) {
    start = next;
  }
  return tokens.slice(start);
}

function afterLeadIn(tokens: Token[], start: number): number {
  const first = tokens[start]!.text;
  if (first === "else" || first === "do") return start + 1;
  if (first === "case" || tokens[start + 1]?.text === ":") {
    return tokens.findIndex(({ text }, index) => index > start && text === ":") + 1;
  }
  if (!HEADERS.has(first) || tokens[start + 1]?.text !== "(") return start;
  let depth = 0;
  const closes = ({ text }: Token): boolean => (depth += Number(text === "(") - Number(text === ")")) === 0;
  return tokens.findIndex((token, index) => index > start && closes(token)) + 1;
}

/** How many tokens at the start are sound whatever follows: `long total =`, `int Twice(int a) =>` or `return`. */
function soundPrefix(tokens: Token[]): number {
  if (tokens[0]!.text === "return" || tokens[0]!.text === "throw") return 1;
  if (tokens[1]?.text === "=>") return 2;
  const named = tokens.findIndex(({ kind, text }) => kind !== "word" && !".<>[],?".includes(text));
  const [type, name] = [tokens[named - 2], tokens[named - 1]];
  if (name?.kind !== "word" || !(type?.kind === "word" || ">]?".includes(type?.text ?? " "))) return 0;
  const sign = tokens[named]!.text === "(" ? tokens.findIndex(({ text }) => text === ")") + 1 : named;
  return ["=", "=>"].includes(tokens[sign]?.text ?? "") ? sign + 1 : 0;
}

/** A name stands in for an expression. `_ _;` stands in for the whole, being both a statement and a member. */
export function cutStatement(tokens: Token[]): Cut {
  const last = tokens.at(-1)!;
  const body = last.text === ";" ? tokens.slice(0, -1) : tokens;
  const kept = soundPrefix(body);
  const semicolon = last.text === ";" ? [] : [insertion(last.end, ";")];
  const end = body.at(-1)!.end;
  if (kept > 0) return cut(body.slice(kept), end, " _", ["identifier"], semicolon);
  return cut(tokens, last.end, "_ _;", ["local_declaration_statement", "field_declaration"], []);
}

/** `if (a > {` keeps its block. A `for` or `foreach` becomes a `while`, which needs only a condition. */
export function cutHeader(tokens: Token[]): Cut | undefined {
  const [keyword, open] = tokens;
  if (!HEADERS.has(keyword!.text) || open?.text !== "(") return undefined;
  const inside = tokens.slice(2, -1);
  const end = (inside.at(-1) ?? open).end;
  const plainKeyword = keyword!.text.startsWith("for") ? [{ ...keyword!, text: "while" }] : [];
  return cut(inside, end, " _", ["identifier"], [...plainKeyword, insertion(end, ")")]);
}

/** Drops the parameter that is being typed, or else the whole header, so that the body is still a member's. */
export function cutSignature(tokens: Token[]): Cut {
  const header = tokens.slice(0, -1);
  const { end } = header.at(-1)!;
  const open: string[] = [];
  let sound: number | undefined;
  for (const { text, start } of header) {
    if ("([<".includes(text)) open.push(text);
    if (")]>".includes(text)) open.pop();
    if (open.join("") !== "(") sound = open.length > 0 ? sound : undefined;
    else if (text === ",") sound = start;
    else if (text === "(") sound = start + 1;
  }
  const start = sound ?? header[0]!.start;
  const edit = { start, end, text: " ".repeat(end - start) + (sound === undefined ? "_ _()" : ")") };
  return { start, end, edits: [edit], standIns: [], words: [] };
}

function cut(tokens: Token[], end: number, standIn: string, standIns: string[], more: Edit[]): Cut {
  const start = tokens[0]?.start ?? end;
  // Padding the first name makes the stand-in cover all that it replaces.
  const text = tokens.length === 0 ? standIn : standIn.trimStart().padStart(end - start, "_");
  const words = tokens.filter(({ kind }) => kind === "word");
  return { start, end, edits: [{ start, end, text }, ...more], standIns, words };
}

/** Turns each stand-in into an error node that holds the names in the cut. The nodes around it stay sound. */
export function markCuts(root: RawNode, cuts: readonly Cut[]): void {
  const byStart = new Map(cuts.map((cut) => [cut.start, cut]));
  walkRaw(root, (node) => {
    const cut = byStart.get(node.start);
    if (cut?.end !== node.end || !cut.standIns.includes(node.type)) return true;
    const leaf = { ...node, type: "identifier", field: undefined, children: [] };
    const children = cut.words.map(({ start, end }) => ({ ...leaf, start, end }));
    Object.assign(node, { type: "ERROR", hasError: true, children });
    return false;
  });
}
