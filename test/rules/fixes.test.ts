// Applies each fix of each fixture alone, then compiles and runs the result. `RULES=a,b` keeps to those rules.
import { beforeAll, describe, expect, test } from "vitest";
import { compatible, firstFixes } from "../../server/src/engine/fixing";
import type { Fault, Finding, Fix } from "../../server/src/rules/defining/finding";
import { RULES } from "../../server/src/rules/registry";
import type { LanguageId } from "../../server/src/syntax/language";
import { analyse } from "../support/analyse";
import { describeWith } from "../support/needs";
import { COMPILERS, type Version } from "./fixes/compilers";
import { cut } from "./fixes/probes";
import { states, valueOf } from "./fixes/stated";
import { applyEdits, draftsIn, factsOf, faultsIn, type Fixture, fixturesOf, lineOf, vetted } from "./support";

const CHOSEN = process.env.RULES?.split(",");
const FIXTURES = RULES.filter(({ id }) => CHOSEN?.includes(id) ?? true).flatMap(({ id }) => fixturesOf(id));
const MOST_CHECKED_AGAIN = 8;

/** Some bugs are compile errors too. Their fixture is named so, and has to compile once all of it is fixed. */
const isInvalid = ({ name }: Fixture) => /^invalid\./i.test(name);

interface Case {
  fixture: Fixture;
  /** Every rule's findings in the fixture. */
  all: Finding[];
  finding: Finding;
  fix: Fix | undefined;
  /** One that takes in the fix of a further finding goes beyond what this message says. */
  isAsOffered: boolean;
  place: string;
  version: Version;
}

function versionOf({ rule, name }: Fixture, label: string, text: string): Version {
  return { id: `${rule}_${name}_${label}`.replace(/\W/g, "_"), fileName: name, text };
}

/** One for each fix, and one for each finding that has none. */
async function casesOf(fixture: Fixture): Promise<Case[]> {
  const facts = await factsOf(fixture);
  const drafts = draftsIn(facts, "strict");
  const all = vetted(facts, drafts);
  return all.flatMap((finding, order) => {
    if (finding.rule !== fixture.rule) return [];
    const line = lineOf(fixture.text, finding.start);
    return (finding.fixes.length > 0 ? finding.fixes : [undefined]).map((fix, rank) => ({
      ...{ fixture, all, finding, fix },
      isAsOffered: drafts[order].offers.some(({ title }) => title === fix?.title),
      place: `${fixture.rule}/${fixture.name}:${line} ${fix ? `"${fix.title}"` : ""}`,
      version: versionOf(fixture, `line${line}_${order}_fix${rank}`, applyEdits(fixture.text, fix?.edits ?? [])),
    }));
  });
}

/** Each costs a check of its whole fixture, so a long fixture gives an even spread of them unless its rule is chosen. */
function spread(cases: Case[]): Case[] {
  const step = CHOSEN ? 1 : Math.ceil(cases.length / MOST_CHECKED_AGAIN);
  return cases.filter((_, index) => index % step === 0);
}

/** The findings that remain of the fixed one, or are new warnings. */
async function leftOver({ fixture, all, finding, version }: Case): Promise<string[]> {
  const now = await faultsIn(fixture.language, version.text, "strict", fixture.name);
  const count = (findings: Fault[], rule: string, warningsOnly: boolean) =>
    findings.filter((each) => each.rule === rule && !(warningsOnly && each.severity === "info")).length;
  const rules = [...new Set(now.map(({ rule }) => rule))];
  return [
    ...(count(now, finding.rule, false) >= count(all, finding.rule, false) ? ["the finding stays"] : []),
    ...rules.filter((rule) => count(now, rule, true) > count(all, rule, true)).map((rule) => `a new ${rule}`),
  ];
}

