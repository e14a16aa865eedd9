// Finds the source files under the paths that a user names.
import fs from "node:fs";
import path from "node:path";
import { languageOfPath } from "../languages/registry";
import type { LanguageId } from "../syntax/language";
import { reasonOf } from "./read";

/** A file to check, or a file or folder that cannot be checked. Its path is absolute. */
export type Found =
  { readonly path: string; readonly language: LanguageId } | { readonly path: string; readonly reason: string };

/** Each file once, in an order that is the same on every machine. */
export function findSources(roots: readonly string[]): Found[] {
  const byPath = new Map(roots.flatMap((root) => named(path.resolve(root))).map((found) => [found.path, found]));
  const sortKey = (found: Found): string => found.path.replaceAll(path.sep, "/");
  return [...byPath.values()].sort((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1));
}

/** What the user names is never passed over in silence. */
function named(target: string): Found[] {
  try {
    if (fs.statSync(target).isDirectory()) return inFolder(target);
  } catch (error) {
    return [{ path: target, reason: reasonOf(error) }];
  }
  const language = languageOfPath(target);
  if (!language) return [{ path: target, reason: "not a Java, C#, TypeScript or JavaScript file" }];
  return [{ path: target, language }];
}

function inFolder(folder: string): Found[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => atEntry(folder, entry));
  } catch (error) {
    return [{ path: folder, reason: reasonOf(error) }];
  }
}

function atEntry(folder: string, entry: fs.Dirent): Found[] {
  const target = path.join(folder, entry.name);
  if (entry.isDirectory()) return isPassedOver(entry.name) ? [] : inFolder(target);
  const language = languageOfPath(target);
  if (!language || (entry.isSymbolicLink() && leadsToFolder(target))) return [];
  return [{ path: target, language }];
}

function isPassedOver(folderName: string): boolean {
  return folderName === "node_modules" || folderName.startsWith(".");
}

/** Links to folders are not followed, since they may loop. A broken link is reported when it is read. */
function leadsToFolder(link: string): boolean {
  return fs.existsSync(link) && fs.statSync(link).isDirectory();
}
