import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";

/** A folder that holds these files until the test ends. Objects are written as JSON. */
export function folderWith(files: Record<string, string | object> = {}): string {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "numlint scripts ")));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  for (const [name, contents] of Object.entries(files)) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(
      file,
      typeof contents === "string" || Buffer.isBuffer(contents) ? contents : JSON.stringify(contents),
    );
  }
  return folder;
}

/** A folder for PATH, with a stand-in for a command that prints its name and arguments and ends with `status`. */
export function folderWithCommand(name: string, status: number): string {
  const folder = folderWith({
    [name]: `#!/bin/sh\necho ${name} "$@"\nexit ${status}\n`,
    [`${name}.cmd`]: `@set words=%*\r\n@echo ${name} %words:"=%\r\n@exit /b ${status}\r\n`,
  });
  fs.chmodSync(path.join(folder, name), 0o755);
  return folder;
}

export function node(args: string[], cwd: string, env: Record<string, string> = {}) {
  const options = { cwd, env: { ...process.env, NO_COLOR: "1", ...env }, encoding: "utf8" } as const;
  return spawnSync(process.execPath, args, options);
}
