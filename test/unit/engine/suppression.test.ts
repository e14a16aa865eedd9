import { describe, expect, it } from "vitest";
import { DEFAULT_SETTINGS, LANGUAGE_IDS, type LanguageId } from "../../../server/src/engine/api";
import { Engine } from "../../../server/src/engine/engine";

const engine = new Engine((message) => expect.fail(message));

const PATHS = { java: "A.java", csharp: "A.cs", typescript: "a.ts" };

/** `#3` stands for a statement with an xor-as-power finding on `10 ^ 3`. */
async function check(language: LanguageId, body: string) {
  const code = body.replace(/#(\d)/g, "f(10 ^ $1);");
  const text = language === "typescript" ? code : `class A { void m() {\n${code}\n} }`;
  const result = await engine.check({ path: PATHS[language], language, text }, DEFAULT_SETTINGS);
  if ("refused" in result) throw new Error(result.refused);
  return { ...result, text, left: result.findings.map(({ end }) => text[end - 1]).join("") };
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
