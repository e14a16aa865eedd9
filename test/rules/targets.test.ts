// Messages, values and ranges follow what the project is built for. Each outcome was seen on .NET 10.
import { describe, expect, it } from "vitest";
import { Facts } from "../../server/src/analysis/facts";
import { NO_PROJECT } from "../../server/src/analysis/names/project";
import { explainAt } from "../../server/src/engine/hovering";
import { blocksOf, plainTextOf } from "../../server/src/explain/hover";
import { loadLanguage } from "../../server/src/languages/registry";
import { DEFAULT_SETTINGS } from "../../server/src/rules/defining/finding";
import { runRules } from "../../server/src/rules/running/run";
import { OLD_TARGETS, type Target } from "../../server/src/syntax/target";
import { probesIn } from "../support/analyse";

const language = await loadLanguage("csharp");

function built(body: string, target: Partial<Target>) {
  const text = `using System; class A { void F(int low, int high, sbyte b, string key, long[] all) { ${body} } }`;
  const project = { ...NO_PROJECT, target: () => ({ ...OLD_TARGETS.csharp, ...target }) };
  const facts = new Facts(language.parse(text, "A.cs"), language, project);
  const findings = runRules(facts, { ...DEFAULT_SETTINGS, preset: "strict" }, expect.fail);
  return {
    said: findings.map(({ message }) => message).join("\n"),
    ranges: probesIn(facts).map((probe) => `${facts.rangeOf(probe)!.min}..${facts.rangeOf(probe)!.max}`),
    hover(part: string) {
      const explanation = explainAt(facts, text.indexOf(part), () => []);
      return explanation && plainTextOf(blocksOf(explanation));
    },
  };
}

const THROWS = "throws OverflowException";

describe("where overflow is checked", () => {
  it.each([
    ["int k = int.MaxValue; Use(k + 1);", "is -2147483648"],
    ["int k = int.MaxValue; k += 1;", "is -2147483648"],
    ["int k = int.MinValue; Use(-k);", "is -2147483648"],
    ["long k = 5000000000; Use((int)k);", "overflows int"],
    ["long ms = low * 86400000;", "for low = 25 it is -2134967296"],
    ["Use(Math.Min(low * high, int.MaxValue));", "it is -2147479015"],
    ["int middle = (low + high) / 2;", "the midpoint is -1073741824"],
    ["Comparison<int> order = (x, y) => x - y;", "it is 2147483647, where a negative number is due"],
    ["Comparison<long> order = (x, y) => (int)(x - y);", "keeps 32 bits"],
    ["Comparison<long> order = (x, y) => (int)((x - y) * 2);", "in the wrong order"],
    ["int h = key.GetHashCode(); Use(h < 0 ? -h : h);", "is still negative"],
    ["Use((int)Math.Pow(10, low));", "for low = 10 it is"],
  ])("%s throws", (body, wrapped) => {
    const unchecked = built(body, { overflow: "wrap" }).said;
    expect(unchecked).toContain(wrapped);
    expect(unchecked).not.toContain(THROWS);
    for (const { said } of [built(body, { overflow: "throw" }), built(`checked { ${body} }`, {})]) {
      expect(said).toContain(THROWS);
      if (!body.includes("Pow")) expect(said).not.toContain(wrapped);
    }
    expect(built(body, { overflow: "varies" }).said).toMatch(/checks for overflow/);
    expect(built(`unchecked { ${body} }`, { overflow: "throw" }).said).not.toContain(THROWS);
  });

  it.each(["int k = 1 << 30; long n = k << 4;", "long flag = low << 20;"])("%s still drops its bits", (body) => {
    expect(built(body, { overflow: "throw" }).said).toMatch(/ overflows /);
    expect(built(`checked { ${body} }`, {}).said).not.toContain(THROWS);
  });

  it.each([
    "Use((char)b);",
    "Use((ulong)high << 32 | (ulong)low);",
    "int h = 0; foreach (char c in key) h = h * 31 + c; int hash = h; Use(all[(int)DateTime.Now.Ticks % all.Length]);",
  ])("%s gives no negative number", (body) => {
    expect(built(body, { overflow: "wrap" }).said).toMatch(/widens to|can be negative/);
    expect(built(body, { overflow: "throw" }).said).toBe("");
  });

  it("the hover shows no wrapped value", () => {
    const hover = (overflow: Target["overflow"]) => built("int k = int.MaxValue; Use(k + 1);", { overflow }).hover("+");
    expect(hover("wrap")).toContain("k + 1 is -2147483648");
    expect([hover("throw"), hover("varies")]).toEqual([`k + 1 ${THROWS}`, undefined]);
    expect(built("Use(int.MaxValue + 1);", {}).hover("+")).toContain("does not compile");
  });

  it("a range holds no wrapped value, and is wide where builds differ", () => {
    const body = "int k = 65536; probe(k * k); probe(low * low); probe((byte)b); probe(-Math.Min(low, 0));";
    const ALL = "-2147483648..2147483647";
    expect(built(body, { overflow: "wrap" }).ranges[0]).toBe("0..0");
    expect(built(body, { overflow: "throw" }).ranges).toEqual([ALL, "0..2147483647", "0..127", "0..2147483647"]);
    expect(built(body, { overflow: "varies" }).ranges).toEqual([ALL, ALL, "0..255", ALL]);
  });
});

describe("a float that is cast out of range", () => {
  const POWER = "Use((int)Math.Pow(10, 10));";
  const on = (library: number) => ({ library, isDeclared: true });

  it("saturates from .NET 9, and has no value before", () => {
    expect(built(POWER, {}).said).toContain("is 2147483647 (from .NET 9; unspecified before); the exact");
    expect(built(POWER, on(9)).said).toContain("is 2147483647; the exact value is 10000000000");
    expect(built(POWER, on(8)).said).toContain(
      "gives an unspecified number on this project's target; the exact value is 1",
    );
    expect(built(POWER, { ...on(9), overflow: "throw" }).said).toContain(`${THROWS}; the exact value is 1`);
  });

  it("escapes a cap that comes after it, until it saturates", () => {
    const capped = "double x = low, y = high; Use(Math.Min((int)(x / y), 500));";
    expect(built(capped, on(8)).said).toContain("is cast before it is capped");
    expect(built(capped, on(9)).said).not.toContain("is cast before it is capped");
  });

  it("has no value before .NET 9 in a narrow type either", () => {
    expect(built("double x = 1e20; Use((short)x);", on(8)).hover("(short)")).toBeUndefined();
  });

  it("is hovered likewise", () => {
    expect(built(POWER, {}).hover("(int)")).toContain("from .NET 9 on");
    expect(built(POWER, on(9)).hover("(int)")).toMatch(/is 2147483647\n(?![^]*note)/);
    expect(built(POWER, on(8)).hover("(int)")).toBeUndefined();
  });

  it.each(["Use(unchecked((int)1e20));", "double x = 1e20; Use((short)x);"])("stays open in %s", (body) => {
    expect(built(body, on(10)).hover(/\((int|short)\)/.exec(body)![0])).toContain("leaves this result open");
  });
});
