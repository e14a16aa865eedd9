// What every step of lowering shares.
import { MAX_NESTING, NestingError } from "../../../syntax/limits";
import type { Expression, Span, Variable } from "../../../syntax/tree";
import { outerSpan } from "../../../syntax/walk";
import type { Bodies } from "../../tree-sitter/pieces";
import { spanOf, type RawNode } from "../../tree-sitter/raw";

export interface Context {
  /** The file as written. The parser may have been given a repaired text, so read tokens from here. */
  readonly text: string;
  depth: number;
  readonly bodies?: Bodies;
  /** Where the collection element being lowered starts: a `..` there is a spread, not a range. */
  elementStart?: number;
  /** Where a `>>` starts whose first `>` the grammar took for the end of type arguments. */
  shiftStart?: number;
}

export function enter(context: Context): void {
  if (++context.depth > MAX_NESTING) throw new NestingError();
}

export function leave<T>(context: Context, lowered: T): T {
  context.depth--;
  return lowered;
}

export function textOf(context: Context, { start, end }: Span): string {
  return context.text.slice(start, end);
}

/** `@class` names `class`. */
export function nameOf(context: Context, identifier: RawNode | undefined): string {
  if (!identifier || identifier.type === "ERROR") return "";
  const written = textOf(context, identifier);
  return written.startsWith("@") ? written.slice(1) : written;
}

/** From the start of `first` to the end of `last`, with their parentheses. */
export function across(first: Span | Expression, last: Span | Expression): Span {
  const outer = (part: Span | Expression): Span => ("kind" in part ? outerSpan(part) : part);
  return { start: outer(first).start, end: outer(last).end };
}

export function firstNamed(node: RawNode | undefined): RawNode | undefined {
  return node?.children.find((child) => child.named);
}

/** The child that follows a token, such as the value after `=`. */
export function after(node: RawNode, token: string): RawNode | undefined {
  const index = node.children.findIndex((child) => child.type === token);
  return index < 0 ? undefined : node.children[index + 1];
}

export function variable(context: Context, role: Variable["role"], span: Span, name: RawNode | undefined): Variable {
  const nameSpan = spanOf(name ?? span);
  return {
    kind: "variable",
    start: span.start,
    end: span.end,
    role,
    name: nameOf(context, name),
    nameSpan,
    modifiers: {},
  };
}
