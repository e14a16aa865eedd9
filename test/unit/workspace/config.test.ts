import path from "node:path";
import Ajv from "ajv";
import { describe, expect, it } from "vitest";
import schema from "../../../schemas/numlintrc.schema.json";
import { Configs, settingsFrom } from "../../../server/src/workspace/config/configs";
import { globMatcher } from "../../../server/src/workspace/config/globs";
import { folderWith } from "../../scripts/support";

const read = (contents: string | object) =>
  new Configs().nearest(path.join(folderWith({ ".numlintrc.json": contents }), "a.ts"))!;

describe("a configuration file", () => {
  const FULL = {
    $schema: "./schema.json",
    preset: "strict",
    rules: { "xor-as-power": "error", "float-equality": "info" },
    tolerance: { double: 1e-6 },
    ignore: ["vendor"],
    encoding: "shift_jis",
    overrides: [
      { files: ["test/**"], rules: { "float-equality": "off" } },
      { files: ["*.cs"], preset: "recommended" },
    ],
  };

  it("lays its overrides over its options, and its options over the editor's", () => {
    const config = read(FULL);
    const editor = {
      preset: "recommended",
      rules: { "xor-as-power": "off", "log-ratio": "off" },
      tolerance: { float: 0.5 },
    } as const;
    expect(settingsFrom([editor, ...config.optionsFor(path.join(config.path, "../test/A.cs"))])).toEqual({
      preset: "recommended",
      rules: { "xor-as-power": "error", "float-equality": "off", "log-ratio": "off" },
      tolerance: { double: 1e-6, float: 0.5 },
    });
  });

  it("is the nearest one alone", () => {
    const folder = folderWith({ ".numlintrc.json": { preset: "strict" }, "a/.numlintrc.json": "// nothing\n" });
    const presetOf = (file: string) =>
      settingsFrom(new Configs().nearest(path.join(folder, file))!.optionsFor("")).preset;
    expect([presetOf("b/c/x.ts"), presetOf("a/c/x.ts")]).toEqual(["strict", "recommended"]);
  });

  it("may have comments and trailing commas", () => {
    expect(read('{ /* a */ "ignore": ["x",], // b\n}').problem).toBeUndefined();
  });

  it.each([
    ['{\n "preset": "strict"\n "rules": {} }', "3:2 a comma is missing"],
    ["{ preset: 1 }", "1:3 this is not JSON: keys and text go in double quotes"],
    ["[]", "1:1 the file must hold an object, in { }"],
    ['{\r\n "rule": {} }', "2:2 there is no key 'rule'; did you mean 'rules'?"],
    [
      '{ "rules": { "floatEquality": "off" } }',
      "1:14 there is no rule 'floatEquality'; did you mean 'float-equality'?",
    ],
    [
      '{ "rules": { "xor-as-power": "warn" } }',
      "1:30 'rules.xor-as-power' must be off, info, warning or error, not \"warn\"; did you mean 'warning'?",
    ],
    ['{ "tolerance": { "double": 0 } }', "1:28 'tolerance.double' must be above 0, not 0"],
    ['{ "ignore": "x" }', "1:13 'ignore' must be a list, not \"x\""],
    ['{ "overrides": [{}] }', "1:17 'overrides[0].files' is missing"],
    ['{ "overrides": [{ "files": [], "rles": {} }] }', "1:32 there is no key 'rles'; did you mean 'rules'?"],
    ['{ "encoding": "klingon" }', "1:15 'encoding' must be a known encoding, not \"klingon\""],
    ['{ "rules": ["xor-as-power"] }', "1:12 'rules' must be an object, not a list"],
  ])("names the place and the cause in %j", (text, expected) => {
    const { line, column, cause } = read(text).problem!;
    expect(`${line}:${column} ${cause}`).toBe(expected);
  });

  it("has a JSON schema that agrees", () => {
    const validate = new Ajv({ strict: false }).compile(schema);
    expect([FULL, { rule: {} }, { rules: { "xor-as-power": "warn" } }].map((each) => validate(each))).toEqual([
      true,
      false,
      false,
    ]);
  });
});

it.each([
  [["vendor"], "a/vendor/x.ts", true],
  [["vendor/"], "vendor/.b/x.ts", true],
  [["/vendor"], "a/vendor/x.ts", false],
  [["./src/*.{ts,cs}"], "src/x.cs", true],
  [["*.test.ts"], "a/x.test.ts", true],
  [["gen", "!gen/keep.ts"], "gen/keep.ts", false],
  [["**"], "../x.ts", false],
  [["cafe\u0301"], "caf\u00e9/x.ts", true],
])("the globs %j on %s give %s", (globs, file, expected) => {
  expect(globMatcher(globs, path.resolve("/project"))(path.resolve("/project", file))).toBe(expected);
});
