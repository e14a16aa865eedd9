import { describe, expect, it } from "vitest";
import type { Facts } from "../../../server/src/analysis/facts";
import { findWithin } from "../../../server/src/analysis/idioms/shapes";
import { explainAt } from "../../../server/src/engine/hovering";
import { subjectAt } from "../../../server/src/engine/inspector/subject";
import { nodesAround } from "../../../server/src/engine/vetting/candidates";
import { hintsIn } from "../../../server/src/explain/hints";
import { LANGUAGE_IDS } from "../../../server/src/languages/registry";
import { FixBuilder } from "../../../server/src/rules/fixes/fixes";
import { nameOfType } from "../../../server/src/rules/fixes/type-names";
import { Body } from "../../../server/src/syntax/bodies";
import type { Variable } from "../../../server/src/syntax/tree";
import { walk } from "../../../server/src/syntax/walk";
import { analyse } from "../../support/analyse";

describe.each(LANGUAGE_IDS)("a question about one place in %s", (language) => {
  const isScript = language === "typescript";
  const method = (name: string, body: string): string =>
    isScript ? `${name}(x: number) {\n${body}\n}\n` : `double ${name}(double x) {\n${body}\n}\n`;
  const own = `${isScript ? "const" : "double"} part = 0.1 + 0.2;\nreturn x * part + x * x * x * x;`;
  // A short body is parsed with its file.
  const other = `return ${"x / 3 + ".repeat(10)}1 / 3;`;
  const text = `class A {\n${method("before", other)}${method("own", own)}${method("after", other)}}`;
  const spanOf = (code: string) => ({ start: text.indexOf(code), end: text.indexOf(code) + code.length });

  function functionsRead({ file }: Facts): string[] {
    const names: string[] = [];
    walk(file, (node) => {
      if (node.kind === "function" && (!(node.body instanceof Body) || node.body.isRead)) names.push(node.name);
      return node.kind !== "function";
    });
    return names;
  }

  it.each(["0.1", "+ 0.2", "part +", "* part", "own"])("a hover on %s reads only that function", async (code) => {
    const facts = await analyse(language, text);
    const explanation = explainAt(facts, spanOf(code).start, () => []);
    expect(!!explanation).toBe(code !== "own");
    expect(functionsRead(facts)).toEqual(["own"]);
  });

  it("hints and the inspector read only that function", async () => {
    const facts = await analyse(language, text);
    expect(hintsIn(facts, spanOf(own), "all")).toMatchObject([{ label: "‹is 0.30000000000000004›" }]);
    expect(subjectAt(facts, spanOf("x * part"))?.node).toMatchObject(spanOf("x * part"));
    expect(functionsRead(facts)).toEqual(["own"]);
  });

  it("writing and placing a fix reads only that function", async () => {
    const facts = await analyse(language, text);
    const { edits } = new FixBuilder(facts).fromEdits([{ ...spanOf("0.1"), newText: "(0.5)" }]);
    const node = nodesAround(facts.file, edits).get(edits[0])!;
    expect(node.kind).toBe("literal");
    const type = { java: "java.math.BigDecimal", csharp: "System.Math", typescript: "Math" }[language];
    expect(nameOfType(facts, type, node)?.text).toBe(type.split(".").at(-1));
    expect(functionsRead(facts)).toEqual(["own"]);
  });
});

it.each([
  ["java", "final"],
  ["csharp", "readonly"],
] as const)("in %s, the value of a %s field is found without reading a method", async (language, modifier) => {
  const method = `double f(double x) { return ${"x * rate + ".repeat(10)}1; }`;
  const facts = await analyse(language, `class A { ${modifier} double rate; A() { rate = 0.5; } ${method} }`);
  const field = findWithin(facts.file, (node) => node.kind === "variable") as Variable;
  expect(facts.definitions.writesOf(field)).toMatchObject([{ value: { text: "0.5" } }]);
  expect(findWithin(facts.file, (node) => node instanceof Body)).toMatchObject({ isRead: false });
});
