// Finding and running programs, alike on Linux, macOS and Windows. Needs nothing from node_modules.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

const isWindows = process.platform === "win32";

export function isExecutable(file) {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

/** The full path of a command, or undefined where PATH has none. */
export function findOnPath(command) {
  const folders = (process.env.PATH ?? "").split(path.delimiter).filter(Boolean);
  const names = isWindows ? [`${command}.exe`, `${command}.cmd`] : [command];
  return folders.flatMap((folder) => names.map((name) => path.join(folder, name))).find(isExecutable);
}

/** Runs a program to its end, on this terminal, and returns its exit status. */
export function statusOf(program, args, options = {}) {
  const settings = { cwd: root, stdio: "inherit", ...options };
  // Windows runs a .cmd file only through its shell, which takes one line.
  const result = program.endsWith(".cmd")
    ? spawnSync([program, ...args].map((word) => `"${word}"`).join(" "), { ...settings, shell: true })
    : spawnSync(program, args, settings);
  if (result.error) throw new Error(`Could not run ${program}: ${result.error.message}`);
  return result.status ?? 128;
}

/** Runs a program that has to succeed. */
export function run(program, args, options) {
  const status = statusOf(program, args, options);
  if (status !== 0) throw new Error(`${path.basename(program)} ${args.join(" ")} ended with status ${status}.`);
}

export function npm(args, options) {
  const program = findOnPath("npm");
  if (!program) throw new Error("npm is not on PATH. It comes with Node.js.");
  run(program, args, options);
}

/** Runs a script's body, and reports a failure as one line rather than a stack trace. */
export async function main(body) {
  try {
    await body();
  } catch (error) {
    console.error(error.message);
    process.exitCode = 1;
  }
}
