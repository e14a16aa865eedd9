import { describe, expect, it } from "vitest";
import { DEFAULT_SETTINGS, LANGUAGE_IDS, type LanguageId } from "../../../server/src/engine/api";
import { applyEdits } from "../../../server/src/engine/edits";
import { Engine } from "../../../server/src/engine/engine";

const engine = new Engine((message) => expect.fail(message));

const PATHS = { java: "A.java", csharp: "A.cs", typescript: "a.ts" };

/** `#3` stands for a statement with an xor-as-power finding on `10 ^ 3`. */
async function check(language: LanguageId, body: string, settings = DEFAULT_SETTINGS) {
  const code = body.replace(/#(\d)/g, "f(10 ^ $1);");
  const text = language === "typescript" ? code : `class A { void m() {\n${code}\n} }`;
  const result = await engine.check({ path: PATHS[language], language, text }, settings);
  if ("refused" in result) throw new Error(result.refused);
  const left = result.findings.filter(({ rule }) => rule === "xor-as-power").map(({ end }) => text[end - 1]);
  return { ...result, text, left: left.join("") };
}

describe.each(LANGUAGE_IDS)("suppression comments in %s", (language) => {
  it.each([
    ["#3\n// numlint-disable-next-line xor-as-power -- why\n#4\n#5", "35"],
    ["#3\r\n// numlint-disable-next-line\r\n#4 #5\r\n#6", "36"],
    ["// numlint-disable-next-line\n\n#3", "3"],
    ["/* numlint-disable-next-line\n * float-equality,\n * xor-as-power\n */\n#3\n#4", "4"],
    ["#3 // numlint-disable-line xor-as-power\n#4", "4"],
    ["/* numlint-disable-line */ #3\n#4", "4"],
    ["#3 // numlint-disable-line float-equality -- not xor-as-power", "3"],
    ["#3\n// numlint-disable\n#4\n#5\n// numlint-enable\n#6", "36"],
    ["// numlint-disable xor-as-power\n#3\n// numlint-enable float-equality\n#4", ""],
    ["// numlint-disable\n#3\n// numlint-enable xor-as-power\n#4", "4"],
    ['f("// numlint-disable");\n#3', "3"],
    ["// see numlint-disable\n// numlint-disabled\n// numlint-disable-nextline\n#3", "3"],
  ])("%j leaves %j", async (body, left) => {
    expect((await check(language, body)).left).toBe(left);
  });

  it("notes what each comment names and what it hid", async () => {
    const { suppressions, text } = await check(language, "#3 // numlint-disable-line xor-as-power, other -- a -- b");
    expect(suppressions).toMatchObject([
      { kind: "disable-line", reason: "a -- b", usedFor: new Set(["xor-as-power"]) },
    ]);
    expect(suppressions[0]!.rules.map(({ start, end }) => text.slice(start, end))).toEqual(["xor-as-power", "other"]);
  });
});

it("checks every branch of #if, reports the code around it once, and reads the comments in each", async () => {
  const body = "#3\n#if A\n#4\n#else\n#5\n#6 // numlint-disable-line\n#endif\n#7";
  expect((await check("csharp", body)).left).toBe("3457");
});

describe.each(LANGUAGE_IDS)("a stale comment in %s", (language) => {
  async function stale(body: string, settings = DEFAULT_SETTINGS) {
    const { findings, text } = await check(language, body, settings);
    return findings
      .filter(({ rule }) => rule === "unused-suppression")
      .map(({ severity, message, fixes }) => {
        const fixed = applyEdits(text, fixes[0]?.edits ?? []);
        return [severity, message, fixed.replace(/^class A .*\n|\n} }$/g, "").replace(/f\(10 \^ (\d)\);/g, "#$1")];
      });
  }

  it.each([
    ["g();\n  // numlint-disable-next-line xor-as-power\ng();", "info", "hides no finding", "g();\ng();"],
    ["g(); // numlint-disable-line\r\ng();", "info", "hides no finding", "g();\r\ng();"],
    ["/* numlint-disable */g();", "info", "hides no finding", "g();"],
    [
      "#3 // numlint-disable-line log-ratio, xor-as-power",
      "info",
      "no log-ratio finding",
      "#3 // numlint-disable-line xor-as-power",
    ],
    [
      "#3 // numlint-disable-line xor-as-powr",
      "warning",
      "did you mean 'xor-as-power'?",
      "#3 // numlint-disable-line xor-as-power",
    ],
    [
      "// numlint-disable-nextline\n#3",
      "warning",
      "did you mean 'numlint-disable-next-line'?",
      "// numlint-disable-next-line\n#3",
    ],
    [
      "#3 // numlint-disable-line xor-as-power because",
      "warning",
      "a reason goes after --",
      "#3 // numlint-disable-line xor-as-power because",
    ],
  ])("%j is reported and mended", async (body, severity, message, fixed) => {
    expect(await stale(body)).toEqual([[severity, expect.stringContaining(message), fixed]]);
  });

  it("is not one that is used, names a rule that is off, or stands beside a syntax error", async () => {
    expect(await stale("// numlint-disable xor-as-power\n#3\n// numlint-enable")).toEqual([]);
    expect(
      await stale("#3 // numlint-disable-line xor-as-power", { ...DEFAULT_SETTINGS, rules: { "xor-as-power": "off" } }),
    ).toEqual([]);
    expect(await stale("f(10 ^ ); // numlint-disable-line xor-as-power")).toEqual([]);
  });
});
