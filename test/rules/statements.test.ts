// What a message states is true on the real runtimes.
import { describe, expect, it } from "vitest";
import type { LanguageId } from "../../server/src/syntax/language";
import { findingsIn } from "./support";

async function said(language: LanguageId, text: string) {
  const findings = await findingsIn(language, text, "strict");
  return findings.map(({ severity, message }) => `${severity}: ${message}`).join("\n");
}

describe("a ratio of logarithms", () => {
  const source = (cut: string, base: number) => `(n) => Math.${cut}(Math.log(n) / Math.log(${base}))`;

  it("is certain only of an example that fails on this engine", async () => {
    const certain = [];
    for (const cut of ["floor", "ceil"]) {
      for (let base = 2; base <= 40; base++) {
        const [, input, got] =
          /for n = (\d+), .* is (\d+), not/.exec(await said("typescript", source(cut, base))) ?? [];
        if (!input) continue;
        certain.push(`${cut} ${base}`);
        expect([base, Math[cut](Math.log(Number(input)) / Math.log(base))]).toEqual([base, Number(got)]);
      }
    }
    expect(certain).toEqual(["floor 10", "ceil 2"]);
  });

  it("is a possibility where engines round the other way", async () => {
    expect(await said("typescript", source("floor", 3))).toMatch(/^info: .*243.* can be 4, not 5, depending on how/);
    const java = "class A { int f(int n) { return (int) (Math.log(n) / Math.log(3)); } }";
    expect(await said("java", java)).toMatch(/^warning: .*243.* can be 4, not 5, depending on how/);
  });
});

it.each([
  ["Byte a, Byte b", "a == b", "only where one was made with new"],
  ["Integer a", "a == Integer.valueOf(5)", "new"],
  ["Short a, Short b", "a == b", "from 128 up"],
  ["Character a, Character b", "a == b", "from 128 up"],
  ["Integer a", "a == LOW", "below -128"],
])("two boxes, %s: %s", async (parameters, test, when) => {
  const text = `class A { static final Integer LOW = -200; boolean f(${parameters}) { return ${test}; } }`;
  expect(await said("java", text)).toContain(when);
});

describe("two constants that are the same double", () => {
  const compared = (test: string) =>
    said("csharp", `class A { const double Quarter = 1.570796326794896557998981734272; bool F() => ${test}; }`);

  it.each(["Quarter == System.Math.PI / 2", "1.0 / 3 != 0.3333333333333333"])("are fine in %s", async (test) => {
    expect(await compared(test)).not.toContain(", not ");
  });

  it("are named once where exact arithmetic tells them apart", async () => {
    expect(await compared("0.1 == 0.10000000000000001")).toContain("both sides are the same double, 0.1");
  });
});

it("a descending comparator is not said to be wrong for sorting the greater first", async () => {
  const text = "class A { java.util.Comparator<Integer> order = (a, b) -> b - a; }";
  expect(await said("java", text)).toContain(
    "for b = -2147483648 and a = 1 it is 2147483647, where a negative number is due",
  );
});

it.each<[LanguageId, string, string]>([
  ["typescript", "Math.log(243) / Math.log(3) === 5", "can be false, not true, depending on how"],
  ["typescript", "10 ** -5 === 1e-5", "can be true or false, depending on how"],
  ["typescript", "(10 ** 23) | 0", "it is -167772160, not 99999999999999991611392 (a runtime may"],
  ["typescript", "10 ** 308", "is 1.00000000000000001"],
  ["csharp", "class A { int n = 5 / 0; }", "5 / 0 does not compile"],
  ["csharp", "class A { int n = System.Convert.ToInt32(System.Math.Pow(10, 10)); }", "throws OverflowException"],
])("%s %s", async (language, text, part) => expect(await said(language, text)).toContain(part));

it("a divisor that is 0 on some runtimes is not always 0", async () => {
  expect(await said("typescript", "(n: number) => n / Math.floor(Math.log(243) / Math.log(3) - 4)")).not.toContain(
    "always",
  );
});
