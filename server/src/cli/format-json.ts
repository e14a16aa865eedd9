import { jsonText } from "./json-text";
import { failuresOf, passedOverIn, type Report } from "./report";

/** Raised only by a change that would break a reader of the output. */
const FORMAT_VERSION = 1;

export function formatJson(report: Report): string {
  const findings = report.flatMap(({ file, findings }) =>
    findings.map(({ rule, severity, message, range, fixes }) => ({ file, rule, severity, message, range, fixes })),
  );
  const [skipped, passedOver] = [failuresOf(report), passedOverIn(report)];
  return `${jsonText({ version: FORMAT_VERSION, findings, skipped, passedOver }, 2)}\n`;
}
