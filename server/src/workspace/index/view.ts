// A project as one check of one file sees it.
import path from "node:path";
import { remember } from "../../analysis/flow/definitions";
import { contentsOf, type Project } from "../../analysis/names/project";
import { containerName, join } from "../../analysis/names/qualified";
import type { Language } from "../../syntax/language";
import type { Target } from "../../syntax/target";
import type { Declaration, FunctionDeclaration, SourceFile, TypeDeclaration } from "../../syntax/tree";
import { fileOf } from "../../syntax/walk";
import type { Catalogue } from "./catalogue";
import { Consulted } from "./changes";
import type { Layout } from "./layout";
import { declaresNamespace } from "./lookups";
import { type RazorSetting, razorSetting } from "./razor";
import type { Resolver } from "./resolver";
import type { Sources } from "./sources";
import { Key } from "./summary";
import type { Targets } from "./targets";
import { generatedUsings, projectFiles, projectsIn } from "./usings";

export type Parser = Pick<Language, "id" | "parse">;

type GlobalImports = ReturnType<Project["globalImports"]>;

/** What all views share. */
export interface Surroundings {
  readonly sources: Sources;
  readonly layout: Layout;
  readonly resolver: Resolver;
  readonly targets: Targets;
  /** The parsed `<Using>` items of each C# module. */
  readonly usings: Map<string, SourceFile | undefined>;
}

/** Answers a question the same way for as long as it lives, with the same nodes. */
export class ProjectView implements Project {
  readonly consulted = new Consulted();
  private readonly outlines = new Map<string, SourceFile | undefined>();
  /** By simple name, then by namespace: a name is tried in every namespace that is imported. */
  private readonly types = new Map<string, Map<string, readonly TypeDeclaration[]>>();
  private readonly namespaces = new Map<string, boolean>();
  private readonly extensions = new Map<string, readonly FunctionDeclaration[]>();
  private readonly imports = new Map<string | undefined, GlobalImports>();
  private readonly modules = new Map<string, SourceFile | undefined>();
  private readonly moduleFolders = new Map<string, string | undefined>();
  private readonly standIns = new Map<TypeDeclaration, TypeDeclaration>();
  private readonly targets = new Map<string, Target | undefined>();
  private razor: RazorSetting | undefined;

  constructor(
    private readonly file: SourceFile,
    private readonly language: Parser,
    private readonly surroundings: Surroundings,
    private readonly findRoot: () => string | undefined,
    private readonly readyCatalogue: () => Catalogue | undefined,
  ) {}

  /** `from` is the file in which the name stands. It decides which of several declarations is the nearest. */
  declarations(namespace: string, name: string, from: SourceFile = this.file): readonly Declaration[] {
    if (this.isRazor() && !namespace && contentsOf(this.file).types.has(name)) {
      return [this.razorSetting().codeBehind ?? []].flat();
    }
    const all = this.typesNamed(namespace, name);
    if (all.length === 0) return all;
    const own = (contentsOf(this.file).types.get(join(namespace, name)) ?? []) as readonly TypeDeclaration[];
    const visible = namespace || this.language.id !== "java" ? all : all.filter((each) => this.isBeside(each, from));
    if (own.length + visible.length < 2) return visible;
    return visible.flatMap((each) => this.amongRivals(each, [...own, ...visible], from));
  }

  hasNamespace(name: string): boolean {
    return remember(this.namespaces, name, () => {
      const files = this.filesFor(Key.namespace(name));
      // A package is read from the very start of a file, where nothing else can be taken for one.
      if (this.language.id === "java") return files.length > 0;
      return files.some((file) => declaresNamespace(this.outlineOf(file, this.consulted.witnesses), name));
    });
  }

  extensionMethods(name: string): readonly FunctionDeclaration[] {
    return remember(this.extensions, name, () =>
      this.filesFor(Key.extension(name))
        .flatMap((file) => this.firstIn(file, (tree) => contentsOf(tree).extensionMethods.get(name)))
        .filter(({ parent }) => parent?.kind === "type" && !this.isOutranked(parent)),
    );
  }

  globalImports(file: SourceFile): GlobalImports {
    if (this.language.id !== "csharp") return [];
    const module = this.moduleOf(file.path);
    const all = remember(this.imports, module, () => this.importsOf(module));
    const others = all.filter((each) => each.file.path !== file.path);
    return this.isRazor() && file.path === this.file.path ? [...others, ...this.razorSetting().imports] : others;
  }

  setsInvariantCulture(): boolean {
    const module = this.moduleOf(this.file.path);
    return this.filesFor(Key.defaultCulture).some((file) => file !== this.file.path && this.moduleOf(file) === module);
  }

  target(): Target | undefined {
    const file = this.file.path;
    return remember(this.targets, file, () =>
      path.isAbsolute(file) ? this.surroundings.targets.of(file, this.language.id, this.consulted.files) : undefined,
    );
  }

  folders(): readonly string[] {
    const root = this.findRoot();
    const names = root ? path.relative(root, this.file.path).split(path.sep).slice(0, -1) : [];
    const inPackage = javaPackageOf(this.file, this.language.id).split(".");
    while (names.length > 0 && names.at(-1) === inPackage.pop()) names.pop();
    const { layout } = this.surroundings;
    return names.filter((_, at) => !layout.isOwnDespiteName(path.join(root!, ...names.slice(0, at + 1))));
  }

