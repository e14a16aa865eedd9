import { jsonText } from "./json-text";
import { failuresOf, type Located, passedOverIn, type Range, type Report } from "./report";

/** Raised only by a change that would break a reader of the output. */
const FORMAT_VERSION = 1;

export interface JsonFinding extends Omit<Located, "code" | "line" | "excerpt" | "related"> {
  readonly file: string;
  readonly related: readonly { readonly kind: "reason" | "like"; readonly message: string; readonly range: Range }[];
}

function jsonFinding(file: string, finding: Located): JsonFinding {
  const { rule, severity, message, range, fixes, evidence, witness } = finding;
  const related: JsonFinding["related"] = finding.related.map(({ like, ...place }) => ({
    kind: like ? "like" : "reason",
    ...place,
  }));
  return { file, rule, severity, message, range, fixes, evidence, witness, related };
}

export function formatJson(report: Report): string {
  const findings = report.flatMap(({ file, findings }) => findings.map((finding) => jsonFinding(file, finding)));
  const [skipped, passedOver] = [failuresOf(report), passedOverIn(report)];
  return `${jsonText({ version: FORMAT_VERSION, findings, skipped, passedOver }, 2)}\n`;
}
