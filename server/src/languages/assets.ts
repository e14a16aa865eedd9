import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

/** Found by walking up, because this module runs both from a bundled chunk and, in tests, from source. */
function packageRoot(): string {
  let folder = path.dirname(fileURLToPath(import.meta.url));
  while (!existsSync(path.join(folder, "package.json"))) {
    if (path.dirname(folder) === folder) throw new Error("numlint's package.json is missing from its installation");
    folder = path.dirname(folder);
  }
  return folder;
}

let assets: string | undefined;

/** A file that the build copies to dist/assets. */
export function assetPath(name: string): string {
  return path.join((assets ??= path.join(packageRoot(), "dist", "assets")), name);
}

export function readAsset(name: string): Buffer {
  return readFileSync(assetPath(name));
}

export function workerPath(): string {
  return assetPath("../worker.js");
}
