// Finds the source files under the paths that a user names.
import fs from "node:fs";
import path from "node:path";
import { languageOfPath } from "../languages/registry";
import type { LanguageId } from "../syntax/language";
import { hasGeneratedName, isOutputAtTop, isPassedOver } from "./generated";
import { GitIgnore } from "./gitignore";
import { reasonOf, type Unreadable } from "./read";
import { isVideo } from "./video";

/** Its path is absolute. */
export interface Source {
  readonly path: string;
  readonly language: LanguageId;
  /** The user named it, so it is checked even if a tool wrote it. */
  readonly isNamed: boolean;
}

/** A file to check, or a file or folder that cannot be checked. */
export type Found = Source | (Unreadable & { readonly path: string });

/** Each file once, in an order that is the same on every machine. */
export function findSources(roots: readonly string[]): Found[] {
  const byPath = new Map<string, Found>();
  for (const found of roots.flatMap((root) => named(path.resolve(root)))) {
    if (!byPath.has(found.path) || ("isNamed" in found && found.isNamed)) byPath.set(found.path, found);
  }
  const sortKey = (found: Found): string => found.path.replaceAll(path.sep, "/");
  return [...byPath.values()].sort((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1));
}

/** What the user names is never passed over in silence. */
export function namedFile(file: string): Found {
  const language = languageOfPath(file);
  return language
    ? { path: file, language, isNamed: true }
    : { path: file, reason: "not a Java, C#, TypeScript or JavaScript file" };
}

function named(target: string): Found[] {
  try {
    return fs.statSync(target).isDirectory() ? inFolder(target, GitIgnore.above(target), true) : [namedFile(target)];
  } catch (error) {
    return [{ path: target, reason: reasonOf(error) }];
  }
}

function inFolder(folder: string, outer: GitIgnore, isTop: boolean): Found[] {
  let entries: fs.Dirent[];
  try {
    entries = fs.readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    return [{ path: folder, reason: reasonOf(error) }];
  }
  const names = entries.map(({ name }) => name);
  const rules = names.includes(".gitignore") || names.includes(".git") ? outer.within(folder) : outer;
  return entries.flatMap((entry): Found[] => {
    const target = path.join(folder, entry.name);
    if (entry.isDirectory()) {
      const isOutput = isPassedOver(entry.name, names) || (isTop && isOutputAtTop(target, names));
      return isOutput || rules.ignores(target, true) ? [] : inFolder(target, rules, false);
    }
    const language = languageOfPath(target);
    if (!language || hasGeneratedName(entry.name) || rules.ignores(target, false)) return [];
    const isOther = entry.isSymbolicLink() ? leadsToFolder(target) : entry.isFile() && isVideo(target);
    return isOther ? [] : [{ path: target, language, isNamed: false }];
  });
}

/** Links to folders are not followed, since they may loop. A broken link is reported when it is read. */
function leadsToFolder(link: string): boolean {
  return fs.existsSync(link) && fs.statSync(link).isDirectory();
}
