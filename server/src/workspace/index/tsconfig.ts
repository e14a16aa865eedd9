// The parts of tsconfig.json and jsconfig.json that say where a module is.
import path from "node:path";
import { asObject, asStrings, type JsonObject, readJson } from "./disk";

export interface ModulePaths {
  baseUrl?: string;
  paths?: JsonObject;
  /** The folder of the file that sets `paths`. */
  pathsFolder?: string;
  /** That of the file at which the reading started, for `${configDir}`. */
  readonly folder: string;
  /** The files that were read or looked for. */
  readonly files: string[];
}

export function readModulePaths(file: string): ModulePaths {
  const settings: ModulePaths = { folder: path.dirname(file), files: [] };
  const { references } = apply(file, settings) ?? {};
  // A "solution" file leaves the settings to the files beside it.
  for (const reference of Array.isArray(references) ? references : []) {
    if (settings.paths || settings.baseUrl) break;
    const [target] = asStrings(asObject(reference)?.path).map((each) => path.resolve(settings.folder, each));
    if (target && path.dirname(target) === settings.folder) apply(target, settings);
  }
  return settings;
}

/** A base that comes from a package is passed over, since node_modules may not be there. */
function apply(file: string, settings: ModulePaths): JsonObject | undefined {
  if (settings.files.includes(file)) return undefined;
  settings.files.push(file);
  const config = readJson(file);
  const folder = path.dirname(file);
  for (const base of asStrings(config?.extends).filter((each) => each.startsWith(".") || path.isAbsolute(each))) {
    apply(path.resolve(folder, base.endsWith(".json") ? base : `${base}.json`), settings);
  }
  const { baseUrl, paths } = asObject(config?.compilerOptions) ?? {};
  if (typeof baseUrl === "string") settings.baseUrl = resolveIn(folder, baseUrl, settings);
  if (asObject(paths)) Object.assign(settings, { paths, pathsFolder: folder });
  return config;
}

function resolveIn(folder: string, target: string, settings: ModulePaths): string {
  return path.resolve(
    folder,
    target.replace("${configDir}", () => settings.folder),
  );
}

/** Where a bare specifier may lead, in the order to try, before extensions are added. */
export function mappedPaths(settings: ModulePaths, specifier: string): string[] {
  const { baseUrl, paths = {}, pathsFolder = settings.folder } = settings;
  const mapped = substitute(paths, specifier, asStrings).map((each) =>
    resolveIn(baseUrl ?? pathsFolder, each, settings),
  );
  return mapped.length === 0 && baseUrl ? [path.resolve(baseUrl, specifier)] : mapped;
}

/** The targets of the exact key, or else of the matching `prefix*suffix` key with the longest prefix. */
export function substitute(patterns: JsonObject, name: string, targetsOf: (value: unknown) => string[]): string[] {
  if (Object.hasOwn(patterns, name)) return targetsOf(patterns[name]);
  const matches = Object.keys(patterns).flatMap((key) => {
    const [prefix = "", suffix] = key.split("*");
    if (suffix === undefined || !name.startsWith(prefix) || !name.slice(prefix.length).endsWith(suffix)) return [];
    return { key, prefix, star: name.slice(prefix.length, name.length - suffix.length) };
  });
  const [best] = matches.sort((a, b) => b.prefix.length - a.prefix.length);
  return best ? targetsOf(patterns[best.key]).map((target) => target.replaceAll("*", () => best.star)) : [];
}
