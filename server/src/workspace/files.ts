// Finds the source files under the paths that a user names.
import fs from "node:fs";
import path from "node:path";
import { languageOfPath } from "../languages/registry";
import type { LanguageId } from "../syntax/language";
import { finish, isPauseDue, mapInSteps, type Steps } from "../syntax/steps";
import { mayHoldCode, whyPassedOver } from "./folders";
import { hasGeneratedName } from "./generated";
import { GitIgnore } from "./git/ignore";
import { attempt, isWithin } from "./index/disk";
import { Origins } from "./origins";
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

type Filter = (target: string) => boolean;

/** What applies in one folder. */
interface Rules {
  readonly git: GitIgnore;
  readonly origins: Origins;
}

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
 * in a search of the working directory. Within a folder, only the files and folders that `only` admits are met.
 */
export function search(roots: readonly string[], passesOverNamed = false, only?: Filter): Met[] {
  return finish(searchInSteps(roots, passesOverNamed, only));
}

export function* searchInSteps(roots: readonly string[], passesOverNamed = false, only?: Filter): Steps<Met[]> {
  const targets = roots.map((root) => path.resolve(root));
  const sought = new Set(passesOverNamed ? targets.filter((each) => languageOfPath(each) && !isFolder(each)) : []);
  const others = targets.filter((each) => !sought.has(each));
  const all = [...(yield* mapInSteps(others, (each) => named(each, only))).flat(), ...(yield* asFound(sought))];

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

function* named(target: string, only?: Filter): Steps<Met[]> {
  try {
    return fs.statSync(target).isDirectory()
      ? yield* inFolder(target, rulesIn(target), true, only)
      : [namedFile(target)];
  } catch (error) {
    return [{ path: target, reason: reasonOf(error) }];
  }
}

/** Goes down to these files alone. */
function* asFound(files: ReadonlySet<string>): Steps<Met[]> {
  const cwd = process.cwd();
  const onTheWay = new Set([...files].flatMap((file) => [file, ...foldersAbove(file)]));
  const tops = new Set([...files].map((file) => (isWithin(cwd, file) ? cwd : path.dirname(file))));
  const met = (yield* mapInSteps([...tops], (top) =>
    inFolder(top, rulesIn(top), true, (each) => onTheWay.has(each)),
  )).flat();
  // A name may be spelled in another case than the folder lists it.
  const reached = new Set(met.map((each) => each.path));
  const missed = [...files].filter((file) => ![file, ...foldersAbove(file)].some((each) => reached.has(each)));
  return [...met, ...missed.map(namedFile)];
}

function rulesIn(folder: string): Rules {
  return { git: GitIgnore.in(folder), origins: Origins.in(folder) };
}

function* inFolder(folder: string, rules: Rules, isTop: boolean, only?: Filter): Steps<Met[]> {
  let entries: fs.Dirent[];
  try {
    entries = fs.readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    return [{ path: folder, reason: reasonOf(error) }];
  }
  const names = entries.map(({ name }) => name);
  const met: Met[][] = [];
  for (const entry of entries) {
    const target = path.join(folder, entry.name);
    if (VERSION_CONTROL.has(entry.name) || (only && !only(target))) continue;
    // Links to folders are not followed, since they may loop. A broken link is reported when it is read.
    if (entry.isSymbolicLink() && isFolder(target)) met.push(passedFolder(target, "link to a folder"));
    else if (!entry.isDirectory()) met.push(metFile(target, entry, rules));
    else {
      const reason = rules.git.ignores(target, true) ? IGNORED : whyPassedOver(target, names, isTop);
      met.push(reason ? passedFolder(target, reason) : yield* inSubfolder(target, rules, only));
    }
    if (isPauseDue()) yield;
  }
  return met.flat();
}

/** A vendored folder is still searched, since an attribute may bring back a file in it. With none, it is one entry. */
function* inSubfolder(folder: string, outer: Rules, only?: Filter): Steps<Met[]> {
  if (outer.origins.isOthersSubmodule(folder)) return passedFolder(folder, "submodule");
  const origins = outer.origins.within(folder);
  const met = yield* inFolder(folder, { git: outer.git.within(folder), origins }, false, only);
  const reason = met.length > 0 && origins.whyPassedOver();
  return reason && !met.some((each) => "language" in each)
    ? [{ path: folder, passedOver: reason, isFolder: true }]
    : met;
}

/** One with no code in it is not worth a mention. */
function passedFolder(folder: string, reason: string): PassedOver[] {
  return mayHoldCode(folder) ? [{ path: folder, passedOver: reason, isFolder: true }] : [];
}

function metFile(file: string, entry: fs.Dirent, { git, origins }: Rules): Met[] {
  const language = languageOfPath(file);
  if (!language) return [];
  const passed = (reason: string): Met[] => [{ path: file, passedOver: reason, isFolder: false }];
  const reason = git.ignores(file, false) ? IGNORED : origins.whyPassedOver(file);
  if (reason) return passed(reason);
  if (hasGeneratedName(entry.name)) return passed("generated or minified, as its name says");
  if (entry.isFile() && isVideo(file)) return passed("video, not TypeScript");
  return [{ path: file, language, isNamed: false }];
}

export function isFolder(target: string): boolean {
  return attempt(() => fs.statSync(target))?.isDirectory() === true;
}
