// The Java release of a Gradle project.
import path from "node:path";
import type { Target } from "../../../syntax/target";
import type { BuildFiles } from "./build-files";
import { parseCatalogue, parseProperties, parseScript, type Statement } from "./gradle-script";
import { type Names, versionsOf } from "./gradle-values";
import { javaTarget } from "./java";

/** Android has little of the library beyond Java 8's, whatever the level of the language. */
const ANDROID_LIBRARY = 8;
const ANDROID = /^android$|^(?:id|apply|alias)\b.*\b(?:com\.android\.|plugins\.android)(?!.*\bapply\W+false)/;

/** Each is tried on a statement with its blocks before it, as in `java.toolchain.languageVersion = …`. */
const SETTINGS = {
  release: [settingOf("options\\.release"), /compilerArgs\b.*["']--release["']\s*(?:,|<<)\s*([^,\])]+)/],
  source: [settingOf("sourceCompatibility")],
  target: [settingOf("targetCompatibility")],
  toolchain: [settingOf("(?:toolchain|jvmToolchain)\\.languageVersion"), settingOf("jvmToolchain")],
};

const PLUGIN_FOLDERS = ["buildSrc", "build-logic"];

function settingOf(name: string): RegExp {
  return new RegExp(
    `^(?:(?:[^"'=]|\\(["']\\w+["'])*\\.)?${name}(?:\\s*=(?!=)|\\.set(?=\\()|(?=\\()|\\s+(?=[\\w"']))(.+)$`,
  );
}

/** A subproject needs no build file of its own, so it is the folder that holds `src`. */
export function gradleProjectOf(file: string, module: string): string {
  const names = path.relative(module, path.dirname(file)).split(path.sep);
  return path.join(module, ...names.slice(0, Math.max(0, names.indexOf("src"))));
}

export function gradleTarget(files: BuildFiles, project: string): Target {
  const folders = foldersUpToRoot(files, project);
  const root = folders.at(-1)!;
  const scripts = folders.map((folder) => withApplied(files, buildScript(files, folder), folder, root));
  const layers = scripts.map((script, level) => script.filter((each) => appliesTo(project, each, level === 0)));
  const names: Names = {
    statements: scripts.flat(),
    property: (name) =>
      folders.map((it) => files.parsed(path.join(it, "gradle.properties"), parseProperties).get(name)).find(Boolean),
    catalogued: (name) => files.parsed(path.join(root, "gradle", "libs.versions.toml"), parseCatalogue).get(name),
  };
  const { release, source, target, toolchain } = SETTINGS;
  const expressions = [[release], [source, target], [toolchain]]
    .map((settings) => settings.flatMap((patterns) => valuesIn(layers, patterns)))
    .find((found) => found.length > 0);
  const java = javaTarget(expressions?.flatMap((expression) => versionsOf(expression, names)) ?? []);
  const isAndroid = layers.flat().some(({ text }) => ANDROID.test(text));
  return isAndroid ? { ...java, library: Math.min(java.library, ANDROID_LIBRARY) } : java;
}

function foldersUpToRoot(files: BuildFiles, project: string): string[] {
  const folders = files.layout.foldersAbove(path.join(project, "build.gradle"));
  const has = (prefix: string) => (folder: string) =>
    files.layout.markersIn(folder).some((it) => it.startsWith(prefix));
  const root = folders.find(has("settings.gradle")) ?? folders.findLast(has("build.gradle"))!;
  return folders.slice(0, folders.indexOf(root) + 1);
}

function buildScript(files: BuildFiles, folder: string): Statement[] {
  const name = files.layout.markersIn(folder).find((each) => each.startsWith("build.gradle"));
  return name ? files.parsed(path.join(folder, name), parseScript) : [];
}

/** Adds the statements of the scripts, and of the build's own plug-ins, that a script applies. */
function withApplied(files: BuildFiles, script: readonly Statement[], folder: string, root: string): Statement[] {
  const statements = [...script];
  const seen = new Set<string>();
  for (const { text, blocks } of statements) {
    for (const file of appliedBy(text, folder, root).filter((each) => !seen.has(each))) {
      seen.add(file);
      const outer = blocks.filter((block) => block !== "plugins");
      for (const each of files.parsed(file, parseScript))
        statements.push({ ...each, blocks: [...outer, ...each.blocks] });
    }
  }
  return statements;
}

function appliedBy(text: string, folder: string, root: string): string[] {
  const [, from, script] = /^apply\W+from\b([^"']*)["'](.+?)["']/.exec(text) ?? [];
  if (script) {
    const relative = script.replace(/^\$\{?(?:rootDir|rootProject\.(?:projectDir|rootDir))\}?\//, "");
    return [path.resolve(relative !== script || from!.includes("rootProject") ? root : folder, relative)];
  }
  const plugin = /^(?:id|apply\W+plugin)\W+([\w.-]+)["']\)?$|^`([\w.-]+)`$/.exec(text)?.slice(1).find(Boolean);
  if (!plugin) return [];
  const names = [`groovy/${plugin}.gradle`, `kotlin/${plugin}.gradle.kts`];
  return PLUGIN_FOLDERS.flatMap((each) => names.map((name) => path.join(root, each, "src", "main", name)));
}

/** `isOwn` says whether the statement is from the project's own script, or from that of a project above it. */
function appliesTo(project: string, { blocks }: Statement, isOwn: boolean): boolean {
  const named = blocks.map((block) => /^project\(["'](?:.*:)?(.*)["']\)$/.exec(block)?.[1]).findLast(Boolean);
  if (named) return named === path.basename(project);
  if (blocks.some((block) => /^(?:configure\W+)?allprojects\b/.test(block))) return true;
  return blocks.some((block) => /^(?:configure\W+)?subprojects\b/.test(block)) !== isOwn;
}

/** Those of the nearest script that has any. Which of them holds may depend on a condition. */
function valuesIn(layers: readonly (readonly Statement[])[], patterns: readonly RegExp[]): string[] {
  const valueOf = ({ text, blocks }: Statement): string[] => {
    const block = /\w+$/.exec(blocks.at(-1) ?? "")?.[0] ?? "";
    const unconditional = text.replace(/^(?:if\s*\(.*?\)|else)\s+/, "");
    return patterns.flatMap((pattern) => pattern.exec(`${block}.${unconditional}`)?.[1] ?? []);
  };
  return layers.map((layer) => layer.flatMap(valueOf)).find((values) => values.length > 0) ?? [];
}
