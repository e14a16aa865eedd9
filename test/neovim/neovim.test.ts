import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { findOnPath, root } from "../../scripts/programs.js";
import { builtCli } from "../cli/built";
import { folderWith } from "../scripts/support";
import { describeIf } from "../support/needs";

const cli = builtCli();
const nvim = findOnPath("nvim");

describeIf(nvim ? undefined : "install Neovim 0.7 or later", "Neovim, set up as the docs say", () => {
  it("shows the warning and the stored value, and the fix clears the warning", () => {
    const docs = fs.readFileSync(path.join(root, "docs/other-editors.md"), "utf8");
    const command = `{ ${[process.execPath, cli].map((part) => JSON.stringify(part)).join(", ")}, "lsp"`;
    const setUp = /```lua\n(.*?)```/s.exec(docs)![1].replace('{ "numlint", "lsp"', command);
    const cwd = folderWith({ "init.lua": setUp, "A.java": "class A {\ndouble é = 0.1, size = 2 ^ 10;\n}\n" });
    const args = [
      "--headless",
      "-n",
      "-i",
      "NONE",
      "-u",
      "init.lua",
      "-S",
      path.join(import.meta.dirname, "session.lua"),
    ];
    const env = { ...process.env, XDG_CACHE_HOME: cwd, XDG_STATE_HOME: cwd, XDG_DATA_HOME: cwd };
    const { stdout } = spawnSync(nvim!, args, { cwd, env, encoding: "utf8", timeout: 50_000 });
    expect(JSON.parse(stdout)).toEqual({
      diagnostic: { source: "numlint", line: 1, message: expect.stringContaining("1024") },
      hover: expect.stringContaining("0.1000000000000000055511151231257827021181583404541015625"),
      fixed: "double é = 0.1, size = 1024.0;",
    });
  });
});
