// What the other files of a project declare, read only as far as a check asks. See README.md in this folder.
import path from "node:path";
import { remember } from "../../analysis/flow/definitions";
import type { Project } from "../../analysis/names/project";
import { languageOfPath, loadLanguage } from "../../languages/registry";
import type { LanguageId, Parse } from "../../syntax/language";
import type { SourceFile } from "../../syntax/tree";
import { rest, SLICE_MILLISECONDS } from "../slices";
import { Catalogue, isCatalogued } from "./catalogue";
import { type Change, type Consulted, EVERYTHING } from "./changes";
import { statOf } from "./disk";
import type { Footprint } from "./footprints";
import { Layout } from "./layout";
import { answerOf, keysAsked, lookupFrom, lookupText } from "./lookups";
import { isSameOutline } from "./outline";
import { Resolver } from "./resolver";
import { Sources } from "./sources";
import { Key } from "./summary";
import { Targets } from "./targets";
import { javaPackageOf, type Parser, ProjectView, type Surroundings } from "./view";
import { type CataloguedLanguage, isMarker } from "./markers";

export { affects, type Change, type Consulted } from "./changes";

/** The files whose events `fileChanged` should be given, besides those of deleted and renamed folders. */
export const WATCHED_FILES =
  "**/{*.{java,cs,csx,ts,tsx,mts,cts,js,jsx,mjs,cjs,vue,svelte,astro,html,htm,razor,cshtml,json,csproj,props,targets,sln,slnx,gradle,kts,asmdef,asmref,xml},pnpm-workspace.yaml,gradle.properties,libs.versions.toml,ProjectVersion.txt}";

export interface IndexOptions {
  /** The editor's workspace folders, or the folders given to the CLI. They only count where a file has no other root. */
  readonly folders?: readonly string[];
  /**
   * Makes catalogues build in the background, and is called as each is done. Until then a check gets no types from it,
   * and the change affects that check. Without this, a catalogue is built on the spot when a check first needs it.
   */
  readonly onReady?: (change: Change) => void;
}

export interface IndexedProject extends Project {
  /** It grows as the analysis asks. */
  readonly consulted: Consulted;
}

/** Paths are absolute and normalized. A document with any other path has no project. */
export class WorkspaceIndex {
  private readonly sources = new Sources();
  private readonly catalogues = new Map<string, Catalogue>();
  private readonly parsers = new Map<LanguageId, Parse>();
  private readonly building = new Set<Promise<void>>();
  private surroundings = this.freshSurroundings();
  private folders: readonly string[];

  constructor(private readonly options: IndexOptions = {}) {
    this.folders = (options.folders ?? []).map((folder) => path.resolve(folder));
  }

  /** The project for one check of `file`, which may be a C# variant. Take a new one for each check. */
  projectFor(file: SourceFile, language: Parser): IndexedProject {
    this.parsers.set(language.id, language.parse);
    const catalogue = this.catalogueFor(file, language.id);
    const isPending = catalogue && !catalogue.isReady && this.options.onReady;
    const findRoot = (): string | undefined => this.rootOf(file, language.id);
    const view = new ProjectView(file, language, this.surroundings, findRoot, () => {
      if (isPending) return undefined;
      catalogue?.advance(Infinity);
      return catalogue;
    });
    if (isPending) view.consulted.names.add(Key.catalogue(catalogue.root));
    else if (catalogue) view.consulted.catalogue = { language: catalogue.language, root: catalogue.root };
    return view;
  }

  /** What a check depended on, in a form that outlasts it. Take it before the index hears of any change. */
  footprintOf(consulted: Consulted): Footprint {
    const { files, catalogue: place } = consulted;
    if (!place) return [...files];
    const catalogue = this.catalogueAt(place.root, place.language);
    const lookups = keysAsked(consulted).map((key) =>
      lookupText({ ...place, key, answer: this.answer(catalogue, key) }),
    );
    return [...files, ...lookups];
  }

  /** Whether a look-up in a footprint would get the same answer now. */
  async holds(lookup: string): Promise<boolean> {
    const { language, root, key, answer } = lookupFrom(lookup);
    if (language === "csharp" && !this.parsers.has(language))
      this.parsers.set(language, (await loadLanguage(language)).parse);
    const catalogue = this.catalogueAt(root, language);
    if (!catalogue.isReady) await this.ready();
    return this.answer(catalogue, key) === answer;
  }

  /** Use it in place of `language.parse`: it shares the one parse between the file's check and its outline. */
  parse(text: string, file: string, language: Parser): SourceFile {
    this.parsers.set(language.id, language.parse);
    const waiting = this.sources.take(file);
    const tree = waiting?.text === text ? waiting : language.parse(text, file);
    if (path.isAbsolute(file) && languageOfPath(file) === language.id) this.sources.offer(tree);
    return tree;
  }

  /**
   * An open document's text, which overrides the disk. It may parse, so call it after the debounce.
   * Like the other updates, it gives no change where the file's outline is known to be the same as before.
   */
  setBuffer(file: string, text: string): Change | undefined {
    if (this.sources.buffers.get(file) === text) return undefined;
    // What the file declared so far is needed to tell whether that changes.
    if ([...this.catalogues.values()].some((catalogue) => catalogue.has(file))) this.sources.summary(file);
    return this.updateSource(file, () => this.sources.buffers.set(file, text));
  }

