import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, it } from "vitest";
import manifest from "../../package.json";
import { folderWith } from "../scripts/support";
import { useCli } from "./run";
import { SAMPLES } from "./samples";

const numlint = useCli();

const WRONG = "class A {\n  int size = 2 ^ 10;\n}\n";
const CLEAN = "class B {\n  int size = 1024;\n}\n";

function check(cwd: string, ...args: string[]) {
  const { status, stdout, stderr } = numlint(["check", "--format", "json", ...args], { cwd });
  const { findings, skipped } = JSON.parse(stdout);
  const places = findings.map(({ file, range, rule }) => `${file}:${range.start.line}:${range.start.column} ${rule}`);
  return { status, stderr, findings, skipped, places };
}

describe("check --format json", () => {
  it("follows the contract", () => {
    const { status, stdout, stderr } = numlint(["check", "--format", "json"], { cwd: folderWith({ "A.java": WRONG }) });
    const range = { start: { line: 2, column: 14 }, end: { line: 2, column: 20 } };
    const fix = { title: expect.stringContaining("1024"), safety: "unsafe", edits: [{ range, newText: "1024" }] };
    const message = expect.stringContaining("1024");
    expect(JSON.parse(stdout)).toEqual({
      version: 1,
      findings: [
        {
          file: "A.java",
          rule: "xor-as-power",
          severity: "warning",
          message,
          range,
          fixes: expect.arrayContaining([fix]),
          evidence: expect.stringMatching(/^(always|reached)$/),
          witness: { inputs: {}, got: "8", wanted: "1024" },
          related: [],
        },
      ],
      skipped: [],
      passedOver: [],
    });
    expect({ status, stderr }).toEqual({ status: 1, stderr: "" });
  });

  it("checks every language, each file once and in order, but not node_modules or hidden folders", () => {
    const script = "export const size = 2 ^ 10;\n";
    const files = { "b/é x.tsx": script, "a/A.cs": WRONG, "a/A.java": WRONG, "c.mjs": script, "notes.txt": script };
    const cwd = folderWith({ ...files, "node_modules/m/index.js": script, ".git/hook.js": script });
    expect(check(cwd, ".", "a").places).toEqual([
      "a/A.cs:2:14 xor-as-power",
      "a/A.java:2:14 xor-as-power",
      "b/é x.tsx:1:21 xor-as-power",
      "c.mjs:1:21 xor-as-power",
    ]);
  });

  it("counts columns in UTF-16 units, after a byte order mark and any line end", () => {
    const cwd = folderWith({ "a.ts": '\ufefff("😀", 2 ^ 10);\r\nf(2 ^ 8);\rf(2 ^ 16);' });
    expect(check(cwd).places).toEqual(["a.ts:1:9 xor-as-power", "a.ts:2:3 xor-as-power", "a.ts:3:3 xor-as-power"]);
  });

  it("names files relative to the working directory", () => {
    const folder = folderWith({ "A.java": WRONG, "inner/B.java": CLEAN });
    expect(check(path.join(folder, "inner"), path.join(folder, "A.java")).findings[0].file).toBe("../A.java");
  });
});

describe("check as text", () => {
  it("is the default command, and shows the line, the fix and a summary", () => {
    const { stdout } = numlint([], { cwd: folderWith({ "A.java": WRONG, "B.java": CLEAN }) });
    const lines = stdout.trimEnd().split("\n");
    expect(lines[0]).toMatch(/^A\.java:2:14: warning: .*1024.* \[xor-as-power\]$/);
    expect(lines.slice(1, 3)).toEqual(["  2 | int size = 2 ^ 10;", "    |            ^^^^^^"]);
    expect(stdout).toMatch(/(fix|or): .*1024/);
    expect(lines.slice(-2)).toEqual(["Checked 2 files: 1 warning.", expect.stringMatching(/^--fix-unsafe mends 1/)]);
  });

  it("has colour only when asked, and never the source's own escape sequences", () => {
    const cwd = folderWith({ "a.ts": "f(2 ^ 10); // \u001b[2J\n" });
    expect(numlint([], { cwd }).stdout).not.toContain("\u001b");
    const coloured = numlint([], { cwd, env: { FORCE_COLOR: "1" } }).stdout;
    expect(coloured).toContain("\u001b[33m");
    expect(coloured).not.toContain("\u001b[2J");
  });

  it("ends quietly when the reader has gone", async () => {
    const child = spawn(process.execPath, [numlint.path], { cwd: folderWith({ "A.java": WRONG }) });
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "exit")]);
    expect({ status, stderr }).toEqual({ status: 1, stderr: "" });
  });
});

