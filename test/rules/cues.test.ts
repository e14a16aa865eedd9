// No rule may be passed over where it has something to say. `npm run oracle:cues` asks the same of real projects.
import { expect, test } from "vitest";
import { RULES } from "../../server/src/rules/registry";
import { isCued, reportsIn } from "../oracles/cues/reports";
import { factsOf, fixturesOf, lineOf } from "./support";

const SCANNED = RULES.filter(({ languages }) => languages.some((language) => language !== "typescript"));

test.each(SCANNED.map(({ id }) => id))("every report on the fixtures of %s has a cue of its own rule", async (id) => {
  const missing: string[] = [];
  for (const fixture of fixturesOf(id).filter(({ language }) => language !== "typescript")) {
    const facts = await factsOf(fixture);
    const reports = reportsIn(facts);
    for (const report of reports.filter((each) => !isCued(facts.language, fixture.text, each)))
      missing.push(`${fixture.name}:${lineOf(fixture.text, report.scope.start)} ${report.rule}: ${report.message}`);
  }
  expect(missing).toEqual([]);
});