  closeBuffer(file: string): Change | undefined {
    if (!this.sources.buffers.has(file)) return undefined;
    return this.updateSource(file, () => this.sources.buffers.delete(file));
  }

  /** A file or folder was created, changed or deleted on disk. For a rename, call it with both paths. */
  fileChanged(file: string): Change | undefined {
    if (this.sources.buffers.has(file)) return undefined;
    const { layout, resolver, targets } = this.surroundings;
    // Of what is installed, only a tsconfig's base is ever read.
    if (file.split(path.sep).includes("node_modules")) return targets.dependOn(file) ? this.startAfresh() : undefined;
    const isFolder = statOf(file)?.isDirectory();
    if (!isFolder && languageOfPath(file)) return this.updateSource(file, () => undefined);
    const name = path.basename(file);
    // Attributes say which folders with a name for vendored code are the project's own.
    if (name === ".gitattributes") return this.startAfresh();
    const within = this.sources.knownWithin(file);
    // A build writes folders and build files of its own, and they must not start the crawl anew.
    const mayMatter = isFolder
      ? !layout.isInOutput(path.join(file, "any"))
      : isMarker(name) && !layout.isInOutput(file);
    if (within.length === 0 && !mayMatter && !resolver.hasRead(file) && !targets.dependOn(file)) return undefined;
    for (const each of within) this.sources.forget(each);
    return this.startAfresh();
  }

  setFolders(folders: readonly string[]): Change {
    this.folders = folders.map((folder) => path.resolve(folder));
    return this.startAfresh();
  }

  /** Makes a file's outline now, for the journal. */
  async survey(file: string): Promise<void> {
    const language = languageOfPath(file);
    if (language) this.sources.outline(file, (await loadLanguage(language)).parse);
  }

  get isReady(): boolean {
    return this.building.size === 0;
  }

  /** Resolves once no catalogue is being built. */
  async ready(): Promise<void> {
    while (!this.isReady) await Promise.all(this.building);
  }

  /** Stops the background work. */
  dispose(): void {
    this.catalogues.clear();
  }

  private freshSurroundings(): Surroundings {
    const layout = new Layout();
    const resolver = new Resolver(layout, this.sources);
    return { sources: this.sources, layout, resolver, targets: new Targets(layout, resolver), usings: new Map() };
  }

  /** Summaries and outlines depend on a file's text alone, so they stay. */
  private startAfresh(): Change {
    this.surroundings = this.freshSurroundings();
    this.catalogues.clear();
    return EVERYTHING;
  }

  private rootOf(file: SourceFile, language: LanguageId): string | undefined {
    if (!path.isAbsolute(file.path)) return undefined;
    return this.surroundings.layout.rootOf(file.path, javaPackageOf(file, language), this.folders);
  }

  private catalogueFor(file: SourceFile, language: LanguageId): Catalogue | undefined {
    if (language === "typescript") return undefined;
    const root = this.rootOf(file, language);
    return root ? this.catalogueAt(root, language) : undefined;
  }

  private catalogueAt(root: string, language: CataloguedLanguage): Catalogue {
    return remember(this.catalogues, `${language} ${root}`, () => this.newCatalogue(root, language));
  }

  private answer(catalogue: Catalogue, key: string): string {
    catalogue.advance(Infinity);
    return answerOf(catalogue, key, (file) => this.sources.outline(file, this.parsers.get(catalogue.language)!));
  }

  private newCatalogue(root: string, language: CataloguedLanguage): Catalogue {
    const buffers = [...this.sources.buffers.keys()].filter((file) => this.belongs(file, { root, language }));
    const catalogue = new Catalogue(root, language, this.sources, buffers);
    if (this.options.onReady) {
      const work = this.buildInSlices(catalogue).finally(() => this.building.delete(work));
      this.building.add(work);
    }
    return catalogue;
  }

  private async buildInSlices(catalogue: Catalogue): Promise<void> {
    while (!catalogue.isReady) {
      await rest();
      if (![...this.catalogues.values()].includes(catalogue)) return;
      catalogue.advance(SLICE_MILLISECONDS);
    }
    this.options.onReady?.({ files: new Set(), names: new Set([Key.catalogue(catalogue.root)]) });
  }

  private belongs(file: string, { root, language }: Pick<Catalogue, "root" | "language">): boolean {
    return isCatalogued(file, language) && this.surroundings.layout.reaches(root, file);
  }

  private updateSource(file: string, alter: () => void): Change | undefined {
    const { sources } = this;
    const language = languageOfPath(file);
    if (!language || !path.isAbsolute(file)) return undefined;
    const catalogues = [...this.catalogues.values()].filter((catalogue) => this.belongs(file, catalogue));
    const outline = sources.outlineSeen(file);
    const summary = sources.summaries.get(file);
    alter();
    sources.forget(file);

    const names = new Set<string>();
    const exists = sources.exists(file);
    for (const catalogue of catalogues) {
      if (catalogue.has(file) === exists && isSameOutline(summary, sources.summary(file))) continue;
      catalogue.update(file, exists);
      for (const key of [...(summary?.keys ?? []), ...sources.summary(file).keys]) names.add(key);
    }
    // With no outline to compare, a check may still have looked for the file, or used an outline since dropped.
    const differs = !outline || !isSameOutline(outline, sources.outline(file, this.parsers.get(language)!));
    return differs || names.size > 0 ? { files: new Set([file]), names } : undefined;
  }
}
