import { type FileReport, rangeOf, type Report } from "./report";

/** Raised only by a change that would break a reader of the output. */
const FORMAT_VERSION = 1;

export function formatJson({ files, skipped }: Report): string {
  return `${JSON.stringify({ version: FORMAT_VERSION, findings: files.flatMap(findingsOf), skipped }, null, 2)}\n`;
}

function findingsOf({ file, lines, findings }: FileReport): object[] {
  return findings.map((finding) => ({
    file,
    rule: finding.rule,
    severity: finding.severity,
    message: finding.message,
    range: rangeOf(finding, lines),
    fixes: finding.fixes.map(({ title, safety, edits }) => ({
      title,
      safety,
      edits: edits.map((edit) => ({ range: rangeOf(edit, lines), newText: edit.newText })),
    })),
  }));
}
