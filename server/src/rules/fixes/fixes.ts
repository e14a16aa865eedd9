// Turns new code into edits that keep the grouping and the comments, and add the imports.
import type { Facts } from "../../analysis/facts";
import { remember } from "../../analysis/flow/definitions";
import { spanSearch } from "../../analysis/lists";
import { perNode } from "../../analysis/memory";
import { isFunctionBody } from "../../explain/places";
import { snippet } from "../../explain/text";
import type { Expression, Node, SourceFile, Span, Statement } from "../../syntax/tree";
import { contains, enclosing, outerSpan, walk } from "../../syntax/walk";
import type { Edit, Offer } from "../defining/finding";
import type { Code } from "./code";
import { needsParentheses } from "./precedence";

export interface FixOptions extends Pick<Offer, "accepts" | "cosmetic" | "instead" | "purpose"> {
  /** The code to show in the title, where that is more than what is replaced. */
  readonly within?: Span;
}

export type Replacement = readonly [Expression, Code | undefined];

const MAX_TITLE_CODE = 80;

export class FixBuilder {
  constructor(private readonly facts: Facts) {}

  replace(node: Expression, code: Code | undefined, options: FixOptions = {}): Offer | undefined {
    return this.replaceAll([[node, code]], options);
  }

  /** Several replacements as one fix. They must not overlap. */
  replaceAll(replacements: readonly Replacement[], options: FixOptions = {}): Offer | undefined {
    const edits: Edit[] = [];
    for (const [node, code] of replacements) {
      if (!code) return undefined;
      edits.push(this.editFor(node, code));
    }
    return this.fromEdits(
      edits,
      options,
      replacements.flatMap(([, code]) => code?.imports ?? []),
    );
  }

  /** Replaces all from one operand to another, where the text reads as a unit that the tree does not have. */
  replaceRun(first: Expression, last: Expression, code: Code | undefined, options: FixOptions = {}): Offer | undefined {
    if (!code) return undefined;
    const span = { start: outerSpan(first).start, end: outerSpan(last).end };
    const neighbours = [first, last].filter(
      ({ parent }) => parent && !(contains(parent, first) && contains(parent, last)),
    );
    const wrap = neighbours.some((operand) => needsParentheses(operand, code.grip));
    return this.fromEdits([this.edit(span, wrap, code)], options, code.imports);
  }

  /** For what is not an expression: an operator, a type, a statement. */
  fromEdits(edits: readonly Edit[], options: FixOptions = {}, imports: readonly string[] = []): Offer {
    const { accepts, cosmetic, instead, purpose, within } = options;
    const ordered = edits.toSorted((a, b) => a.start - b.start);
    const shown = snippet(this.textAfter(ordered, within), MAX_TITLE_CODE);
    return {
      title: purpose ? `${purpose}: ${shown}` : `Replace with ${shown}`,
      edits: ordered.map((edit) => this.partedFromLineAbove(edit)),
      imports,
      purpose,
      accepts,
      cosmetic,
      instead,
    };
  }

  /** With no semicolon before it, a JavaScript statement that starts with a bracket or a sign goes on from the last. */
  private partedFromLineAbove(edit: Edit): Edit {
    const { file, traits } = this.facts;
    const mayJoin = traits.semicolonsAreOptional && /^[([`+\-/]/.test(edit.newText);
    return mayJoin && startsUnparted(file, file, edit.start) ? { ...edit, newText: `;${edit.newText}` } : edit;
  }

  private editFor(node: Expression, code: Code): Edit {
    // In an interpolation, a colon starts the format.
    const wrap = needsParentheses(node, code.grip) || (code.text.includes("global::") && !!enclosing(node, "template"));
    const { parens } = node;
    if (!parens) return this.edit(node, wrap, code);
    // Parentheses that only the old code needed go with it, unless they part it from a word: `return(2 ^ 3)`.
    const { text } = this.facts.file;
    const touchesWord = /[\p{L}\d_$]/u.test(text.charAt(parens.start - 1) + text.charAt(parens.end));
    return this.edit(wrap || touchesWord ? node : parens, false, code);
  }

  private edit(span: Span, wrap: boolean, code: Code): Edit {
    const { text, comments } = this.facts.file;
    const lost = commentSearch(comments)(span).filter(
      (comment) => contains(span, comment) && !code.reused.some((part) => contains(part, comment)),
    );
    const kept = lost.map(({ start, end }) => {
      const comment = text.slice(start, end).trimEnd();
      return comment.startsWith("//")
        ? ` ${comment}${/^\s*/.exec(text.slice(start + comment.length, span.end))![0]}`
        : ` ${comment}`;
    });
    const body = wrap ? `(${code.text})` : code.text;
    // `a-x` with `-1` for the x must not read as a decrement.
    const gap = /[+-]/.test(body.charAt(0)) && text.charAt(span.start - 1) === body.charAt(0) ? " " : "";
    return { start: span.start, end: span.end, newText: gap + body + kept.join("") };
  }

  private textAfter(edits: readonly Edit[], within: Span | undefined): string {
    const { text } = this.facts.file;
    let position = Math.min(within?.start ?? Infinity, edits[0]?.start ?? 0);
    let result = "";
    for (const { start, end, newText } of edits) {
      result += text.slice(position, start) + newText;
      position = end;
    }
    return result + text.slice(position, within?.end ?? position);
  }
}

const commentSearch = perNode(spanSearch<Span>);

/** By name. Finding the place for one may read the whole text, and each fix asks. */
const importsIn = perNode<SourceFile, Map<string, Edit | undefined>>(() => new Map());

/** Imports all go to one place, and edits must not share one. */
export function importEdits({ file, language }: Facts, names: readonly string[]): Edit[] {
  const insertions = names.flatMap(
    (name) => remember(importsIn(file), name, () => language.spelling.importOf(file, name)) ?? [],
  );
  const [first] = insertions;
  return first ? [{ ...first, newText: [...new Set(insertions.map(({ newText }) => newText))].join("") }] : [];
}

/** Whether a statement starts here that follows one which could go on. */
function startsUnparted(file: SourceFile, scope: Node, offset: number): boolean {
  const { starts, bodiesAt } = remember(scopesIn(file), scope, () => unpartedIn(file, scope));
  return (
    starts.has(offset) || bodiesAt({ start: offset, end: offset }).some((body) => startsUnparted(file, body, offset))
  );
}

/** Of a file or a function's body. The bodies within it are read only when a fix lies there. */
interface Unparted {
  readonly starts: ReadonlySet<number>;
  readonly bodiesAt: (span: Span) => Node[];
}

const scopesIn = perNode<SourceFile, Map<Node, Unparted>>(() => new Map());

function unpartedIn(file: SourceFile, scope: Node): Unparted {
  const starts = new Set<number>();
  const bodies: Node[] = [];
  walk(scope, (node) => {
    if (node !== scope && isFunctionBody(node)) {
      bodies.push(node);
      return false;
    }
    const statements = node.kind === "case" ? node.body : "statements" in node ? node.statements : [];
    for (const [index, { start }] of statements.entries()) {
      const previous = statements[index - 1];
      if (previous && canGoOn(file, previous, start)) starts.add(start);
    }
    return true;
  });
  return { starts, bodiesAt: spanSearch(bodies) };
}

function canGoOn({ text }: SourceFile, statement: Statement, next: number): boolean {
  if (/^.?\s*;/.test(text.slice(statement.end - 1, next))) return false;
  const endsInValue = ["expressionStatement", "variable", "exit"].includes(statement.kind);
  return endsInValue || text[statement.end - 1] !== "}";
}
