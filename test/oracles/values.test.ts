import { describe, expect, it } from "vitest";
import { describeWith } from "../support/needs";
import { csharp } from "./values/csharp";
import { java } from "./values/java";
import { compare } from "./values/oracle";
import { typescript } from "./values/typescript";

const COUNT = 2000;
const SEED = 7;

function agreesWith(runtime) {
  return () => {
    it(`gives the type and bits of ${COUNT} random expressions`, async () => {
      const { wrong, unknown, identical } = await compare(runtime, COUNT, SEED);
      expect(wrong).toEqual([]);
      // C#'s two kinds of Clamp differ on NaN and -0, and numlint does not tell them apart.
      expect([...unknown.keys()].filter((cause) => !cause.includes(".Clamp "))).toEqual([]);
      expect(identical).toBeGreaterThan(COUNT * 0.98);
    });
  };
}

describeWith("jdk", "values against the JVM", agreesWith(java));
describeWith("dotnet", "values against .NET", agreesWith(csharp));
describe("values against Node", agreesWith(typescript));

describe("the value oracle", () => {
  it("notices one wrong bit where the language fixes the result", async () => {
    const flip = (line) => line.replace(/^(number 0x.*)(.)$/, (_, start, last) => start + (last === "0" ? "1" : "0"));
    const faulty = { ...typescript, run: (texts) => typescript.run(texts).map(flip) };
    expect((await compare(faulty, 100, SEED)).wrong.length).toBeGreaterThan(30);
  });
});
