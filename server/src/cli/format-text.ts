import picocolors from "picocolors";
import type { Finding } from "../engine/api";
import { printable } from "../explain/text";
import { excerpt } from "./excerpt";
import { type FileReport, rangeOf, type Report } from "./report";

// Left to itself, picocolors also colours a pipe on Windows and in CI.
const colors = picocolors.createColors(
  picocolors.isColorSupported && (process.stdout.isTTY === true || Boolean(process.env.FORCE_COLOR)),
);

const SEVERITY_COLORS = { error: colors.red, warning: colors.yellow, info: colors.cyan };

export function formatText(report: Report): string {
  const findings = report.files.flatMap((file) => file.findings.map((finding) => describe(finding, file)));
  return `${[...findings, summarize(report)].join("\n\n")}\n`;
}

function describe(finding: Finding, { file, lines }: FileReport): string {
  const { severity, message, rule, fixes } = finding;
  const color = SEVERITY_COLORS[severity];
  const { start, end } = rangeOf(finding, lines);
  const line = lines.textOf(start.line - 1);
  const { before, marked, after, markOffset, markWidth } = excerpt(line, {
    start: start.column - 1,
    end: end.line === start.line ? end.column - 1 : line.length,
  });

  const place = colors.bold(`${printable(file)}:${start.line}:${start.column}:`);
  const margin = " ".repeat(String(start.line).length);
  return [
    `${place} ${colors.bold(color(`${severity}:`))} ${printable(message)} ${colors.dim(`[${rule}]`)}`,
    `  ${colors.dim(`${start.line} |`)} ${before}${color(marked)}${after}`,
    `  ${colors.dim(`${margin} |`)} ${" ".repeat(markOffset)}${color("^".repeat(markWidth))}`,
    ...fixes.map(
      ({ title }, index) => `  ${margin} ${colors.green(index === 0 ? "fix:" : " or:")} ${printable(title)}`,
    ),
  ].join("\n");
}

function summarize({ checked, files, skipped }: Report): string {
  const severities = files.flatMap(({ findings }) => findings.map(({ severity }) => severity));
  const counts = (["error", "warning", "info"] as const).flatMap((severity) => {
    const count = severities.filter((each) => each === severity).length;
    if (count === 0) return [];
    return SEVERITY_COLORS[severity](severity === "info" ? `${count} info` : countOf(count, severity));
  });
  const unchecked = skipped.length > 0 ? `, skipped ${skipped.length}` : "";
  return `Checked ${countOf(checked, "file")}${unchecked}: ${counts.join(", ") || "no findings"}.`;
}

function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
