// A fixture is a source file in fixtures/<rule>/ that compiles, with a marker after each line that matters:
//
//   // warning: TEXT    a warning of this rule starts on the line, and its message holds TEXT
//   // info: TEXT       the same at level info
//   // strict: TEXT     the same, under the strict preset alone
//   // quiet            a look-alike, on which the rule says nothing under the recommended preset
//
// A line may have several markers. A line with none gets no finding of this rule.
import { Facts } from "../../server/src/analysis/facts";
import { vetFixes } from "../../server/src/engine/vetting/vet";
import fs from "node:fs";
import path from "node:path";
import { languageOfPath } from "../../server/src/languages/registry";
import {
  DEFAULT_SETTINGS,
  type Draft,
  type Edit,
  type Finding,
  type Preset,
} from "../../server/src/rules/defining/finding";
import { runRules } from "../../server/src/rules/running/run";
import { finish } from "../../server/src/syntax/steps";
import type { LanguageId } from "../../server/src/syntax/language";
import { analyse, NEW_TARGETS } from "../support/analyse";

const FIXTURES = path.join(import.meta.dirname, "fixtures");

export interface Fixture {
  rule: string;
  name: string;
  path: string;
  language: LanguageId;
  text: string;
}

export function fixturesOf(rule: string): Fixture[] {
  const folder = path.join(FIXTURES, rule);
  return (fs.existsSync(folder) ? fs.readdirSync(folder) : []).flatMap((name) => {
    const [language, file] = [languageOfPath(name), path.join(folder, name)];
    return language ? [{ rule, name, path: file, language, text: fs.readFileSync(file, "utf8") }] : [];
  });
}

export function markersOf(text: string) {
  return text.split("\n").flatMap((content, index) =>
    [...content.matchAll(/\/\/ (warning|info|strict|quiet)\b(?:: )?(.*?)(?= \/\/ |$)/g)].map(([, level, holds]) => ({
      line: index + 1,
      level,
      holds,
    })),
  );
}

export function lineOf(text: string, offset: number): number {
  return text.slice(0, offset).split("\n").length;
}

/** The findings of every rule, with the fixes that pass. A rule that throws fails the test. */
export async function findingsIn(
  language: LanguageId,
  text: string,
  preset: Preset = "recommended",
  name?: string,
  target = NEW_TARGETS[language],
) {
  return findingsOf(await analyse(language, text, name, target), preset);
}

/** As `findingsIn`, without the cost of trying the fixes. */
export async function faultsIn(language: LanguageId, text: string, preset: Preset, name?: string) {
  return draftsIn(await analyse(language, text, name, NEW_TARGETS[language]), preset);
}

export function findingsOf(facts: Facts, preset: Preset) {
  return vetted(facts, draftsIn(facts, preset));
}

export function vetted(facts: Facts, drafts: readonly Draft[]) {
  return finish(vetFixes(drafts, [facts], (edited) => [withText(facts, edited)], DEFAULT_SETTINGS));
}

export function factsOf({ language, text, name }: Fixture): Promise<Facts> {
  return analyse(language, text, name, NEW_TARGETS[language]);
}

export function withText({ language, file, project }: Facts, text: string): Facts {
  return new Facts(language.parse(text, file.path), language, project);
}

export function draftsIn(facts: Facts, preset: Preset) {
  return runRules(facts, { ...DEFAULT_SETTINGS, preset }, (message) => {
    throw new Error(message);
  });
}

/** Edits that overlap an earlier one are left out, and one that is repeated, such as an import, is made once. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const distinct = new Map(edits.map((edit) => [JSON.stringify(edit), edit]));
  let [result, position] = ["", 0];
  for (const { start, end, newText } of [...distinct.values()].sort((a, b) => a.start - b.start)) {
    if (start < position) continue;
    result += text.slice(position, start) + newText;
    position = end;
  }
  return result + text.slice(position);
}

export function withFirstFixes(text: string, findings: readonly Finding[]): string {
  return applyEdits(
    text,
    findings.flatMap(({ fixes }) => fixes[0]?.edits ?? []),
  );
}
