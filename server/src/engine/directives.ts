// Reads suppression comments, such as `// numlint-disable-next-line RULE, RULE -- reason`.
import type { Span } from "../syntax/tree";

export type DirectiveKind = "disable" | "enable" | "disable-line" | "disable-next-line";

export interface RuleName extends Span {
  readonly id: string;
}

/** Its span is the whole comment. */
export interface Directive extends Span {
  readonly kind: DirectiveKind;
  /** None means every rule. */
  readonly rules: readonly RuleName[];
  readonly reason: string | undefined;
}

const OPENING = /^\/[/*][/*\s]*numlint-(disable-next-line|disable-line|disable|enable)(?=\s|--|$)/;

export const DIRECTIVE_NAMES = ["disable-next-line", "disable-line", "disable", "enable"].map(
  (kind) => `numlint-${kind}`,
);

const ANY_OPENING = /^(\/[/*][/*\s]*)(numlint(?:-\w+)+)/;

/** A star is the margin of a block comment. */
const RULE_NAME = /[^\s,*]+/g;

/** The directives among these comments, in the order of the text. A comment may be listed more than once. */
export function readDirectives(text: string, comments: readonly Span[]): Directive[] {
  const byStart = new Map(comments.map((comment) => [comment.start, comment]));
  return [...byStart.values()]
    .flatMap((comment) => readDirective(text, comment) ?? [])
    .sort((a, b) => a.start - b.start);
}

/** The first words of comments that look like directives and are none. */
export function misspeltDirectives(text: string, comments: readonly Span[]): RuleName[] {
  const byStart = new Map(comments.map((comment) => [comment.start, comment]));
  return [...byStart.values()].flatMap(({ start, end }) => {
    const [, margin = "", id] = ANY_OPENING.exec(text.slice(start, end)) ?? [];
    if (!id || DIRECTIVE_NAMES.includes(id)) return [];
    return { id, start: start + margin.length, end: start + margin.length + id.length };
  });
}

function readDirective(text: string, { start, end }: Span): Directive | undefined {
  const comment = withoutCloser(text.slice(start, end));
  const opening = OPENING.exec(comment);
  if (!opening) return undefined;

  const [names = "", ...reason] = comment.slice(opening[0].length).split("--");
  const namesStart = start + opening[0].length;
  const rules = [...names.matchAll(RULE_NAME)].map(({ 0: id, index }) => ({
    id,
    start: namesStart + index,
    end: namesStart + index + id.length,
  }));
  return { start, end, kind: opening[1] as DirectiveKind, rules, reason: reason.join("--").trim() || undefined };
}

function withoutCloser(comment: string): string {
  return comment.startsWith("/*") && comment.endsWith("*/") ? comment.slice(0, -2) : comment;
}