describe("exit status", () => {
  it("is 0 for a clean file, a suppressed warning and an info", () => {
    const cwd = folderWith({
      "A.java": WRONG.replace(";", "; // numlint-disable-line xor-as-power -- meant"),
      "B.java": CLEAN,
      "C.java": "class C { boolean rises(double a, double b) { return a != b && a > 0; } }",
    });
    const { status, findings } = check(cwd);
    expect(findings).toMatchObject([{ file: "C.java", severity: "info" }]);
    expect(status).toBe(0);
  });

  it("is 2 for a file that could not be checked, and the rest are checked", () => {
    const cwd = folderWith({ "A.java": WRONG, "deep.ts": `x = ${"[".repeat(1500)}${"]".repeat(1500)};`, "n.txt": "" });
    fs.writeFileSync(path.join(cwd, "Binary.java"), Buffer.from([0xca, 0xfe, 0xba, 0xbe, 0, 0]));
    const { status, stderr, skipped, places } = check(cwd, ".", "n.txt");
    expect(skipped).toEqual([
      { file: "Binary.java", reason: "binary data, not text" },
      { file: "deep.ts", reason: "the code nests more than 1000 levels deep" },
      { file: "n.txt", reason: "not a Java, C#, TypeScript or JavaScript file" },
    ]);
    expect(stderr.trimEnd().split("\n")).toEqual(skipped.map((it) => `numlint: skipped ${it.file}: ${it.reason}`));
    expect(places).toEqual(["A.java:2:14 xor-as-power"]);
    expect(status).toBe(2);
  });

  it.each([
    [["missing.java"], "no such file or folder: 'missing.java'"],
    [["check", "--formt", "json"], "unknown option '--formt'"],
    [["--wrong"], "unknown option '--wrong'"],
    [["--format", "xml"], "'xml' is invalid"],
    [["--preset"], "argument missing"],
    [["lsp", "--socket=1"], "unknown option '--socket=1'"],
  ])("is 2, with one line, for %j", (args, cause) => {
    const { status, stdout, stderr } = numlint(args, { cwd: folderWith() });
    expect(stderr).toMatch(/^numlint: [^\n]+\n$/);
    expect(stderr).toContain(cause);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  });

  it("is 0 for --version and --help", () => {
    expect(numlint(["--version"])).toEqual({ status: 0, stdout: `${manifest.version}\n`, stderr: "" });
    expect(numlint(["--help"])).toEqual({ status: 0, stdout: expect.stringContaining("Exit status"), stderr: "" });
  });
});

it("shows a constant of another file with its own value, and not that of a step in its making", () => {
  const folder = folderWith({
    "Angles.cs": "static class Angles { public const float Right = (float)(System.Math.PI / 2); }",
    "Arm.cs": "class Arm { float angle; void Turn(float by) { angle = by * 3; } bool Up => angle == Angles.Right; }",
  });
  expect(check(folder).findings).toMatchObject([
    { message: expect.stringContaining("Angles.Right is stored as 1.57079637050628662109375") },
  ]);
});

describe.each(SAMPLES)("declarations in other files, in $language", ({ user, declarer, other, marker }) => {
  const project = { ...marker, [user.name]: user.text, [declarer.name]: declarer.text };

  it("are found when one file is checked, from any folder", () => {
    const folder = folderWith(project);
    const file = path.join(folder, user.name);
    const whole = check(folder).findings;
    expect(whole).toMatchObject([{ file: user.name, rule: "float-equality", severity: "warning" }]);
    expect(check(folder, user.name).findings).toEqual(whole);
    expect(check(path.dirname(file), file).findings).toEqual([{ ...whole[0], file: path.basename(file) }]);
  });

  it("decide the finding", () => {
    expect(check(folderWith({ ...project, [declarer.name]: other }), user.name).findings).toEqual([]);
  });

  it("do not bring their own findings or failures", () => {
    const cwd = folderWith({ ...project, "Wrong.java": WRONG, "Wrong.cs": WRONG, "wrong.ts": "f(2 ^ 10);" });
    fs.writeFileSync(path.join(cwd, `Binary${path.extname(user.name)}`), Buffer.from([0xff, 0]));
    expect(check(cwd, user.name)).toMatchObject({ status: 1, stderr: "", findings: [{ file: user.name }] });
  });
});

it("takes the working directory for the project of a file that has no other", () => {
  const { user, declarer } = SAMPLES.find(({ language }) => language === "csharp")!;
  const cwd = folderWith({ [user.name]: user.text, [declarer.name]: declarer.text });
  expect(check(cwd, user.name).findings).toMatchObject([{ rule: "float-equality", severity: "warning" }]);
});
