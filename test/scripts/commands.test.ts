import path from "node:path";
import { describe, expect, it } from "vitest";
import { root } from "../../scripts/programs.js";
import { folderWith, folderWithCommand, node } from "./support";

describe("npm start", { timeout: 240_000 }, () => {
  it("opens examples/ with the extension loaded where code is on PATH", () => {
    const { status, stdout } = node(["scripts/start.js"], root, { PATH: folderWithCommand("code", 0) });
    const examples = path.join(root, "examples");
    expect(stdout).toContain(`code --new-window --extensionDevelopmentPath=${path.resolve(root)} ${examples}`);
    expect(status).toBe(0);
  });

  it("prints the findings and how to install where it is not", () => {
    const { status, stdout } = node(["scripts/start.js"], root, { PATH: folderWith() });
    expect(stdout).toContain("xor-as-power");
    expect(stdout).toContain("code --install-extension numlint.vsix");
    expect(status).toBe(0);
  });
});

describe("npm test", { timeout: 240_000 }, () => {
  const runSuite = (source: string, CI: string) => {
    const suite = folderWith({ "a.test.js": `it("runs", () => {});\n${source}` });
    return node(["scripts/test.js", "--root", suite, "--globals"], root, { CI });
  };
  const SKIPS = 'it.skip("one", () => {});\ndescribe.skip("group", () => it("two", () => {}));\nit.todo("three");';

  it("fails on every kind of skip with CI=true", () => {
    const { status, stderr } = runSuite(SKIPS, "true");
    expect(stderr.match(/(?<=may be skipped: a\.test\.js > ).*/g)).toEqual(["one", "group > two", "three"]);
    expect(status).toBe(1);
  });

  it("allows skips otherwise", () => {
    const { status, stdout } = runSuite(SKIPS, "");
    expect(stdout).toContain("1 passed | 2 skipped");
    expect(status).toBe(0);
  });

  it("fails when a test does", () => {
    const { status, stdout } = runSuite('it("fails", () => expect(1).toBe(2));', "");
    expect(stdout).toContain("1 failed | 1 passed");
    expect(status).toBe(1);
  });
});