function disagreements(
  { finding, fix, isAsOffered }: Case,
  before: string,
  after: string,
  approximate: boolean,
): string[] {
  if (before === "other") return [];
  const isPromised = fix && isAsOffered && fix === finding.fixes.find(({ safety }) => safety === "unsafe");
  const faults = [
    !states(finding.message, before, approximate) && `the runtime gives ${valueOf(before)}`,
    fix?.safety === "safe" && valueOf(before) !== valueOf(after) && `the safe fix gives ${valueOf(after)}`,
    isPromised &&
      after !== "other" &&
      !states(finding.message, after, !after.startsWith("exact")) &&
      `the fix gives ${valueOf(after)}`,
  ];
  return faults.filter(Boolean).map((fault) => `${fault}, and the message is: ${finding.message}`);
}

function testFixes(language: LanguageId) {
  const fixtures = FIXTURES.filter((fixture) => fixture.language === language);
  let cases: Case[] = [];
  beforeAll(async () => {
    cases = (await Promise.all(fixtures.map(casesOf))).flat();
  });

  test("clear their finding and add no warning", { timeout: 300_000 }, async () => {
    const faults: string[] = [];
    const fixed = fixtures.flatMap((fixture) => spread(cases.filter((each) => each.fix && each.fixture === fixture)));
    for (const each of fixed) {
      faults.push(...(await leftOver(each)).map((fault) => `${each.place}: ${fault}`));
    }
    expect(faults).toEqual([]);
  });

  test("compile, alone and together, as the fixtures do", { timeout: 300_000 }, () => {
    const whole = fixtures.flatMap((fixture) => {
      const findings = cases.filter((each) => each.fixture === fixture).map(({ finding }) => finding);
      const choices = firstFixes(findings, false);
      const together = versionOf(fixture, "together", applyEdits(fixture.text, compatible(choices).edits));
      return isInvalid(fixture) ? [together] : [together, versionOf(fixture, "whole", fixture.text)];
    });
    const fixed = cases.filter(({ fix, fixture }) => fix && !isInvalid(fixture)).map(({ version }) => version);
    expect(() => whole.length > 0 && COMPILERS[language].compile([...whole, ...fixed])).not.toThrow();
  });

  test("give the values that their messages state", { timeout: 300_000 }, async () => {
    const runs = [];
    for (const fixture of fixtures.filter((each) => !isInvalid(each))) {
      const facts = await analyse(language, fixture.text, fixture.name);
      for (const each of cases.filter((other) => other.fixture === fixture)) {
        const cutting = cut(facts, each.finding, each.fix?.edits ?? []);
        if (cutting) runs.push({ each, ...cutting });
      }
    }
    const probes = runs.flatMap(({ each: { version }, declarations, before, after }) => [
      { ...version, id: `${version.id}_before`, declarations, expression: before },
      { ...version, id: `${version.id}_after`, declarations, expression: after },
    ]);
    const results = probes.length > 0 ? COMPILERS[language].run(probes) : [];
    const faults = runs.flatMap(({ each, approximate }, index) =>
      disagreements(each, results[2 * index], results[2 * index + 1], approximate).map(
        (fault) => `${each.place}: ${fault}`,
      ),
    );
    expect(faults).toEqual([]);
    if (!CHOSEN) expect(runs.length).toBeGreaterThan(10);
  });
}

describeWith("jdk", "Java fixes", () => testFixes("java"));
describeWith("dotnet", "C# fixes", () => testFixes("csharp"));
describe("TypeScript fixes", () => testFixes("typescript"));

test("a value that a message does not state is noticed", () => {
  const sum = "double 3fd3333333333334";
  expect(states("it is 0.30000000000000004", sum, false)).toBe(true);
  expect(states("it is 0.3", sum, false)).toBe(false);
  expect(states("it is 0.333333…", "double 3fd5555555555555", false)).toBe(true);
  expect(states("it is 0.333331…", "double 3fd5555555555555", false)).toBe(false);
  expect(states("it is 51185893014090760", "exact 51185893014090757", false)).toBe(false);
  expect(states("it is 0", "double 8000000000000000", false)).toBe(false);
});
