// Installs numlint outside the checkout, as a team would.
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import manifest from "../../package.json";
import { npm, root } from "../../scripts/programs.js";
import { folderWith } from "./support";

const CLASS = "class A { int size = 2 ^ 10; }";
const PROJECT = { "package.json": { private: true }, "A.java": CLASS, "A.cs": CLASS, "a.ts": "f(2 ^ 10);" };
const FLAGS = ["--no-audit", "--no-fund", "--prefer-offline", "--loglevel=error"];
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

const gitUrl = () => `git+${pathToFileURL(repositoryOfCheckout()).href}`;

function expectToFindBugs(command: string, cwd: string) {
  const { status, stdout } = spawnSync(`${command} --format=json`, { cwd, encoding: "utf8", shell: true });
  expect(JSON.parse(stdout).findings.map(({ file }) => file)).toEqual(["A.cs", "A.java", "a.ts"]);
  expect(status).toBe(1);
}

function expectToWorkInProject(source: string) {
  const cwd = folderWith(PROJECT);
  npm(["install", "--save-dev", ...FLAGS, source], { cwd, ...QUIETLY });
  expectToFindBugs("npx --no-install numlint", cwd);
  expect(fs.readdirSync(path.join(cwd, "node_modules")).filter((name) => !name.startsWith("."))).toEqual(["numlint"]);
}

/** Runs npm with a global folder of its own. */
function expectToWorkGlobally(args: string[], cwd: string) {
  const prefix = folderWith();
  npm([...args, ...FLAGS], { cwd, env: { ...process.env, npm_config_prefix: prefix }, ...QUIETLY });
  const command = path.join(prefix, process.platform === "win32" ? "" : "bin", "numlint");
  expectToFindBugs(`"${command}"`, folderWith(PROJECT));
}

// The rows of the table in docs/cli.md. Each fresh clone installs all the build's packages, so two rows share one.
describe("an installed numlint finds a bug in each language", { timeout: 400_000 }, () => {
  it("from npm pack in a fresh clone, and from npm link there", () => {
    const clone = repositoryOfCheckout();
    npm(["pack", ...FLAGS], { cwd: clone, ...QUIETLY });
    expectToWorkInProject(path.join(clone, `numlint-${manifest.version}.tgz`));
    expectToWorkGlobally(["link"], clone);
  });

  it("from a git URL, in a project", () => expectToWorkInProject(gitUrl()));

  it("from a git URL, on the PATH", () => expectToWorkGlobally(["install", "--global", gitUrl()], folderWith()));
});
