// Where a file's project starts, and which module of it the file is in.
import os from "node:os";
import path from "node:path";
import { remember } from "../../analysis/flow/definitions";
import { isPassedOver } from "../folders";
import { isOwnDespiteName } from "../origins";
import { entriesOf, isWithin } from "./disk";
import { type CataloguedLanguage, isMarker, marksModule, REPOSITORIES } from "./markers";

/** Remembers what it reads, so it is replaced when a build file or a folder changes. */
export class Layout {
  private readonly markers = new Map<string, readonly string[]>();
  private readonly passedOver = new Map<string, boolean>();
  private readonly own = new Map<string, boolean>();
  private readonly shared = [os.homedir(), os.tmpdir(), "/tmp", "/var/tmp", "/private/tmp"].map((each) =>
    path.resolve(each),
  );

  /** None for a lone file in a folder that is no project's own. */
  rootOf(file: string, javaPackage: string, givenFolders: readonly string[]): string | undefined {
    const folders = this.foldersAbove(file);
    return (
      folders.find((folder) => this.markersIn(folder).some((name) => REPOSITORIES.has(name))) ??
      folders.findLast((folder) => this.markersIn(folder).length > 0) ??
      sourceRoot(folders, javaPackage) ??
      folders.findLast((folder) => givenFolders.includes(folder)) ??
      folders[0]
    );
  }

  /** The folder of the nearest .csproj, or of the nearest Maven or Gradle build file. */
  moduleOf(file: string, language: CataloguedLanguage): string | undefined {
    return this.nearest(file, (name) => marksModule(name, language));
  }

  /** The nearest folder above a file that holds a matching marker. */
  nearest(file: string, matches: (name: string) => boolean): string | undefined {
    return this.foldersAbove(file).find((folder) => this.markersIn(folder).some(matches));
  }

  markersIn(folder: string): readonly string[] {
    return remember(this.markers, folder, () =>
      entriesOf(folder)
        .map(({ name }) => name)
        .filter((name) => isMarker(name) || REPOSITORIES.has(name))
        .sort(),
    );
  }

  /** Whether a crawl from `root` gets to `file`. */
  reaches(root: string, file: string): boolean {
    if (!isWithin(root, file)) return false;
    for (let folder = path.dirname(file); folder.length > root.length; folder = path.dirname(folder)) {
      if (remember(this.passedOver, folder, () => isPassedOver(folder, this.markersIn(path.dirname(folder)))))
        return false;
    }
    return true;
  }

  isOwnDespiteName(folder: string): boolean {
    return remember(this.own, folder, () => isOwnDespiteName(folder));
  }

  /** Whether a file is in a folder that its own project passes over. */
  isInOutput(file: string): boolean {
    const root = this.rootOf(file, "", []);
    return root !== undefined && !this.reaches(root, file);
  }

  /** Nearest first, up to but without a home or temporary folder, a folder that holds one, or the top. */
  foldersAbove(file: string): string[] {
    const folders: string[] = [];
    for (let folder = path.dirname(file); !this.isShared(folder); folder = path.dirname(folder)) folders.push(folder);
    return folders;
  }

  private isShared(folder: string): boolean {
    return path.dirname(folder) === folder || this.shared.some((each) => isWithin(folder, each));
  }
}

/** Where the source root is itself out of bounds, the package's outermost folder stands in for it. */
function sourceRoot(folders: readonly string[], javaPackage: string): string | undefined {
  const names = javaPackage.split(".").reverse();
  if (!names.every((name, depth) => folders[depth] && path.basename(folders[depth]) === name)) return undefined;
  return folders[names.length] ?? folders[names.length - 1];
}
