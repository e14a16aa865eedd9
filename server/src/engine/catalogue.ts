// What users can read about each rule. The docs pages, `numlint explain`, SARIF and the schema are all made from it.
import { assetPath } from "../languages/assets";
import { FAMILIES } from "../rules/registry";
import type { RuleDocs } from "../rules/defining/rule";
import type { LanguageId } from "../syntax/language";
import { LANGUAGE_IDS, languageName } from "../languages/registry";
import type { Preset } from "./api";
import { didYouMean } from "../workspace/suggest";

export interface RuleEntry extends RuleDocs {
  readonly id: string;
  readonly family: string;
  readonly languages: readonly LanguageId[];
  /** The first preset that turns it on. */
  readonly preset: Preset;
}

export const CATALOGUE: readonly RuleEntry[] = Object.entries(FAMILIES).flatMap(([family, rules]) =>
  rules.map(({ id, languages, strictOnly, docs }): RuleEntry => {
    return { id, family, languages, preset: strictOnly ? "strict" : "recommended", ...docs };
  }),
);

export const RULE_IDS: readonly string[] = CATALOGUE.map(({ id }) => id);

export function ruleEntry(id: string): RuleEntry | undefined {
  return CATALOGUE.find((entry) => entry.id === id);
}

export function unknownRule(id: string): string {
  return `there is no rule '${id}'${didYouMean(id, RULE_IDS)}`;
}

export function languagesOf({ languages }: RuleEntry): string {
  return languages.length === LANGUAGE_IDS.length ? "All" : languages.map(languageName).join(", ");
}

/** Where the page is installed, so that an editor can show it offline. */
export function rulePagePath(id: string): string {
  return assetPath(`rules/${id}.md`);
}

/** A rule's page, in Markdown. */
export function rulePage(entry: RuleEntry): string {
  const { id, summary, why, example, levels, fixes, silent, languages, preset } = entry;
  const code = (text: string): string => `\`\`\`${example.language}\n${text}\n\`\`\``;
  const presets = preset === "strict" ? "Only in the `strict` preset." : "In both presets.";
  const paragraphs = [
    `# ${id}`,
    `${summary}.`,
    `For ${languages.map(languageName).join(", ")}. ${presets}`,
    ...["## Why", why, "## Bad", code(example.bad), "## Good", code(example.good), "## Levels", levels],
    ...(fixes ? ["## Fixes", fixes] : []),
    ...(silent.length > 0 ? ["## Silent on", silent.map((each) => `- ${each}`).join("\n")] : []),
  ];
  return `${paragraphs.join("\n\n")}\n`;
}
