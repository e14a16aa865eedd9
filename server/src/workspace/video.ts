// MPEG transport streams share the extensions `.ts` and `.mts` with TypeScript.
import fs from "node:fs";

const SYNC_BYTE = 0x47;
const PACKETS = 3;
/** Cameras put four bytes of time before each packet. */
const LAYOUTS = [
  { size: 188, syncAt: 0 },
  { size: 192, syncAt: 4 },
];

export function isVideo(file: string): boolean {
  if (!/\.m?ts$/i.test(file)) return false;
  const head = headOf(file, 192 * PACKETS);
  const startsEachPacket = LAYOUTS.some(({ size, syncAt }) =>
    Array.from({ length: PACKETS }, (_, packet) => head[packet * size + syncAt]).every((byte) => byte === SYNC_BYTE),
  );
  // The sync byte is also the letter G.
  return startsEachPacket && head.includes(0);
}

function headOf(file: string, length: number): Buffer {
  const head = Buffer.alloc(length);
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(file, "r");
    return head.subarray(0, fs.readSync(descriptor, head));
  } catch {
    // The check reports a file that cannot be read.
    return Buffer.alloc(0);
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}
