// The paths in git's index: versions 2 to 4, whole or split. `git help gitformat-index` has the layout.
import path from "node:path";
import { attempt } from "../index/disk";
import { gitBytes } from "./read";

const HEADER_LENGTH = 12;
const STAT_LENGTH = 40;
const HAS_MORE_FLAGS = 0x4000;

interface Index {
  readonly paths: readonly string[];
  /** The extension that names the other half of a split index. */
  readonly link: Buffer | undefined;
}

/** None where the index is missing or damaged. */
export function indexedPaths(gitFolder: string, hashLength: number): readonly string[] {
  const read = (name: string): Index => parse(gitBytes(path.join(gitFolder, name)), hashLength);
  const joined = (): readonly string[] => {
    const { paths, link } = read("index");
    if (!link?.subarray(0, hashLength).some(Boolean)) return paths;
    const shared = read(`sharedindex.${link.toString("hex", 0, hashLength)}`).paths;
    const deleted = setBits(link.subarray(hashLength), shared.length);
    // An entry that replaces a shared one has no path of its own.
    return [...shared.filter((_, position) => !deleted.has(position)), ...paths.filter(Boolean)];
  };
  return attempt(joined) ?? [];
}

function parse(bytes: Buffer, hashLength: number): Index {
  const version = bytes.readUInt32BE(4);
  if (bytes.toString("latin1", 0, 4) !== "DIRC" || version < 2 || version > 4) throw new Error("not an index");
  const paths: string[] = [];
  let name: Buffer = Buffer.alloc(0);
  let at = HEADER_LENGTH;
  for (let left = bytes.readUInt32BE(8); left > 0; left--) {
    const flagsAt = at + STAT_LENGTH + hashLength;
    const nameAt = flagsAt + (bytes.readUInt16BE(flagsAt) & HAS_MORE_FLAGS ? 4 : 2);
    // Version 4 gives how much to drop from the last path, and what to add to it.
    const [dropped, start] = version === 4 ? variableInteger(bytes, nameAt) : [name.length, nameAt];
    const end = bytes.indexOf(0, start);
    if (end < 0) throw new Error("the index is cut short");
    name = Buffer.concat([name.subarray(0, name.length - dropped), bytes.subarray(start, end)]);
    paths.push(name.toString());
    at = version === 4 ? end + 1 : at + 8 * Math.ceil((end + 1 - at) / 8);
  }
  return { paths, link: extension("link", bytes.subarray(at, -hashLength)) };
}

/** Its value, and where it ends. */
function variableInteger(bytes: Buffer, start: number): [number, number] {
  let value = -1;
  for (let at = start; ; at++) {
    const byte = bytes.readUInt8(at);
    value = (value + 1) * 128 + (byte & 0x7f);
    if (byte < 0x80) return [value, at + 1];
  }
}

function extension(signature: string, bytes: Buffer): Buffer | undefined {
  for (let at = 0; at + 8 <= bytes.length;) {
    const end = at + 8 + bytes.readUInt32BE(at + 4);
    if (bytes.toString("latin1", at, at + 4) === signature) return bytes.subarray(at + 8, end);
    at = end;
  }
  return undefined;
}

/** An EWAH bitmap has 64-bit words. Each marker word stands for a run of like words, and counts the plain ones after it. */
function setBits(bitmap: Buffer, limit: number): Set<number> {
  const bits = new Set<number>();
  const wordCount = bitmap.length > 0 ? bitmap.readUInt32BE(4) : 0;
  let [position, plainLeft] = [0, 0];
  for (let index = 0; index < wordCount; index++) {
    const word = bitmap.readBigUInt64BE(8 + 8 * index);
    if (plainLeft > 0) {
      for (let bit = 0n; bit < 64n; bit++, position++) if ((word >> bit) & 1n) bits.add(position);
      plainLeft--;
      continue;
    }
    const end = Math.min(position + 64 * Number((word >> 1n) & 0xffffffffn), limit);
    if (word & 1n) while (position < end) bits.add(position++);
    [position, plainLeft] = [end, Number(word >> 33n)];
  }
  return bits;
}
