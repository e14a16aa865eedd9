import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { replaceFile, writeBuild } from "./dist.js";
import { root, run } from "./programs.js";

const VSCE = path.join(root, "node_modules/@vscode/vsce/vsce");
const PACKAGE = [
  "package",
  "--out=numlint.vsix",
  // Everything is bundled.
  "--no-dependencies",
  // There is no public repository for the README's links to point to.
  "--allow-missing-repository",
  "--no-rewrite-relative-links",
];

/** Lays out what .vscodeignore lets through, with a build of its own: dist/ may change, and holds older chunks. */
async function stage(folder) {
  // Imported late, because the caller may only just have installed what they need.
  const { listFiles, PackageManager } = await import("@vscode/vsce");
  const { bundle } = await import("./bundle.js");
  const shipped = await listFiles({ cwd: root, packageManager: PackageManager.None });
  for (const name of [".vscodeignore", ...shipped.filter((file) => !file.startsWith("dist/"))]) {
    fs.cpSync(path.join(root, name), path.join(folder, name));
  }
  writeBuild(path.join(folder, "dist"), await bundle());
}

/** Builds and packs the extension, and returns the path of the .vsix. */
export async function packVsix(destination = path.join(root, "numlint.vsix")) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "numlint-vsix-"));
  try {
    await stage(folder);
    // vsce's standard output names paths in the temporary folder. Its warnings and errors go to standard error.
    run(process.execPath, [VSCE, ...PACKAGE], { cwd: folder, stdio: ["ignore", "ignore", "inherit"] });
    replaceFile(destination, fs.readFileSync(path.join(folder, "numlint.vsix")));
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
  return destination;
}
