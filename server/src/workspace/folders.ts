// Tells the folders that tools fill from those that hold source. The search for files and the index both ask here.
import fs from "node:fs";
import path from "node:path";
import { languageOfPath } from "../languages/registry";
import { decode } from "./encoding";
import { hasGeneratedName } from "./generated";
import { Repository, repositoryRoot } from "./git/repository";
import { attempt } from "./index/disk";
import { summarizeJava } from "./index/summary";
import { note } from "./journal";
import { readBytes } from "./read";

const DOTNET_BUILD = /\.(csproj|slnx?)$/i;
const JAVA_BUILD = /^(pom\.xml|build\.xml|(build|settings)\.gradle(\.kts)?)$/;
const ANY_BUILD = new RegExp(`${DOTNET_BUILD.source}|${JAVA_BUILD.source}|^(package|[tj]sconfig)\\.json$`, "i");

/** Each is also a name for source code, so it is only output beside one of these build files. */
const OUTPUT_FOLDERS = new Map([
  ["bin", DOTNET_BUILD],
  ["obj", DOTNET_BUILD],
  ...["target", "build", "out", "dist", "coverage"].map((name) => [name, ANY_BUILD] as const),
]);

const DEPENDENCY_FOLDERS = new Set(["node_modules", "bower_components", "jspm_packages"]);

/** How far a look into a folder goes. */
const MAX_FOLDERS = 64;
const MAX_FILE_SIZE = 2_000_000;

export function isPassedOver(folder: string, siblings: readonly string[]): boolean {
  return whyPassedOver(folder, siblings) !== undefined;
}

export function hasOutputName(name: string): boolean {
  return OUTPUT_FOLDERS.has(name.toLowerCase());
}

/** `isAtTop` is for the folders right inside one that the user names. */
export function whyPassedOver(folder: string, siblings: readonly string[], isAtTop = false): string | undefined {
  const name = path.basename(folder);
  if (DEPENDENCY_FOLDERS.has(name)) return "dependencies";
  if (name.startsWith(".")) return "hidden folder";
  const buildFile = OUTPUT_FOLDERS.get(name.toLowerCase());
  if (!buildFile) return undefined;
  const mayBeOutput = siblings.some((each) => buildFile.test(each)) || (isAtTop && isNameEnough(folder));
  return mayBeOutput && !holdsSource(folder) ? "build output" : undefined;
}

/** Whether a folder with a name for output shows that people write in it. */
export function holdsSource(folder: string): boolean {
  const answer = holdsWrittenFile(folder) || isCommittedSource(folder);
  note("source", folder, () => String(answer));
  return answer;
}

/** False only where it is certain that there is nothing in it to check. */
export function mayHoldCode(folder: string): boolean {
  let count = 0;
  for (const files of codeUnder(folder, () => true)) if (files.length > 0 || ++count === MAX_FOLDERS) return true;
  return false;
}

/** Where there is no build file to go by, and the folder is not among the sources. */
function isNameEnough(folder: string): boolean {
  const parent = path.dirname(folder);
  if (path.basename(folder).toLowerCase() === "bin" || path.basename(parent) === "src") return false;
  const top = repositoryRoot(parent) ?? path.parse(parent).root;
  for (let above = parent; above !== top;) {
    above = path.dirname(above);
    if (listing(above).some(({ name }) => ANY_BUILD.test(name))) return false;
  }
  return true;
}

/** Most builds write JavaScript and type declarations alone. Those for Java and .NET write any language. */
function holdsWrittenFile(folder: string): boolean {
  const name = path.basename(folder);
  const isBesideJavaBuild = listing(path.dirname(folder)).some((each) => JAVA_BUILD.test(each.name));
  const getsAnyLanguage = name === "bin" || name === "obj" || (isBesideJavaBuild && name === name.toLowerCase());
  // A package may ship its TypeScript in dist.
  const written = name === "dist" ? /\.(java|csx?)$/i : /\.(java|csx?)$|(?<!\.d)\.([cm]?ts|tsx)$/i;
  const isOwn = (inner: string): boolean => !/^(\.|(bin|obj)$)/.test(inner) && !DEPENDENCY_FOLDERS.has(inner);
  for (const files of codeUnder(folder, isOwn)) {
    if (!getsAnyLanguage && files.some((file) => written.test(file) && !hasGeneratedName(file))) return true;
    const java = files.find((file) => languageOfPath(file) === "java");
    if (java && isInPackageOf(java, folder)) return true;
  }
  return false;
}

/** Whether the folder is one of the names in the file's package. */
export function isInPackageOf(javaFile: string, folder: string): boolean {
  const [javaPackage = ""] = summarizeJava(sourceText(javaFile)).namespaces;
  const spelled = path.relative(path.dirname(folder), path.dirname(javaFile)).replaceAll(path.sep, ".");
  return `.${javaPackage}`.endsWith(`.${spelled}`);
}

/** Empty for a file that cannot be read. As with `listing`, it is what is made of it that is noted. */
export function sourceText(file: string): string {
  const bytes = readBytes(file, MAX_FILE_SIZE);
  return "reason" in bytes ? "" : (decode(bytes)?.text ?? "");
}

/** Output is only committed in order to publish it: as dist, or as what a package.json gives for its entry. */
function isCommittedSource(folder: string): boolean {
  const [parent, name] = [path.dirname(folder), path.basename(folder)];
  const root = repositoryRoot(parent);
  if (name === "dist" || !root || !new Repository(root).tracks(folder)) return false;
  const manifest = readBytes(path.join(parent, "package.json"), MAX_FILE_SIZE);
  const { main, module, browser, exports } = attempt(() => JSON.parse(manifest.toString())) ?? {};
  return !new RegExp(`"(\\./)?${name}[/"]`).test(JSON.stringify([main, module, browser, exports]));
}

/** The files in a language that numlint knows, for each of the nearest folders in turn. */
export function* codeUnder(top: string, enters: (name: string) => boolean): Generator<string[]> {
  const folders = [top];
  for (const folder of folders) {
    const entries = listing(folder).sort((a, b) => (a.name < b.name ? -1 : 1));
    const pathOf = ({ name }: fs.Dirent): string => path.join(folder, name);
    yield entries.filter((each) => !each.isDirectory() && languageOfPath(each.name)).map(pathOf);
    const inner = entries.filter((each) => each.isDirectory() && enters(each.name));
    folders.push(...inner.slice(0, MAX_FOLDERS - folders.length).map(pathOf));
  }
}

/** It is not noted in the journal, or each build would empty the cache. `holdsSource` notes what is made of it. */
function listing(folder: string): fs.Dirent[] {
  return attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
}
