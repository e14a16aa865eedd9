import { type Diagnostic, DiagnosticSeverity } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Finding, Severity } from "../engine/api";
import type { Refusal } from "../engine/engine";
import { toRange } from "./documents";

const SOURCE = "numlint";

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  info: DiagnosticSeverity.Information,
  warning: DiagnosticSeverity.Warning,
  error: DiagnosticSeverity.Error,
};

export function toDiagnostic(open: TextDocument, finding: Finding): Diagnostic {
  const { severity, rule, message } = finding;
  return { range: toRange(open, finding), severity: SEVERITIES[severity], source: SOURCE, code: rule, message };
}

/** Without this, a file that was not checked would look like a clean one. */
export function refusalDiagnostic(open: TextDocument, { refused }: Refusal): Diagnostic {
  return {
    range: toRange(open, { start: 0, end: 0 }),
    severity: DiagnosticSeverity.Information,
    source: SOURCE,
    message: `This file was not checked: ${refused}`,
  };
}
