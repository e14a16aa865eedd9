// Repeats a search for source files, only where changes on disk can have altered what it finds.
import path from "node:path";
import { isVendorFolder } from "../rules/running/side-paths";
import type { Steps } from "../syntax/steps";
import { foldersAbove, type Found, isFound, searchInSteps } from "./files";
import { hasOutputName } from "./folders";
import { isWithin } from "./index/disk";
import { isMarker } from "./index/markers";

const GIT_FILES = [".gitignore", ".gitattributes", ".gitmodules"];

/** Git's files that decide which files are checked. */
export const WATCHED_GIT_FILES = `**/{${GIT_FILES.join()},.git/info/exclude,.git/info/attributes}`;

export interface Searched {
  readonly found: readonly Found[];
  /** Whether a path was searched for, so that it is no source if it was not found. */
  readonly covers: (file: string) => boolean;
}

export function* searchAgain(roots: readonly string[], changed: readonly string[]): Steps<Searched> {
  const scopes = new Set(changed.map((each) => scopeOf(each, roots)));
  const onTheWay = new Set([...scopes].flatMap(foldersAbove));
  const covered = new Map<string, boolean>();
  const covers = (file: string): boolean => {
    if (scopes.has(file)) return true;
    const folder = path.dirname(file);
    if (!covered.has(folder)) covered.set(folder, folder !== file && covers(folder));
    return covered.get(folder)!;
  };
  const met = yield* searchInSteps(roots, false, (each) => onTheWay.has(each) || covers(each));
  return { found: met.filter(isFound), covers };
}

function scopeOf(changed: string, roots: readonly string[]): string {
  const [name, folder] = [path.basename(changed), path.dirname(changed)];
  if (folder.endsWith(path.join(path.sep, ".git", "info"))) return path.resolve(folder, "../..");
  // What a folder with a name for output or vendored code holds decides whether any of it is checked.
  const doubtful = foldersAbove(changed).findLast(
    (each) => isDoubtful(path.basename(each)) && roots.some((root) => isWithin(root, path.dirname(each))),
  );
  return doubtful ?? (GIT_FILES.includes(name) || name === ".git" || isMarker(name) ? folder : changed);
}

function isDoubtful(name: string): boolean {
  return hasOutputName(name) || isVendorFolder(name);
}
