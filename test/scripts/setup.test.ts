import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { root } from "../../scripts/programs.js";
import { needsInstall } from "../../scripts/setup.js";
import { folderWith, folderWithCommand, node } from "./support";

describe("deciding to install", () => {
  const lock = {
    packages: {
      "": { version: "0.1.0" },
      "node_modules/a": { version: "1.0.0" },
      "node_modules/a-for-another-platform": { version: "1.0.0", optional: true },
    },
  };
  const record = (version: string) => ({
    "node_modules/.package-lock.json": { packages: { "node_modules/a": { version } } },
  });
  const code = { "node_modules/a/index.js": "" };

  it.each([
    ["a fresh clone", {}, true],
    ["an install that was cut off", code, true],
    ["another version", { ...code, ...record("0.9.0") }, true],
    ["a package that is new in the lock file", { "node_modules/.package-lock.json": { packages: {} } }, true],
    ["a package that was deleted", record("1.0.0"), true],
    ["a complete install", { ...code, ...record("1.0.0") }, false],
  ])("%s", (_, files, expected) => {
    expect(needsInstall(folderWith({ "package-lock.json": lock, ...files }))).toBe(expected);
  });
});

describe.each(["start", "test", "package", "build", "prepare"])("npm run %s in a fresh clone", (name) => {
  it("gets as far as npm ci with no node_modules, and says so plainly if that fails", () => {
    const clone = folderWith({ "package.json": { type: "module" } });
    fs.cpSync(path.join(root, "scripts"), path.join(clone, "scripts"), { recursive: true });
    const { status, stdout, stderr } = node([`scripts/${name}.js`], clone, { PATH: folderWithCommand("npm", 3) });
    expect([stdout, stderr]).toEqual(["", expect.stringContaining("npm ci --ignore-scripts")]);
    expect(stderr.trimEnd()).toMatch(/ci --ignore-scripts .* ended with status 3\.$/);
    expect(status).toBe(1);
  });
});
