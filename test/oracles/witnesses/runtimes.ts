// Runs replays on the real JVM, .NET and Node. Each gives the distinct values that its subject took, and how it ended.
import vm from "node:vm";
import ts from "typescript";
import { qualifiedName } from "../../../server/src/analysis/names/qualified";
import type { LanguageId } from "../../../server/src/syntax/language";
import { enclosing } from "../../../server/src/syntax/walk";
import { compileCSharp, compileJava } from "../../support/toolchains";
import { type Results, runCompilable } from "../fixes/dialect";
import type { Replay } from "./instrument";

export interface Job extends Replay {
  id: string;
  fileName: string;
  /** What the subject should give, in the form that `Probe` shows. A replay stops as soon as it does. */
  sought: string;
}

/** A loop that has not given the value by then never will. */
const MOST_VISITS = 20_000_000;

const JAVA_PROBE = `package probe; public class Probe {
  static String sought, last; static int visits;
  static class Stop extends Error {}
  static void show(String text) { last = text; if (text.equals(sought) || ++visits > ${MOST_VISITS}) throw new Stop(); }
  ${["byte", "short", "char", "int", "long"].map((type) => `public static ${type} see(${type} x) { show("" + (long) x); return x; }`).join("\n")}
  ${["float", "double"].map((type) => `public static ${type} see(${type} x) { show("bits " + Long.toUnsignedString(Double.doubleToLongBits(x))); return x; }`).join("\n")}
  public static boolean see(boolean x) { show("" + x); return x; }
  ${["byte", "short", "char", "int", "long", "float", "double", "boolean"].map((type) => `public static ${type} of(${type} x) { return x; }`).join("\n")}
  public static Error end() { return new Stop(); }
  public static void run(String type, String name, String value, Object... args) {
    sought = value; last = "not reached"; visits = 0;
    try {
      Class<?> owner = Class.forName(type);
      for (java.lang.reflect.Method method : owner.getDeclaredMethods()) {
        if (!method.getName().equals(name) || method.getParameterCount() != args.length) continue;
        for (int at = 0; at < args.length; at++) {
          if (args[at] == null) args[at] = java.lang.reflect.Array.get(java.lang.reflect.Array.newInstance(method.getParameterTypes()[at], 1), 0);
        }
        method.setAccessible(true);
        method.invoke(java.lang.reflect.Modifier.isStatic(method.getModifiers()) ? null : make(owner), args);
        break;
      }
    } catch (Throwable error) {
      Throwable cause = error.getCause() == null ? error : error.getCause();
      if (!(cause instanceof Stop) && !last.equals(sought)) last = "throws " + cause.getClass().getSimpleName();
    }
    OUT.println(last);
  }
  static final java.io.PrintStream OUT = System.out;
  static { System.setOut(System.err); }
  static Object make(Class<?> type) throws Exception {
    java.lang.reflect.Constructor<?> first = type.getDeclaredConstructors()[0];
    Object[] args = new Object[first.getParameterCount()];
    for (int at = 0; at < args.length; at++) args[at] = java.lang.reflect.Array.get(java.lang.reflect.Array.newInstance(first.getParameterTypes()[at], 1), 0);
    first.setAccessible(true);
    return first.newInstance(args);
  }
}`;

const CSHARP_PROBE = `using System; using System.Linq; using System.Reflection;
static class Probe {
  static string sought, last; static int visits;
  class Stop : Exception {}
  public static T see<T>(T x) {
    last = (object)x switch { float f => Bits(f), double d => Bits(d), char c => "" + (int)c, bool b => b ? "true" : "false", decimal m => m.ToString("G29"), _ => "" + x };
    if (last == sought || ++visits > ${MOST_VISITS}) throw new Stop();
    return x;
  }
  static string Bits(double x) => "bits " + (double.IsNaN(x) ? 0x7ff8000000000000UL : BitConverter.DoubleToUInt64Bits(x));
  public static T of<T>(T x) => x;
  public static Exception end() => new Stop();
  static readonly System.IO.TextWriter Out = Console.Out;
  public static void Run(string type, string name, string value, object[] args) {
    (sought, last, visits) = (value, "not reached", 0);
    var output = Out;
    Console.SetOut(Console.Error);
    try {
      var owner = Type.GetType(type);
      var method = owner.GetMethods((BindingFlags)60).First(each => each.Name == name && each.GetParameters().Length == args.Length);
      var hasPlain = owner.GetConstructor((BindingFlags)52, Type.EmptyTypes) != null;
      method.Invoke(method.IsStatic ? null : hasPlain ? Activator.CreateInstance(owner, true) : System.Runtime.CompilerServices.RuntimeHelpers.GetUninitializedObject(owner), args);
    } catch (Exception error) {
      if (error.GetBaseException() is not Stop && last != sought) last = "throws " + error.GetBaseException().GetType().Name;
    }
    output.WriteLine(last);
  }
}`;

