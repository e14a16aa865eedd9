import { type CodeAction, CodeActionKind, type CodeActionParams, type WorkspaceEdit } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Finding, Fix } from "../engine/api";
import type { ClientAbilities } from "./abilities";
import { toDiagnostic } from "./diagnostics";
import { toRange } from "./documents";

/** The fixes of each finding that the requested range touches. */
export function quickFixes(
  open: TextDocument,
  findings: readonly Finding[],
  { range, context }: CodeActionParams,
  client: ClientAbilities,
): CodeAction[] {
  if (context.only && !context.only.some(takesQuickFixes)) return [];
  const start = open.offsetAt(range.start);
  const end = open.offsetAt(range.end);
  return findings
    .filter((finding) => finding.start <= end && start <= finding.end)
    .flatMap((finding) =>
      finding.fixes.map((fix, index) => ({
        title: fix.title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [toDiagnostic(open, finding)],
        isPreferred: index === 0,
        edit: toWorkspaceEdit(open, fix, client),
      })),
    );
}

function takesQuickFixes(kind: CodeActionKind): boolean {
  return kind === CodeActionKind.QuickFix || kind === CodeActionKind.Empty;
}

/** With the version, a client refuses the edit once the text has moved on. */
function toWorkspaceEdit(open: TextDocument, fix: Fix, client: ClientAbilities): WorkspaceEdit {
  const { uri, version } = open;
  const edits = fix.edits.map((edit) => ({ range: toRange(open, edit), newText: edit.newText }));
  if (!client.versionedEdits) return { changes: { [uri]: edits } };
  return { documentChanges: [{ textDocument: { uri, version }, edits }] };
}
