// npm run build: writes dist/. With --clean, nothing of an earlier build is left in it.
import fs from "node:fs";
import path from "node:path";
import { bundle } from "./bundle.js";
import { writeBuild } from "./dist.js";
import { main, root } from "./programs.js";

await main(async () => {
  const dist = path.join(root, "dist");
  const files = await bundle();
  if (process.argv.includes("--clean")) fs.rmSync(dist, { recursive: true, force: true });
  writeBuild(dist, files);
});
