// npm run build: writes dist/. With --clean, nothing of an earlier build is left in it.
import fs from "node:fs";
import path from "node:path";
import { writeBuild } from "./dist.js";
import { main, root } from "./programs.js";
import { installDependencies } from "./setup.js";

await main(async () => {
  installDependencies();
  // Imported late, because what it needs may only just have been installed.
  const { bundle } = await import("./bundle.js");
  const dist = path.join(root, "dist");
  const files = await bundle();
  if (process.argv.includes("--clean")) fs.rmSync(dist, { recursive: true, force: true });
  writeBuild(dist, files);
});
