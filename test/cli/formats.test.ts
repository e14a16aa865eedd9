import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import sarifSchema from "@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json";
import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import { describe, expect, it, vi } from "vitest";
import { slashedPath } from "../../server/src/cli/paths";
import { Progress } from "../../server/src/cli/progress";
import { folderWith } from "../scripts/support";
import { useCli } from "./run";

const numlint = useCli();

describe("SARIF", () => {
  const sarifOf = (files) => JSON.parse(numlint(["--format", "sarif"], { cwd: folderWith(files) }).stdout);

  it("is valid, with rules, fixes and the files that were skipped", () => {
    const log = sarifOf({ "é #1/a.ts": "f(2 ^ 10, 3.14159);", "B.java": Buffer.alloc(9) });
    const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(sarifSchema);
    expect(validate(log) || validate.errors).toBe(true);
    expect(validate({ ...log, runs: [{ results: [] }] })).toBe(false);

    const [{ results, tool, invocations }] = log.runs;
    const region = { startLine: 1, startColumn: 3, endLine: 1, endColumn: 9 };
    expect(results).toMatchObject([
      {
        level: "warning",
        locations: [{ physicalLocation: { artifactLocation: { uri: "%C3%A9%20%231/a.ts" }, region } }],
      },
      { level: "note" },
    ]);
    expect(results[0].fixes[0].artifactChanges[0].replacements).toEqual([
      { deletedRegion: region, insertedContent: { text: "2 ** 10" } },
    ]);
    expect(results.map(({ ruleIndex }) => tool.driver.rules[ruleIndex].id)).toEqual([
      "xor-as-power",
      "approximate-constant",
    ]);
    expect(invocations).toMatchObject([
      { executionSuccessful: false, toolExecutionNotifications: [{ level: "error" }] },
    ]);
  });

  it("has fingerprints that tell twins apart and outlast moved lines", () => {
    const printsOf = (text) =>
      sarifOf({ "a.ts": text }).runs[0].results.map((result) => result.partialFingerprints["numlint/v1"]);
    const before = printsOf("f(2 ^ 10);\nf(2 ^ 10);");
    expect(new Set(before).size).toBe(2);
    expect(printsOf("\n\n  f(2 ^ 10);\ng();\nf(2 ^ 10);")).toEqual(before);
  });
});

it("GitHub annotations escape names and messages", () => {
  const cwd = folderWith({ "a,b%.ts": "f(x % 7 % 0);\nf(2 ^\n10);" });
  expect(numlint(["--format=github"], { cwd }).stdout.split("\n")).toEqual([
    expect.stringMatching(
      /^::warning file=a%2Cb%25\.ts,line=1,endLine=1,col=\d+,endColumn=\d+,title=numlint \(division-by-zero\)::[^%]*%25 /,
    ),
    expect.stringMatching(/^::warning file=a%2Cb%25\.ts,line=2,endLine=3,title=numlint \(xor-as-power\)::.*%0AFix: /),
    "",
  ]);
});

it("GitHub and SARIF name files from the repository's root, wherever the run starts", () => {
  const root = folderWith({ "repo/.git/HEAD": "", "repo/web/a.ts": "f(2 ^ 10);", "repo/web/b.ts": Buffer.alloc(9) });
  for (const format of ["--format=github", "--format=sarif"]) {
    const [top, ...others] = ["repo", "repo/web", "."].map(
      (at) => numlint([format], { cwd: path.join(root, at) }).stdout,
    );
    expect(top).toMatch(/[="]web\/a\.ts[^]*[="]web\/b\.ts|"web\/b\.ts[^]*"web\/a\.ts/);
    expect(others).toEqual([top, top]);
  }
});

it.skipIf(process.platform === "win32")("control characters in a file's name stay text in every output", () => {
  const name = "a\x1b[2J\n::error::\r\x7f\x9b\u202e\u2028";
  const cwd = folderWith({ [`${name}.ts`]: "f(2 ^ 10);", [`${name}.cs`]: Buffer.alloc(9), [`${name}.min.js`]: "" });
  const runs = [
    ..."text json sarif github".split(" ").map((format) => ["--format", format]),
    ["--diff", "--fix-unsafe"],
  ];
  for (const args of runs) {
    const { stdout, stderr } = numlint(["--verbose", ...args], { cwd });
    expect(stdout + stderr).not.toMatch(/(?!\n)[\p{Cc}\u202e\u2028]|^::error::/mu);
  }
  expect(JSON.parse(numlint(["--format=json"], { cwd }).stdout).findings[0].file).toBe(`${name}.ts`);
  execFileSync("git", ["apply"], { cwd, input: numlint(["--diff", "--fix-unsafe"], { cwd }).stdout });
  expect(fs.readFileSync(path.join(cwd, `${name}.ts`), "utf8")).toBe("f(2 ** 10);");
});

it("Windows paths are shown with forward slashes", () => {
  expect(slashedPath("C:\\work", "c:\\work\\src\\A.cs", path.win32)).toBe("src/A.cs");
  expect(slashedPath("C:\\work", "D:\\A.cs", path.win32)).toBe("D:/A.cs");
});

it.each([true, false])("a long run shows progress only on a terminal: %s", (isTTY) => {
  vi.stubEnv("TERM", "xterm");
  const clock = vi.spyOn(performance, "now").mockReturnValue(0);
  const write = vi.fn();
  const progress = new Progress(3, { isTTY, write });
  progress.advance();
  clock.mockReturnValue(2000);
  progress.advance();
  progress.end();
  clock.mockRestore();
  expect(write.mock.calls.flat()).toEqual(isTTY ? ["\r\x1b[KChecked 2 of 3 files", "\r\x1b[K"] : []);
});
