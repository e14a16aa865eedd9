// Replaces a file in one step: the new contents are written beside it, and then take its name.
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { attempt } from "./index/disk";
import { reasonOf } from "./read";

/**
 * Keeps the file's mode and any symbolic link to it. Gives the reason if it did not write.
 * `expected` is what a source file held when it was read. Such a file also keeps its owner and hard links, or is left.
 */
export function replaceContents(file: string, contents: Buffer | string, expected?: Buffer): string | undefined {
  const target = attempt(() => fs.realpathSync(file)) ?? file;
  const temporary = path.join(path.dirname(target), `.numlint-${randomBytes(6).toString("hex")}.tmp`);
  try {
    const old = fs.statSync(target, { throwIfNoEntry: !!expected });
    if (old && !old.isFile()) return "not a regular file";
    const objection = old && expected && objectionTo(target, old);
    if (objection) return objection;
    const hasOwner = writeLike(old, temporary, contents);
    if (expected && !hasOwner) return "the file would lose its owner or group";
    if (expected && !fs.readFileSync(target).equals(expected)) return "the file changed while it was being checked";
    fs.renameSync(temporary, target);
    return undefined;
  } catch (error) {
    return reasonOf(error);
  } finally {
    attempt(() => fs.rmSync(temporary, { force: true }));
  }
}

/** A rename needs no leave from the file itself, and its other names would keep the old contents. */
function objectionTo(file: string, { mode, nlink }: fs.Stats): string | undefined {
  if ((mode & 0o222) === 0) return "the file is read-only";
  if (!succeeds(() => fs.accessSync(file, fs.constants.W_OK))) return "you may not write to the file";
  if (!succeeds(() => fs.accessSync(path.dirname(file), fs.constants.W_OK))) return "you may not write to its folder";
  return nlink > 1 ? "the file has other hard links, which would keep the old text" : undefined;
}

/** Says whether the new file has the old one's owner and group. */
function writeLike(old: fs.Stats | undefined, file: string, contents: Buffer | string): boolean {
  const descriptor = fs.openSync(file, "wx", old?.mode);
  try {
    fs.writeFileSync(descriptor, contents);
    fs.fsyncSync(descriptor);
    if (!old) return true;
    // Some file systems refuse both, and give every file the same owner and mode.
    attempt(() => fs.fchownSync(descriptor, old.uid, old.gid));
    attempt(() => fs.fchmodSync(descriptor, old.mode));
    const { uid, gid } = fs.fstatSync(descriptor);
    return uid === old.uid && gid === old.gid;
  } finally {
    fs.closeSync(descriptor);
  }
}

function succeeds(action: () => void): boolean {
  return attempt(() => [action()]) !== undefined;
}
