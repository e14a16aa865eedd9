// Finds the file that a TypeScript or JavaScript import names.
import path from "node:path";
import { remember } from "../../analysis/flow/definitions";
import { languageOfPath } from "../../languages/registry";
import { readJson } from "./disk";
import type { Layout } from "./layout";
import { entryPaths, type Package, packagesUnder, pathsFor, replacedIn, splitSpecifier } from "./packages";
import type { Sources } from "./sources";
import { mappedPaths, type ModulePaths, readModulePaths } from "./tsconfig";

const CONFIGS = ["tsconfig.json", "jsconfig.json"];
const EXTENSIONS = [".ts", ".tsx", ".d.ts", ".js", ".jsx"];
/** What an import's extension may stand for, in the compiler's order. */
const SOURCE_EXTENSIONS: Readonly<Record<string, readonly string[]>> = {
  ".js": EXTENSIONS,
  ".jsx": [".tsx", ".ts", ".d.ts", ".jsx", ".js"],
  ".mjs": [".mts", ".d.mts", ".mjs"],
  ".cjs": [".cts", ".d.cts", ".cjs"],
};

interface Replaced {
  readonly names: readonly string[];
  readonly files: ReadonlySet<string>;
}

/** Remembers configuration files, so it is replaced when one changes. */
export class Resolver {
  private readonly configs = new Map<string, ModulePaths>();
  private readonly replaced = new Map<string, Replaced>();
  private readonly workspaces = new Map<string, Map<string, Package[]> | undefined>();

  constructor(
    private readonly layout: Layout,
    private readonly sources: Sources,
  ) {}

  /**
   * None where the file depends on the build. Adds to `tried` each path whose coming, going or changing could alter
   * the answer.
   */
  resolve(from: string, specifier: string, tried: Set<string>): string | undefined {
    const file = this.find(from, specifier, tried);
    if (!file) return undefined;
    const isSwapped =
      this.replacedAround(from, tried).names.includes(specifier) || this.replacedAround(file, tried).files.has(file);
    return isSwapped ? undefined : file;
  }

  private find(from: string, specifier: string, tried: Set<string>): string | undefined {
    const firstFile = (targets: readonly string[]): string | undefined =>
      targets.flatMap(filesFor).find((file) => tried.add(file) && this.sources.exists(file));
    const [first] = specifier.split("/");
    if (first === "." || first === "..") {
      const isFolder = ["", ".", ".."].includes(specifier.slice(specifier.lastIndexOf("/") + 1));
      return firstFile([path.resolve(path.dirname(from), specifier, isFolder ? "index" : "")]);
    }
    const mapped = firstFile(this.byConfig(from, specifier, tried));
    if (mapped) return mapped;
    const [file, ...others] = this.byPackage(from, specifier, tried).map(firstFile);
    return others.every((other) => other === file) ? file : undefined;
  }

  /** What the `browser` field of a file's own package replaces. */
  private replacedAround(file: string, tried: Set<string>): Replaced {
    const folder = this.layout.nearest(file, (name) => name === "package.json");
    if (!folder) return { names: [], files: new Set() };
    const manifest = path.join(folder, "package.json");
    tried.add(manifest);
    return remember(this.replaced, folder, () => {
      const keys = replacedIn(readJson(manifest) ?? {});
      const files = keys.flatMap((key) => pathsFor(folder, key)).flatMap(filesFor);
      return { names: keys.filter((key) => !key.startsWith(".")), files: new Set(files) };
    });
  }

  hasRead(file: string): boolean {
    return [...this.configs.values()].some(({ files }) => files.includes(file));
  }

  /** The package of this name in the workspace that `from` is in. */
  packageNamed(from: string, name: string): Package | undefined {
    const inFolder = (folder: string): Package[] =>
      remember(this.workspaces, folder, () => this.packagesOf(folder))?.get(name) ?? [];
    return this.layout.foldersAbove(from).flatMap(inFolder)[0];
  }

  private byConfig(from: string, specifier: string, tried: Set<string>): string[] {
    const folder = this.layout.nearest(from, (name) => CONFIGS.includes(name));
    if (!folder) return [];
    const file = path.join(
      folder,
      CONFIGS.find((name) => this.layout.markersIn(folder).includes(name))!,
    );
    const settings = remember(this.configs, file, () => readModulePaths(file));
    for (const each of settings.files) tried.add(each);
    return mappedPaths(settings, specifier).filter((target) => !target.split(path.sep).includes("node_modules"));
  }

  private byPackage(from: string, specifier: string, tried: Set<string>): string[][] {
    const [name, subpath] = splitSpecifier(specifier);
    for (const folder of this.layout.foldersAbove(from)) {
      const [found, rival] = remember(this.workspaces, folder, () => this.packagesOf(folder))?.get(name) ?? [];
      if (!found) continue;
      tried.add(path.join(found.folder, "package.json"));
      return rival ? [] : entryPaths(found, subpath);
    }
    return [];
  }

  private packagesOf(folder: string): Map<string, Package[]> | undefined {
    const markers = this.layout.markersIn(folder);
    const isWorkspace =
      markers.includes("pnpm-workspace.yaml") ||
      (markers.includes("package.json") && readJson(path.join(folder, "package.json"))?.workspaces);
    return isWorkspace ? packagesUnder(folder) : undefined;
  }
}

function filesFor(target: string): string[] {
  const extension = path.extname(target);
  const sources = SOURCE_EXTENSIONS[extension]?.map((each) => target.slice(0, -extension.length) + each);
  const named = sources ?? (languageOfPath(target) === "typescript" ? [target] : []);
  return [...named, ...[target, path.join(target, "index")].flatMap((stem) => EXTENSIONS.map((each) => stem + each))];
}
