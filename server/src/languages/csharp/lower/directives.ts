// Blanks preprocessor directives and inactive `#if` branches in place, so that every offset stays as it is.
import { lineEnd } from "../../../syntax/strings";
import { commentEnd } from "../../../syntax/tokens";
import type { Span } from "../../../syntax/tree";
import { negation, parseCondition, satisfy, type Condition } from "./conditions";
import { nextToken, quotedEnd } from "./tokens";

const MAX_CONFIGURATIONS = 8;

/** It starts at its directive, and ends at the next. */
export interface Branch extends Span {
  /** Its own condition, which is `true` for an `#else`. */
  condition: Condition;
  /** All that must hold for it to be active. */
  conditions: Condition[];
  active: boolean;
}

/** The text that one build compiles. */
export interface Configuration {
  text: string;
  /** The branches of each `#if` that the build comes to. */
  chains: Branch[][];
}

interface OpenIf {
  branch: Branch;
  chain: Branch[];
  /** What must hold for the next branch to be tried at all. */
  reached: Condition[];
}

/**
 * The text with no symbol defined but its own, then under other sets of symbols until each branch has been active.
 * A branch that no symbols select, such as `#if false`, is never compiled and is left out.
 */
export function configurations(text: string): Configuration[] {
  if (!text.includes("#")) return [{ text, chains: [] }];
  const found: Configuration[] = [];
  const covered = new Set<number>();
  let chosen = new Map<string, boolean>();
  do {
    const { blanks, branches, chains } = preprocess(text, chosen);
    const fresh = branches.filter(({ start, active }) => active && !covered.has(start));
    if (found.length > 0 && fresh.length === 0) break;
    found.push({ text: blankOut(text, blanks), chains });
    for (const { start } of fresh) covered.add(start);
    chosen = new Map();
    for (const { start, conditions } of branches) if (!covered.has(start)) satisfy(conditions, chosen);
  } while (chosen.size > 0 && found.length < MAX_CONFIGURATIONS);
  return found;
}

interface Preprocessed extends Pick<Configuration, "chains"> {
  blanks: Span[];
  branches: Branch[];
}

function preprocess(text: string, chosen: ReadonlyMap<string, boolean>): Preprocessed {
  const chains: Branch[][] = [];
  const blanks: Span[] = [];
  const branches: Branch[] = [];
  const open: OpenIf[] = [];
  const defined = new Set<string>();
  const isDefined = (symbol: string): boolean => chosen.get(symbol) ?? defined.has(symbol);

  function openBranch(start: number, reached: Condition[], source: string, chain: Branch[]): void {
    const condition = parseCondition(source);
    const conditions = [...reached, condition];
    const active = conditions.every(({ holds }) => holds(isDefined));
    const branch = { start, end: text.length, condition, conditions, active };
    branches.push(branch);
    chain.push(branch);
    open.push({ branch, chain, reached: [...reached, negation(condition)] });
  }

  function closeBranch(end: number): OpenIf | undefined {
    const closed = open.pop();
    if (closed) closed.branch.end = end;
    return closed;
  }

  for (let from = 0; from < text.length;) {
    const active = open.at(-1)?.branch.active ?? true;
    const start = active ? directiveInCode(text, from) : directiveInSkippedText(text, from);
    const end = lineEnd(text, start);
    blanks.push({ start: active ? start : from, end });
    from = end;

    const line = text.slice(start + 1, end);
    const word = nextToken(line, 0);
    const [name, rest] = [line.slice(word.start, word.end), line.slice(word.end)];
    if (name === "if") {
      const chain: Branch[] = [];
      if (active) chains.push(chain);
      openBranch(start, open.at(-1)?.branch.conditions ?? [], rest, chain);
    } else if (name === "endif") closeBranch(start);
    else if (name === "elif" || name === "else") {
      const previous = closeBranch(start);
      if (previous) openBranch(start, previous.reached, name === "else" ? "true" : rest, previous.chain);
    } else if (active && name === "define") parseCondition(rest).symbols.forEach((symbol) => defined.add(symbol));
    else if (active && name === "undef") parseCondition(rest).symbols.forEach((symbol) => defined.delete(symbol));
  }
  return { blanks, branches, chains };
}

function startsLine(text: string, offset: number): boolean {
  let before = offset - 1;
  while (before >= 0 && text[before] !== "\n" && text[before] !== "\r" && text[before]!.trim() === "") before--;
  return before < 0 || text[before] === "\n" || text[before] === "\r";
}

const MARK = /[#"'/]/g;

/** A `#` inside a comment or a string starts no directive. */
function directiveInCode(text: string, from: number): number {
  if (directiveInSkippedText(text, from) === text.length) return text.length;
  for (MARK.lastIndex = from; MARK.test(text);) {
    const at = MARK.lastIndex - 1;
    if (text[at] === "#" && startsLine(text, at)) return at;
    if (text[at] !== "#")
      MARK.lastIndex = Math.max(at + 1, text[at] === "/" ? commentEnd(text, at) : quotedEnd(text, at));
  }
  return text.length;
}

/** The compiler does not look for comments or strings in an inactive branch. */
function directiveInSkippedText(text: string, from: number): number {
  let at = text.indexOf("#", from);
  while (at >= 0 && !startsLine(text, at)) at = text.indexOf("#", at + 1);
  return at < 0 ? text.length : at;
}

function blankOut(text: string, blanks: Span[]): string {
  let blanked = "";
  for (const { start, end } of blanks) {
    blanked += text.slice(blanked.length, start) + text.slice(start, end).replace(/[^\r\n]/g, " ");
  }
  return blanked + text.slice(blanked.length);
}
