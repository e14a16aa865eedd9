import { expect, test } from "vitest";
import { exactText, rationalText } from "../../../server/src/numbers/format";
import type { LanguageId } from "../../../server/src/syntax/language";
import { analyse, probesIn } from "../../support/analyse";

async function probe(language: LanguageId, expression: string, members = "") {
  const text =
    language === "typescript"
      ? `${members}\nprobe(${expression});`
      : `${language === "csharp" ? "using System;" : ""} class A { ${members} void f(int n) { probe(${expression}); } }`;
  const facts = await analyse(language, text);
  return { facts, text, node: probesIn(facts)[0] };
}

test.each([
  ["java", "DAY * 2", "static final int HOUR = 60; static final long DAY = 24 * HOUR;", "2880"],
  ["java", "half()", "private double half() { return 1 / 2; }", "0"],
  ["java", "open()", "double open() { return 1; }", undefined],
  ["java", "changing", "int changing = 1;", undefined],
  ["java", "X", "static final int X = A.Y; static final int Y = X;", undefined],
  ["java", "1 > 2 ? n : 'a' + 1", "", "98"],
  ["java", "1 / 0", "", "throws"],
  ["csharp", "(int)Size.Large", "enum Size { Small = 4, Medium, Large }", "6"],
  ["csharp", "-2147483648", "", "-2147483648"],
  ["csharp", "int.MaxValue + 1", "", "throws"],
  ["csharp", "unchecked(int.MaxValue + 1)", "", "-2147483648"],
  ["csharp", "Top + 1", "static readonly int Top = int.MaxValue;", "-2147483648"],
  ["csharp", "checked(Top + 1)", "static readonly int Top = int.MaxValue;", "throws"],
  ["csharp", "Math.Round(2.5, MidpointRounding.AwayFromZero)", "", "3"],
  ["csharp", "Rate * 2", "decimal Rate => 1.10m;", "2.20"],
  ["typescript", "Level.High * 2", "enum Level { Low = 1, High }", "4"],
  ["typescript", "once + 1", "let once = 2;", "3"],
  ["typescript", "twice", "let twice = 2; if (a) twice = 3;", undefined],
  ["typescript", "9n ** 999999999n", "", undefined],
] as const)("%s: %s with %s", async (language, expression, members, expected) => {
  const { facts, node } = await probe(language, expression, members);
  const result = facts.evaluate(node);
  expect(result && ("throws" in result ? "throws" : exactText(result.value))).toBe(expected);
});

test.each([
  ["(int) Math.ceil(100 * (1 + 93.0 / 100))", "194", "193", "93.0 / 100"],
  ["30 * 24 * 60 * 60 * 1000 + 1", "-1702967295", "2592000001", "30 * 24 * 60 * 60 * 1000"],
  ["(long) (19.99 * 100)", "1998", "1999", "19.99"],
  ["7 / 2 + 0xFFFFFFFF", "2", "2", undefined],
  ["Math.round(-2.5)", "-2", "-2", undefined],
])("%s keeps its ideal value", async (expression, value, ideal, step) => {
  const { facts, text, node } = await probe("java", expression);
  const constant = facts.constant(node)!;
  const { partsAt } = constant;
  expect([
    exactText(constant.value),
    rationalText(constant.ideal!.value),
    partsAt && text.slice(partsAt.start, partsAt.end),
  ]).toEqual([value, ideal, step]);
});

test("a sum of 50,000 terms has a type, a value and an ideal value", async () => {
  const { facts, node } = await probe("java", Array(50_000).fill("1L").join(" + "));
  const constant = facts.constant(node)!;
  expect([facts.kindOf(node), exactText(constant.value), constant.isExact]).toEqual(["int64", "50000", true]);
});
