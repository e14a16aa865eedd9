// Files as people save them: the same findings at the same places, and fixes that keep every other byte.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { folderWith } from "../scripts/support";
import { LINE_ENDS, SAVED_AS } from "../support/encodings";
import { useCli } from "./run";

const numlint = useCli();

const SOURCES = {
  java: (words: string) =>
    `class A { // ${words}\n\tint f() { return g("${words}", 2 ^ 10); }\n\t// end\n\tint b = 10 ^ 3; }`,
  cs: (words: string) =>
    `#region ${words}\n\tclass A { int F() => G("${words}", 2 ^ 10); // end\n#endregion\n\tint b = 10 ^ 3; }`,
  ts: (words: string) => `// ${words}\n\tconst a: bigint = g("${words}", 2 ^ 10)\n\t// end\n\tlet b = 10 ^ 3`,
};

const FILES = SAVED_AS.flatMap(([encoding, encode, words]) =>
  LINE_ENDS.flatMap(([ends, convert]) =>
    Object.entries(SOURCES).map(([extension, source]) => {
      return {
        name: `${encoding} ${ends}/A.${extension}`,
        text: source(words),
        save: (text: string) => encode(convert(text)),
      };
    }),
  ),
);

const folderOfAll = () => folderWith(Object.fromEntries(FILES.map(({ name, text, save }) => [name, save(text)])));

it("findings stand at the same places", () => {
  const { findings } = JSON.parse(numlint(["--format=json"], { cwd: folderOfAll() }).stdout);
  const places = findings.map(({ file, range: { start } }) => `${file} ${start.line}:${start.column}`);
  const expected = FILES.flatMap(({ name, text }) => {
    const lines = text.split("\n");
    return [`${name} 2:${lines[1].indexOf("2 ^") + 1}`, `${name} 4:${lines[3].indexOf("10 ^") + 1}`];
  });
  expect(places.sort()).toEqual(expected.sort());
});

it("a fix changes no other byte, and a second run changes nothing", () => {
  const cwd = folderOfAll();
  for (const summary of [`Fixed ${2 * FILES.length}.`, "no findings.\n"]) {
    expect(numlint(["--fix-unsafe"], { cwd })).toMatchObject({ status: 0, stdout: expect.stringContaining(summary) });
    const differing = FILES.filter(({ name, text, save }) => {
      const [first, second] = name.endsWith(".ts") ? ["2 ** 10", "10 ** 3"] : ["1024", "1000"];
      return !fs
        .readFileSync(path.join(cwd, name))
        .equals(save(text.replace("2 ^ 10", first).replace("10 ^ 3", second)));
    });
    expect(differing.map(({ name }) => name)).toEqual([]);
  }
});

it("bytes that are no character outlast a fix", () => {
  const around = (code: string) => [
    Buffer.concat([
      Buffer.from("// größe, größer "),
      Buffer.from([0xe9, 0xf0, 0x9f]),
      Buffer.from(`\nf("é", ${code}); // ü`),
    ]),
    Buffer.concat([Buffer.from([0x2f, 0x2f, 0x81, 0x20, 0x8d, 0x20, 0xe9]), Buffer.from(`\nf(${code});`)]),
  ];
  const cwd = folderWith({ "0.ts": around("2 ^ 10")[0], "1.ts": around("2 ^ 10")[1] });
  numlint(["--fix-unsafe"], { cwd });
  expect(["0.ts", "1.ts"].map((name) => fs.readFileSync(path.join(cwd, name)))).toEqual(around("2 ** 10"));
});

it("a code page that is given outranks the guess", () => {
  const cwd = folderWith({ "a.ts": Buffer.from('f("\xe4\xe5\xed\xfc ", 2 ^ 10);', "latin1") });
  expect(numlint(["--encoding", "windows-1251"], { cwd }).stdout).toContain("день");
});

describe.each(SAVED_AS.filter(([name]) => /UTF|1252|JIS/.test(name)))("saved as %s", (_, encode, words) => {
  it("a configuration and a baseline are read", () => {
    const entry = { file: "a.ts", rule: "xor-as-power", code: "2 ^ 10", line: "" };
    const cwd = folderWith({
      ".numlintrc.json": encode(`// ${words}\r{ "rules": { "xor-as-power": "error", }, }`),
      "known.json": encode(`// ${words}\r\n${JSON.stringify({ version: 1, findings: [entry] })}`),
      "a.ts": "f(2 ^ 10, 2 ^ 8);",
    });
    expect(numlint(["--baseline", "known.json"], { cwd }).stdout).toContain("1 error. The baseline hides 1.");
  });
});
