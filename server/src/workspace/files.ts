// Finds the source files under the paths that a user names.
import fs from "node:fs";
import path from "node:path";
import { languageOfPath } from "../languages/registry";
import type { LanguageId } from "../syntax/language";
import { mayHoldCode, whyPassedOver } from "./folders";
import { hasGeneratedName } from "./generated";
import { GitIgnore } from "./git/ignore";
import { attempt, isWithin } from "./index/disk";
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

/** A file or folder that is left out on purpose. */
export interface PassedOver {
  readonly path: string;
  readonly passedOver: string;
  readonly isFolder: boolean;
}

export type Met = Found | PassedOver;

const IGNORED = "ignored by git";
const VERSION_CONTROL = new Set([".git", ".hg", ".svn", ".jj"]);

export function findSources(roots: readonly string[]): Found[] {
  return search(roots).filter(isFound);
}

export function isFound(met: Met): met is Found {
  return !("passedOver" in met);
}

/**
 * Each path once, in an order that is the same on every machine. With `passesOverNamed`, a named file fares as it would
 * in a search of the working directory.
 */
export function search(roots: readonly string[], passesOverNamed = false): Met[] {
  const targets = roots.map((root) => path.resolve(root));
  const sought = new Set(passesOverNamed ? targets.filter((each) => languageOfPath(each) && !isFolder(each)) : []);
  const all = [...targets.filter((each) => !sought.has(each)).flatMap(named), ...asFound(sought)];

  const byPath = new Map<string, Met>();
  for (const met of all) if (rank(met) > rank(byPath.get(met.path))) byPath.set(met.path, met);
  // One path may pass over a folder that another names.
  for (const target of targets.filter(isFolder)) if (rank(byPath.get(target)) === 1) byPath.delete(target);
  return sortedByPath([...byPath.values()], (met) => met.path);
}

export function sortedByPath<Item>(items: readonly Item[], pathOf: (item: Item) => string): Item[] {
  const keyed = items.map((item) => ({ item, key: pathOf(item).replaceAll(path.sep, "/") }));
  return keyed.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ item }) => item);
}

/** What the user names is never passed over in silence. */
export function namedFile(file: string): Found {
  const language = languageOfPath(file);
  return language
    ? { path: file, language, isNamed: true }
    : { path: file, reason: "not a Java, C#, TypeScript or JavaScript file" };
}

/** The folders that hold a path, the nearest first. */
export function foldersAbove(target: string): string[] {
  const parent = path.dirname(target);
  return parent === target ? [] : [parent, ...foldersAbove(parent)];
}

/** Of two ways to come to one path, the one that does more with it counts. */
function rank(met: Met | undefined): number {
  if (!met) return 0;
  if (!isFound(met)) return 1;
  return "isNamed" in met && met.isNamed ? 3 : 2;
}

function named(target: string): Met[] {
  try {
    return fs.statSync(target).isDirectory() ? inFolder(target, GitIgnore.in(target), true) : [namedFile(target)];
  } catch (error) {
    return [{ path: target, reason: reasonOf(error) }];
  }
}

/** Goes down to these files alone. */
function asFound(files: ReadonlySet<string>): Met[] {
  const cwd = process.cwd();
  const only = new Set([...files].flatMap((file) => [file, ...foldersAbove(file)]));
  const tops = new Set([...files].map((file) => (isWithin(cwd, file) ? cwd : path.dirname(file))));
  const met = [...tops].flatMap((top) => inFolder(top, GitIgnore.in(top), true, only));
  // A name may be spelled in another case than the folder lists it.
  const reached = new Set(met.map((each) => each.path));
  const missed = [...files].filter((file) => ![file, ...foldersAbove(file)].some((each) => reached.has(each)));
  return [...met, ...missed.map(namedFile)];
}

function inFolder(folder: string, rules: GitIgnore, isTop: boolean, only?: ReadonlySet<string>): Met[] {
  let entries: fs.Dirent[];
  try {
    entries = fs.readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    return [{ path: folder, reason: reasonOf(error) }];
  }
  const names = entries.map(({ name }) => name);
  return entries.flatMap((entry): Met[] => {
    const target = path.join(folder, entry.name);
    if (VERSION_CONTROL.has(entry.name) || (only && !only.has(target))) return [];
    // Links to folders are not followed, since they may loop. A broken link is reported when it is read.
    if (entry.isSymbolicLink() && isFolder(target)) return passedFolder(target, "link to a folder");
    if (!entry.isDirectory()) return metFile(target, entry, rules);
    const reason = rules.ignores(target, true) ? IGNORED : whyPassedOver(target, names, isTop);
    return reason ? passedFolder(target, reason) : inFolder(target, rules.within(target), false, only);
  });
}

/** One with no code in it is not worth a mention. */
function passedFolder(folder: string, reason: string): PassedOver[] {
  return mayHoldCode(folder) ? [{ path: folder, passedOver: reason, isFolder: true }] : [];
}

function metFile(file: string, entry: fs.Dirent, rules: GitIgnore): Met[] {
  const language = languageOfPath(file);
  if (!language) return [];
  const passed = (reason: string): Met[] => [{ path: file, passedOver: reason, isFolder: false }];
  if (rules.ignores(file, false)) return passed(IGNORED);
  if (hasGeneratedName(entry.name)) return passed("generated or minified, as its name says");
  if (entry.isFile() && isVideo(file)) return passed("video, not TypeScript");
  return [{ path: file, language, isNamed: false }];
}

function isFolder(target: string): boolean {
  return attempt(() => fs.statSync(target))?.isDirectory() === true;
}
