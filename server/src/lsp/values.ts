// The requests that show what a number holds: hovers, inlay hints and the inspector.
import { type InlayHint, MarkupKind, type MarkupContent, type Position, type Range } from "vscode-languageserver";
import type { Span } from "../engine/api";
import { type Block, blocksOf, markdownOf, plainTextOf } from "../explain/hover";
import type { ClientAbilities } from "./abilities";
import { toRange } from "./documents";
import type { InspectResult, NumberHover } from "./protocol";
import type { Subject } from "./session";

function contentOf(blocks: readonly Block[], client: ClientAbilities): MarkupContent {
  return client.markdownHover
    ? { kind: MarkupKind.Markdown, value: markdownOf(blocks) }
    : { kind: MarkupKind.PlainText, value: plainTextOf(blocks) };
}

function spanOf({ open }: Subject, { start, end }: Range): Span {
  return { start: open.offsetAt(start), end: open.offsetAt(end) };
}

export async function hover(
  subject: Subject,
  position: Position,
  client: ClientAbilities,
): Promise<NumberHover | undefined> {
  const { engine, document, open, wishes } = subject;
  if (!wishes.editor.enable || !wishes.editor.hover) return undefined;
  const settings = wishes.isChecked ? wishes.settings : { ...wishes.settings, only: [] };
  const explanation = await engine.explain(document, open.offsetAt(position), settings);
  const blocks = explanation ? blocksOf(explanation, client.hoverShowsDiagnostics) : [];
  if (!explanation || blocks.length === 0) return undefined;
  return { range: toRange(open, explanation), contents: contentOf(blocks, client), isConstant: explanation.isConstant };
}

export async function inlayHints(subject: Subject, range: Range, client: ClientAbilities): Promise<InlayHint[]> {
  const { engine, document, open, wishes } = subject;
  const hints = wishes.isChecked ? await engine.hints(document, spanOf(subject, range), wishes.editor.inlayHints) : [];
  return (hints ?? []).map(({ offset, label, detail }) => {
    return { position: open.positionAt(offset), label, paddingLeft: true, tooltip: contentOf([detail], client) };
  });
}

/** A selection that is no constant in its place, such as digits in a string, is read as an expression of its own. */
export async function inspectSelection(subject: Subject, range: Range): Promise<InspectResult> {
  const { engine, document, open } = subject;
  const inspection = await engine.inspectSpan(document, spanOf(subject, range));
  if (inspection) return inspection;
  const selected = open.getText(range);
  return selected ? engine.inspect(document.language, selected) : { error: "there is no constant at the cursor" };
}
