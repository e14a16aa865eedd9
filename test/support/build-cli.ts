// Builds the CLI once for a run of the tests, in a folder of its own: dist/ may be stale or be rebuilt meanwhile.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { TestProject } from "vitest/node";
import manifest from "../../package.json";
import { bundle } from "../../scripts/bundle.js";
import { writeBuild } from "../../scripts/dist.js";

declare module "vitest" {
  interface ProvidedContext {
    cli: string;
  }
}

export default async function setup(project: TestProject) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "numlint-build-"));
  const build = async () => writeBuild(path.join(folder, "dist"), await bundle());
  fs.writeFileSync(path.join(folder, "package.json"), JSON.stringify(manifest));
  await build();
  project.onTestsRerun(build);
  project.provide("cli", path.join(folder, manifest.bin.numlint));
  return () => fs.rmSync(folder, { recursive: true, force: true });
}
