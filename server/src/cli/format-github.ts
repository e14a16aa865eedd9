// Workflow commands, which GitHub Actions shows as annotations.
import type { Severity } from "../engine/api";
import { printable } from "../explain/text";
import { notesOn } from "./notes";
import { fromRepositoryRoot } from "./paths";
import { failuresOf, type Located, type Report } from "./report";

const COMMANDS: Record<Severity, string> = { info: "notice", warning: "warning", error: "error" };

export function formatGitHub(shown: Report): string {
  const report = fromRepositoryRoot(shown);
  return [
    ...report.flatMap(({ file, findings }) => findings.map((finding) => annotationOf(file, finding))),
    ...failuresOf(report).map(({ file, reason }) =>
      command("error", { file, title: "numlint could not handle this file" }, printable(reason)),
    ),
  ].join("");
}

function annotationOf(file: string, finding: Located): string {
  const { severity, rule, message, related, fixes } = finding;
  const { start, end } = finding.range;
  // GitHub takes columns only within one line.
  const columns = start.line === end.line && { col: start.column, endColumn: end.column };
  const properties = { file, line: start.line, endLine: end.line, ...columns, title: `numlint (${rule})` };
  const notes = notesOn(related, ({ line }) => `Line ${line}`);
  const lines = [message, ...notes, ...fixes.slice(0, 1).map(({ title }) => `Fix: ${title}`)];
  return command(COMMANDS[severity], properties, lines.map(printable).join("\n"));
}

function command(name: string, properties: Readonly<Record<string, string | number>>, message: string): string {
  const pairs = Object.entries(properties).map(
    ([key, value]) => `${key}=${printable(String(value).replace(/[%\r\n:,]/g, encodeURIComponent))}`,
  );
  return `::${name} ${pairs.join(",")}::${message.replace(/[%\r\n]/g, encodeURIComponent)}\n`;
}
