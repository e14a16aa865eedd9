// Installs code-server from the npm registry into .cache/, once.
import fs from "node:fs";
import path from "node:path";
import { findOnPath, npm, root } from "../../../scripts/programs.js";

const VERSION = "4.100.3";
const CACHE = path.join(root, ".cache");
/** Native modules are compiled for one version of Node's interface. */
const FOLDER = path.join(CACHE, `code-server-${VERSION}-abi${process.versions.modules}`);
const PARTIAL = "partial-code-server-";

/** What a first install needs and PATH lacks. */
export function missingBuildTools(): string[] {
  return fs.existsSync(FOLDER) ? [] : ["python3", "make", "c++"].filter((tool) => !findOnPath(tool));
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return true;
  } catch {
    return false;
  }
}

function removeInterruptedInstalls(): void {
  for (const name of fs.readdirSync(CACHE).filter((entry) => entry.startsWith(PARTIAL))) {
    const owner = Number.parseInt(name.slice(PARTIAL.length));
    if (!isRunning(owner)) fs.rmSync(path.join(CACHE, name), { recursive: true, force: true });
  }
}

/** Compiles from source against the headers that come with Node, so that nothing but npm packages is downloaded. */
function buildEnvironment(): NodeJS.ProcessEnv {
  const prefix = path.resolve(process.execPath, "../..");
  const hasHeaders = fs.existsSync(path.join(prefix, "include/node/node.h"));
  return { ...process.env, npm_config_build_from_source: "true", ...(hasHeaders && { npm_config_nodedir: prefix }) };
}

/** Stands in for code-server's own install script, which downloads binaries from outside the registry. */
function installInto(folder: string): void {
  const vscode = path.join(folder, "node_modules/code-server/lib/vscode");
  const install = ["install", "--omit=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
  fs.writeFileSync(path.join(folder, "package.json"), JSON.stringify({ dependencies: { "code-server": VERSION } }));
  for (const cwd of [folder, vscode, path.join(vscode, "extensions")]) npm(install, { cwd });
  fs.symlinkSync("node_modules", path.join(vscode, "node_modules.asar"));

  const rebuild = ["rebuild", "--ignore-scripts=false", "--loglevel=error"];
  const env = buildEnvironment();
  npm([...rebuild, "argon2"], { cwd: folder, env });
  npm([...rebuild, "@vscode/spdlog", "native-watchdog"], { cwd: vscode, env });

  // Only searching needs ripgrep.
  const ripgrep = findOnPath("rg");
  if (!ripgrep) return;
  const bin = path.join(vscode, "node_modules/@vscode/ripgrep/bin");
  fs.mkdirSync(bin, { recursive: true });
  fs.symlinkSync(ripgrep, path.join(bin, "rg"));
}

/** The folder gets its name only when it is complete, so an interrupted install is never taken for a good one. */
function install(): void {
  console.error(`Installing code-server ${VERSION} into .cache/. This takes a minute or two, once.`);
  fs.mkdirSync(CACHE, { recursive: true });
  removeInterruptedInstalls();
  const partial = fs.mkdtempSync(path.join(CACHE, `${PARTIAL}${process.pid}-`));
  try {
    installInto(partial);
    // Another test process may have finished first.
    if (!fs.existsSync(FOLDER)) fs.renameSync(partial, FOLDER);
  } finally {
    fs.rmSync(partial, { recursive: true, force: true });
  }
}

/** Returns the script that starts code-server. */
export function ensureCodeServer(): string {
  if (!fs.existsSync(FOLDER)) install();
  return path.join(FOLDER, "node_modules/code-server/out/node/entry.js");
}
