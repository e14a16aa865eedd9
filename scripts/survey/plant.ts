// Plants bugs in a project's code, in memory and one at a time, and counts how many are found.
import path from "node:path";
import { Facts } from "../../server/src/analysis/facts";
import { wholeOf } from "../../server/src/analysis/idioms/shapes";
import { DEFAULT_SETTINGS, type Document, type Edit, type Fault, Lines, placesOf } from "../../server/src/engine/api";
import { applyEdits } from "../../server/src/engine/edits";
import { Engine } from "../../server/src/engine/engine";
import { loadLanguage } from "../../server/src/languages/registry";
import { rangeOfKind, within } from "../../server/src/numbers/interval";
import { isFloatKind } from "../../server/src/numbers/value";
import type { Expression } from "../../server/src/syntax/tree";
import { isExpression, walk } from "../../server/src/syntax/walk";
import { WorkspaceIndex } from "../../server/src/workspace/index";
import { BUGS } from "./bugs";
import { sourcesIn } from "./run";

export interface Planted {
  readonly bug: string;
  readonly place: string;
  /** The line, with the bug in it. */
  readonly code: string;
  readonly outcome: "warning" | "info" | "missed";
}

/** So that one table or test class does not decide the figure. */
const MOST_OF_A_KIND_IN_A_FILE = 2;

/** Only to save parsing the files that have no site. */
const MAY_HAVE_SITE =
  /\((long|double|float)\)|\dL\s*(\*|<<)|\*\s*\d+L|\d(\.0*|[df])[df]?\s*\/|\/\s*\d+[.df]|pow\(|\*\* |isNaN|abs\(/i;

/** Where the ranges or the constants prove that the result stays the same, nothing has been planted. */
function isHarmless(facts: Facts, at: Expression, bug: string): boolean {
  if (at.kind !== "binary" || (!bug.includes("dropped") && !bug.includes("/ n"))) return false;
  if (isFloatKind(facts.kindOf(at))) return wholeOf(facts, at) !== undefined;
  const [range, count] = [facts.rangeOf(at), at.operator === "<<" ? facts.rangeOf(at.right) : undefined];
  return !!range && within(range, rangeOfKind("int32")) && (!count || count.max < 32);
}

export async function plantIn(folder: string, kinds: RegExp): Promise<Planted[]> {
  const index = new WorkspaceIndex({ folders: [folder] });
  const engine = new Engine(console.error, index);
  const findingsOf = async (document: Document): Promise<readonly Fault[]> => {
    const result = await engine.diagnose(document, DEFAULT_SETTINGS);
    return "refused" in result ? [] : result.findings;
  };
  const planted: Planted[] = [];
  for (const document of sourcesIn(folder)) {
    const sites = MAY_HAVE_SITE.test(document.text) ? await sitesIn(document, index, kinds) : [];
    const before = sites.length > 0 ? await findingsOf(document) : [];
    for (const { bug, edit, at } of sites) {
      const text = applyEdits(document.text, [edit]);
      const end = at.end + text.length - document.text.length;
      // Code that has a finding already cannot show whether the bug is noticed.
      if (before.flatMap(placesOf).some((each) => each.start < at.end && at.start < each.end)) continue;
      const found = (await findingsOf({ ...document, text })).filter((finding) =>
        placesOf(finding).some((each) => each.start < end && at.start < each.end),
      );
      const lines = new Lines(text);
      const { line } = lines.placeOf(edit.start);
      const outcome =
        found.length === 0 ? "missed" : found.every(({ severity }) => severity === "info") ? "info" : "warning";
      planted.push({
        bug,
        outcome,
        place: `${path.relative(path.dirname(folder), document.path)}:${line + 1}`,
        code: lines.textOf(line).trim().slice(0, 160),
      });
    }
    engine.forget(document.path);
  }
  return planted;
}

async function sitesIn(
  document: Document,
  index: WorkspaceIndex,
  kinds: RegExp,
): Promise<{ bug: string; edit: Edit; at: Expression }[]> {
  const language = await loadLanguage(document.language);
  const file = index.parse(document.text, document.path, language);
  const facts = new Facts(file, language, index.projectFor(file, language));
  return Object.entries(BUGS).flatMap(([bug, plant]) => {
    const sites: { bug: string; edit: Edit; at: Expression }[] = [];
    walk(file, (node) => {
      if (!kinds.test(bug) || sites.length === MOST_OF_A_KIND_IN_A_FILE) return false;
      const site = isExpression(node) && plant(facts, node);
      if (site && !isHarmless(facts, site.at, bug)) sites.push({ bug, ...site });
      return true;
    });
    return sites;
  });
}

export function printPlanted(planted: readonly Planted[]): void {
  const row = (group: readonly Planted[]) => {
    const [warning, info, missed] = ["warning", "info", "missed"].map(
      (each) => group.filter(({ outcome }) => outcome === each).length,
    );
    return {
      planted: group.length,
      warning,
      info,
      missed,
      found: `${((100 * (warning + info)) / (group.length || 1)).toFixed(1)}%`,
    };
  };
  const rows = Object.keys(BUGS).map((kind) => [kind, row(planted.filter(({ bug }) => bug === kind))]);
  console.table(Object.fromEntries([...rows, ["all", row(planted)]]));
}
