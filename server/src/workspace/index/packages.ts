// The packages of an npm, Yarn or pnpm workspace.
import path from "node:path";
import { addTo } from "../../analysis/memory";
import { asObject, asStrings, entriesOf, type JsonObject, readJson } from "./disk";
import { isPassedOver } from "../folders";
import { substitute } from "./tsconfig";

/** As deep as `packages/group/name`. */
const MAX_DEPTH = 3;
const OUTPUT_FOLDERS = ["dist", "lib", "build", "out"];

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
  return packages;
}

/** "@scope/name/a/b" gives "@scope/name" and "./a/b". */
export function splitSpecifier(specifier: string): [name: string, subpath: string] {
  const parts = specifier.split("/");
  const name = parts.splice(0, specifier.startsWith("@") ? 2 : 1).join("/");
  return [name, [".", ...parts].join("/")];
}

/** Where a subpath may lead. The source of a built file comes before it, since the build may be old or missing. */
export function entryPaths({ folder, manifest }: Package, subpath: string): string[] {
  return declaredEntries(manifest, subpath).flatMap((entry) => {
    const [first = "", ...rest] = path.posix.normalize(entry).split("/");
    const source = OUTPUT_FOLDERS.includes(first) ? [path.join(folder, "src", ...rest).replace(/\.d\.ts$/, "")] : [];
    return [...source, path.join(folder, entry)];
  });
}

function declaredEntries({ exports, types, module, main }: JsonObject, subpath: string): string[] {
  if (!exports) return subpath === "." ? asStrings([types, module, main, "index"]) : [subpath];
  const map = asObject(exports) ?? {};
  const hasSubpaths = Object.keys(map).some((key) => key.startsWith("."));
  return substitute(hasSubpaths ? map : { ".": exports }, subpath, targetsUnderAnyCondition);
}

function targetsUnderAnyCondition(value: unknown): string[] {
  return typeof value === "string" ? [value] : Object.values(asObject(value) ?? {}).flatMap(targetsUnderAnyCondition);
}
