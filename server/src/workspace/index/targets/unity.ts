// The marks of code that Unity compiles. The .csproj files that Unity writes are for editors, and it does not use them.
import path from "node:path";
import { OLD_TARGETS, type Target } from "../../../syntax/target";
import { entriesOf } from "../disk";
import type { BuildFiles } from "./build-files";

/** The first version of Unity to have each version of C#. */
const CSHARP_SINCE = [
  [2021.2, 9],
  [2020.2, 8],
  [2018.3, 7.3],
  [0, 4],
] as const;

export function isAssemblyDefinition(file: string): boolean {
  return /\.asm[dr]ef$/.test(file);
}

/** Unity passes over such folders, so a package keeps its tools and other projects in them. */
export function isHiddenFromUnity(folder: string): boolean {
  return /^\.|~$/.test(path.basename(folder));
}

/** What one folder says of the files below it. It is declared only if it names Unity's version. */
export function unityTarget(files: BuildFiles, folder: string): Target | undefined {
  const version = projectVersion(files, folder) ?? packageVersion(files, folder);
  if (version === undefined && !entriesOf(folder).some(({ name }) => isAssemblyDefinition(name))) return undefined;
  const syntax = CSHARP_SINCE.find(([since]) => Number.parseFloat(version ?? "") >= since)?.[1];
  return syntax ? { ...OLD_TARGETS.csharp, syntax, isDeclared: true } : OLD_TARGETS.csharp;
}

function projectVersion(files: BuildFiles, folder: string): string | undefined {
  if (!["Assets", "Packages"].includes(path.basename(folder))) return undefined;
  const file = path.join(path.dirname(folder), "ProjectSettings", "ProjectVersion.txt");
  return files.isFile(file) ? files.parsed(file, editorVersionIn) : undefined;
}

function editorVersionIn(text: string): string {
  return /^m_EditorVersion: *(\S+)/m.exec(text)?.[1] ?? "";
}

function packageVersion(files: BuildFiles, folder: string): string | undefined {
  if (!files.layout.markersIn(folder).includes("package.json")) return undefined;
  const version = files.json(path.join(folder, "package.json"))?.unity;
  return typeof version === "string" ? version : undefined;
}
