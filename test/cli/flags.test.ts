import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { CATALOGUE } from "../../server/src/engine/catalogue";
import { folderWith } from "../scripts/support";
import { useCli } from "./run";

const numlint = useCli();

/** A warning of xor-as-power, and an info of approximate-constant. */
const MIXED = "const size = 2 ^ 10;\nconst pi = 3.14159;\n";

function check(cwd: string, ...args: string[]) {
  const { status, stdout, stderr } = numlint(["--format=json", ...args], { cwd });
  const { findings } = JSON.parse(stdout);
  return { status, stderr, found: findings.map(({ file, severity, rule }) => `${file} ${severity} ${rule}`) };
}

describe("choosing findings", () => {
  it.each([
    [["--quiet"], 1, ["warning xor-as-power"]],
    [["--rule", "approximate-constant"], 0, ["info approximate-constant"]],
    [["--rule", "xor-as-power=off", "--rule", "approximate-constant:error"], 1, ["error approximate-constant"]],
    [["--quiet", "--max-warnings", "1"], 0, ["warning xor-as-power"]],
    [["--quiet", "--max-warnings", "0"], 1, ["warning xor-as-power"]],
    [["--rule", "xor-as-power=error", "--quiet", "--max-warnings", "5"], 1, ["error xor-as-power"]],
  ])("%j", (args, status, found) => {
    expect(check(folderWith({ "a.ts": MIXED }), ...args)).toMatchObject({
      status,
      found: found.map((each) => `a.ts ${each}`),
    });
  });

  it("shards share the files out, each once", () => {
    const cwd = folderWith(Object.fromEntries([..."abcde"].map((name) => [`${name}.ts`, MIXED])));
    const shards = ["1/2", "2/2"].map((shard) => check(cwd, "--quiet", "--shard", shard).found);
    expect(shards.map(({ length }) => length)).toEqual([3, 2]);
    expect(shards.flat().sort()).toEqual(check(cwd, "--quiet").found);
  });
});

describe("configuration", () => {
  const project = () =>
    folderWith({
      ".numlintrc.json": {
        rules: { "approximate-constant": "off" },
        ignore: ["old"],
        overrides: [{ files: ["test"], rules: { "xor-as-power": "info" } }],
      },
      "other.json": { rules: { "xor-as-power": "off" } },
      ...{ "a.ts": MIXED, "old/b.ts": MIXED, "test/c.ts": MIXED },
    });

  it("sets levels, ignores and overrides, and gives way to flags", () => {
    expect(check(project()).found).toEqual(["a.ts warning xor-as-power", "test/c.ts info xor-as-power"]);
    expect(check(project(), "test", "--rule=xor-as-power=error").found).toEqual(["test/c.ts error xor-as-power"]);
    expect(check(project(), "a.ts", "--config", "other.json").found).toEqual(["a.ts info approximate-constant"]);
  });

  it("says so when it ignores a file that is named", () => {
    expect(check(project(), "old/b.ts")).toEqual({
      status: 0,
      found: [],
      stderr: "numlint: old/b.ts is ignored by .numlintrc.json\n",
    });
  });

  it("gives the tolerance of a fix", () => {
    const cwd = folderWith({
      ".numlintrc.json": { tolerance: { double: 0.005 } },
      "a.ts": "(a: number) => a * 0.1 === 3;",
    });
    expect(numlint([], { cwd }).stdout).toContain("Math.abs(a * 0.1 - 3) <= 0.005");
  });

  it("stops the run with its line and cause when it is broken, before anything is fixed", () => {
    const cwd = folderWith({ "a.ts": MIXED, "z/.numlintrc.json": '{\n  "presets": "strict" }', "z/b.ts": "" });
    const stderr = "numlint: z/.numlintrc.json:2:3: there is no key 'presets'; did you mean 'preset'?\n";
    expect(numlint(["--fix-unsafe"], { cwd })).toEqual({ status: 2, stdout: "", stderr });
    expect(fs.readFileSync(path.join(cwd, "a.ts"), "utf8")).toBe(MIXED);
  });
});

