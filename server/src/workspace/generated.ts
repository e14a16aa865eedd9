// Tells the files and folders that a tool wrote from those that people edit.
import path from "node:path";

const GENERATED_NAME =
  /[.-]min\.[cm]?js$|\.(bundle|chunk|umd|esm|cjs)\.[cm]?js$|\.(g|g\.i|designer)\.cs$|\.generated\.\w+$/i;

const NOTICES = [
  /<auto-?generated|@generated\b/i,
  /\b(auto-?)?generated\b.{0,200}\b(do not|don't) (edit|modify)/is,
  /\b(do not|don't) (edit|modify)\b.{0,200}\b(auto-?)?generated\b/is,
];
const GENERATED_CLASS = /^@(javax\.annotation\.(processing\.)?|jakarta\.annotation\.)?Generated\(/m;
const OPENING_COMMENTS = /^(\s+|\/\/.*|\/\*[^]*?\*\/)*/;
const HEAD_LENGTH = 4000;

export function hasGeneratedName(file: string): boolean {
  return GENERATED_NAME.test(file);
}

export function looksGenerated(file: string, text: string): boolean {
  const head = text.slice(0, HEAD_LENGTH);
  const [comments] = OPENING_COMMENTS.exec(head)!;
  return NOTICES.some((notice) => notice.test(comments)) || GENERATED_CLASS.test(head) || isMinified(file, text);
}

/** Many statements to a line. One long expression or table is not that. */
function isMinified(file: string, text: string): boolean {
  if (!/\.[cm]?js$/i.test(file) || text.length < 1000) return false;
  const sample = text.slice(0, 100_000);
  const lines = sample.split(/\r\n?|\n/).length;
  return sample.length / lines > 200 && sample.split(/[;}]/).length / lines > 5;
}

const DOTNET = /\.(csproj|slnx?)$/i;
const ANY_BUILD =
  /^(pom\.xml|build\.xml|(build|settings)\.gradle(\.kts)?|(package|[tj]sconfig)\.json)$|\.(csproj|slnx?)$/i;

/** Each is also a name for source code, so it is only output beside one of these build files. */
const OUTPUT_FOLDERS = new Map([
  ["bin", DOTNET],
  ["obj", DOTNET],
  ...["target", "build", "out", "dist", "coverage"].map((name) => [name, ANY_BUILD] as const),
]);

const DEPENDENCY_FOLDERS = new Set(["node_modules", "bower_components", "jspm_packages"]);

export function isPassedOver(folderName: string, siblings: readonly string[]): boolean {
  if (DEPENDENCY_FOLDERS.has(folderName) || folderName.startsWith(".")) return true;
  const buildFile = OUTPUT_FOLDERS.get(folderName.toLowerCase());
  return !!buildFile && siblings.some((name) => buildFile.test(name));
}

/** At the top of what is checked, the name is enough, unless that top is itself among the sources. */
export function isOutputAtTop(folder: string, siblings: readonly string[]): boolean {
  const name = path.basename(folder).toLowerCase();
  const isAmongSources = siblings.some((each) => each.endsWith(".java")) && folder.split(path.sep).includes("src");
  return name !== "bin" && OUTPUT_FOLDERS.has(name) && !isAmongSources && path.basename(path.dirname(folder)) !== "src";
}
