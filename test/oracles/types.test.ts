// A quick slice of `npm run oracle:types`, on generated programs.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { loadLanguage } from "../../server/src/languages/registry";
import { describeWith } from "../support/needs";
import { Random } from "./ranges/random";
import { compareFile, compareFolder, emptyComparison } from "./types/compare";
import { compilerOperations } from "./types/compiler";
import { csharp } from "./types/csharp";
import { generate } from "./types/generate";
import { java } from "./types/java";

const PROJECTS = 6;

/** Each project has types of its own, in namespaces of its own, so that one run of the compiler serves them all. */
function writeProjects(templates) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "numlint-types-")));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  for (let project = 0; project < PROJECTS; project++) {
    const renamed = (text) => text.replace(/\b(lib|app)\b/gi, `$1${project}`);
    for (const [name, text] of Object.entries(generate(templates, new Random(`types ${project}`)))) {
      const file = path.join(folder, renamed(name));
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, renamed(text));
    }
  }
  return folder;
}

function testSlice(id, templates) {
  test("every operand has the compiler's type, and every operator its grouping", async () => {
    const folder = writeProjects(templates);
    const { numeric, unresolved, unknown, wrong, shape } = await compareFolder(
      id,
      folder,
      compilerOperations(id, folder),
    );
    expect({ shape, wrong, unknown }).toEqual({ shape: [], wrong: [], unknown: [] });
    expect(numeric).toBeGreaterThan(5000);
    expect(unresolved).toBeLessThan(numeric / 100);
  });
}

describeWith("jdk", "types against javac", () => testSlice("java", java));
describeWith("dotnet", "types against Roslyn", () => testSlice("csharp", csharp));

test("the oracle notices each way to disagree", async () => {
  const file = (await loadLanguage("csharp")).parse("_ = a + b;", "A.cs");
  const counts = (claimed, left, rightStart = 8) => {
    const operands = [
      { start: 4, end: 5, type: left },
      { start: rightStart, end: 9, type: "?" },
    ];
    const comparison = emptyComparison();
    compareFile(comparison, file, () => claimed, [{ operator: "+", start: 4, end: 9, type: "?", operands }]);
    return [comparison.unknown.length, comparison.wrong.length, comparison.shape.length];
  };
  expect(counts("int32", "int32")).toEqual([0, 0, 0]);
  expect(counts(undefined, "int32")).toEqual([1, 0, 0]);
  expect(counts("int64", "int32")).toEqual([0, 1, 0]);
  expect(counts("int32", "string")).toEqual([0, 1, 0]);
  expect(counts("int32", "int32", 7)).toEqual([1, 0, 2]);
});