describe("standard input", () => {
  it("is checked as the named file, with that file's configuration", () => {
    const cwd = folderWith({ "src/.numlintrc.json": { rules: { "xor-as-power": "error" } } });
    const { stdout } = numlint(["--stdin-filename", "src/new.ts"], { cwd, input: MIXED });
    expect(stdout).toMatch(/^src\/new\.ts:1:14: error: /);
  });

  it("comes out fixed, and the file is not written", () => {
    const cwd = folderWith();
    const run = numlint(["--stdin-filename=a.ts", "--fix-unsafe", "--quiet"], { cwd, input: MIXED });
    expect(run).toMatchObject({ status: 0, stdout: MIXED.replace("^", "**") });
    expect(fs.readdirSync(cwd)).toEqual([]);
  });
});

describe("a baseline", () => {
  const OLD = "const a = 2 ^ 10;\nconst b = 10 ^ 3;\n";

  const codesIn = (cwd: string) =>
    JSON.parse(fs.readFileSync(path.join(cwd, "ci/known.json"), "utf8")).findings.map(({ code }) => code);

  function recorded(files: Record<string, string>) {
    const cwd = folderWith({ ...files, "ci/.keep": "" });
    expect(numlint(["--write-baseline", "ci/known.json"], { cwd }).status).toBe(0);
    return { cwd, write: (name: string, text: string) => fs.writeFileSync(path.join(cwd, name), text) };
  }

  it("has a format version, and paths from its own folder", () => {
    const { cwd } = recorded({ "a.ts": "const a = 2 ^ 10;" });
    expect(JSON.parse(fs.readFileSync(path.join(cwd, "ci/known.json"), "utf8"))).toEqual({
      version: 1,
      findings: [{ file: "../a.ts", rule: "xor-as-power", code: "2 ^ 10", line: "const a = 2 ^ 10;" }],
    });
    expect(check(path.join(cwd, "ci"), "..", "--baseline=known.json")).toMatchObject({ status: 0, found: [] });
  });

  it("outlasts moved and reformatted lines, and reports the new finding, not its old twin", () => {
    const { cwd, write } = recorded({ "a.ts": OLD });
    write("a.ts", "const fresh = 2 ^ 10;\r\n\r\n  let renamed = 10^3;\r\n\tconst a = 2 ^ 10;");
    const { status, stdout } = numlint(["--baseline", "ci/known.json"], { cwd });
    expect(stdout.match(/^a\.ts:\d+/gm)).toEqual(["a.ts:1"]);
    expect(status).toBe(1);
  });

  it("keeps the entries of files that a run does not check", () => {
    const { cwd, write } = recorded({ "a.ts": OLD, "b.ts": OLD, "gone.ts": OLD });
    write("a.ts", "");
    fs.rmSync(path.join(cwd, "gone.ts"));
    expect(numlint(["a.ts", "--write-baseline=ci/known.json"], { cwd }).stderr).toContain("wrote 2 findings");
  });

  it("keeps the entries of the rules that a run leaves out", () => {
    const { cwd, write } = recorded({ "a.ts": MIXED });
    write("a.ts", "f(10 ^ 3);");
    for (const rule of ["xor-as-power", "approximate-constant=off"]) {
      numlint(["--rule", rule, "--write-baseline=ci/known.json"], { cwd });
      expect(codesIn(cwd)).toEqual(["3.14159", "10 ^ 3"]);
    }
    numlint(["--rule=xor-as-power=error", "--write-baseline=ci/known.json"], { cwd });
    expect(codesIn(cwd)).toEqual(["10 ^ 3"]);
  });

  const entry = (code: string) => JSON.stringify({ file: "../b.ts", rule: "xor-as-power", code, line: "{ }" });
  const [head, x, y, z] = ['{ "version": 1, "findings": [\n', entry("x"), entry("y"), entry("z")];

  it.each([
    ["in conflict", `${head}<<<<<<< ours\n${x},\n${y}\n=======\n${x},\n${x}\n>>>>>>> theirs\n]}`, ["x", "x", "y"]],
    [
      "in conflict, with its base",
      `${head}<<<<<<< a\r\n${x}\r\n||||||| b\r\n${z}\r\n=======\r\n${y}\r\n>>>>>>> c\r\n]}`,
      ["x", "y"],
    ],
    ["cut short", `${head}${x},\n${y.slice(0, 30)}`, ["x"]],
    ["badly edited", `${head}${x}, { "file": 1 }]}`, ["x"]],
    ["empty", "", []],
    ["full of zeros", "\0".repeat(99), []],
  ])("is not used but is replaced if it is %s, and keeps what is whole", (_, text, saved) => {
    const cwd = folderWith({ "ci/known.json": text, "a.ts": "f(2 ^ 10);", "b.ts": "" });
    expect(numlint(["--baseline=ci/known.json"], { cwd }).status).toBe(2);
    expect(numlint(["a.ts", "--write-baseline=ci/known.json"], { cwd })).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("replacing a damaged baseline"),
    });
    expect(codesIn(cwd)).toEqual(["2 ^ 10", ...saved]);
  });

  it("does not take the place of a source file", () => {
    const cwd = folderWith({ "a.ts": OLD });
    expect(numlint(["--write-baseline", "a.ts"], { cwd }).status).toBe(2);
    expect(fs.readFileSync(path.join(cwd, "a.ts"), "utf8")).toBe(OLD);
  });

  it.each([
    ['{ "version": 2, "entries": [] }', "format version 2"],
    ['{ "version": 2,\n<<<<<<< ours', "known.json"],
    ['{ "name": "not a baseline" }', "'version' is missing"],
  ])("is neither used nor overwritten if it reads %j", (text, cause) => {
    const cwd = folderWith({ "known.json": text, "a.ts": OLD });
    for (const flag of ["--baseline", "--write-baseline"]) {
      expect(numlint([flag, "known.json"], { cwd })).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(cause),
      });
    }
    expect(fs.readFileSync(path.join(cwd, "known.json"), "utf8")).toBe(text);
  });
});

