// Compiles and runs programs on the real JDK and .NET SDK. Nothing here uses the network.
import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export type Toolchain = "jdk" | "dotnet";

/** The text of each source file, by relative path. */
export type Sources = Record<string, string>;

export interface RunOptions {
  args?: string[];
  input?: string;
}

/** Runs a compiled program and returns its standard output. Throws if it fails. */
export type Program = (options?: RunOptions) => string;

export interface CSharpOptions {
  /** Lets the program use Microsoft.CodeAnalysis. */
  roslyn?: boolean;
  /** Compiles code that has no entry point. The result cannot be run. */
  library?: boolean;
  /** Compiles against .NET Standard 2.0, with the C# 7.3 that goes with it. */
  netstandard?: boolean;
  /** Further options for csc. */
  flags?: string[];
}

export interface Jdk {
  java: string;
  javac: string;
}

export interface DotnetSdk {
  dotnet: string;
  /** The folder of csc.dll and Roslyn's assemblies. */
  roslyn: string;
  /** The folder of the framework's reference assemblies. */
  references: string;
  major: number;
}

const OLDEST_JDK = 17;
const OLDEST_DOTNET = 10;

/** A compiler ends before tuning pays. The programs that it makes run with their runtime's defaults. */
const BRIEF_JAVAC = ["-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC"];
const BRIEF_CSC = { DOTNET_gcServer: "0", DOTNET_TieredPGO: "0" };

const ADVICE: Record<Toolchain, string> = {
  jdk: `install JDK ${OLDEST_JDK} or later, and put javac on PATH or set JAVA_HOME`,
  dotnet: `install the .NET SDK ${OLDEST_DOTNET} or later, and put dotnet on PATH or set DOTNET_ROOT`,
};

/** What to install; nothing if the toolchain is there. */
export function missingToolchain(toolchain: Toolchain): string | undefined {
  const found = toolchain === "jdk" ? findJdk() : findDotnet();
  return found ? undefined : ADVICE[toolchain];
}

const findJdk = once((): Jdk | undefined => {
  const home = process.env.JAVA_HOME;
  const javac = executables("javac", home && path.join(home, "bin")).find((file) => {
    const { stdout } = spawnSync(file, ["-version"], { encoding: "utf8" });
    return Number(/javac (\d+)/.exec(stdout ?? "")?.[1]) >= OLDEST_JDK;
  });
  return javac ? { javac, java: path.join(path.dirname(javac), executableName("java")) } : undefined;
});

const findDotnet = once(() => executables("dotnet", process.env.DOTNET_ROOT).map(sdkBeside).find(Boolean));

function sdkBeside(dotnet: string): DotnetSdk | undefined {
  const root = path.dirname(dotnet);
  const sdk = newestVersion(path.join(root, "sdk"));
  const pack = newestVersion(path.join(root, "packs", "Microsoft.NETCore.App.Ref"));
  if (!sdk || !pack) return undefined;
  const major = parseInt(path.basename(pack));
  if (major < OLDEST_DOTNET) return undefined;
  const references = path.join(pack, "ref", `net${major}.0`);
  return { dotnet, major, references, roslyn: path.join(sdk, "Roslyn", "bincore") };
}

/** Throws, saying what to install, if there is none. */
export function jdk(): Jdk {
  return findJdk() ?? fail(`No JDK found: ${ADVICE.jdk}`);
}

/** Throws, saying what to install, if there is none. */
export function dotnetSdk(): DotnetSdk {
  return findDotnet() ?? fail(`No .NET SDK found: ${ADVICE.dotnet}`);
}

/** Throws with javac's messages if the sources do not compile. */
export function compileJava(sources: Sources, mainClass = "Main", flags: string[] = []): Program {
  const { java, javac } = jdk();
  const { folder, files } = writeSources(sources);
  const options = [...BRIEF_JAVAC, "-encoding", "UTF-8", "-proc:none", "-nowarn", "-d", "classes"];
  execute(javac, [...options, ...flags, responseFile(folder, files)], { cwd: folder });
  const launch = ["-Dfile.encoding=UTF-8", "-Dstdout.encoding=UTF-8", "-cp", path.join(folder, "classes"), mainClass];
  return ({ args = [], input } = {}) => execute(java, [...launch, ...args], { input });
}

/** Compiles and runs the class `Main`. */
export function runJava(sources: Sources, options?: RunOptions): string {
  return compileJava(sources)(options);
}

