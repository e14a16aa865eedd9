// The packages of an npm, Yarn or pnpm workspace.
import path from "node:path";
import { addTo } from "../../analysis/memory";
import { asObject, asStrings, entriesOf, type JsonObject, readJson } from "./disk";
import { isPassedOver } from "../folders";
import { note } from "../journal";
import { substitute } from "./tsconfig";

/** As deep as `packages/group/name`. */
const MAX_DEPTH = 3;
const OUTPUT_FOLDERS = ["dist", "lib", "build", "out"];
/** The conditions and fields that pick a module format. Any other, such as "browser", may pick other code. */
const FORMATS = ["import", "require", "module", "module-sync", "main", "default"];
const PLATFORM_FIELDS = ["browser", "react-native"];

/** A file that a manifest names, with the conditions under which it is taken. */
interface Entry {
  readonly target: string;
  readonly conditions: readonly string[];
}

const INDEX: Entry = { target: "index", conditions: [] };

export interface Package {
  readonly folder: string;
  readonly manifest: JsonObject;
}

/** By name. The search does not go on inside a package. */
export function packagesUnder(root: string): Map<string, Package[]> {
  const packages = new Map<string, Package[]>();
  const pending = [{ folder: root, depth: 0 }];
  for (const { folder, depth } of pending) {
    const entries = entriesOf(folder);
    const names = entries.map(({ name }) => name);
    const manifest = depth > 0 && names.includes("package.json") && readJson(path.join(folder, "package.json"));
    if (manifest && typeof manifest.name === "string") addTo(packages, manifest.name, { folder, manifest });
    if (manifest || depth === MAX_DEPTH) continue;
    for (const inner of entries.filter((each) => each.isDirectory()).map(({ name }) => path.join(folder, name))) {
      if (!isPassedOver(inner, names)) pending.push({ folder: inner, depth: depth + 1 });
    }
  }
  note("packages", root, () => JSON.stringify([...packages.values()].flat().map(({ folder }) => folder)));
  return packages;
}

/** "@scope/name/a/b" gives "@scope/name" and "./a/b". */
export function splitSpecifier(specifier: string): [name: string, subpath: string] {
  const parts = specifier.split("/");
  const name = parts.splice(0, specifier.startsWith("@") ? 2 : 1).join("/");
  return [name, [".", ...parts].join("/")];
}

/**
 * Where a subpath may lead: a list of paths for each file that some build may load, the likeliest path first.
 * Compiled output that differs only in its module format counts as one file.
 */
export function entryPaths({ folder, manifest }: Package, subpath: string): string[][] {
  const entries = declaredEntries(manifest, subpath);
  const pathsOf = (some: readonly Entry[]): string[] => some.flatMap(({ target }) => pathsFor(folder, target));
  const code = entries.filter(({ conditions }) => !conditions.includes("types"));
  const distinct = code.filter((entry) => !isOnlyFormat(entry));
  if (distinct.length === 0 || code.length === 1) return [pathsOf(entries)];
  const output = code.filter(isOnlyFormat);
  return [...distinct.map((entry) => pathsOf([entry])), ...(output.length > 0 ? [pathsOf(output)] : [])];
}

/** The files and packages for which a bundler takes another on some platform, as they are written. */
export function replacedIn(manifest: JsonObject): string[] {
  return PLATFORM_FIELDS.flatMap((field) => Object.keys(asObject(manifest[field]) ?? {}));
}

function isOnlyFormat({ target, conditions }: Entry): boolean {
  const isOutput = OUTPUT_FOLDERS.includes(path.posix.normalize(target).split("/")[0]!);
  return isOutput && conditions.every((condition) => FORMATS.includes(condition));
}

/** The source of a built file comes before it, since the build may be old or missing. */
export function pathsFor(folder: string, target: string): string[] {
  const [first = "", ...rest] = path.posix.normalize(target).split("/");
  const built = path.join(folder, target);
  if (!OUTPUT_FOLDERS.includes(first)) return [built];
  const source = path.join(folder, "src", ...rest).replace(/\.d\.ts$/, "");
  return [source, source.replace(/\.(d\.[cm]ts|[cm]js)$/, ""), built];
}

function declaredEntries(manifest: JsonObject, subpath: string): Entry[] {
  const { exports } = manifest;
  if (!exports) return subpath === "." ? mainEntries(manifest) : [{ target: subpath, conditions: [] }];
  const map = asObject(exports) ?? {};
  const patterns = Object.keys(map).some((key) => key.startsWith(".")) ? map : { ".": exports };
  let entries: Entry[] = [];
  const targets = substitute(patterns, subpath, (value) =>
    (entries = entriesUnder(value, [])).map(({ target }) => target),
  );
  return targets.map((target, at) => ({ ...entries[at]!, target }));
}

function mainEntries(manifest: JsonObject): Entry[] {
  const named = (fields: readonly string[]): Entry[] =>
    fields.flatMap((field) => asStrings([manifest[field]]).map((target) => ({ target, conditions: [field] })));
  const main = named(["module", "main"]);
  return [...named(["types"]), ...(main.length > 0 ? main : [INDEX]), ...named(PLATFORM_FIELDS)];
}

function entriesUnder(value: unknown, conditions: readonly string[]): Entry[] {
  if (typeof value === "string") return [{ target: value, conditions }];
  // Node takes the first of a list, whether or not that file exists.
  if (Array.isArray(value))
    return value.slice(0, value.findIndex(isString) + 1 || undefined).flatMap((each) => entriesUnder(each, conditions));
  return Object.entries(asObject(value) ?? {}).flatMap(([key, inner]) => entriesUnder(inner, [...conditions, key]));
}

function isString(value: unknown): boolean {
  return typeof value === "string";
}
