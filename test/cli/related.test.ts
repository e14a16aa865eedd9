import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { folderWith } from "../scripts/support";
import { useCli } from "./run";

const numlint = useCli();

const statements = (count: number) => Array.from({ length: count }, (_, at) => `r += v[${at}] << ${32 + at};`);
const source = (count: number) => `class A { long f(int[] v, long r) {\n${statements(count).join("\n")}\nreturn r; } }`;
const findingsIn = (cwd: string, ...flags: string[]) =>
  JSON.parse(numlint(["--format=json", ...flags], { cwd }).stdout).findings;

it("every format shows the related places, and the cache keeps them", () => {
  const cwd = folderWith({ "A.java": source(3) });
  const findings = findingsIn(cwd, "--cache");
  expect(findings).toMatchObject([
    {
      evidence: expect.stringMatching(/always|reached/),
      related: [3, 4].map((line) => ({ kind: "like", range: { start: { line, column: 6 } } })),
    },
  ]);
  expect(findingsIn(cwd, "--cache")).toEqual(findings);
  const { message } = findings[0].related[1];
  expect(numlint([], { cwd }).stdout).toContain(`note: A.java:4:6: ${message}\n`);
  expect(numlint(["--format=github"], { cwd }).stdout).toContain("%0ALine 4: Likewise");
  expect(JSON.parse(numlint(["--format=sarif"], { cwd }).stdout).runs[0].results[0].relatedLocations[1]).toMatchObject({
    message: { text: message },
    physicalLocation: { artifactLocation: { uri: "A.java" }, region: { startLine: 4, startColumn: 6 } },
  });
});

it("the terminal sums up a long run", () => {
  const notes = numlint([], { cwd: folderWith({ "A.java": source(9) }) }).stdout.match(/note: .*/g)!;
  expect(notes.slice(3)).toEqual(["note: A.java:6:6: 5 more like it, from here to line 10"]);
});

describe("a baseline", () => {
  // Release 0.1.0 wrote these entries for source(3).
  const findings = statements(3).map((line) => ({
    file: "A.java",
    rule: "shift-out-of-range",
    code: line.slice(5, -1),
    line,
  }));
  const baseline = { version: 1, findings };

  it("gets an entry for each member, and hides them all", () => {
    const cwd = folderWith({ "A.java": source(3) });
    numlint(["--write-baseline=b.json"], { cwd });
    expect(JSON.parse(fs.readFileSync(path.join(cwd, "b.json"), "utf8"))).toEqual(baseline);
    expect(numlint(["--baseline=b.json"], { cwd }).stdout).toContain("no findings. The baseline hides 3.");
  });

  it("does not hide a new like statement, which alone is fixed", () => {
    const cwd = folderWith({ "A.java": source(4), "b.json": baseline });
    expect(findingsIn(cwd, "--baseline=b.json")).toMatchObject([{ range: { start: { line: 5 } }, related: [] }]);
    numlint(["--baseline=b.json", "--fix-unsafe"], { cwd });
    expect(fs.readFileSync(path.join(cwd, "A.java"), "utf8")).toBe(source(4).replace("v[3]", "(long) v[3]"));
  });
});

it("side code follows the project's root and the configuration, with the cache too", () => {
  const cwd = folderWith({ "package.json": "{}", "demo/a.ts": "f(2 ^ 10);" });
  const level = (...flags: string[]) => findingsIn(cwd, ...flags)[0].severity;
  expect([level("--cache"), level("demo")]).toEqual(["info", "info"]);
  fs.mkdirSync(path.join(cwd, "demo/.git"));
  expect(level("--cache")).toBe("warning");
  fs.writeFileSync(path.join(cwd, ".numlintrc.json"), '{ "overrides": [{ "files": ["demo"], "sideCode": true }] }');
  expect(level("--cache")).toBe("info");
});
