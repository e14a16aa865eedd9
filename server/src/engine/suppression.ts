import type { Fault, Finding } from "../rules/defining/finding";
import type { Span } from "../syntax/tree";
import { type Directive, readDirectives } from "./directives";
import { Lines } from "../syntax/lines";

export interface Suppression extends Directive {
  /** The rules whose findings it hid or, for an `enable`, let through again. Empty where it did nothing. */
  readonly usedFor: ReadonlySet<string>;
}

export interface CheckResult<Found extends Fault = Finding> {
  /** In the order of the text, without those that a comment suppresses. */
  readonly findings: readonly Found[];
  readonly suppressions: readonly Suppression[];
}

type Tracked = Directive & { readonly usedFor: Set<string> };

/** Drops the findings that the comments suppress, and notes which comments did so. */
export function suppress<Found extends Fault>(
  findings: readonly Found[],
  text: string,
  comments: readonly Span[],
): CheckResult<Found> {
  const directives = text.includes("numlint-") ? readDirectives(text, comments) : [];
  if (directives.length === 0) return { findings, suppressions: [] };

  const suppressions = directives.map((directive): Tracked => ({ ...directive, usedFor: new Set() }));
  const lines = new Lines(text);
  const byLine = groupByLine(suppressions, lines);
  const switches = suppressions.filter(({ kind }) => kind === "disable" || kind === "enable");

  const kept = findings.filter((finding) => {
    const onLine = byLine.get(lines.placeOf(finding.start).line)?.find((each) => covers(each, finding));
    const deciding = onLine ?? lastSwitch(switches, finding);
    deciding?.usedFor.add(finding.rule);
    return deciding === undefined || deciding.kind === "enable";
  });
  return { findings: kept, suppressions };
}

/** The one-line directives, by the line that each applies to. */
function groupByLine(directives: readonly Tracked[], lines: Lines): Map<number, Tracked[]> {
  const byLine = new Map<number, Tracked[]>();
  for (const directive of directives) {
    const line = targetLine(directive, lines);
    if (line !== undefined) byLine.set(line, [...(byLine.get(line) ?? []), directive]);
  }
  return byLine;
}

function targetLine({ kind, start, end }: Directive, lines: Lines): number | undefined {
  if (kind === "disable-line") return lines.placeOf(start).line;
  if (kind === "disable-next-line") return lines.placeOf(end - 1).line + 1;
  return undefined;
}

/** The `disable` or `enable` in force for this finding's rule where the finding starts. */
function lastSwitch(switches: readonly Tracked[], finding: Fault): Tracked | undefined {
  return switches.findLast((each) => each.start < finding.start && covers(each, finding));
}

function covers({ rules }: Directive, finding: Fault): boolean {
  return rules.length === 0 || rules.some(({ id }) => id === finding.rule);
}
