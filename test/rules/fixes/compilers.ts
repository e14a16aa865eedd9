// Compiles many versions of the fixtures in one run of each compiler, and evaluates expressions on the real runtimes.
import path from "node:path";
import vm from "node:vm";
import ts from "typescript";
import type { LanguageId } from "../../../server/src/syntax/language";
import { compileCSharp, compileJava, runCSharp, runJava } from "../../support/toolchains";

export interface Version {
  /** An identifier, which names it in the compiler's messages. */
  id: string;
  fileName: string;
  text: string;
}

/** An expression, with the declarations that it needs, to be run beside `text`. */
export interface Probe extends Version {
  declarations: string;
  expression: string;
}

export interface Compiler {
  /** Throws with the compiler's messages. */
  compile(versions: Version[]): void;
  /** A line for each: "float BITS", "double BITS", "exact DIGITS", "boolean true", "throws NAME" or "other". */
  run(probes: Probe[]): string[];
}

function sourcesOf<T extends Version>(versions: T[], wrap: (version: T) => string) {
  return Object.fromEntries(versions.map((version) => [`${version.id}/${version.fileName}`, wrap(version)]));
}

const lines = (output: string) => output.trimEnd().split("\n");

const JAVA_SHOW = `static void show(java.util.concurrent.Callable<Object> probe) {
  try {
    Object x = probe.call();
    if (x instanceof Character c) x = (int) c;
    System.out.println(x instanceof Float f ? "float " + Integer.toHexString(Float.floatToIntBits(f))
      : x instanceof Double d ? "double " + Long.toHexString(Double.doubleToLongBits(d))
      : x instanceof Number ? "exact " + x : x instanceof Boolean ? "boolean " + x : "other");
  } catch (Exception error) { System.out.println("throws " + error.getClass().getSimpleName()); }
}`;

const inPackage = (id: string, text: string) => `package ${id}; ${text.replace(/^package .*;/, "")}`;

const java: Compiler = {
  compile: (versions) => void compileJava(sourcesOf(versions, ({ id, text }) => inPackage(id, text))),
  run(probes) {
    const sources = sourcesOf(probes, ({ id, text, declarations, expression }) => {
      return `${inPackage(id, text)}\nclass Probe { static Object run() { ${declarations} return ${expression}; } }`;
    });
    for (const { id } of probes) {
      sources[`${id}/Entry.java`] =
        `package ${id}; public class Entry { public static Object run() { return Probe.run(); } }`;
    }
    const calls = probes.map(({ id }) => `show(${id}.Entry::run);`).join("\n");
    const main = `class Main { ${JAVA_SHOW} public static void main(String[] args) { ${calls} } }`;
    return lines(runJava({ ...sources, "Main.java": main }));
  },
};

const CSHARP_SHOW = `static void Show(Func<object> probe) {
  try {
    Console.WriteLine(probe() switch {
      float x => $"float {BitConverter.SingleToInt32Bits(x):x}", double x => $"double {BitConverter.DoubleToInt64Bits(x):x}",
      bool x => x ? "boolean true" : "boolean false", char x => $"exact {(int)x}",
      var x and (sbyte or byte or short or ushort or int or uint or long or ulong or decimal) => $"exact {x}", _ => "other" });
  } catch (Exception error) { Console.WriteLine($"throws {error.GetType().Name}"); }
}`;

const csharp: Compiler = {
  compile(versions) {
    compileCSharp(
      sourcesOf(versions, ({ id, text }) => `namespace ${id} { ${text}\n}`),
      { library: true },
    );
  },
  run(probes) {
    const sources = sourcesOf(probes, ({ id, text, declarations, expression }) => {
      const probe = `static class Probe { public static object Run() { unchecked { ${declarations} return ${expression}; } } }`;
      return `namespace ${id} { ${text}\n${probe} }`;
    });
    const calls = probes.map(({ id }) => `Show(${id}.Probe.Run);`).join("\n");
    const main = `using System; static class Runner { ${CSHARP_SHOW} static void Main() { ${calls} } }`;
    return lines(runCSharp({ ...sources, "Runner.cs": main }, { flags: ["-main:Runner"] }));
  },
};

const TYPESCRIPT_OPTIONS: ts.CompilerOptions = {
  strict: true,
  allowJs: true,
  noEmit: true,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  moduleDetection: ts.ModuleDetectionKind.Force,
  jsx: ts.JsxEmit.Preserve,
  types: ["node"],
};

function shown(result: unknown): string {
  if (typeof result === "boolean") return `boolean ${result}`;
  if (typeof result === "bigint") return `exact ${result}`;
  if (typeof result !== "number") return "other";
  return `double ${new BigUint64Array(Float64Array.of(result).buffer)[0].toString(16)}`;
}

const typescript: Compiler = {
  compile(versions) {
    const texts = new Map(versions.map(({ id, fileName, text }) => [path.posix.join("/", id, fileName), text]));
    const host = ts.createCompilerHost(TYPESCRIPT_OPTIONS);
    host.readFile = (name) => texts.get(name) ?? ts.sys.readFile(name);
    const program = ts.createProgram([...texts.keys()], TYPESCRIPT_OPTIONS, host);
    const errors = [...texts.keys()]
      .map((name) => program.getSourceFile(name))
      .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]);
    if (errors.length > 0) throw new Error(ts.formatDiagnostics(errors, host));
  },
  run: (probes) =>
    probes.map(({ declarations, expression }) => {
      try {
        return shown(vm.runInNewContext(ts.transpile(`${declarations} (${expression});`, TYPESCRIPT_OPTIONS)));
      } catch (error) {
        return `throws ${(error as Error).name}`;
      }
    }),
};

export const COMPILERS: Record<LanguageId, Compiler> = { java, csharp, typescript };