it("the configuration and the baseline of release 0.1.0 open whole, and hide what they hid", () => {
  const cwd = folderWith();
  fs.cpSync(new URL("fixtures/release-0.1.0", import.meta.url), cwd, { recursive: true });
  const written = fs.readFileSync(path.join(cwd, "numlint-baseline.json"), "utf8");
  expect(check(cwd).found).toEqual([
    "src/Größe.java error xor-as-power",
    "src/Größe.java error xor-as-power",
    "src/Limits.cs error xor-as-power",
    "src/Limits.cs warning nan-comparison",
    "src/paid.ts warning float-equality",
    "test/size.ts info xor-as-power",
  ]);
  expect(numlint([], { cwd }).stdout).toContain("0.005");
  expect(check(cwd, "--baseline=numlint-baseline.json")).toEqual({ status: 0, stderr: "", found: [] });
  numlint(["--write-baseline=numlint-baseline.json"], { cwd });
  expect(JSON.parse(fs.readFileSync(path.join(cwd, "numlint-baseline.json"), "utf8"))).toEqual(JSON.parse(written));
});

it.each([
  [["--rule", "xor-power"], "did you mean 'xor-as-power'?"],
  [["--rule", "xor-as-power=warn"], "did you mean 'warning'?"],
  [["--shard", "3/2"], "from 1 to n"],
  [["--max-warnings", "x"], "whole number"],
  [["--config", "none.json"], "no such configuration file"],
  [["--baseline", "none.json"], "cannot read the baseline none.json"],
  [["-"], "needs --stdin-filename"],
  [["explain", "float-equal"], "did you mean 'float-equality'?"],
])("%j is refused in one line", (args, cause) => {
  const { status, stdout, stderr } = numlint(args, { cwd: folderWith() });
  expect({ status, stdout, lines: stderr.split("\n") }).toEqual({
    status: 2,
    stdout: "",
    lines: [expect.stringContaining(cause), ""],
  });
});

it("rules lists the catalogue, and explain prints the page that is in docs/", () => {
  const ids = CATALOGUE.map(({ id }) => id);
  expect(numlint(["rules"]).stdout.match(/(?<=^ {2})\S+/gm)).toEqual(ids);
  expect(JSON.parse(numlint(["rules", "--format=json"]).stdout).rules.map(({ id }) => id)).toEqual(ids);
  const page = fs.readFileSync(new URL("../../docs/rules/xor-as-power.md", import.meta.url), "utf8");
  expect(numlint(["explain", "xor-as-power"]).stdout).toBe(page);
});