function typeOf({ id, owner }: Job, nested: string): string {
  const names = [];
  for (let type = enclosing(owner, "type"); type; type = enclosing(type, "type")) names.unshift(type.name);
  const namespace = nested === "+" && enclosing(owner, "namespace");
  return [id, ...(namespace ? [qualifiedName(namespace)] : []), names.join(nested)].join(".");
}

const argsOf = ({ args }: Job) => args.map((arg) => arg ?? "null").join(", ");
const pick = (jobs: Job[], units) => jobs.filter(({ id }) => units.some((unit) => unit.id === id));

function runJava(jobs: Job[]): Results {
  return runCompilable(jobs, (units) => {
    const left = pick(jobs, units);
    const sources = left.map(({ id, fileName, text }) => [
      `${id}/${fileName}`,
      `package ${id}; import probe.Probe; ${text.replace(/^package .*;/, "")}`,
    ]);
    // A method may have only so much code.
    const methods = left.map(
      (job) =>
        `static void ${job.id}() { Probe.run("${typeOf(job, "$")}", "${job.owner.name}", "${job.sought}", new Object[] {${argsOf(job)}}); }`,
    );
    const main = `import probe.Probe; class Main { ${methods.join("\n")} public static void main(String[] args) { ${left.map(({ id }) => `${id}();`).join(" ")} } }`;
    const flags = ["-Xmaxerrs", "1000000", "-XDshould-stop.ifError=FLOW"];
    return compileJava(
      { ...Object.fromEntries(sources), "probe/Probe.java": JAVA_PROBE, "Main.java": main },
      "Main",
      flags,
    );
  });
}

function runCSharp(jobs: Job[]): Results {
  return runCompilable(jobs, (units) => {
    const left = pick(jobs, units);
    const sources = left.map(({ id, fileName, text }) => [`${id}/${fileName}`, `namespace ${id} { ${text}\n}`]);
    const calls = left.map(
      (job) => `Probe.Run("${typeOf(job, "+")}", "${job.owner.name}", "${job.sought}", new object[] {${argsOf(job)}});`,
    );
    const main = `static class Runner { static void Main() { ${calls.join("\n")} } }`;
    return compileCSharp(
      { ...Object.fromEntries(sources), "Probe.cs": CSHARP_PROBE, "Runner.cs": main },
      { flags: ["-main:Runner"] },
    );
  });
}

export function shown(value: unknown): string {
  if (typeof value !== "number") return String(value);
  return `bits ${new BigUint64Array(Float64Array.of(Number.isNaN(value) ? NaN : value).buffer)[0]}`;
}

/** Only the declarations of the file are run, and then the function. */
function runOnNode({ text, fileName, owner, args, sought }: Job): string {
  const source = ts.createSourceFile(fileName, text, ts.ScriptTarget.ESNext);
  const guarded = source.statements.map((statement) => {
    const code = statement.getText(source).replace(/^export (default )?/, "");
    if (ts.isVariableStatement(statement) && !code.startsWith("declare"))
      return `try { ${code.replace(/^(const|let)/, "var")} } catch {}`;
    return ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement) || ts.isEnumDeclaration(statement)
      ? code
      : "";
  });
  const holder =
    owner.parent.kind === "type" ? `${owner.modifiers.static ? owner.parent.name : `new ${owner.parent.name}()`}.` : "";
  const call = `${holder}${owner.name}(${args.map((arg) => arg ?? "1").join(", ")})`;
  let [last, visits] = ["not reached", 0];
  const see = (value: unknown) => {
    last = shown(value);
    if (last === sought || ++visits > MOST_VISITS) throw see;
    return value;
  };
  try {
    const code = ts.transpile(`${guarded.join("\n")}\n${call};`, { target: ts.ScriptTarget.ESNext }, fileName);
    vm.runInNewContext(code, { Probe: { see, of: (value) => value }, console: { log() {} } }, { timeout: 20_000 });
  } catch (error) {
    if (error !== see && last !== sought) last = `throws ${error.name}`;
  }
  return last;
}

export const RUNTIMES: Record<LanguageId, (jobs: Job[]) => Results> = {
  java: runJava,
  csharp: runCSharp,
  typescript: (jobs) => ({ errors: new Map(), values: new Map(jobs.map((job) => [job.id, [runOnNode(job)]])) }),
};
