// Extreme files get a result or a refusal under a 1 GB heap. `npm run bench` is where time is measured.
import { randomBytes } from "node:crypto";
import { describe, expect, it } from "vitest";
import { MAX_FILE_SIZE } from "../../server/src/syntax/limits";
import { PULLING, startClient } from "../protocol/client";
import { folderWith } from "../scripts/support";
import { IS_LONG } from "../support/length";
import { useCli } from "./run";

const numlint = useCli();
const env = { NODE_OPTIONS: "--max-old-space-size=1024" };

const nested = (depth: number) => `${"(".repeat(depth)}x${")".repeat(depth)}`;
const TOO_DEEP = "the code nests more than 1000 levels deep";

/** Each with the cause of its refusal, if it gets one. */
const EXPRESSIONS: Record<string, [string, string?]> = {
  sum: [Array(50_000).fill("x").join(" + ")],
  constantSum: [Array(50_000).fill("0.1").join(" + ")],
  product: [Array(50_000).fill("n").join(" * ")],
  deep: [nested(990)],
  deeper: [nested(5000), TOO_DEEP],
  digits: [`0.${"1234567890".repeat(10_000)}`],
  wholeDigits: ["1234567890".repeat(10_000)],
};

const inClass = (code: string) => `class A { int size = 2 ^ 10; double f(double x, int n) { return ${code}; } }`;
const LANGUAGES = [
  { language: "java", extension: "java", wrap: inClass },
  { language: "csharp", extension: "cs", wrap: inClass },
  {
    language: "typescript",
    extension: "ts",
    wrap: (code: string) => `const size = 2 ^ 10; (x: number, n: number) => ${code};`,
  },
];

it("a file that needs more memory than there is costs only itself", () => {
  const cwd = folderWith({
    "a.ts": "f(2 ^ 10);",
    "dense.ts": "f(a*b+c);\n".repeat(300_000),
    // This one fills the parser's memory, which is outside the heap.
    "table.java": `class A { int[] t = {${"2 ^ 9, ".repeat(300_000)}}; }`,
  });
  const { status, stdout } = numlint(["--format=json"], { cwd, env: { NODE_OPTIONS: "--max-old-space-size=96" } });
  const skipped = ["dense.ts", "table.java"].map((file) => ({ file, reason: expect.stringContaining("more memory") }));
  expect({ status, ...JSON.parse(stdout) }).toMatchObject({ status: 2, findings: [{ file: "a.ts" }], skipped });
});

describe.each(LANGUAGES)("in $language", ({ language, extension, wrap }) => {
  it("the CLI refuses by name and cause, and checks the rest", () => {
    const files = Object.entries(EXPRESSIONS).map(([name, [code]]) => [`${name}.${extension}`, wrap(code)]);
    const cwd = folderWith({
      ...Object.fromEntries(files),
      [`binary.${extension}`]: randomBytes(100_000),
      [`huge.${extension}`]: " ".repeat(MAX_FILE_SIZE + 1),
    });
    const { findings, skipped } = JSON.parse(numlint(["--format=json"], { cwd, env }).stdout);
    expect(skipped.map(({ file, reason }) => `${file.split(".")[0]}: ${reason}`)).toEqual([
      "binary: binary data, not text",
      `deeper: ${TOO_DEEP}`,
      "huge: the file has 12.1 MB, and the limit is 12 MB",
    ]);
    expect(findings.filter(({ rule }) => rule === "xor-as-power")).toHaveLength(files.length - 1);
  });

  if (language !== "typescript" && !IS_LONG) return;

  it("the server does too, and answers hovers and hints", async () => {
    const client = await startClient(numlint.path, PULLING, [], env);
    for (const [name, [code, refusal]] of Object.entries(EXPRESSIONS)) {
      const uri = `untitled:${name}`;
      await client.open(uri, language, wrap(code));
      expect((await client.pull(uri))[0].message).toContain(refusal ?? "1024");
      await client.hover(uri, code.slice(-20));
      await client.request("textDocument/inlayHint", { textDocument: { uri }, range: client.rangeOf(uri, wrap(code)) });
      await client.close(uri);
    }
  });
});
