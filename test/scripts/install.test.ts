// Installs numlint outside the checkout, as a team would.
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { npm, root } from "../../scripts/programs.js";
import { folderWith } from "./support";

const CLASS = "class A { int size = 2 ^ 10; }";
const QUIETLY = { stdio: ["ignore", "ignore", "inherit"] };

/** The checkout as it stands, committed or not, in a repository of its own. */
function repositoryOfCheckout(): string {
  const folder = path.join(folderWith(), "numlint");
  const names = execFileSync("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
    cwd: root,
    encoding: "utf8",
  });
  for (const name of names.split("\0").filter((each) => each && fs.existsSync(path.join(root, each)))) {
    fs.cpSync(path.join(root, name), path.join(folder, name));
  }
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
  for (const args of [
    ["init", "-q"],
    ["add", "-A"],
    ["commit", "-qm", "Copy"],
  ])
    execFileSync("git", [...identity, ...args], { cwd: folder });
  return folder;
}

function expectToWorkFrom(source: string) {
  const cwd = folderWith({ "package.json": { private: true }, "A.java": CLASS, "A.cs": CLASS, "a.ts": "f(2 ^ 10);" });
  npm(["install", "--save-dev", "--no-audit", "--no-fund", "--prefer-offline", "--loglevel=error", source], {
    cwd,
    ...QUIETLY,
  });
  const { status, stdout } = spawnSync("npx --no-install numlint --format=json", {
    cwd,
    encoding: "utf8",
    shell: true,
  });
  expect(JSON.parse(stdout).findings.map(({ file }) => file)).toEqual(["A.cs", "A.java", "a.ts"]);
  expect(status).toBe(1);
  expect(fs.readdirSync(path.join(cwd, "node_modules")).filter((name) => !name.startsWith("."))).toEqual(["numlint"]);
}

describe("an installed numlint finds a bug in each language", { timeout: 400_000 }, () => {
  it("from the tarball of npm pack", () => {
    // Packing builds afresh, which must not disturb the dist/ that other tests run.
    const copy = repositoryOfCheckout();
    fs.symlinkSync(path.join(root, "node_modules"), path.join(copy, "node_modules"), "junction");
    npm(["pack", "--loglevel=error"], { cwd: copy, ...QUIETLY });
    expectToWorkFrom(
      path.join(
        copy,
        fs.readdirSync(copy).find((name) => name.endsWith(".tgz"))!,
      ),
    );
  });

  it("from a git URL", () => expectToWorkFrom(`git+${pathToFileURL(repositoryOfCheckout()).href}`));
});
