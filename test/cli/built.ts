import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, beforeAll } from "vitest";
import manifest from "../../package.json";
import { bundle } from "../../scripts/bundle.js";
import { writeBuild } from "../../scripts/dist.js";

export const NO_GIT_SETTINGS = { GIT_CONFIG_NOSYSTEM: "1", GIT_CONFIG_GLOBAL: os.devNull, XDG_CONFIG_HOME: os.devNull };

/** Builds the CLI for this test file alone, because dist/ may be stale or be rebuilt meanwhile. Gives its path. */
export function buildCli(): string {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "numlint-build-"));
  beforeAll(async () => {
    fs.writeFileSync(path.join(folder, "package.json"), JSON.stringify(manifest));
    writeBuild(path.join(folder, "dist"), await bundle());
  });
  afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));
  return path.join(folder, manifest.bin.numlint);
}

/** Ignores the colour and git settings of whoever runs the tests. */
export function environment(extra: Record<string, string> = {}): NodeJS.ProcessEnv {
  return { ...process.env, NO_COLOR: undefined, FORCE_COLOR: undefined, ...NO_GIT_SETTINGS, ...extra };
}
