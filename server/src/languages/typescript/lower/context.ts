import * as ts from "typescript";
import { Body } from "../../../syntax/bodies";
import { MAX_NESTING, NestingError } from "../../../syntax/limits";
import type { Block, Opaque, Span } from "../../../syntax/tree";
import { adopt } from "../../../syntax/walk";

/** Legacy octal literals and escapes, and `089`: the parser complains, but they run, and the tree is right. */
const HARMLESS_ERRORS = new Set([1121, 1487, 1488, 1489]);

/** Where the parser met errors, in ascending order. */
export function syntaxErrors(source: ts.SourceFile): number[] {
  // The public way to these is a whole `Program`.
  const { parseDiagnostics } = source as ts.SourceFile & { parseDiagnostics: ts.DiagnosticWithLocation[] };
  return parseDiagnostics
    .filter(({ code }) => !HARMLESS_ERRORS.has(code))
    .map(({ start }) => start)
    .sort((a, b) => a - b);
}

/** The state of lowering one file. */
export class Context {
  /** Inside `declare namespace`, where everything is exported without saying so. */
  exportsAll = false;
  private depth = 0;
  private readonly unclaimedErrors: number[];

  constructor(
    readonly source: ts.SourceFile,
    /** The unfinished code that was cut out, by the offset of the identifier that stands in for it. */
    private readonly cuts: ReadonlyMap<number, Opaque> = new Map(),
  ) {
    this.unclaimedErrors = syntaxErrors(source);
  }

  start(node: ts.Node): number {
    return node.getStart(this.source);
  }

  span(node: ts.Node): Span {
    return { start: this.start(node), end: node.end };
  }

  /** What `node` stands in for, if anything. */
  cutAt(node: ts.Node): Opaque | undefined {
    const cut = this.cuts.size > 0 ? this.cuts.get(node.getStart(this.source)) : undefined;
    return cut?.end === node.end ? cut : undefined;
  }

  text(node: ts.Node): string {
    return node.getText(this.source);
  }

  nested<T>(lower: () => T): T {
    if (++this.depth > MAX_NESTING) throw new NestingError();
    const result = lower();
    this.depth--;
    return result;
  }

  /** A body with a syntax error is lowered at once, since errors are claimed in order. */
  later(node: ts.Block, lower: (context: Context, node: ts.Block) => Block): Block {
    const firstError = this.unclaimedErrors[firstAtOrAfter(this.unclaimedErrors, node.pos)] ?? Infinity;
    if (firstError <= node.end || node.end === node.statements.end) return lower(this, node);
    const { depth } = this;
    return new Body(this.span(node), (body) => {
      this.depth = depth;
      return adopt(body, lower(this, node).statements);
    });
  }

  /**
   * Takes the blame for the errors in `node` that nothing inside it has claimed, and says whether there were any.
   * What is missing from the end of an open-ended node is reported at the token after it.
   */
  claimErrors(node: ts.Node, openEnded: boolean): boolean {
    const errors = this.unclaimedErrors;
    if (errors.length === 0) return false;
    const { start, end } = this.span(node);
    const last = openEnded ? this.nextTokenStart(end) : end - 1;
    const first = firstAtOrAfter(errors, start);
    return errors.splice(first, firstAtOrAfter(errors, last + 1) - first).length > 0;
  }

  /** Claims the errors between the statements or members of a body, so that the expression around it survives. */
  claimBody(node: ts.Node, items: ts.NodeArray<ts.Node>): void {
    const closed = node.end > items.end;
    this.claimErrors(node, !closed);
  }

  private nextTokenStart(offset: number): number {
    const { languageVersion, languageVariant, text } = this.source;
    const scanner = ts.createScanner(languageVersion, true, languageVariant, text, undefined, offset);
    scanner.scan();
    return scanner.getTokenStart();
  }
}

function firstAtOrAfter(sorted: number[], offset: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] ?? Infinity) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The nodes below `root` that match, in source order, without looking inside a match. It does not recurse. */
export function outermost<T extends ts.Node>(root: ts.Node, matches: (node: ts.Node) => node is T): T[] {
  const found: T[] = [];
  const pending = [root];
  const add = (child: ts.Node): void => void pending.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (matches(node)) found.push(node);
    else ts.forEachChild(node, add);
  }
  return found.reverse();
}
