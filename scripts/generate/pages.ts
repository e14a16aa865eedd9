// The docs that are made from the rules' own source.
import { CATALOGUE, languagesOf, rulePage, type RuleEntry } from "../../server/src/engine/catalogue";

const INTRODUCTION = `# Rules

A **warning** has evidence of a bug. An **info** marks a risk or gives advice on accuracy, and does not fail a run. The
\`strict\` preset adds the rules marked so, and reports the unproven forms of every rule as info.
[Levels](../levels.md) says which evidence gives which level.

\`npm run generate\` makes these pages from the rules' source.`;

function row(entry: RuleEntry): string {
  const summary = entry.summary.replaceAll("|", "\\|") + (entry.preset === "strict" ? " (strict)" : "");
  return `| [${entry.id}](${entry.id}.md) | ${languagesOf(entry)} | ${summary} |`;
}

function section(family: string): string {
  const rows = CATALOGUE.filter((entry) => entry.family === family).map(row);
  return [`## ${family}`, "", "| Rule | Languages | Reports |", "| --- | --- | --- |", ...rows].join("\n");
}

export const RULES_FOLDER = "docs/rules";

export function rulePages(): [string, string][] {
  const families = [...new Set(CATALOGUE.map(({ family }) => family))];
  return [
    [`${RULES_FOLDER}/README.md`, `${[INTRODUCTION, ...families.map(section)].join("\n\n")}\n`],
    ...CATALOGUE.map((entry): [string, string] => [`${RULES_FOLDER}/${entry.id}.md`, rulePage(entry)]),
  ];
}
