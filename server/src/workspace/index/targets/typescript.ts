// The `target` and `lib` of the tsconfig.json or jsconfig.json that governs a file.
import path from "node:path";
import picomatch from "picomatch";
import { OLD_TARGETS, type Target } from "../../../syntax/target";
import { asObject, asStrings, type JsonObject } from "../disk";
import { splitSpecifier } from "../packages";
import type { Resolver } from "../resolver";
import type { BuildFiles } from "./build-files";
import { lowest } from "./lowest";

const OLD = OLD_TARGETS.typescript;

const YEARS = new Map(Object.entries({ es3: 1999, es5: 2009, es6: 2015, es7: 2016, esnext: 9999 }));

/** Ends a circle of bases, and keeps a web of them from taking long. */
const MAX_BASES = 50;

export interface TypeScriptProject {
  readonly target: Target;
  includes(file: string): boolean;
}

/** A configuration with its bases laid under it. Paths are absolute. */
interface Settings {
  target?: unknown;
  lib?: unknown;
  files?: string[];
  include?: string[];
  exclude?: string[];
}

/** `configs` are those above the file, the nearest first. */
export function governingTarget(
  file: string,
  configs: readonly string[],
  projectsOf: (config: string) => readonly TypeScriptProject[],
): Target | undefined {
  for (const config of configs) {
    const target = lowest(projectsOf(config).flatMap((project) => (project.includes(file) ? project.target : [])));
    if (target) return target;
  }
  // No project names the file, but the nearest may import it.
  const [nearest] = configs;
  return nearest === undefined ? undefined : lowest([OLD, ...projectsOf(nearest).map(({ target }) => target)]);
}

/** That of a configuration file, and those that it refers to. */
export function readTypeScriptProjects(files: BuildFiles, resolver: Resolver, start: string): TypeScriptProject[] {
  const projects: TypeScriptProject[] = [];
  const configs = new Set([start]);
  for (const config of configs) {
    projects.push(projectOf(readSettings(files, resolver, config), path.dirname(config)));
    for (const reference of [files.json(config)?.references].flat()) {
      const [named] = asStrings(asObject(reference)?.path).map((each) => resolveIn(path.dirname(config), each));
      if (named) configs.add(named.endsWith(".json") ? named : path.join(named, "tsconfig.json"));
    }
  }
  return projects;
}

function readSettings(files: BuildFiles, resolver: Resolver, config: string): Settings {
  const settings: Settings = {};
  let count = 0;
  const apply = (file: string | undefined): void => {
    const json = file !== undefined && count++ < MAX_BASES && files.json(file);
    // A base that is not there may change what the bases before it say.
    if (!json) return void Object.assign(settings, { target: undefined, lib: undefined });
    for (const base of asStrings(json.extends))
      apply(basePaths(files, resolver, file, base).find((it) => files.isFile(it)));
    Object.assign(settings, ownSettings(json, path.dirname(file), path.dirname(config)));
  };
  apply(config);
  return settings;
}

function ownSettings(json: JsonObject, folder: string, configDir: string): Settings {
  const options = asObject(json.compilerOptions) ?? {};
  const absolute = (each: string): string =>
    resolveIn(
      folder,
      each.replace("${configDir}", () => configDir),
    );
  return Object.fromEntries([
    ...["target", "lib"].filter((key) => key in options).map((key) => [key, options[key]]),
    ...["files", "include", "exclude"]
      .filter((key) => json[key])
      .map((key) => [key, asStrings(json[key]).map(absolute)]),
  ]);
}

/** Where a base may be, in the order to try. A package is sought in the workspace, and then among those installed. */
function basePaths(files: BuildFiles, resolver: Resolver, from: string, base: string): string[] {
  const withExtension = (file: string): string[] => [file, `${file}.json`];
  if (base.startsWith(".") || path.isAbsolute(base)) return withExtension(resolveIn(path.dirname(from), base));
  const [name, subpath] = splitSpecifier(base);
  const installed = files.layout.foldersAbove(from).map((folder) => path.join(folder, "node_modules", name));
  const folder = resolver.packageNamed(from, name)?.folder ?? installed.find((each) => files.exists(each));
  if (!folder) return [];
  const { exports, tsconfig } = files.json(path.join(folder, "package.json")) ?? {};
  const exported = asObject(exports)?.[subpath];
  const [entry = subpath] = asStrings([exported, ...(subpath === "." ? [exports, tsconfig] : [])]);
  return [...withExtension(path.join(folder, entry)), path.join(folder, entry, "tsconfig.json")];
}

function resolveIn(folder: string, written: string): string {
  return path.resolve(folder, written.replaceAll("\\", "/"));
}

function projectOf(settings: Settings, folder: string): TypeScriptProject {
  const { files, include = files ? [] : [folder], exclude = [] } = settings;
  const [isIncluded, isExcluded] = [matcherOf(include), matcherOf(exclude)];
  return {
    target: targetOf(settings),
    includes: (file) => files?.includes(file) || (isIncluded(file) && !isExcluded(file)),
  };
}

/** TypeScript has the wildcards `*`, `?` and `**` alone, and a folder stands for all that is in it. */
function matcherOf(patterns: readonly string[]): (file: string) => boolean {
  const slashed = (file: string): string => file.replaceAll(path.sep, "/");
  const globs = patterns.map((pattern) => slashed(pattern).replace(/[()[\]{}!+@|"]/g, "\\$&"));
  const matches = picomatch([...globs, ...globs.map((glob) => `${glob}/**`)], { dot: true });
  return (file) => matches(slashed(file));
}

function targetOf({ target, lib }: Settings): Target {
  const syntax = typeof target === "string" ? yearOf(target) : undefined;
  const years = asStrings(lib).flatMap((name) => yearOf(name) ?? []);
  const library = Array.isArray(lib) ? years.sort((a, b) => b - a)[0] : syntax;
  return { ...OLD, library: library ?? OLD.library, syntax: syntax ?? OLD.syntax, isDeclared: library !== undefined };
}

/** None for a part of a year's library, such as "es2020.bigint". */
function yearOf(name: string): number | undefined {
  return /^es20\d\d$/i.test(name) ? Number(name.slice(2)) : YEARS.get(name.toLowerCase());
}
