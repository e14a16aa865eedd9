// What javac or Roslyn makes of the arithmetic in a folder.
//
// Arithmetic.java and Arithmetic.cs print "file<tab>PATH", and then a line of tab-separated fields for each
// expression: the operator, then the start, end and type of the whole and of each operand, without its parentheses.
// A boxed or nullable number has the kind of its value, and a type that the compiler could not resolve is "?".
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { Span } from "../../../server/src/syntax/tree";
import { compileCSharp, compileJava, dotnetSdk, jdk } from "../../support/toolchains";

export type CompiledLanguage = "java" | "csharp";

export interface Typed extends Span {
  type: string;
}

export interface Operation extends Typed {
  operator: string;
  operands: Typed[];
}

export const UNRESOLVED = "?";

export function sourceFiles(language: CompiledLanguage, folder: string): string[] {
  const extension = language === "java" ? ".java" : ".cs";
  return fs
    .readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(extension) && path.basename(name) !== "module-info.java")
    .map((name) => path.resolve(folder, name))
    .sort();
}

/** The operations in each file. With `cached`, the compiler only runs when it or a file has changed. */
export function compilerOperations(language: CompiledLanguage, folder: string, cached = false) {
  const files = sourceFiles(language, folder);
  const program = fs.readFileSync(
    new URL(language === "java" ? "Arithmetic.java" : "Arithmetic.cs", import.meta.url),
    "utf8",
  );
  const run = () => (language === "java" ? runJavac(program, folder, files) : runRoslyn(program, files));
  if (!cached) return readOperations(run());

  const toolchain = language === "java" ? jdk().javac : dotnetSdk().roslyn;
  const stamps = [toolchain, ...files].map((file) => `${file} ${fs.statSync(file).mtimeMs}`);
  const key = createHash("sha256").update(program).update(stamps.join("\n")).digest("hex");
  const cache = path.join(os.tmpdir(), `numlint-types-${key.slice(0, 16)}.tsv`);
  if (!fs.existsSync(cache)) fs.writeFileSync(cache, run());
  return readOperations(fs.readFileSync(cache, "utf8"));
}

function runJavac(program: string, folder: string, files: string[]): string {
  const isJavaBase = fs.existsSync(path.join(folder, "java", "lang", "Object.java"));
  const args = isJavaBase ? ["--patch-module", `java.base=${path.resolve(folder)}`] : [];
  return compileJava({ "Arithmetic.java": program }, "Arithmetic")({ args, input: files.join("\n") });
}

function runRoslyn(program: string, files: string[]): string {
  const run = compileCSharp({ "Arithmetic.cs": program }, { roslyn: true });
  return run({ args: [dotnetSdk().references], input: files.join("\n") });
}

function readOperations(output: string): Map<string, Operation[]> {
  const files = new Map<string, Operation[]>();
  let operations: Operation[] = [];
  for (const line of output.split("\n").filter(Boolean)) {
    const [operator, ...fields] = line.split("\t");
    if (operator === "file") {
      files.set(fields[0], (operations = []));
      continue;
    }
    const [whole, ...operands] = Array.from({ length: fields.length / 3 }, (_, part) => {
      return { start: Number(fields[3 * part]), end: Number(fields[3 * part + 1]), type: fields[3 * part + 2] };
    });
    operations.push({ ...whole, operator, operands });
  }
  return files;
}
