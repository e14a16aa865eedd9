import path from "node:path";
import { root } from "./programs.js";

/** Packs what is in dist/ now, and returns the path of the .vsix. */
export async function packVsix(packagePath = path.join(root, "numlint.vsix")) {
  // Imported late, because the caller may only just have installed it.
  const { createVSIX } = await import("@vscode/vsce");
  await createVSIX({
    cwd: root,
    packagePath,
    // Everything is bundled.
    dependencies: false,
    // There is no public repository for the README's links to point to.
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
  return packagePath;
}