  module(from: SourceFile, specifier: string): SourceFile | undefined {
    if (!path.isAbsolute(from.path)) return undefined;
    return remember(this.modules, `${from.path}\0${specifier}`, () => {
      const target = this.surroundings.resolver.resolve(from.path, specifier, this.consulted.files);
      return target === this.file.path ? this.file : target === undefined ? undefined : this.treesOf(target)[0];
    });
  }

  private isRazor(): boolean {
    return this.language.id === "csharp" && !!this.file.markup && path.isAbsolute(this.file.path);
  }

  private razorSetting(): RazorSetting {
    if (this.razor) return this.razor;
    const module = this.moduleOf(this.file.path);
    const [project] = module ? projectsIn(this.surroundings.layout, module) : [];
    if (project) this.consulted.files.add(project);
    return (this.razor = razorSetting(this.file, project, (file) => this.treesOf(file)[0]));
  }

  private typesNamed(namespace: string, name: string): readonly TypeDeclaration[] {
    const byNamespace = remember(this.types, name, () => new Map<string, readonly TypeDeclaration[]>());
    return remember(byNamespace, namespace, () => {
      const files = this.ask(Key.type(name))?.filesForType(namespace, name) ?? [];
      const qualified = join(namespace, name);
      if (this.language.id === "java") this.consulted.javaTypes.add(qualified);
      const found = files.flatMap((file) => this.firstIn(file, (tree) => contentsOf(tree).types.get(qualified)));
      return found as TypeDeclaration[];
    });
  }

  /** Unrelated Java files share the unnamed package, so there only the same folder or module counts. */
  private isBeside(type: TypeDeclaration, from: SourceFile): boolean {
    const module = this.moduleOf(from.path);
    return (
      path.dirname(pathOf(type)) === path.dirname(from.path) || (!!module && this.moduleOf(pathOf(type)) === module)
    );
  }

  /** The type, unless one of its name and arity is nearer. */
  private amongRivals(type: TypeDeclaration, all: readonly TypeDeclaration[], from: SourceFile): TypeDeclaration[] {
    const rivals = all.filter((each) => this.language.id === "java" || arityOf(each) === arityOf(type));
    const modules = new Set(rivals.map((each) => this.moduleOf(pathOf(each))));
    const home = this.moduleOf(from.path);
    if (modules.size === 1) return [type];
    if (modules.has(home)) return this.moduleOf(pathOf(type)) === home ? [type] : [];
    // Partial types of different projects are rivals, so the analysis must not take them for parts of one.
    const standIn = (): TypeDeclaration => ({ ...type, parent: undefined, modifiers: {}, bases: [], members: [] });
    return [type.modifiers.partial ? remember(this.standIns, type, standIn) : type];
  }

  private isOutranked(type: TypeDeclaration): boolean {
    const nearest = this.declarations(containerName(type), type.name);
    return !nearest.includes(type) && !nearest.includes(this.standIns.get(type)!);
  }

  private importsOf(module: string | undefined): GlobalImports {
    const inModule = (file: string): boolean => this.moduleOf(file) === module;
    const trees = [
      ...(inModule(this.file.path) ? [this.file] : []),
      ...this.filesFor(Key.globalUsings).flatMap((file) => (inModule(file) && this.treesOf(file)[0]) || []),
      ...((module && this.generatedUsingsOf(module)) || []),
    ];
    return trees.flatMap((file) =>
      file.imports.filter((each) => each.global).map((directive) => ({ directive, file })),
    );
  }

  private generatedUsingsOf(module: string): SourceFile[] {
    const { layout, usings } = this.surroundings;
    const files = projectFiles(layout, projectsIn(layout, module)[0]!);
    for (const file of files) this.consulted.files.add(file);
    const tree = remember(usings, module, () => {
      const text = generatedUsings(files);
      return text ? this.language.parse(text, path.join(module, "obj", "GlobalUsings.g.cs")) : undefined;
    });
    return tree ? [tree] : [];
  }

  private moduleOf(file: string): string | undefined {
    const { id } = this.language;
    if (id === "typescript" || !path.isAbsolute(file)) return undefined;
    return remember(this.moduleFolders, file, () => this.surroundings.layout.moduleOf(file, id));
  }

  private ask(key: string): Catalogue | undefined {
    if (this.language.id === "typescript") return undefined;
    this.consulted.names.add(key);
    return this.readyCatalogue();
  }

  private filesFor(key: string): readonly string[] {
    return this.ask(key)?.filesFor(key) ?? [];
  }

  /** What the first of a file's `#if` configurations to have any gives. */
  private firstIn<T>(file: string, pick: (tree: SourceFile) => readonly T[] | undefined): readonly T[] {
    return this.treesOf(file).map(pick).find(Boolean) ?? [];
  }

  private treesOf(file: string): SourceFile[] {
    const outline = this.outlineOf(file, this.consulted.files);
    return outline ? [outline, ...outline.variants] : [];
  }

  private outlineOf(file: string, noted: Set<string>): SourceFile | undefined {
    if (file === this.file.path) return undefined;
    noted.add(file);
    return remember(this.outlines, file, () => this.surroundings.sources.outline(file, this.language.parse));
  }
}

/** Empty where it has none. */
export function javaPackageOf({ statements: [first] }: SourceFile, language: Language["id"]): string {
  return language === "java" && first?.kind === "namespace" ? first.name : "";
}

function pathOf(type: TypeDeclaration): string {
  return fileOf(type)!.path;
}

function arityOf(type: TypeDeclaration): number {
  return type.typeParameters.length;
}
