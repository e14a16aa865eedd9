// Which project, at which commit, a folder holds.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const ORIGIN_FILE = ".survey-origin";

export interface Origin {
  /** "owner/name". */
  readonly name: string;
  /** Empty where it is not known. */
  readonly commit: string;
  /** The way from the project's top to the folder: empty, or with a slash at its end. */
  readonly prefix: string;
}

/** From the nearest folder, this one or one above, that is a git checkout or has a .survey-origin file. */
export function originOf(folder: string): Origin {
  for (let top = folder; top !== path.dirname(top); top = path.dirname(top)) {
    const found = fromGit(top) ?? fromFile(top);
    if (!found) continue;
    const below = path.relative(top, folder).replaceAll(path.sep, "/");
    return { ...found, prefix: below && `${below}/` };
  }
  return { name: path.basename(folder), commit: "", prefix: "" };
}

function fromGit(top: string): Omit<Origin, "prefix"> | undefined {
  if (!fs.existsSync(path.join(top, ".git"))) return undefined;
  const git = (...args: string[]): string =>
    spawnSync("git", args, { cwd: top, encoding: "utf8" }).stdout?.trim() ?? "";
  const commit = git("rev-parse", "--verify", "--quiet", "HEAD");
  if (!commit) return undefined;
  const remote = /([^/:]+\/[^/]+?)(\.git)?\/?$/.exec(git("config", "--get", "remote.origin.url"))?.[1];
  return { name: remote ?? fromFile(top)?.name ?? path.basename(top), commit };
}

function fromFile(top: string): Omit<Origin, "prefix"> | undefined {
  const file = path.join(top, ORIGIN_FILE);
  if (!fs.existsSync(file)) return undefined;
  const [, name, commit] = /^(\S+)\s+([\da-f]{7,64})$/.exec(fs.readFileSync(file, "utf8").trim()) ?? [];
  if (!name || !commit) throw new Error(`${file} must hold "owner/name commit", with 7 or more digits of the commit.`);
  return { name, commit };
}
