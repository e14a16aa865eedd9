// File system questions that never throw: what cannot be read is not there.
import fs from "node:fs";
import path from "node:path";
import { parse as parseJsonWithComments } from "jsonc-parser";
import { languageOfPath } from "../../languages/registry";
import { note } from "../journal";
import { readSource } from "../read";
import { isMarker, REPOSITORIES } from "./markers";

/** A larger file is generated, and parsing it would stall every check that mentions one of its names. */
export const MAX_INDEXED_SIZE = 2_000_000;

/** The journal keeps only its kind and whether it is too large, so a check must depend on no more. */
export function statOf(file: string): fs.Stats | undefined {
  const stat = attempt(() => fs.statSync(file, { throwIfNoEntry: false }));
  note("stat", file, () => String(stat && [stat.isFile(), stat.isDirectory(), stat.size > MAX_INDEXED_SIZE]));
  return stat;
}

/** The cache outlasts a change to all but the markers, so what is made of the rest must be noted too. */
export function entriesOf(folder: string): fs.Dirent[] {
  const entries = attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
  note("listing", folder, () => spelled(entries.filter(mayMatter)));
  note("markers", folder, () => spelled(entries.filter(marksLayout)));
  return entries;
}

function spelled(entries: readonly fs.Dirent[]): string {
  return entries
    .map((entry) => `${entry.name} ${entry.isDirectory()} ${entry.isFile()}`)
    .sort()
    .join("/");
}

function mayMatter(entry: fs.Dirent): boolean {
  return !entry.isFile() || !!languageOfPath(entry.name) || marksLayout(entry);
}

function marksLayout({ name }: fs.Dirent): boolean {
  return isMarker(name) || REPOSITORIES.has(name) || /\.asm[dr]ef$/.test(name);
}

export function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function readText(file: string): string | undefined {
  if ((statOf(file)?.size ?? Infinity) > MAX_INDEXED_SIZE) return undefined;
  const read = readSource(file);
  return "text" in read ? read.text : undefined;
}

export type JsonObject = Readonly<Record<string, unknown>>;

export function readJson(file: string): JsonObject | undefined {
  try {
    return asObject(parseJsonWithComments(readText(file) ?? "", [], { allowTrailingComma: true }));
  } catch {
    return undefined;
  }
}

export function asObject(value: unknown): JsonObject | undefined {
  return typeof value === "object" && value !== null ? (value as JsonObject) : undefined;
}

/** The strings in a JSON value that is one, or a list of them. */
export function asStrings(value: unknown): string[] {
  return [value].flat().filter((each) => typeof each === "string");
}

export function isWithin(folder: string, file: string): boolean {
  return file === folder || file.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep);
}
