import { failuresOf, type Report } from "./report";

/** Raised only by a change that would break a reader of the output. */
const FORMAT_VERSION = 1;

export function formatJson(report: Report): string {
  const findings = report.flatMap(({ file, findings }) =>
    findings.map(({ rule, severity, message, range, fixes }) => ({ file, rule, severity, message, range, fixes })),
  );
  return `${JSON.stringify({ version: FORMAT_VERSION, findings, skipped: failuresOf(report) }, null, 2)}\n`;
}
