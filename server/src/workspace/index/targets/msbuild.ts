// Evaluates the properties of an MSBuild project, for all of its configurations at once.
import path from "node:path";
import type { BuildFiles } from "./build-files";
import { isKnown, truthOf, UNKNOWN, UNSET } from "./msbuild-conditions";
import { type Element, parseXml } from "./xml";

/** Beyond these a value is unknown, so that no file can make the work grow without bound. */
const MAX_VALUES = 32;
const MAX_LENGTH = 2000;

/** Whoever starts a build chooses these, whatever the project gives as their default. */
const CHOSEN = { configuration: UNKNOWN, platform: UNKNOWN };

const INNERMOST_REFERENCE = /\$\(((?:[^$()]|\([^$()]*\))*)\)/;
const FILE_ABOVE = /^\[MSBuild\]::Get(Path|DirectoryName)OfFileAbove\((.*)\)$/i;

/** A property has each value that some build may give it. Names are in lower case, as MSBuild ignores case. */
export class Evaluation {
  private readonly properties = new Map<string, readonly string[]>();
  private readonly fixed: ReadonlyMap<string, string>;
  private readonly imported = new Set<string>();

  /** `given` are properties from outside, which the project cannot change. */
  constructor(
    private readonly files: BuildFiles,
    project: string,
    given: Readonly<Record<string, string>> = {},
  ) {
    const { dir, name } = path.parse(project);
    const reserved = { msbuildprojectdirectory: escape(dir), msbuildprojectname: escape(name) };
    this.fixed = new Map(Object.entries({ ...CHOSEN, ...reserved, ...given }));
  }

  /** "" stands for no value. What could not be worked out has `UNKNOWN` in its place. */
  valuesOf(name: string): readonly string[] {
    return this.properties.get(name) ?? [""];
  }

  import(file: string, isCertain = true): void {
    if (this.imported.has(file)) return;
    this.imported.add(file);
    const root = this.files.parsed(file, parseXml);
    if (root) this.run(root, file, isCertain);
  }

  private run(parent: Element, file: string, isCertain: boolean): void {
    for (const element of parent.children) {
      if (parent.name === "PropertyGroup") this.assign(element, file, isCertain);
      else if (element.name === "Choose") this.choose(element, file, isCertain);
      else if (["PropertyGroup", "ImportGroup", "Import"].includes(element.name)) this.enter(element, file, isCertain);
    }
  }

  private enter(element: Element, file: string, isCertain: boolean): void {
    const holds = this.holds(element, file);
    if (holds === false) return;
    if (element.name !== "Import") return this.run(element, file, isCertain && holds === true);
    const paths = element.attributes.Sdk ? [] : this.expand(element.attributes.Project ?? "", file);
    for (const each of paths.filter((it) => it && isKnown(it))) {
      this.import(resolve(file, each), isCertain && holds === true && paths.length === 1);
    }
  }

  private choose({ children }: Element, file: string, isCertain: boolean): void {
    for (const branch of children) {
      const holds = this.holds(branch, file);
      if (holds === undefined) isCertain = false;
      if (holds !== false) this.run(branch, file, isCertain);
      if (holds) return;
    }
  }

  private assign(element: Element, file: string, isCertain: boolean): void {
    const holds = this.holds(element, file);
    if (holds === false) return;
    const name = element.name.toLowerCase();
    const earlier = this.valuesOf(name);
    // A list that adds to itself starts empty.
    this.properties.set(name, earlier);
    const values = this.expand(element.text.trim(), file).map((value) => value.replaceAll(UNSET, UNKNOWN));
    const all = [...new Set(isCertain && holds ? values : [...earlier, ...values])];
    this.properties.set(name, all.length > MAX_VALUES ? [UNKNOWN] : all);
  }

  /** Undefined where that depends on the build. */
  private holds({ attributes: { Condition } }: Element, file: string): boolean | undefined {
    if (!Condition?.trim()) return true;
    const exists = (name: string): boolean => name !== "" && this.files.exists(resolve(file, name));
    const [first, ...others] = this.expand(Condition, file).map((condition) => truthOf(condition, exists));
    return others.every((other) => other === first) ? first : undefined;
  }

  private expand(text: string, file: string): string[] {
    const done: string[] = [];
    const pending = [text];
    for (let each = pending.pop(); each !== undefined; each = pending.pop()) {
      if (each.length > MAX_LENGTH || done.length > MAX_VALUES) return [UNKNOWN];
      const [reference, body] = INNERMOST_REFERENCE.exec(each) ?? [];
      if (!reference) done.push(each.includes("$(") ? UNKNOWN : each);
      else for (const value of this.lookUp(body!.trim(), file)) pending.push(each.replaceAll(reference, () => value));
    }
    return done;
  }

  private lookUp(reference: string, file: string): readonly string[] {
    if (!/^[\w-]+$/.test(reference)) return [this.call(reference, file)];
    const name = reference.toLowerCase();
    const fixed = name === "msbuildthisfiledirectory" ? folderOf(file) : this.fixed.get(name);
    return fixed === undefined ? (this.properties.get(name) ?? [UNSET]) : [fixed];
  }

  /** Only the functions that find a parent's props are known. */
  private call(text: string, file: string): string {
    const [, kind, list] = FILE_ABOVE.exec(text) ?? [];
    if (!kind || !isKnown(text)) return UNKNOWN;
    const givesPath = kind.toLowerCase() === "path";
    const args = list!.split(",").map((each) => each.trim().replace(/^['"`]|['"`]$/g, ""));
    const [name = "", start = "."] = givesPath ? args : args.reverse();
    const candidates = this.files.layout.foldersAbove(path.join(resolve(file, start), name));
    const folder = candidates.find((each) => this.files.isFile(path.join(each, name)));
    return folder === undefined ? "" : escape(givesPath ? path.join(folder, name) : folder);
  }
}

function folderOf(file: string): string {
  return escape(path.dirname(file) + path.sep);
}

/** Keeps the characters of a path from being read as MSBuild's own. */
function escape(text: string): string {
  return text.replace(/[%$(),']/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
}

function resolve(from: string, written: string): string {
  const name = written.trim().replace(/%([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  return path.resolve(path.dirname(from), name.replaceAll("\\", "/"));
}
