// Checks each rule against its fixtures. `npx vitest run test/rules/fixtures -t RULE -u` rewrites a rule's twins.
import { afterAll, describe, expect, test } from "vitest";
import type { Draft } from "../../server/src/rules/defining/finding";
import { RULES } from "../../server/src/rules/registry";
import { contains } from "../../server/src/syntax/walk";
import { isCued, shown, withoutCues } from "../oracles/cues/reports";
import {
  draftsIn,
  factsOf,
  findingsIn,
  type Fixture,
  fixturesOf,
  lineOf,
  markersOf,
  vetted,
  withFirstFixes,
} from "./support";

/** The findings of every rule under each preset. */
async function check(fixture: Fixture) {
  const facts = await factsOf(fixture);
  return { facts, recommended: draftsIn(facts, "recommended"), strict: draftsIn(facts, "strict") };
}

type Checked = Awaited<ReturnType<typeof check>>;

function mismatches({ rule, text }: Fixture, checked: Checked) {
  const isOwn = (finding: Draft) => finding.rule === rule;
  const recommended = checked.recommended.filter(isOwn);
  const strict = checked.strict
    .filter(isOwn)
    .filter((finding) => !recommended.some(({ start, end }) => start === finding.start && end === finding.end));
  const markers = markersOf(text);
  const isQuiet = (line: number) => markers.some((marker) => marker.line === line && marker.level === "quiet");
  const unmatched = [...recommended, ...strict.map((finding) => ({ ...finding, severity: "strict" }))]
    .map(({ start, severity, message }) => ({ line: lineOf(text, start), level: severity, message }))
    .filter(({ line, level }) => level !== "strict" || !isQuiet(line));
  const missing = markers.filter(({ line, level, holds }) => {
    const index = unmatched.findIndex(
      (each) => each.line === line && each.level === level && each.message.includes(holds),
    );
    return level !== "quiet" && (index < 0 || !unmatched.splice(index, 1));
  });
  return [
    ...missing.map(({ line, level, holds }) => `${line}: missing ${level}: ${holds}`),
    ...unmatched.map(({ line, level, message }) => `${line}: unexpected ${level}: ${message}`),
  ];
}

const APART = RULES.filter(({ standsApart }) => standsApart).map(({ id }) => id);

describe.each(RULES.map((rule) => [rule.id, rule] as const))("%s", (id, rule) => {
  const fixtures = fixturesOf(id);

  test.each(rule.languages)("has findings, and as many look-alikes, in %s", (language) => {
    const markers = fixtures.filter((each) => each.language === language).flatMap(({ text }) => markersOf(text));
    const quiet = markers.filter(({ level }) => level === "quiet").length;
    expect(markers.length - quiet).toBeGreaterThan(0);
    expect(quiet).toBeGreaterThanOrEqual(markers.length - quiet);
  });

  test("has cues if it has Java or C#, since one rule without them would have all code parsed", () => {
    expect(!!rule.cues).toBe(rule.languages.some((language) => language !== "typescript"));
  });

  test("reports the bad example of its docs, and not the good one", async () => {
    const { language, bad, good } = rule.docs.example;
    const rulesIn = async (code: string) =>
      (await findingsIn(language, EXAMPLE_FILES[language](code), "strict")).map((finding) => finding.rule);
    expect(await rulesIn(bad)).toContain(id);
    expect((await rulesIn(good)).filter((other) => other === id || !APART.includes(other))).toEqual([]);
  });

  describe.each(fixtures.map((fixture) => [fixture.name, fixture] as const))("%s", (_, fixture) => {
    let checking: Promise<Checked> | undefined;
    const checked = () => (checking ??= check(fixture));
    afterAll(() => void (checking = undefined));

    test("agrees with its markers", async () => {
      expect(mismatches(fixture, await checked())).toEqual([]);
    });

    test("gets no second finding for one defect", async () => {
      const all = (await checked()).recommended;
      const own = all.filter((finding) => finding.rule === id);
      const doubles = all.filter(
        (other) =>
          other.rule !== id &&
          !APART.includes(other.rule) &&
          own.some((each) => contains(each, other) || contains(other, each)),
      );
      expect(doubles.map(({ start, rule, message }) => `${lineOf(fixture.text, start)}: ${rule}: ${message}`)).toEqual(
        [],
      );
    });

    // `npm run oracle:cues` asks the same of real projects.
    if (fixture.language !== "typescript")
      test("gets the same findings with no code passed over, and each has a cue of its own rule", async () => {
        const facts = await factsOf(fixture);
        const { reports, drafts } = withoutCues(facts, "strict");
        expect(shown((await checked()).strict)).toEqual(shown(drafts));
        expect(reports.filter((report) => !isCued(facts.language, fixture.text, report))).toEqual([]);
      });

    test("is fixed as its twin shows", async () => {
      const { facts, strict } = await checked();
      const findings = vetted(facts, strict).filter((each) => each.rule === id);
      const fixed = withFirstFixes(fixture.text, findings).replace(/ \/\/ (warning|info|strict)\b.*/g, "");
      await expect(fixed).toMatchFileSnapshot(`${fixture.path}.fixed`);
    });
  });
});

const EXAMPLE_FILES = {
  java: (code: string) => `import java.math.*; import java.util.*; import java.io.*; class Example {\n${code}\n}`,
  csharp: (code: string) =>
    `using System; using System.Diagnostics; using System.Globalization; class Example {\n${code}\n}`,
  typescript: (code: string) => code,
};
