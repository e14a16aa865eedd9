import { describe, expect, it } from "vitest";
import { DEFAULT_SETTINGS, type Finding, type LanguageId, Lines, placesOf } from "../../../server/src/engine/api";
import { applyEdits } from "../../../server/src/engine/edits";
import { Engine } from "../../../server/src/engine/engine";
import { withFixes } from "../../../server/src/engine/grouping/joint-fixes";
import { finish } from "../../../server/src/syntax/steps";
import { inSteps } from "../../support/steps";
import type { Draft } from "../../../server/src/rules/defining/finding";

const FILES = {
  java: (body: string) => ({ path: "A.java", text: `class A { void f(int a, int b, int[] v, long r) { ${body}\n} }` }),
  csharp: (body: string) => ({ path: "A.cs", text: `class A { void F(int a, int b, int[] v, long r) { ${body}\n} }` }),
  typescript: (body: string) => ({ path: "a.ts", text: body }),
};

async function check(lines: string[], language: LanguageId = "java") {
  const document = { ...FILES[language](lines.join("\n")), language };
  const engine = new Engine(expect.fail);
  const { findings } = (await engine.check(document, DEFAULT_SETTINGS)) as { findings: Finding[] };
  const lineOf = ({ start }) => new Lines(document.text).placeOf(start).line + 1;
  const groups = findings.map((finding) => placesOf(finding).map(lineOf).join(" "));
  return { engine, document, findings, groups, fixed: applyEdits(document.text, findings[0]?.fixes[0]?.edits ?? []) };
}

const RUN = ["r += v[0] << 32;", "r += v[1] << 40;", "r += v[2] << 48;"];

describe.each(["java", "csharp"] as const)("in %s", (language) => {
  it.each([
    ["a run of like statements", RUN],
    ["one statement", ["r = v[0] << 32", "| v[1] << 40", "| v[2] << 48;"]],
    ["a run of guarded statements", RUN.map((statement) => `if (a > b) { ${statement} }`)],
  ])("%s is one finding, and one fix mends it all", async (_, lines) => {
    const { groups, findings, fixed } = await check(lines, language);
    expect(groups).toEqual(["1 2 3"]);
    expect(findings[0].fixes[0].title).toMatch(/, and likewise in 2 more places$/);
    expect(fixed.match(/\(long\) ?v\[\d] << \d\d/g)).toHaveLength(3);
  });
});

it("each of a group's fixes is made of the like offers", async () => {
  const { findings, document } = await check(["f(2 ^ 10, 2 ^ 10);"], "typescript");
  const alone = await check(["f(2 ^ 10);"], "typescript");
  expect(findings[0].fixes.map(({ edits }) => applyEdits(document.text, edits))).toEqual(
    alone.findings[0].fixes.map(({ edits: [{ newText }] }) => `f(${newText}, ${newText});`),
  );
});

it.each([
  ["two statements", RUN.slice(1), ["1", "2"]],
  ["statements with another between", [RUN[0], RUN[1], "a++;", RUN[2]], ["1", "2", "4"]],
  ["statements of another shape", [RUN[0], "r -= v[1] << 40;", RUN[2]], ["1", "2", "3"]],
  ["other numbers", ["r = 2 ^ 8;", "r = 2 ^ 9;", "r = 2 ^ 10;"], ["1", "2", "3"]],
  ["statements of other blocks", [RUN[0], `{ ${RUN[1]}`, `${RUN[2]} }`], ["1", "2", "3"]],
])("%s keep their own findings", async (_, lines, groups) => expect((await check(lines)).groups).toEqual(groups));

it("a member whose fix fails does not cost the others theirs", async () => {
  const lines = ["long x, y; int z;", "x = a << 32;", "z = a << 40;", "y = b << 48;", "r = x + y + z;"];
  const { groups, findings, fixed } = await check(lines);
  expect(groups).toEqual(["2 3 4"]);
  expect(findings[0].fixes[0].title).toMatch(/\(mends 2 of the 3 places\)$/);
  expect(fixed).toContain("x = (long) a << 32;\nz = a << 40;\ny = (long) b << 48;");
});

it("where a joint fix fails its trial, those of the members that pass are joined", () => {
  const draftAt = (start: number): Draft => {
    const offers = [{ title: "Mend", edits: [{ start, end: start + 1, newText: "y" }], imports: [] }];
    return { rule: "r", severity: "info", message: "", evidence: "always", related: [], start, end: start + 1, offers };
  };
  const sparingTheMiddle = (drafts: readonly Draft[]): Finding[] =>
    drafts.map(({ offers: [{ title, edits }], ...fault }) => ({
      ...fault,
      fixes: edits.some(({ start }) => start === 3) ? [] : [{ title, edits, safety: "safe" }],
    }));
  const [{ fixes }] = finish(withFixes([[draftAt(0), draftAt(3), draftAt(6)]], "x; x; x;", inSteps(sparingTheMiddle)));
  expect(fixes).toMatchObject([{ title: "Mend (mends 2 of the 3 places)", safety: "safe" }]);
  expect(applyEdits("x; x; x;", fixes[0].edits)).toBe("y; x; y;");
});

it.each([
  [0, "2 3 4"],
  [3, "1 2 3"],
])("a comment on member %i hides that one, which is not fixed, and the comment is used", async (hidden, rest) => {
  const lines = [...RUN, "r += v[3] << 56;"];
  const { groups, fixed } = await check(lines.with(hidden, `${lines[hidden]} // numlint-disable-line`));
  expect(groups).toEqual([rest]);
  expect(fixed).toContain(lines[hidden]);
});

it("a hover on a later member gives its own message, which no diagnostic shows there", async () => {
  const { engine, document, findings } = await check(RUN);
  const { start, note } = findings[0].related.at(-1)!;
  const { advice } = (await engine.explain(document, start + "v[2] ".length, DEFAULT_SETTINGS))!;
  expect(advice).toMatchObject({ isAtFinding: false, fixTitles: findings[0].fixes.map(({ title }) => title) });
  expect(note).toBe(`Likewise: ${advice!.message}`);
});
