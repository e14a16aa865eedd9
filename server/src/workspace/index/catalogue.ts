// Which files under one root may declare which names, for one language.
import fs from "node:fs";
import path from "node:path";
import { remember } from "../../analysis/flow/definitions";
import { addTo } from "../../analysis/memory";
import { splitLast } from "../../analysis/names/qualified";
import { hostOf } from "../../languages/embedded/hosts";
import { languageOfPath } from "../../languages/registry";
import { entriesOf, isWithin, statOf } from "./disk";
import { isPassedOver } from "../folders";
import type { CataloguedLanguage } from "./markers";
import type { Sources } from "./sources";
import { Key } from "./summary";

/** Work that can be paused at each `yield`. */
type Steps = Generator<void, void>;

type FilesByKey = Map<string, string[]>;

/** Other files take no numbers from a Razor class, so it is not read for them. */
export function isCatalogued(file: string, language: CataloguedLanguage): boolean {
  return languageOfPath(file) === language && !hostOf(file);
}

class Tables {
  readonly byKey: FilesByKey = new Map();
  /** Java files that have not been read, by the package that their folder stands for. */
  readonly unread = new Map<string, string[]>();
  /** What those files turned out to hold, by package. */
  readonly packages = new Map<string, FilesByKey>();
}

export class Catalogue {
  /** The files in each folder. */
  private readonly folders = new Map<string, Set<string>>();
  private readonly steps: Steps = this.build();
  private tables: Tables | undefined;
  private changes = 0;
  isReady = false;

  constructor(
    readonly root: string,
    readonly language: CataloguedLanguage,
    private readonly sources: Sources,
    private readonly buffers: readonly string[],
  ) {}

  /** Builds on until it is ready or the time is up. */
  advance(milliseconds: number): void {
    const deadline = performance.now() + milliseconds;
    while (!this.isReady && performance.now() < deadline) this.isReady = this.steps.next().done === true;
  }

  /** The files that may answer a question, in a fixed order. A folder stands for the unread files of a Java package. */
  filesFor(key: string): readonly string[] {
    return this.currentTables().byKey.get(key) ?? [];
  }

  filesForType(namespace: string, name: string): readonly string[] {
    const key = Key.type(name);
    const files = this.filesFor(key).filter((file) => this.namespacesIn(file).includes(namespace));
    return files.length > 0 ? files : (this.inPackage(namespace)?.get(key) ?? []);
  }

  namespacesIn(file: string): readonly string[] {
    return this.sources.summary(file).namespaces;
  }

  has(file: string): boolean {
    return this.folders.get(path.dirname(file))?.has(file) === true;
  }

  /** Notes that a file came, went, or has another summary. */
  update(file: string, exists: boolean): void {
    if (exists) this.add(file);
    else this.folders.get(path.dirname(file))?.delete(file);
    this.tables = undefined;
    this.changes++;
  }

  private add(file: string, folder = path.dirname(file)): void {
    remember(this.folders, folder, () => new Set()).add(file);
  }

  private *build(): Steps {
    for (const file of this.buffers) if (this.sources.buffers.has(file)) this.add(file);
    yield* this.crawl();
    const { changes } = this;
    const tables = new Tables();
    yield* this.fill(tables);
    if (changes === this.changes) this.tables = tables;
  }

  private *crawl(): Steps {
    const pending = [this.root];
    for (let folder = pending.pop(); folder; folder = pending.pop()) {
      const entries = entriesOf(folder);
      const names = entries.map(({ name }) => name);
      for (const entry of entries) {
        const file = folder + path.sep + entry.name;
        if (entry.isDirectory()) {
          if (!isPassedOver(file, names)) pending.push(file);
        } else if (isCatalogued(entry.name, this.language) && (entry.isFile() || this.leadsOutside(file))) {
          this.add(file, folder);
        }
      }
      yield;
    }
  }

  /** A link to a file inside the root would make that file its own rival. Links to folders may loop. */
  private leadsOutside(link: string): boolean {
    return statOf(link)?.isFile() === true && !isWithin(fs.realpathSync(this.root), fs.realpathSync(link));
  }

  /** The summaries are remembered, so after a change this reads next to nothing. */
  private currentTables(): Tables {
    if (this.tables) return this.tables;
    const tables = new Tables();
    Array.from(this.fill(tables));
    return (this.tables = tables);
  }

  private *fill(tables: Tables): Steps {
    for (const folder of [...this.folders.keys()].sort()) {
      const files = [...this.folders.get(folder)!].sort();
      const javaPackage = this.packageOf(folder, files);
      for (const file of files) {
        if (javaPackage) listUnread(tables, file, javaPackage);
        else this.list(tables.byKey, file);
        yield;
      }
      for (let name = javaPackage; name; name = splitLast(name)[0]) {
        addTo(tables.byKey, Key.namespace(name), folder);
      }
    }
  }

  /** Where a folder's first Java file is in the package that its path spells, the others are taken to be so too. */
  private packageOf(folder: string, files: readonly string[]): string | undefined {
    if (this.language !== "java" || !files[0]) return undefined;
    const [name] = this.sources.summary(files[0]).namespaces;
    return name && folder.endsWith(path.sep + name.replaceAll(".", path.sep)) ? name : undefined;
  }

  private list(byKey: FilesByKey, file: string): void {
    for (const key of this.sources.summary(file).keys) addTo(byKey, key, file);
  }

  /** Java's secondary top-level types, which no file is named after. */
  private inPackage(name: string): FilesByKey | undefined {
    const { unread, packages } = this.currentTables();
    const files = unread.get(name);
    if (!files) return undefined;
    return remember(packages, name, () => {
      const byKey: FilesByKey = new Map();
      for (const file of files) this.list(byKey, file);
      return byKey;
    });
  }
}

function listUnread({ byKey, unread }: Tables, file: string, javaPackage: string): void {
  addTo(byKey, Key.type(file.slice(file.lastIndexOf(path.sep) + 1, -".java".length)), file);
  addTo(unread, javaPackage, file);
}