/** Calls csc directly, with unsafe code allowed and no implicit usings. Throws with its messages on an error. */
export function compileCSharp(sources: Sources, options: CSharpOptions = {}): Program {
  const sdk = dotnetSdk();
  const { folder, files } = writeSources(sources);
  const roslyn = options.roslyn ? ["Microsoft.CodeAnalysis.dll", "Microsoft.CodeAnalysis.CSharp.dll"] : [];
  for (const name of roslyn) fs.copyFileSync(path.join(sdk.roslyn, name), path.join(folder, name));
  const framework = fs.readdirSync(sdk.references).filter((name) => name.endsWith(".dll"));
  const references = options.netstandard
    ? [path.join(sdk.roslyn, "..", "..", "ref", "netstandard.dll")]
    : [...framework.map((name) => path.join(sdk.references, name)), ...roslyn];
  const flags = [
    ...["-nologo", "-nostdlib", "-unsafe", "-warn:0", "-utf8output", "-out:Program.dll"],
    `-langversion:${options.netstandard ? "7.3" : "latest"}`,
    `-target:${options.library ? "library" : "exe"}`,
    ...references.map((file) => `-reference:"${file}"`),
    ...(options.flags ?? []),
  ];
  execute(sdk.dotnet, [path.join(sdk.roslyn, "csc.dll"), "-noconfig", responseFile(folder, files, flags)], {
    cwd: folder,
    env: { ...process.env, ...BRIEF_CSC },
  });
  fs.writeFileSync(path.join(folder, "Program.runtimeconfig.json"), runtimeConfig(sdk.major));
  return ({ args = [], input } = {}) => execute(sdk.dotnet, [path.join(folder, "Program.dll"), ...args], { input });
}

export function runCSharp(sources: Sources, options: CSharpOptions & RunOptions = {}): string {
  return compileCSharp(sources, options)(options);
}

/** The invariant culture makes numbers print alike everywhere. */
function runtimeConfig(major: number): string {
  const framework = { name: "Microsoft.NETCore.App", version: `${major}.0.0` };
  const configProperties = {
    "System.Globalization.Invariant": true,
    "System.Globalization.PredefinedCulturesOnly": false,
  };
  return JSON.stringify({ runtimeOptions: { framework, configProperties } });
}

function execute(command: string, args: string[], options: Pick<SpawnSyncOptions, "cwd" | "input" | "env">): string {
  const result = spawnSync(command, args, { ...options, encoding: "utf8", maxBuffer: Infinity });
  if (result.status === 0) return result.stdout.replaceAll("\r\n", "\n");
  const outcome = result.status ?? result.signal ?? result.error?.message;
  const output = [result.stderr?.slice(0, 8000), result.stdout?.slice(-8000)].filter(Boolean).join("\n");
  const message = `${path.basename(command)} failed (${outcome}):\n${output}`;
  throw new ProgramError(message, `${result.stderr}\n${result.stdout}`);
}

/** Its message may be cut short, and `output` is whole. */
export class ProgramError extends Error {
  constructor(
    message: string,
    readonly output: string,
  ) {
    super(message);
  }
}

const programFolders: string[] = [];

/** A test worker is killed instead of exiting, so it calls this itself. */
export function removeCompiledPrograms(): void {
  process.off("exit", removeCompiledPrograms);
  for (const folder of programFolders.splice(0)) fs.rmSync(folder, { recursive: true, force: true });
}

function writeSources(sources: Sources): { folder: string; files: string[] } {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "numlint-program-"));
  if (programFolders.length === 0) process.on("exit", removeCompiledPrograms);
  programFolders.push(folder);
  for (const [name, text] of Object.entries(sources)) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  }
  return { folder, files: Object.keys(sources) };
}

/** Keeps a long list of arguments off the command line, which Windows limits. */
function responseFile(folder: string, files: string[], flags: string[] = []): string {
  const quoted = files.map((file) => `"${file.replaceAll("\\", "/")}"`);
  fs.writeFileSync(path.join(folder, "arguments.rsp"), [...flags, ...quoted].join("\n"));
  return "@arguments.rsp";
}

/** Every program of this name, in `preferred` and then on PATH, with links followed. */
function executables(name: string, preferred: string | undefined): string[] {
  return [preferred ?? "", ...(process.env.PATH ?? "").split(path.delimiter)]
    .filter(Boolean)
    .map((folder) => path.join(folder, executableName(name)))
    .filter((file) => fs.existsSync(file))
    .map((file) => fs.realpathSync(file));
}

function executableName(name: string): string {
  return process.platform === "win32" ? `${name}.exe` : name;
}

function newestVersion(folder: string): string | undefined {
  const versions = fs.existsSync(folder) ? fs.readdirSync(folder).filter((name) => /^\d/.test(name)) : [];
  const newest = versions.sort((a, b) => a.localeCompare(b, "en", { numeric: true })).at(-1);
  return newest && path.join(folder, newest);
}

function once<T>(compute: () => T): () => T {
  let result: { value: T } | undefined;
  return () => (result ??= { value: compute() }).value;
}

function fail(message: string): never {
  throw new Error(message);
}
