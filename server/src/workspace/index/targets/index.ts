// What each file is built for, as its project's build files say. docs/targets.md lists what is read.
import path from "node:path";
import { remember } from "../../../analysis/flow/definitions";
import type { LanguageId } from "../../../syntax/language";
import { OLD_TARGETS, type Target } from "../../../syntax/target";
import { attempt } from "../disk";
import type { Layout } from "../layout";
import type { Resolver } from "../resolver";
import { BuildFiles, type Documents } from "./build-files";
import { dotnetTarget } from "./dotnet";
import { gradleProjectOf, gradleTarget } from "./gradle";
import { lowest } from "./lowest";
import { mavenTarget } from "./maven";
import { governingTarget, readTypeScriptProjects, type TypeScriptProject } from "./typescript";
import { isAssemblyDefinition, isHiddenFromUnity, unityTarget } from "./unity";

interface Reading {
  readonly answer: unknown;
  readonly files: ReadonlySet<string>;
}

/** Works out an answer once for each key. There is none if a file is too odd to read, such as one nested too deeply. */
type Once = <Answer>(key: string, read: (files: BuildFiles) => Answer) => Answer | undefined;

/** Remembers what it reads, so it is replaced when a build file changes. */
export class Targets {
  private readonly readings = new Map<string, Reading>();
  private readonly documents: Documents = new Map();
  /** Every file that was read or looked for, and the folders above them. */
  private readonly paths = new Set<string>();

  constructor(
    private readonly layout: Layout,
    private readonly resolver: Resolver,
  ) {}

  /** Adds to `consulted` each build file that was read or looked for. */
  of(file: string, language: LanguageId, consulted: Set<string>): Target | undefined {
    const once: Once = <Answer>(key: string, read: (files: BuildFiles) => Answer) => {
      const reading = remember(this.readings, key, () => {
        const files = new BuildFiles(this.layout, this.documents);
        const answer = attempt(() => read(files));
        for (const each of files.consulted) this.addPath(each);
        return { answer, files: files.consulted };
      });
      for (const each of reading.files) consulted.add(each);
      return reading.answer as Answer | undefined;
    };
    if (language === "java") return this.ofJava(file, once);
    return language === "csharp" ? this.ofCSharp(file, once) : this.ofTypeScript(file, once);
  }

  /** Whether an answer may change with this file or folder. */
  dependOn(changed: string): boolean {
    if (isAssemblyDefinition(changed)) return this.readings.size > 0;
    return this.paths.has(changed);
  }

  private addPath(file: string): void {
    for (let each = file; !this.paths.has(each); each = path.dirname(each)) this.paths.add(each);
  }

  private ofJava(file: string, once: Once): Target | undefined {
    const module = this.layout.moduleOf(file, "java");
    if (!module) return undefined;
    const markers = this.layout.markersIn(module);
    const project = gradleProjectOf(file, module);
    const targets = [
      markers.includes("pom.xml") && once(`maven ${module}`, (files) => mavenTarget(files, module)),
      markers.some((name) => name.startsWith("build.gradle")) &&
        once(`gradle ${project}`, (files) => gradleTarget(files, project)),
    ];
    return lowest(targets.filter((each) => each !== false).map((each) => each ?? OLD_TARGETS.java));
  }

  private ofCSharp(file: string, once: Once): Target | undefined {
    const module =
      this.layout.moduleOf(file, "csharp") ?? this.layout.nearest(file, (name) => name === "Directory.Build.props");
    const dotnet = module === undefined ? undefined : once(`dotnet ${module}`, (files) => dotnetTarget(files, module));
    const marks: Target[] = [];
    for (const folder of this.layout.foldersAbove(file)) {
      if (isHiddenFromUnity(folder)) break;
      const mark = once(`unity ${folder}`, (files) => unityTarget(files, folder));
      if (mark) marks.push(mark);
    }
    // An .asmdef names no version of Unity, so it only counts alone.
    const unity = lowest(marks.filter(({ isDeclared }) => isDeclared)) ?? marks[0];
    if (!unity) return dotnet;
    // Unity does not check for overflow, but a project of the user's may build the same file with checks.
    return { ...unity, isDeclared: true, overflow: dotnet && dotnet.overflow !== "wrap" ? "varies" : "wrap" };
  }

  private ofTypeScript(file: string, once: Once): Target | undefined {
    const configs = this.layout.foldersAbove(file).flatMap((folder) => {
      const name = ["tsconfig.json", "jsconfig.json"].find((each) => this.layout.markersIn(folder).includes(each));
      return name ? [path.join(folder, name)] : [];
    });
    const projectsOf = (config: string): TypeScriptProject[] =>
      once(`typescript ${config}`, (files) => readTypeScriptProjects(files, this.resolver, config)) ?? [];
    return governingTarget(file, configs, projectsOf);
  }
}
